//! Building errors. Everything here is off the hot path.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::{String, ToString};

use super::{Grammar, Parser};
use crate::message::{one_of, quoted, shortened};
use crate::stream::Stream;
use crate::{Error, ErrorKind, Expected};

/// A run of tokens that matched only in part. It consumed nothing, but it explains an error inside it.
#[derive(Clone, Copy)]
pub(super) struct Partial {
    start: usize,
    end: usize,
    expected: &'static [Expected],
}

/// The `else` of an `if true`, with a type that does not tell the compiler so.
#[inline]
#[must_use]
pub fn never<T>() -> T {
    unreachable!()
}

/// `None`, in a form that clippy does not ask to replace with `?`.
#[inline]
#[must_use]
pub const fn failed<T>() -> Option<T> {
    None
}

/// Gives an action's `?` a function to return from.
#[inline]
#[allow(clippy::missing_errors_doc)]
pub fn fallible<T, E>(action: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
    action()
}

#[doc(hidden)]
impl<G: Grammar<S::Token>, S: Stream, E: From<Error<S::Span>>> Parser<G, S, E> {
    #[cold]
    #[inline(never)]
    pub fn __missing_operand(&mut self, expected: &'static [Expected]) {
        let error = self.syntax_error(ErrorKind::MissingOperand, expected.into());
        self.__fail(error.into());
    }

    #[cold]
    #[inline(never)]
    pub fn __unexpected(&mut self, expected: &'static [Expected]) {
        let error = self.syntax_error(ErrorKind::UnexpectedToken, expected.into());
        self.__fail(error.into());
    }

    #[cold]
    #[inline(never)]
    pub fn __unclosed(&mut self, expected: &'static [Expected], opener: &str, opener_span: S::Span) {
        let mut error = self.syntax_error(ErrorKind::Unclosed, expected.into());
        if error.kind() == ErrorKind::Unclosed {
            let message = format!("unclosed `{opener}`: {}", error.message());
            error = Error::new(ErrorKind::Unclosed, error.span(), message)
                .with_tokens(error.found().map(String::from), expected.into())
                .with_related(opener_span, "opened here");
        }
        self.__fail(error.into());
    }

    #[cold]
    pub fn __fail(&mut self, error: E) {
        self.rare.get().failure = Some(error);
    }

    /// Notes that a look ahead from cursor `start` fits a row only up to here.
    #[inline]
    pub fn __partial(&mut self, start: usize, expected: &'static [Expected]) {
        self.partial = Some(Partial { start, end: self.__cursor(), expected });
    }

    #[cold]
    #[inline(never)]
    pub(super) fn take_failure(&mut self) -> E {
        let failure = self.unless_stopped().err().or_else(|| self.rare.get().failure.take());
        // Only user code that returns early from a generated function can leave no error behind.
        failure.unwrap_or_else(|| Error::custom(self.span(), "the parse was abandoned").into())
    }

    #[cold]
    #[inline(never)]
    pub(super) fn syntax_error(&mut self, kind: ErrorKind, expected: Cow<'static, [Expected]>) -> Error<S::Span> {
        let Some(partial) =
            self.partial.take().filter(|partial| (partial.start..partial.end).contains(&self.__cursor()))
        else {
            return self.error_at_next_token(kind, expected, false);
        };
        let start = self.checkpoint();
        while self.__cursor() < partial.end && self.peek().is_some() {
            self.__bump();
        }
        let error = self.error_at_next_token(ErrorKind::UnexpectedToken, partial.expected.into(), true);
        self.rewind(start);
        error
    }

    fn error_at_next_token(
        &self,
        kind: ErrorKind,
        expected: Cow<'static, [Expected]>,
        mid_run: bool,
    ) -> Error<S::Span> {
        let span = self.span();
        let found = self.found();
        if found.is_none()
            && let Some(fault) = self.stream.fault()
        {
            let text = self.stream.source_text(&span).map(shortened);
            return Error::new(ErrorKind::InvalidToken, span, fault).with_tokens(text, expected);
        }
        let wanted = one_of(&expected);
        if found.is_none() && self.__cursor() == 0 {
            let message = format!("the input is empty: expected {wanted}");
            return Error::new(ErrorKind::EmptyInput, span, message).with_tokens(None, expected);
        }
        let previous = self.stream.previous().and_then(G::spelling);
        let follows_on = mid_run || matches!(kind, ErrorKind::MissingOperand | ErrorKind::UnexpectedToken);
        let after = previous.filter(|_| follows_on).map(|spelling| format!(" after `{spelling}`")).unwrap_or_default();
        let seen = found.as_ref().map_or_else(|| Expected::End.to_string(), |text| quoted(text));
        Error::new(kind, span, format!("expected {wanted}{after}, found {seen}")).with_tokens(found, expected)
    }
}
