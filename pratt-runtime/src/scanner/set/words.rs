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

/// The index of the first byte that is no member.
#[inline(always)]
pub fn first_stop(set: Set, chunk: &[u8; 8]) -> Option<usize> {
    let (chunk, mut in_range) = (u64::from_le_bytes(*chunk), 0);
    for &[bits, least, greatest] in set.ranges {
        let bytes = chunk | (u64::from(bits) * EACH);
        in_range |= at_least(bytes, least.into()) & !at_least(bytes, u64::from(greatest) + 1);
    }
    let stops = HIGHEST & if set.is_inverted { in_range } else { !in_range };
    (stops != 0).then(|| stops.trailing_zeros() as usize / 8)
}
