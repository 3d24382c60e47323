//! Names and keywords.

use super::Lexicon;
use crate::stream::Kind;

/// The macro refuses a longer keyword in a grammar that ignores case.
const LONGEST_KEYWORD: usize = 64;

#[inline]
pub const fn is_ascii_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

#[inline]
pub const fn ascii_word_end(bytes: &[u8], mut at: usize) -> usize {
    while at < bytes.len() && is_ascii_word_byte(bytes[at]) {
        at += 1;
    }
    at
}

#[inline]
pub fn word<L: Lexicon>(source: &str, start: usize) -> (Kind, usize) {
    let bytes = source.as_bytes();
    let mut end = ascii_word_end(bytes, start);
    if bytes.get(end).is_some_and(|byte| !byte.is_ascii()) {
        end = source.len() - source[end..].trim_start_matches(unicode_ident::is_xid_continue).len();
    }
    match keyword::<L>(&bytes[start..end]) {
        Kind::IDENT if !L::IDENTS => Kind::__NO_MATCH,
        kind => (kind, end - start),
    }
}

#[inline]
pub fn keyword<L: Lexicon>(word: &[u8]) -> Kind {
    if !L::ANY_CASE {
        return L::keyword(word);
    }
    let mut buffer = [0; LONGEST_KEYWORD];
    let Some(lower) = buffer.get_mut(..word.len()) else { return Kind::IDENT };
    for (lower, byte) in lower.iter_mut().zip(word) {
        *lower = byte.to_ascii_lowercase();
    }
    L::keyword(lower)
}

/// Whether a spelling such as `#if`, `length` bytes long, is followed by something that cannot go on with its word.
#[must_use]
pub fn ends_word(rest: &[u8], length: usize) -> bool {
    let next = &rest[length..rest.len().min(length + 4)];
    !next.utf8_chunks().next().is_some_and(|chunk| chunk.valid().starts_with(unicode_ident::is_xid_continue))
}
