//! Sets of bytes, as patterns and as tests without a branch.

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

/// The comparisons of which one holds exactly if `byte` is in the set.
fn comparisons(has: impl Fn(u8) -> bool) -> Vec<TokenStream> {
    let compare = |value: TokenStream, (first, last): (u8, u8)| {
        let (is_one, extent, first) = (first == last, Literal::u8_unsuffixed(last - first), literal(first));
        if is_one { code!((#value == #first)) } else { code!((#value.wrapping_sub(#first) <= #extent)) }
    };
    let plain =
        |has: &dyn Fn(u8) -> bool| ranges(has).into_iter().map(|range| compare(code!(byte), range)).collect::<Vec<_>>();
    let in_both_cases = |byte: u8| byte.is_ascii_alphabetic() && has(byte) && has(byte ^ 0x20);
    let letters = ranges(|byte| byte.is_ascii_lowercase() && in_both_cases(byte));
    let mut folded: Vec<_> = letters.into_iter().map(|range| compare(code!((byte | 0x20)), range)).collect();
    folded.extend(plain(&|byte| has(byte) && !in_both_cases(byte)));
    std::cmp::min_by_key(plain(&has), folded, Vec::len)
}

/// A test of the variable `byte`, and the number of its comparisons.
pub fn test(has: impl Fn(u8) -> bool) -> (TokenStream, usize) {
    let (members, others) = (comparisons(&has), comparisons(|byte| !has(byte)));
    match (members.len(), others.len()) {
        (0, _) => (
            code!({
                let _ = byte;
                false
            }),
            0,
        ),
        (_, 0) => (
            code!({
                let _ = byte;
                true
            }),
            0,
        ),
        (count, other_count) if count <= other_count => (code!(false #(| #members)*), count),
        (_, count) => (code!(!(false #(| #others)*)), count),
    }
}
