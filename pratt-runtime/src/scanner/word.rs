//! Keywords.

use core::hint::select_unpredictable;

use super::lexicon::{Found, Lexicon};
use crate::stream::Kind;

/// The macro refuses a longer keyword in a grammar that ignores case.
const LONGEST_IN_ANY_CASE: usize = 64;
const EACH_BYTE: u64 = u64::from_le_bytes([1; 8]);

/// By a word's length, the bits of a key that lie beyond the word.
const BEYOND: [u64; 9] = [!0, !0 << 8, !0 << 16, !0 << 24, !0 << 32, !0 << 40, !0 << 48, !0 << 56, 0];

/// A word's first eight bytes, filled up with 0xFF, which UTF-8 has not. The macro makes the same keys.
#[inline(always)]
fn key(rest: &[u8], length: usize, any_case: bool) -> u64 {
    let head = match rest.first_chunk() {
        Some(&head) => u64::from_le_bytes(head),
        None => rest.iter().rev().fold(0, |head, &byte| head << 8 | u64::from(byte)),
    };
    let head = head | BEYOND[length.min(8)];
    let ascii = head & (0x7F * EACH_BYTE);
    let (from_a, past_z) = (ascii + (0x80 - u64::from(b'A')) * EACH_BYTE, ascii + (0x7F - u64::from(b'Z')) * EACH_BYTE);
    let capitals = if any_case { from_a & !past_z & !head & (0x80 * EACH_BYTE) } else { 0 };
    head | capitals >> 2
}

/// The keyword that is the first `length` bytes of `rest`, or `otherwise`.
#[inline(always)]
#[must_use]
pub fn word<L: Lexicon>(rest: &[u8], length: usize, otherwise: Kind) -> Found {
    let mut kind = Kind::__UNSURE;
    if let Some(table) = L::KEYWORDS {
        let key = key(rest, length, L::ANY_CASE);
        let slot = key.wrapping_mul(table.multiplier) >> (u64::BITS - table.slots.len().ilog2());
        let (known, keyword) = table.entries[usize::from(table.slots[slot as usize])];
        kind = select_unpredictable(known == key, keyword, otherwise);
    }
    if kind == Kind::__UNSURE {
        kind = rest.get(..length).map(keyword::<L>).filter(|&kind| kind != Kind::IDENT).unwrap_or(otherwise);
    }
    (kind, length)
}

/// The keyword at the start of `rest`, if the word there is one. It reads no further than a keyword could reach.
#[inline]
pub fn keyword_at<L: Lexicon>(rest: &str) -> Option<Found> {
    let mut length = 0;
    for c in rest.chars().take_while(|&c| unicode_ident::is_xid_continue(c)) {
        length += c.len_utf8();
        if length > L::LONGEST_KEYWORD {
            return None;
        }
    }
    (length > 0).then(|| word::<L>(rest.as_bytes(), length, Kind::IDENT)).filter(|found| found.0 != Kind::IDENT)
}

#[inline]
pub fn keyword<L: Lexicon>(word: &[u8]) -> Kind {
    if !L::ANY_CASE {
        return L::keyword(word);
    }
    let mut buffer = [0; LONGEST_IN_ANY_CASE];
    let Some(lower) = buffer.get_mut(..word.len()) else { return Kind::IDENT };
    for (lower, byte) in lower.iter_mut().zip(word) {
        *lower = byte.to_ascii_lowercase();
    }
    L::keyword(lower)
}
