//! Positions in the input.

use core::fmt::{self, Debug, Display};
use core::ops::{Deref, Range};

/// A stretch of the input. Implement it to use a span type of your own.
pub trait Span: Clone + Debug {
    /// The span of an input that has no tokens.
    fn origin() -> Self;

    /// From the start of `self` to the end of `last`.
    ///
    /// A row that read no token has a `last` that ends before `self` starts.
    #[must_use]
    fn through(&self, last: &Self) -> Self;

    /// The span that stands for the end of the input, when `self` is the last token's.
    #[must_use]
    fn after(&self) -> Self;

    /// Offsets to print after an error's message, if the span has any.
    fn offsets(&self) -> Option<Range<usize>> {
        None
    }

    /// Numbers that stand for the span while it passes through a `?`.
    #[doc(hidden)]
    fn __numbers(&self) -> Option<Range<usize>> {
        self.offsets()
    }

    /// The span that `__numbers` has just been asked about.
    #[doc(hidden)]
    #[must_use]
    fn __from_numbers(_numbers: Range<usize>) -> Option<Self> {
        None
    }
}

impl<T: Copy + Debug + Default + Ord + TryInto<usize>> Span for Range<T> {
    #[inline]
    fn origin() -> Self {
        T::default()..T::default()
    }

    #[inline]
    fn through(&self, last: &Self) -> Self {
        self.start..self.start.max(last.end)
    }

    #[inline]
    fn after(&self) -> Self {
        self.end..self.end
    }

    fn offsets(&self) -> Option<Range<usize>> {
        Some(self.start.try_into().ok()?..self.end.try_into().ok()?)
    }
}

/// A token and its span, as `op @ ("+" | "-")` binds them. It dereferences to the token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Lexeme<T, S = Range<usize>> {
    /// A value of the token enum; for text and `proc-macro2` input, the token's spelling.
    pub token: T,
    /// Where the token stands.
    pub span: S,
}

impl<T, S> Deref for Lexeme<T, S> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.token
    }
}

impl<T: Display, S> Display for Lexeme<T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.token.fmt(f)
    }
}

/// A line and a column, both from 1. It displays as `line:column`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Location {
    /// Lines end with `\n`, `\r\n` or a lone `\r`.
    pub line: usize,
    /// Counted in characters. A leading byte-order mark is not one.
    pub column: usize,
}

impl Location {
    /// The location of a byte offset in `source`. An offset past the end counts as the end.
    #[must_use]
    pub fn of(source: &str, offset: usize) -> Self {
        let (before, after) = source.split_at(boundary_at_or_before(source, offset));
        let before = before.strip_prefix('\u{feff}').unwrap_or(before);
        // Between the two halves of a line's end, that line has not ended.
        let before = before.strip_suffix('\r').filter(|_| after.starts_with('\n')).unwrap_or(before);
        let line_start = before.rfind(['\n', '\r']).map_or(0, |end| end + 1);
        let ends = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        Self { line: ends + 1, column: before[line_start..].chars().count() + 1 }
    }
}

impl Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

pub(crate) fn boundary_at_or_before(text: &str, offset: usize) -> usize {
    (0..=offset.min(text.len())).rev().find(|&at| text.is_char_boundary(at)).unwrap_or(0)
}
