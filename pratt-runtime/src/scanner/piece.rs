//! A stretch of text that is a token, is skipped or is refused, and how the grammar's functions give one.

use crate::stream::Kind;

/// Text that a function of `scanner { … }` refuses, and what to say about it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Malformed {
    /// `None` is all that is left.
    length: Option<usize>,
    message: &'static str,
}

impl Malformed {
    /// Refuses the first `length` bytes, or as many more as end a character.
    #[must_use]
    pub const fn new(length: usize, message: &'static str) -> Self {
        Self { length: Some(length), message }
    }

    /// Refuses the rest of the input, which more text could have mended.
    #[must_use]
    pub const fn unfinished(message: &'static str) -> Self {
        Self { length: None, message }
    }
}

/// What a function of `scanner { … }` returns.
#[diagnostic::on_unimplemented(
    message = "a scanner's function cannot return `{Self}`",
    note = "return `Option<usize>` or `Result<Option<usize>, Malformed>`"
)]
pub trait Answer {
    fn into_result(self) -> Result<Option<usize>, Malformed>;
}

impl Answer for Option<usize> {
    #[inline]
    fn into_result(self) -> Result<Self, Malformed> {
        Ok(self)
    }
}

impl Answer for Result<Option<usize>, Malformed> {
    #[inline]
    fn into_result(self) -> Self {
        self
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Said(&'static str),
    /// More text could make it a match.
    Unfinished(&'static str),
    /// A block comment that lacks this closer.
    Unclosed(&'static str),
}

/// A match at some place in the input.
#[derive(Clone, Copy, Debug)]
pub struct Piece {
    /// With a fault, what it was meant to be.
    pub(crate) kind: Kind,
    pub(crate) length: usize,
    pub(crate) fault: Option<Fault>,
}

impl Piece {
    /// No match.
    pub const NONE: Self = Self::new(Kind::__INVALID, 0);

    #[inline]
    pub(crate) const fn new(kind: Kind, length: usize) -> Self {
        Self { kind, length, fault: None }
    }

    #[inline]
    pub(crate) fn token(&self) -> Kind {
        if self.fault.is_some() { Kind::__INVALID } else { self.kind }
    }

    /// Keeps the longer of this and a function's answer. A length that cuts no token out of `rest` is no match.
    #[inline]
    #[must_use]
    pub fn or_longer<A: Answer>(self, kind: Kind, rest: &str, at: &[&str], function: impl FnOnce(&str) -> A) -> Self {
        if !at.is_empty() && !at.iter().any(|start| rest.starts_with(start)) {
            return self;
        }
        match function(rest).into_result() {
            Ok(Some(length)) if length > self.length && rest.is_char_boundary(length) => Self::new(kind, length),
            Ok(_) => self,
            Err(malformed) => {
                Some(Self::refused(kind, rest, malformed)).filter(|new| new.length > self.length).unwrap_or(self)
            }
        }
    }

    #[cold]
    fn refused(kind: Kind, rest: &str, Malformed { length, message }: Malformed) -> Self {
        let fault = if length.is_some() { Fault::Said(message) } else { Fault::Unfinished(message) };
        let end = length.and_then(|length| (length.max(1)..rest.len()).find(|&end| rest.is_char_boundary(end)));
        Self { kind, length: end.unwrap_or(rest.len()), fault: Some(fault) }
    }
}
