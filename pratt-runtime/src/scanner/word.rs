//! Keywords.

use core::hint::select_unpredictable;

use super::lexicon::{Found, Lexicon};
use crate::stream::Kind;

/// The macro refuses a longer keyword in a grammar that ignores case.
const LONGEST_IN_ANY_CASE: usize = 64;
const EACH_BYTE: u64 = u64::from_le_bytes([1; 8]);

/// A word's first seven bytes, and in the last byte its length up to eight. The macro makes the same keys.
#[inline(always)]
fn key(bytes: &[u8], start: usize, end: usize, any_case: bool) -> u64 {
    let head = match bytes.get(start..start.wrapping_add(8)).and_then(<[u8]>::first_chunk) {
        Some(&head) => u64::from_le_bytes(head),
        None => bytes.iter().skip(start).rev().fold(0, |head, &byte| head << 8 | u64::from(byte)),
    };
    let length = (end - start).min(8);
    let head = head & ((1 << (8 * length.min(7))) - 1);
    let ascii = head & (0x7F * EACH_BYTE);
    let (from_a, past_z) = (ascii + (0x80 - u64::from(b'A')) * EACH_BYTE, ascii + (0x7F - u64::from(b'Z')) * EACH_BYTE);
    let capitals = if any_case { from_a & !past_z & !head & (0x80 * EACH_BYTE) } else { 0 };
    head | capitals >> 2 | (length as u64) << 56
}

/// The keyword from `start` to `end`, or `otherwise`.
#[inline(always)]
#[must_use]
pub fn word<L: Lexicon>(bytes: &[u8], start: usize, end: usize, otherwise: Kind) -> Found {
    let mut kind = Kind::__UNSURE;
    if let Some(table) = L::KEYWORDS {
        let key = key(bytes, start, end, L::ANY_CASE);
        let slot = key.wrapping_mul(table.multiplier) >> (u64::BITS - table.slots.len().ilog2());
        let (known, keyword) = table.entries[usize::from(table.slots[slot as usize])];
        kind = select_unpredictable(known == key, keyword, otherwise);
    }
    if kind == Kind::__UNSURE {
        kind = Some(keyword::<L>(&bytes[start..end])).filter(|&kind| kind != Kind::IDENT).unwrap_or(otherwise);
    }
    (kind, end)
}

/// The keyword at `start`, if the word there is one. It reads no further than a keyword could reach.
#[inline]
pub fn keyword_at<L: Lexicon>(source: &str, start: usize) -> Option<Found> {
    let mut end = start;
    for c in source[start..].chars().take_while(|&c| unicode_ident::is_xid_continue(c)) {
        end += c.len_utf8();
        if end - start > L::LONGEST_KEYWORD {
            return None;
        }
    }
    (end > start).then(|| word::<L>(source.as_bytes(), start, end, Kind::IDENT)).filter(|found| found.0 != Kind::IDENT)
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
