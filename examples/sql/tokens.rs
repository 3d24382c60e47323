//! PostgreSQL's classes of tokens. Each function gives the length of the token that starts `rest`.

/// PostgreSQL refuses a longer operator. Looking no further also keeps the scan of `+-+-+-…` linear.
const LONGEST_OPERATOR: usize = 63;

/// A run of operator characters, up to any comment.
pub fn operator(rest: &str) -> Option<usize> {
    let (rest, mut length, mut is_standard) = (rest.as_bytes(), 0, true);
    while length <= LONGEST_OPERATOR {
        match rest[length..] {
            [b'-', b'-', ..] | [b'/', b'*', ..] => break,
            [b'+' | b'-' | b'*' | b'/' | b'<' | b'>' | b'=', ..] => {}
            [b'~' | b'!' | b'@' | b'#' | b'%' | b'^' | b'&' | b'|' | b'`' | b'?', ..] => is_standard = false,
            _ => break,
        }
        length += 1;
    }
    // `a<-1` compares with a negative number, whereas `@-` is one operator.
    while is_standard && length > 1 && matches!(rest[length - 1], b'+' | b'-') {
        length -= 1;
    }
    (1..=LONGEST_OPERATOR).contains(&length).then_some(length)
}

/// `1`, `1.`, `.5`, `1.5e-3`, `1_000`, `0xff`, `0o17` or `0b11`, with no letter straight after it.
pub fn number(rest: &str) -> Option<usize> {
    let rest = rest.as_bytes();
    let end = match rest {
        [b'0', b'x' | b'X', ..] => digits(rest, 2, 16)?,
        [b'0', b'o' | b'O', ..] => digits(rest, 2, 8)?,
        [b'0', b'b' | b'B', ..] => digits(rest, 2, 2)?,
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => decimal(rest)?,
        _ => return None,
    };
    (!rest.get(end).is_some_and(|&next| next.is_ascii_alphanumeric() || next == b'_')).then_some(end)
}

fn decimal(rest: &[u8]) -> Option<usize> {
    let mut end = digits(rest, 0, 10).unwrap_or(0);
    if rest.get(end) == Some(&b'.') {
        end = digits(rest, end + 1, 10).unwrap_or(end + 1);
    }
    match rest[end..] {
        [b'e' | b'E', b'+' | b'-', ..] => digits(rest, end + 2, 10),
        [b'e' | b'E', ..] => digits(rest, end + 1, 10),
        _ => Some(end),
    }
}

/// The end of the digits at `start`, if there are any. One `_` may stand between two of them.
fn digits(rest: &[u8], start: usize, radix: u32) -> Option<usize> {
    let is_digit = |at: usize| rest.get(at).is_some_and(|&byte| char::from(byte).is_digit(radix));
    let mut end = start;
    while is_digit(end) || (end > start && rest.get(end) == Some(&b'_') && is_digit(end + 1)) {
        end += 1;
    }
    (end > start).then_some(end)
}

/// `$1`
pub fn parameter(rest: &str) -> Option<usize> {
    let digits = rest.strip_prefix('$')?.bytes().take_while(u8::is_ascii_digit).count();
    (digits > 0).then_some(1 + digits)
}

/// `'it''s'` or `E'it\'s'`
pub fn string(rest: &str) -> Option<usize> {
    match rest.as_bytes() {
        text @ [b'\'', ..] => quoted(text, false),
        [b'e' | b'E', text @ ..] if text.starts_with(b"'") => Some(1 + quoted(text, true)?),
        _ => None,
    }
}

/// `"a ""b"""`, but not `""`.
pub fn quoted_name(rest: &str) -> Option<usize> {
    if rest.starts_with('"') { quoted(rest.as_bytes(), false).filter(|&length| length > 2) } else { None }
}

/// The first byte is the quote, and inside it is written twice.
fn quoted(text: &[u8], has_escapes: bool) -> Option<usize> {
    let (quote, mut at) = (text[0], 1);
    loop {
        match *text.get(at)? {
            b'\\' if has_escapes => at += 2,
            byte if byte != quote => at += 1,
            _ if text.get(at + 1) == Some(&quote) => at += 2,
            _ => return Some(at + 1),
        }
    }
}
