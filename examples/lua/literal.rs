//! Long brackets, which no pattern can match, and the escapes of short strings.

use pratt_runtime::Malformed;

/// `[==[ … ]==]`, with any number of `=`.
pub fn long_string(rest: &str) -> Result<Option<usize>, Malformed> {
    let level = level(rest).ok_or(Malformed::new(2, "a long string starts with `[`, any number of `=`, and `[`"))?;
    long_bracket_length(rest, level).map(Some).ok_or(Malformed::unfinished("unfinished long string"))
}

/// `--[==[ … ]==]`. Without the second `[` it is a line comment.
pub fn long_comment(rest: &str) -> Result<Option<usize>, Malformed> {
    let Some(level) = level(&rest[2..]) else { return Ok(None) };
    let length = long_bracket_length(&rest[2..], level).ok_or(Malformed::unfinished("unfinished long comment"))?;
    Ok(Some(2 + length))
}

/// How many `=` the opening long bracket has, if `text` starts with one.
fn level(text: &str) -> Option<usize> {
    let after = text[1..].trim_start_matches('=');
    after.starts_with('[').then(|| text.len() - 1 - after.len())
}

fn long_bracket_length(text: &str, level: usize) -> Option<usize> {
    text.match_indices(']').find_map(|(start, _)| {
        let after = text[start + 1..].trim_start_matches('=');
        let end = text.len() - after.len();
        (end == start + 1 + level && after.starts_with(']')).then_some(end + 1)
    })
}

pub fn with_good_escapes(string: &str) -> Result<&str, &'static str> {
    let mut rest = if string.starts_with('[') { "" } else { string };
    while let Some((_, escape)) = rest.split_once('\\') {
        check_escape(escape)?;
        rest = escape.strip_prefix('\\').unwrap_or(escape);
    }
    Ok(string)
}

/// `escape` is what follows a backslash.
fn check_escape(escape: &str) -> Result<(), &'static str> {
    let is_code_point = || {
        let (digits, _) = escape.strip_prefix("u{").and_then(|rest| rest.split_once('}')).unwrap_or_default();
        !digits.starts_with(['+', '-']) && i32::from_str_radix(digits, 16).is_ok()
    };
    match escape.as_bytes() {
        [b'a' | b'b' | b'f' | b'n' | b'r' | b't' | b'v' | b'z' | b'\\' | b'"' | b'\'' | b'\n' | b'\r', ..] => Ok(()),
        [b'x', high, low, ..] if high.is_ascii_hexdigit() && low.is_ascii_hexdigit() => Ok(()),
        [b'x', ..] => Err(r"`\x` needs two hexadecimal digits"),
        [b'u', ..] if is_code_point() => Ok(()),
        [b'u', ..] => Err(r"`\u` needs hexadecimal digits in braces, up to 7FFFFFFF"),
        [b'0'..=b'9', b'0'..=b'9', b'0'..=b'9', ..] if escape[..3] > *"255" => {
            Err("a decimal escape can be at most 255")
        }
        [b'0'..=b'9', ..] => Ok(()),
        _ => Err(r"this string has an unknown escape; write `\\` for a backslash"),
    }
}
