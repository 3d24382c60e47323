use alloc::vec::Vec;
use core::fmt::Debug;
use core::ops::Range;

use super::{IntoStream, Stream};

/// The stream over a slice of tokens. Spans are indices.
#[derive(Clone, Debug)]
pub struct Slice<'a, T> {
    tokens: &'a [T],
    position: usize,
}

impl<T: Clone + Debug> Stream for Slice<'_, T> {
    type Token = T;
    type Span = Range<usize>;

    #[inline]
    fn peek(&self) -> Option<&T> {
        self.tokens.get(self.position)
    }

    #[inline]
    fn advance(&mut self) {
        self.position += 1;
    }

    #[inline]
    fn span(&self) -> Range<usize> {
        self.position..self.position + usize::from(self.position < self.tokens.len())
    }

    #[inline]
    fn previous_span(&self) -> Range<usize> {
        self.position.saturating_sub(1)..self.position
    }

    #[inline]
    fn position(&self) -> usize {
        self.position
    }

    #[inline]
    fn rewind(&mut self, position: usize) {
        self.position = position;
    }

    fn previous(&self) -> Option<&T> {
        self.tokens.get(self.position.checked_sub(1)?)
    }
}

macro_rules! into_slice {
    ($([$($generics:tt)*] $tokens:ty),*) => {$(
        impl<'a, T: Clone + Debug, $($generics)*> IntoStream for &'a $tokens {
            type Token = T;
            type Span = Range<usize>;
            type Stream = Slice<'a, T>;

            #[inline]
            fn into_stream(self) -> Slice<'a, T> {
                Slice { tokens: self, position: 0 }
            }
        }
    )*};
}

into_slice!([] [T], [] Vec<T>, [const N: usize] [T; N]);
