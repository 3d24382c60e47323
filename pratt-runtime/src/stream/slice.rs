use alloc::vec::Vec;
use core::fmt::Debug;
use core::ops::Range;
use core::slice;

use super::{IntoStream, Stream};

/// The stream over a slice of tokens. Spans are indices.
#[derive(Clone, Debug)]
pub struct Slice<'a, T> {
    tokens: &'a [T],
    /// Unlike an index, it gives the next token without arithmetic.
    rest: slice::Iter<'a, T>,
}

impl<T: Clone + Debug> Stream for Slice<'_, T> {
    type Token = T;
    type Span = Range<usize>;

    #[inline]
    fn peek(&self) -> Option<&T> {
        self.rest.clone().next()
    }

    #[inline]
    fn advance(&mut self) {
        self.rest.next();
    }

    #[inline]
    fn span(&self) -> Range<usize> {
        self.position()..self.position() + usize::from(self.peek().is_some())
    }

    #[inline]
    fn previous_span(&self) -> Range<usize> {
        self.position().saturating_sub(1)..self.position()
    }

    #[inline]
    fn position(&self) -> usize {
        self.tokens.len() - self.rest.len()
    }

    #[inline]
    fn rewind(&mut self, position: usize) {
        self.rest = self.tokens.get(position..).unwrap_or_default().iter();
    }

    fn previous(&self) -> Option<&T> {
        self.tokens.get(self.position().checked_sub(1)?)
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
                Slice { tokens: self, rest: self.iter() }
            }
        }
    )*};
}

into_slice!([] [T], [] Vec<T>, [const N: usize] [T; N]);
