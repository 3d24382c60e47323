//! Sets of bytes, and wide steps through their members.
//!
//! The steps are spelled out, since what the compiler makes of a loop over a chunk varies threefold with the test.

#[cfg(target_feature = "sse2")]
mod sse2;
mod words;

#[cfg(target_feature = "sse2")]
use sse2::first_stop;
#[cfg(not(target_feature = "sse2"))]
use words::first_stop;

/// A set of bytes. It must be a constant, so that each use becomes a few comparisons.
#[derive(Clone, Copy, Debug)]
pub struct Set {
    /// Bits to set in a byte, which folds a letter's case; then the least and the greatest result. None is 0 to 255.
    pub ranges: &'static [[u8; 3]],
    /// Whether the members are the bytes outside the ranges.
    pub is_inverted: bool,
}

impl Set {
    pub(crate) const SPACE: Self = Self { ranges: &[[0, b' ', b' ']], is_inverted: false };
    pub(crate) const LINE_END: Self = Self { ranges: &[[0, b'\n', b'\n'], [0, b'\r', b'\r']], is_inverted: false };
    pub(crate) const WITHIN_A_LINE: Self = Self { is_inverted: true, ..Self::LINE_END };

    /// Whether `byte` is a member.
    #[inline(always)]
    #[must_use]
    pub fn has(self, byte: u8) -> bool {
        let (mut is_in_range, mut ranges) = (false, self.ranges);
        while let [[bits, least, greatest], rest @ ..] = ranges {
            is_in_range |= (byte | *bits).wrapping_sub(*least) <= *greatest - *least;
            ranges = rest;
        }
        is_in_range != self.is_inverted
    }

    /// The end of the run of members at `at`. A run shorter than a chunk costs no mispredicted jump.
    #[inline(always)]
    #[must_use]
    pub fn run(self, bytes: &[u8], at: usize) -> usize {
        self.run_by(first_stop, bytes, at)
    }

    /// Like [`Self::run`], and sooner done where the set is one range and the run is a few bytes.
    #[inline(always)]
    #[must_use]
    pub fn short_run(self, bytes: &[u8], at: usize) -> usize {
        self.run_by(words::first_stop, bytes, at)
    }

    #[inline(always)]
    fn run_by<const N: usize>(
        self,
        step: impl Fn(Self, &[u8; N]) -> Option<usize>,
        bytes: &[u8],
        mut at: usize,
    ) -> usize {
        while let Some(chunk) = bytes.get(at..at.wrapping_add(N)).and_then(<[u8]>::first_chunk) {
            match step(self, chunk) {
                Some(stop) => return at + stop,
                None => at += N,
            }
        }
        while at < bytes.len() && self.has(bytes[at]) {
            at += 1;
        }
        at
    }
}

#[cfg(test)]
mod tests {
    use super::{Set, words};

    fn check<const WIDTH: usize>(first_stop: fn(Set, &[u8; WIDTH]) -> Option<usize>) {
        let all: [&[_]; 8] = [
            &[[0, b'0', b'9']],
            &[[0, 0, 0x7F]],
            &[[0x20, b'a', b'z'], [0, b'0', b'9'], [0, b'_', b'_']],
            &[[0, 0, 0x1F], [0, b'"', b'"']],
            &[[0, 0x80, 0xFF]],
            &[[0, 0x7F, 0x80], [0, 0xC3, 0xF0]],
            &[[0, 0, 0xFE]],
            &[],
        ];
        for set in all.into_iter().flat_map(|ranges| [false, true].map(|is_inverted| Set { ranges, is_inverted })) {
            for (filler, odd) in (0..=u8::MAX).flat_map(|filler| (0..=u8::MAX).map(move |odd| (filler, odd))) {
                let mut chunk = [filler; WIDTH];
                chunk[usize::from(filler ^ odd) % WIDTH] = odd;
                assert_eq!(first_stop(set, &chunk), chunk.iter().position(|&byte| !set.has(byte)), "{set:?} {chunk:?}");
            }
        }
    }

    #[test]
    fn a_wide_step_stops_at_the_first_byte_that_is_no_member() {
        check(super::first_stop);
        check(words::first_stop);
    }
}
