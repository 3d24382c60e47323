//! Numbers and strings.

use crate::stream::Kind;

#[inline]
fn digits_end(bytes: &[u8], mut at: usize) -> usize {
    while bytes.get(at).is_some_and(u8::is_ascii_digit) {
        at += 1;
    }
    at
}

/// The end of the number at `start`, if it plainly has no fraction or exponent.
#[inline]
pub fn integer_end(bytes: &[u8], start: usize) -> Option<usize> {
    let mut end = start + 1;
    while let Some(&byte) = bytes.get(end) {
        if !byte.is_ascii_digit() {
            return (byte < b'.' || !matches!(byte, b'.' | b'e' | b'E')).then_some(end);
        }
        end += 1;
    }
    Some(end)
}

#[inline]
pub fn number_end(bytes: &[u8], start: usize) -> usize {
    let mut end = digits_end(bytes, start + 1);
    if let [b'.', b'0'..=b'9', ..] = bytes[end..] {
        end = digits_end(bytes, end + 2);
    }
    match bytes[end..] {
        [b'e' | b'E', b'0'..=b'9', ..] => digits_end(bytes, end + 2),
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => digits_end(bytes, end + 3),
        _ => end,
    }
}

pub fn string(rest: &[u8]) -> (Kind, usize) {
    let mut at = 1;
    while let Some(&byte) = rest.get(at) {
        if byte == b'"' {
            return (Kind::STR, at + 1);
        }
        at += if byte == b'\\' { 2 } else { 1 };
    }
    (Kind::__INVALID, rest.len())
}
