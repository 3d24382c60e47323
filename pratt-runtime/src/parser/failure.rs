//! Building errors. Everything here is off the hot path.

use alloc::vec::Vec;

use super::found::Found;
use super::{Grammar, Parser};
use crate::error::Facts;
use crate::message::{OneOf, escaped, shortened};
use crate::stream::Stream;
use crate::words::{AN_OPERATOR, Wanted, add_once, has};
use crate::{Error, ErrorKind, Expected};

/// A bracket is called unclosed only if the input ends within this many tokens and has not closed it.
const FURTHEST_CLOSER: usize = 256;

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

/// Words the error whose kind and lists are in `facts`. `previous` is the last token.
#[inline(never)]
fn describe(facts: &mut Facts, brief: Option<&[Expected]>, found: &Found, previous: Option<&str>) {
    let expected = OneOf(brief.unwrap_or(&facts.expected));
    let is_after_operand =
        facts.kind == ErrorKind::TrailingInput || has(&facts.expected, AN_OPERATOR) || has(expected.0, AN_OPERATOR);
    facts.message = match previous.filter(|_| !is_after_operand) {
        _ if facts.kind == ErrorKind::EmptyInput => escaped(&format_args!("the input is empty: expected {expected}")),
        _ if facts.expected.is_empty() => escaped(&format_args!("unexpected {found}")),
        Some(previous) => escaped(&format_args!("expected {expected} after `{previous}`, found {found}")),
        None => escaped(&format_args!("expected {expected}, found {found}")),
    };
}

#[doc(hidden)]
impl<G: Grammar<S::Token>, S: Stream, E: From<Error<S::Span>>> Parser<G, S, E> {
    #[cold]
    #[inline(never)]
    pub fn __missing_operand(&mut self, wanted: Wanted) {
        let error = self.syntax_error(ErrorKind::MissingOperand, wanted);
        self.__fail(error.into());
    }

    #[cold]
    #[inline(never)]
    pub fn __unexpected(&mut self, wanted: Wanted) {
        let error = self.syntax_error(ErrorKind::UnexpectedToken, wanted);
        self.__fail(error.into());
    }

    #[cold]
    #[inline(never)]
    pub fn __unclosed(&mut self, wanted: Wanted, opener: &str, opener_span: S::Span) {
        let error = self.missing_token(wanted, Some((opener, opener_span)));
        self.__fail(error.into());
    }

    /// The error for the first of `wanted`, which may close the bracket of `opener`.
    pub(super) fn missing_token(&mut self, wanted: Wanted, opener: Option<(&str, S::Span)>) -> Error<S::Span> {
        let mut error = self.syntax_error(ErrorKind::UnexpectedToken, wanted);
        let closer = wanted.first().map(|&word| G::WORDS.name(word));
        let (Some((opener, span)), Some(Expected::Token(closer))) = (opener, closer) else { return error };
        if error.kind() != ErrorKind::UnexpectedToken
            || (const { !G::WORDS.notes.is_empty() } && self.ahead.cursor > self.__cursor())
        {
            return error;
        }
        if self.is_never_closed(opener, closer) {
            let found = self.found_in_words();
            error.facts().kind = ErrorKind::Unclosed;
            error = error.with_message(&format_args!("unclosed `{opener}`: expected `{closer}`, found {found}"));
        }
        error.with_related(span, "opened here")
    }

    fn is_never_closed(&mut self, opener: &str, closer: &str) -> bool {
        // Under a checkpoint the failure may be routine, and must stay cheap.
        let reach = if self.holds > 0 { 0 } else { FURTHEST_CLOSER };
        let (start, mut open) = (self.__mark(), 1_usize);
        for _ in 0..reach {
            let Some(token) = self.peek().filter(|_| open > 0) else { break };
            let is = |bracket: &str| match G::spelling(token) {
                Some(spelling) => spelling == bracket,
                None => self.stream.source_text(&self.span()).is_some_and(|text| text.eq_ignore_ascii_case(bracket)),
            };
            if is(closer) {
                open -= 1;
            } else if is(opener) {
                open += 1;
            }
            self.__bump();
        }
        let is_never_closed = open > 0 && (self.at_end() || self.stream.__is_spent());
        self.__back(start);
        is_never_closed
    }

    #[cold]
    #[inline(never)]
    pub fn __fail(&mut self, error: E) {
        self.rare.get().failure = Some(error);
    }

    #[cold]
    #[inline(never)]
    pub(super) fn take_failure(&mut self) -> E {
        self.unless_stopped().err().unwrap_or_else(|| self.take_last_failure())
    }

    /// For a parser that is not used again, so that a limit need not stay reached.
    pub(super) fn take_last_failure(&mut self) -> E {
        let failure = self.rare.as_mut().and_then(|rare| rare.stop.take().map(E::from).or_else(|| rare.failure.take()));
        // Only user code that returns early from a generated function can leave no error behind.
        failure.unwrap_or_else(|| Error::custom(self.span(), "the parse was abandoned").into())
    }

    pub(super) fn syntax_error(&mut self, kind: ErrorKind, wanted: &[u16]) -> Error<S::Span> {
        self.furthest_error(kind, wanted, None)
    }

    /// The error at the next token, or further on if a branch that was not taken fitted that far.
    #[cold]
    #[inline(never)]
    pub(super) fn furthest_error(
        &mut self,
        kind: ErrorKind,
        wanted: &[u16],
        by_hand: Option<Expected>,
    ) -> Error<S::Span> {
        if const { G::WORDS.notes.is_empty() } || self.ahead.cursor <= self.__cursor() {
            return self.error_here(kind, wanted, by_hand);
        }
        let start = self.__mark();
        while self.__cursor() < self.ahead.cursor && self.peek().is_some() {
            self.__bump();
        }
        let error = self.error_here(ErrorKind::UnexpectedToken, &[], None);
        self.__back(start);
        error
    }

    #[inline(never)]
    fn error_here(&self, kind: ErrorKind, wanted: &[u16], by_hand: Option<Expected>) -> Error<S::Span> {
        let mut words = self.noted();
        let sequel = self.sequel.filter(|&(end, _)| end == self.__cursor()).map_or(&[][..], |(_, sequel)| sequel);
        add_once(&mut words, wanted);
        add_once(&mut words, sequel);
        let words = self.unbarred(words);
        let mut error = Error::blank(kind, self.span());
        let facts = error.facts();
        G::WORDS.list(&words, by_hand, facts);
        facts.is_incomplete = self.at_end() || self.stream.__is_spent();
        if let Some(fault) = self.peek().is_none().then(|| self.stream.fault()).flatten() {
            let could_become = |token: &u16| {
                G::KINDS.get(usize::from(*token)).is_some_and(|&kind| self.stream.__could_become(Some(kind)))
            };
            facts.is_incomplete |= self.stream.__could_become(None)
                || words.iter().flat_map(|word| G::WORDS.tokens(word)).any(could_become);
            (facts.kind, facts.message) = (ErrorKind::InvalidToken, escaped(&fault));
            facts.found = self.stream.source_text(&self.span()).map(shortened);
            return error;
        }
        if self.at_end() && self.__cursor() == 0 {
            facts.kind = ErrorKind::EmptyInput;
        }
        facts.found = self.found();
        // Without notes, the lists are short as they are.
        let is_short = const { G::WORDS.notes.is_empty() };
        let brief = if is_short { None } else { Some(self.in_brief(&facts.expected, wanted.first().copied())) };
        describe(facts, brief.as_deref(), &self.found_in_words(), self.stream.previous().and_then(G::spelling));
        error
    }

    /// What a message about the next token says of `expected`. It always names `needed`.
    pub(super) fn in_brief(&self, expected: &[Expected], needed: Option<u16>) -> Vec<Expected> {
        G::WORDS.in_brief(expected, needed, self.peek().and_then(G::spelling))
    }
}
