//! What `?` does in an action, in a grammar with the default error type.

use core::fmt::Display;
use core::ops::{Deref, Range};

use crate::parts::Written;
use crate::{Error, ErrorKind, Span};

const KINDS: [ErrorKind; 11] = {
    use ErrorKind::*;
    [
        EmptyInput,
        InvalidToken,
        MissingOperand,
        UnexpectedToken,
        Unclosed,
        TrailingInput,
        NeedsParentheses,
        Custom,
        NestingLimit,
        HeightLimit,
        TooManyErrors,
    ]
};

/// The error of an action.
#[derive(Debug)]
pub struct Refusal(Written);

impl<E: Display> From<E> for Refusal {
    #[cold]
    fn from(error: E) -> Self {
        Self(Written::by(&error))
    }
}

impl Refusal {
    /// The error, at its own place if it has one that `restore` knows, and otherwise at its `row`.
    fn into_error<S: Clone>(self, row: &S, restore: impl Fn(Range<usize>) -> Option<S>) -> Error<S> {
        let Some(parts) = self.0.parts() else { return Error::custom(row.clone(), &self.0.message) };
        let kind = KINDS.into_iter().find(|&kind| kind as usize == parts.kind).unwrap_or(ErrorKind::Custom);
        let span = parts.span.and_then(&restore).unwrap_or_else(|| row.clone());
        let found = (!parts.found.is_empty()).then(|| parts.found.into());
        let error = Error::new(kind, span, &self.0.message).with_found(found);
        match parts.related.and_then(restore) {
            Some(related) => error.with_related(related, parts.label),
            None => error,
        }
    }
}

/// The span of a row whose action failed. `place` is this type's where spans are ranges of numbers, and otherwise
/// that of `AnyRow`.
#[derive(Debug)]
pub struct FailedRow<S>(AnyRow<S>);

/// See [`FailedRow`].
#[derive(Debug)]
pub struct AnyRow<S>(S);

impl<S> FailedRow<S> {
    /// The row at `span`.
    #[inline]
    pub fn new(span: S) -> Self {
        Self(AnyRow(span))
    }
}

impl<S> Deref for FailedRow<S> {
    type Target = AnyRow<S>;

    fn deref(&self) -> &AnyRow<S> {
        &self.0
    }
}

impl<T: Clone + TryFrom<usize>> FailedRow<Range<T>> {
    /// The error that `refusal` stands for.
    #[cold]
    #[inline(never)]
    pub fn place(&self, refusal: Refusal) -> Error<Range<T>> {
        refusal.into_error(&self.0.0, |span| Some(span.start.try_into().ok()?..span.end.try_into().ok()?))
    }
}

impl<S: Span> AnyRow<S> {
    /// The error that `refusal` stands for.
    #[cold]
    #[inline(never)]
    pub fn place(&self, refusal: Refusal) -> Error<S> {
        refusal.into_error(&self.0, S::__from_numbers)
    }
}
