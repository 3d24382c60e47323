//! Eight bytes at a time, in an integer. A test's answer is the highest bit of each byte.

use super::Set;

const EACH: u64 = u64::from_le_bytes([1; 8]);
const HIGHEST: u64 = 0x80 * EACH;

/// The bytes that are at least `least`, which is at most 256.
#[inline(always)]
fn at_least(bytes: u64, least: u64) -> u64 {
    let low = bytes & !HIGHEST;
    if least <= 0x80 { (low + (0x80 - least) * EACH) | bytes } else { (low + (0x100 - least) * EACH) & bytes }
}

/// The bytes that are no member. Beyond the first of them, the answer may be wrong.
#[inline(always)]
fn stops(set: Set, bytes: u64) -> u64 {
    // A borrow or a carry starts only at a byte outside the range.
    if let (&[[0, least, greatest @ ..0x80]], false) = (set.ranges, set.is_inverted) {
        return bytes.wrapping_sub(u64::from(least) * EACH) | bytes.wrapping_add(u64::from(0x7F - greatest) * EACH);
    }
    let mut in_range = 0;
    for &[bits, least, greatest] in set.ranges {
        let bytes = bytes | (u64::from(bits) * EACH);
        in_range |= at_least(bytes, least.into()) & !at_least(bytes, u64::from(greatest) + 1);
    }
    if set.is_inverted { in_range } else { !in_range }
}

/// The index of the first byte that is no member.
#[inline(always)]
pub fn first_stop(set: Set, chunk: &[u8; 8]) -> Option<usize> {
    let stops = stops(set, u64::from_le_bytes(*chunk)) & HIGHEST;
    (stops != 0).then(|| stops.trailing_zeros() as usize / 8)
}
