//! Building errors. Everything here is off the hot path.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::{Grammar, Parser};
use crate::message::{one_of, shortened};
use crate::stream::Stream;
use crate::words::{AN_OPERATOR, Wanted, Words, add_once};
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

/// What there is to know about the token at which an error stands.
struct Scene {
    kind: ErrorKind,
    found: String,
    fault: Option<String>,
    previous: Option<&'static str>,
    is_empty: bool,
}

/// The kind, the message and the list of an error. `by_hand` is what hand-written code wanted besides `words`.
#[inline(never)]
fn describe(
    scene: Scene,
    table: &Words,
    words: &[u16],
    by_hand: Option<Expected>,
) -> (ErrorKind, String, Vec<Expected>) {
    let mut expected = table.summary(words);
    if let Some(own) = by_hand.filter(|own| !expected.contains(own)) {
        expected.insert(0, own);
    }
    let Scene { kind, found, previous, .. } = scene;
    let (kind, message) = match (scene.fault, previous) {
        (Some(fault), _) => (ErrorKind::InvalidToken, fault),
        _ if scene.is_empty => (ErrorKind::EmptyInput, format!("the input is empty: expected {}", one_of(&expected))),
        _ if expected.is_empty() => (kind, format!("unexpected {found}")),
        (_, Some(previous)) if kind != ErrorKind::TrailingInput && !expected.contains(&AN_OPERATOR) => {
            (kind, format!("expected {} after `{previous}`, found {found}", one_of(&expected)))
        }
        _ => (kind, format!("expected {}, found {found}", one_of(&expected))),
    };
    (kind, message, expected)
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
        let error = self.syntax_error(ErrorKind::UnexpectedToken, wanted);
        let closer = wanted.first().map(|&word| G::WORDS.all[usize::from(word)]);
        let (Some((opener, span)), Some(Expected::Token(closer))) = (opener, closer) else { return error };
        if error.kind() != ErrorKind::UnexpectedToken
            || (const { !G::WORDS.notes.is_empty() } && self.ahead.cursor > self.__cursor())
        {
            return error;
        }
        if !self.is_never_closed(opener, closer) {
            return error.with_related(span, "opened here");
        }
        let message = format!("unclosed `{opener}`: expected `{closer}`, found {}", self.found_in_words());
        error.with_kind(ErrorKind::Unclosed).with_message(message).with_related(span, "opened here")
    }

    fn is_never_closed(&mut self, opener: &str, closer: &str) -> bool {
        // Under a checkpoint the failure may be routine, and must stay cheap.
        let reach = if self.holds > 0 { 0 } else { FURTHEST_CLOSER };
        let (start, mut open) = (self.__mark(), 1_usize);
        for _ in 0..reach {
            let Some(token) = self.peek().filter(|_| open > 0) else { break };
            match G::spelling(token).or_else(|| self.stream.source_text(&self.span())) {
                Some(text) if text.eq_ignore_ascii_case(closer) => open -= 1,
                Some(text) if text == opener => open += 1,
                _ => {}
            }
            self.__bump();
        }
        let is_never_closed = open > 0 && (self.at_end() || self.stream.__is_spent());
        self.__back(start);
        is_never_closed
    }

    #[cold]
    pub fn __fail(&mut self, error: E) {
        self.rare.get().failure = Some(error);
    }

    #[cold]
    #[inline(never)]
    pub(super) fn take_failure(&mut self) -> E {
        let failure = self.unless_stopped().err().or_else(|| self.rare.get().failure.take());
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
        for &word in wanted.iter().chain(sequel) {
            add_once(&mut words, word);
        }
        let (span, fault) = (self.span(), if self.peek().is_none() { self.stream.fault() } else { None });
        let text = if fault.is_some() { self.stream.source_text(&span).map(shortened) } else { self.found() };
        let tokens = G::WORDS.tokens(&words);
        let could_become =
            |&token: &u16| G::KINDS.get(usize::from(token)).is_some_and(|&kind| self.stream.__could_become(Some(kind)));
        let is_incomplete = self.at_end()
            || self.stream.__is_spent()
            || (fault.is_some() && (self.stream.__could_become(None) || tokens.iter().any(could_become)));

        let previous = self.stream.previous().and_then(G::spelling);
        let is_empty = self.at_end() && self.__cursor() == 0;
        let scene = Scene { kind, found: self.found_in_words(), fault, previous, is_empty };
        let (kind, message, expected) = describe(scene, G::WORDS, &words, by_hand);
        Error::new(kind, span, message).with_found(text).with_expected(
            expected,
            G::WORDS.named(&tokens, by_hand),
            is_incomplete,
        )
    }
}
