//! What may stand between tokens. The scanner skips all white space, and Python allows less.

use pratt_runtime::Error;

use super::literal::quoted_length;

/// Checks the white space of `source`, whose tokens are known to be good.
pub fn check(source: &str) -> Result<(), Error> {
    // No short circuit, so that the compiler tests many bytes at once.
    let is_plain = source.bytes().fold(true, |plain, byte| plain & matches!(byte, b' '..=b'~') & (byte != b'\\'));
    if is_plain && !source.starts_with(' ') { Ok(()) } else { check_gaps(source) }
}

fn check_gaps(source: &str) -> Result<(), Error> {
    if let Some(at) = source.find('\0') {
        return Err(error(source, at, "source code cannot hold a null character"));
    }
    let start = source.len() - source.strip_prefix('\u{feff}').unwrap_or(source).len();
    let (mut at, new_line) = skip_gap(source, start)?;
    check_indent(source, new_line.unwrap_or(start), at)?;
    let (bytes, mut open_brackets) = (source.as_bytes(), 0_isize);
    while let Some(&byte) = bytes.get(at) {
        match byte {
            b'\'' | b'"' => at += quoted_length(&bytes[at..]),
            b' '..=b'~' if byte != b'#' && byte != b'\\' => {
                open_brackets += isize::from(b"([{".contains(&byte)) - isize::from(b")]}".contains(&byte));
                at += 1;
            }
            _ => {
                let (end, new_line) = skip_gap(source, at)?;
                match new_line {
                    Some(line_start) if end == source.len() => check_indent(source, line_start, end)?,
                    Some(_) if open_brackets == 0 => {
                        return Err(error(source, end, "a new line can start only in brackets, or after `\\`"));
                    }
                    _ => {}
                }
                // Where there is no gap, this is a letter beyond ASCII.
                at = if end > at { end } else { character_end(source, at) };
            }
        }
    }
    Ok(())
}

/// Gives the end of the gap at `at`, and the start of its last line that no backslash joins to the one before.
fn skip_gap(source: &str, mut at: usize) -> Result<(usize, Option<usize>), Error> {
    let mut line_start = None;
    loop {
        let rest = &source[at..];
        at += match rest.chars().next() {
            Some(' ' | '\t' | '\u{c}') => 1,
            Some('#') => rest.find(['\n', '\r']).unwrap_or(rest.len()),
            Some('\n' | '\r') => {
                line_start = Some(at + 1);
                1
            }
            Some('\\') => {
                let joint = ["\\\r\n", "\\\n", "\\\r"].into_iter().find(|joint| rest.starts_with(joint));
                let length = joint.map(str::len).filter(|&length| length < rest.len());
                length.ok_or_else(|| error(source, at, "`\\` must end its line, and another line must follow"))?
            }
            Some(other) if other.is_whitespace() => {
                return Err(error(source, at, "only spaces, tabs and form feeds can separate tokens"));
            }
            _ => return Ok((at, line_start)),
        };
    }
}

/// `start..end` is a line up to its first token, or to the end of the input. A form feed cancels the indent before it.
fn check_indent(source: &str, start: usize, end: usize) -> Result<(), Error> {
    let margin = &source[start..end];
    if !margin.contains('#') && margin.split('\\').any(|part| part.ends_with([' ', '\t'])) {
        return Err(Error::custom(start..end, "unexpected indent"));
    }
    Ok(())
}

fn character_end(source: &str, at: usize) -> usize {
    at + source[at..].chars().next().map_or(0, char::len_utf8)
}

fn error(source: &str, at: usize, message: &str) -> Error {
    Error::custom(at..character_end(source, at), message)
}
