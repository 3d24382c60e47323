//! Reads the input.

/// Stands for the end of the input. UTF-8 has no such byte.
pub const END: u8 = 0xFF;

/// The byte at `at`, or `END`.
#[inline(always)]
#[must_use]
pub fn byte(bytes: &[u8], at: usize) -> u8 {
    if at < bytes.len() { bytes[at] } else { END }
}

#[inline(always)]
pub fn is_line_end(byte: u8) -> bool {
    (byte == b'\n') | (byte == b'\r')
}

/// Whether `rest` starts with `text`, perhaps with its ASCII letters in another case.
#[inline]
pub fn starts_with(rest: &[u8], text: &str, any_case: bool) -> bool {
    let text = text.as_bytes();
    rest.get(..text.len()).is_some_and(|start| if any_case { start.eq_ignore_ascii_case(text) } else { start == text })
}

/// Where the text starts, after any byte-order mark.
#[inline]
pub fn origin(source: &str) -> usize {
    if source.starts_with('\u{feff}') { '\u{feff}'.len_utf8() } else { 0 }
}
