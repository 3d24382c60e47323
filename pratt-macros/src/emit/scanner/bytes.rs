//! Sets of bytes, as patterns and as the runtime's `Set`.

use proc_macro2::{Literal, TokenStream};

/// What the runtime gives for the byte at the end of the input.
pub const END: u8 = 0xFF;

fn ranges(has: impl Fn(u8) -> bool) -> Vec<(u8, u8)> {
    let mut ranges: Vec<(u8, u8)> = Vec::new();
    for byte in (0..=u8::MAX).filter(|&byte| has(byte)) {
        match ranges.last_mut() {
            Some((_, last)) if *last + 1 == byte => *last = byte,
            _ => ranges.push((byte, byte)),
        }
    }
    ranges
}

fn literal(byte: u8) -> Literal {
    Literal::byte_character(byte)
}

pub fn pattern(has: impl Fn(u8) -> bool) -> TokenStream {
    let each = ranges(has).into_iter().map(|(first, last)| {
        let (is_one, first, last) = (first == last, literal(first), literal(last));
        if is_one { code!(#first) } else { code!(#first..=#last) }
    });
    code!(#(#each)|*)
}

/// The fewest ranges that hold exactly these bytes. Each starts with the bits to set in a byte beforehand.
fn folded_ranges(has: impl Fn(u8) -> bool) -> Vec<[u8; 3]> {
    const LOWER_CASE: u8 = 0x20;
    let with = |bits, has: &dyn Fn(u8) -> bool| -> Vec<_> {
        ranges(has).into_iter().map(|(first, last)| [bits, first, last]).collect()
    };
    let in_both_cases = |byte: u8| byte.is_ascii_alphabetic() && has(byte) && has(byte ^ LOWER_CASE);
    let letters = with(LOWER_CASE, &|byte| byte.is_ascii_lowercase() && in_both_cases(byte));
    let folded = [letters, with(0, &|byte| has(byte) && !in_both_cases(byte))].concat();
    std::cmp::min_by_key(with(0, &has), folded, Vec::len)
}

/// A `Set`, and the number of its ranges.
pub fn set(has: impl Fn(u8) -> bool) -> (TokenStream, usize) {
    let (members, others) = (folded_ranges(&has), folded_ranges(|byte| !has(byte)));
    let cost = |ranges: &[[u8; 3]]| ranges.iter().map(|[_, first, last]| 2 + usize::from(first < last)).sum::<usize>();
    let is_inverted = cost(&others) < cost(&members);
    let ranges = if is_inverted { others } else { members };
    let each = ranges.iter().map(|&[bits, first, last]| {
        let (bits, first, last) = (Literal::u8_unsuffixed(bits), literal(first), literal(last));
        code!([#bits, #first, #last])
    });
    (code!(__rt::Set { ranges: &[#(#each),*], is_inverted: #is_inverted }), ranges.len())
}
