//! Steps through the input.

/// Stands for the end of the input. UTF-8 has no such byte.
pub const END: u8 = 0xFF;

const CHUNK: usize = 16;

/// The byte at `at`, or [`END`].
#[inline(always)]
#[must_use]
pub fn byte(bytes: &[u8], at: usize) -> u8 {
    if at < bytes.len() { bytes[at] } else { END }
}

/// The end of the run of bytes at `at` that are members. The test must have no branch: then each chunk is a few vector
/// instructions, and a short run costs no mispredicted jump.
#[inline(always)]
pub fn run(bytes: &[u8], mut at: usize, is_member: impl Fn(u8) -> bool) -> usize {
    // Unoptimised, a chunk would cost sixteen calls even where the run ends at once.
    if cfg!(debug_assertions) {
        let limit = bytes.len().min(at + CHUNK);
        at = short_run(&bytes[..limit], at, &is_member);
        if at < limit {
            return at;
        }
    }
    while let Some(chunk) = bytes.get(at..at.wrapping_add(CHUNK)) {
        let (mut low, mut high, mut stops, mut index) = ([0; 8], [0; 8], [0; CHUNK], 0);
        while index < CHUNK {
            stops[index] = if is_member(chunk[index]) { 0 } else { u8::MAX };
            index += 1;
        }
        low.copy_from_slice(&stops[..8]);
        high.copy_from_slice(&stops[8..]);
        let stops = u128::from(u64::from_le_bytes(low)) | u128::from(u64::from_le_bytes(high)) << 64;
        if stops != 0 {
            return at + stops.trailing_zeros() as usize / 8;
        }
        at += CHUNK;
    }
    short_run(bytes, at, is_member)
}

/// Like [`run`], a byte at a time.
#[inline(always)]
pub fn short_run(bytes: &[u8], mut at: usize, is_member: impl Fn(u8) -> bool) -> usize {
    while at < bytes.len() && is_member(bytes[at]) {
        at += 1;
    }
    at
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
