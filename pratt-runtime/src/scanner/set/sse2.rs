//! Sixteen bytes at a time.

use safe_arch::{
    add_i8_m128i, cmp_eq_mask_i8_m128i, cmp_lt_mask_i8_m128i, m128i, move_mask_i8_m128i, set_splat_i8_m128i,
};

use super::Set;

#[inline(always)]
fn splat(byte: u8) -> m128i {
    set_splat_i8_m128i(byte.cast_signed())
}

/// The index of the first byte that is no member.
#[inline(always)]
pub fn first_stop(set: Set, chunk: &[u8; 16]) -> Option<usize> {
    let (chunk, mut in_range) = (m128i::from(*chunk), splat(0));
    for &[bits, least, greatest] in set.ranges {
        let bytes = chunk | splat(bits);
        in_range |= if least == greatest {
            cmp_eq_mask_i8_m128i(bytes, splat(least))
        } else {
            // Comparisons are signed, so the range is moved to start at -128.
            let moved = add_i8_m128i(bytes, splat(0x80_u8.wrapping_sub(least)));
            cmp_lt_mask_i8_m128i(moved, splat((greatest - least + 1) ^ 0x80))
        };
    }
    let stops = move_mask_i8_m128i(in_range) ^ if set.is_inverted { 0 } else { 0xFFFF };
    (stops != 0).then(|| stops.trailing_zeros() as usize)
}
