//! Looking at and consuming tokens.

use super::{Grammar, Parser};
use crate::stream::Stream;
use crate::{Error, ErrorKind, Expected, Lexeme, Span};

/// What a token in the parser is to the stream's next one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Overlay {
    /// What is left of it after a split.
    Rest,
    Replaced,
    /// It comes before it.
    Inserted,
}

/// Reading tokens, for parselets, guards and hand-written parsers.
impl<G: Grammar<S::Token>, S: Stream, E: From<Error<S::Span>>> Parser<G, S, E> {
    /// The next token; `None` at the end of the input, and at input that is no token.
    #[inline]
    pub fn peek(&self) -> Option<&S::Token> {
        if G::SPLITS && self.remainder.is_some() { self.remainder.as_ref() } else { self.stream.peek() }
    }

    /// The span of the next token.
    #[inline]
    pub fn span(&self) -> S::Span {
        self.stream.span()
    }

    /// The span from the start of `start` to the end of the last consumed token.
    #[inline]
    pub fn span_since(&self, start: &S::Span) -> S::Span {
        start.through(&self.__previous_span())
    }

    /// Whether the whole input has been read.
    #[inline]
    pub fn at_end(&self) -> bool {
        self.peek().is_none() && self.stream.fault().is_none()
    }

    /// Whether the next token has this spelling in the grammar.
    #[inline]
    pub fn at(&self, spelling: &str) -> bool {
        self.peek().and_then(G::spelling) == Some(spelling)
    }

    /// Consumes the next token and returns it. It consumes nothing where [`Self::peek`] is `None`.
    #[inline]
    pub fn advance(&mut self) -> Option<S::Token> {
        if G::SPLITS && self.remainder.is_some() {
            return self.take_remainder();
        }
        let token = self.stream.take()?;
        self.forget_passed();
        Some(token)
    }

    #[cold]
    fn take_remainder(&mut self) -> Option<S::Token> {
        if self.overlay == Overlay::Inserted {
            self.splits += 1;
        } else {
            self.stream.advance();
        }
        self.forget_passed();
        self.remainder.take()
    }

    /// Consumes the next token if it has this spelling.
    #[inline]
    pub fn eat(&mut self, spelling: &str) -> bool {
        let matches = self.at(spelling);
        if matches {
            self.__bump();
        }
        matches
    }

    /// Consumes the next token, which must have this spelling.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::UnexpectedToken`], with nothing consumed, or a limit that was reached.
    pub fn expect(&mut self, spelling: &'static str) -> Result<(), E> {
        if self.stops_if_too_deep() {
            return self.unless_stopped();
        }
        if self.eat(spelling) { Ok(()) } else { Err(self.unexpected(Expected::Token(spelling))) }
    }

    /// The error that says that the next token is not what was `expected`.
    pub fn unexpected(&mut self, expected: Expected) -> E {
        self.furthest_error(ErrorKind::UnexpectedToken, &[], Some(expected)).into()
    }

    /// Like [`Self::eat`], and also takes `first` off the front of a longer token: `split(">")` leaves `>` of `>>`.
    ///
    /// With a token enum, the grammar must have a parselet, and a spelling for what is left; both halves then have
    /// the span of the whole token.
    pub fn split(&mut self, first: &str) -> bool {
        let Some(rest) = self.peek().and_then(G::spelling).and_then(|whole| whole.strip_prefix(first)) else {
            return false;
        };
        if rest.is_empty() {
            self.__bump();
            return true;
        }
        if first.is_empty() {
            return false;
        }
        if let Some(remainder) = G::token(rest) {
            (self.remainder, self.overlay) = (Some(remainder), Overlay::Rest);
            self.splits += 1;
        } else if !self.stream.__split(first.len()) {
            return false;
        }
        self.forget_passed();
        true
    }

    #[doc(hidden)]
    #[inline]
    pub fn __bump(&mut self) {
        if G::SPLITS && self.remainder.is_some() {
            self.take_remainder();
        } else {
            self.forget_passed();
            self.stream.advance();
        }
    }

    #[doc(hidden)]
    #[inline]
    pub fn __take(&mut self) -> Option<Lexeme<S::Token, S::Span>> {
        let span = self.span();
        Some(Lexeme { token: self.advance()?, span })
    }

    #[doc(hidden)]
    #[inline]
    pub fn __previous_span(&self) -> S::Span {
        if G::SPLITS && self.remainder.is_some() { self.span_before_remainder() } else { self.stream.previous_span() }
    }

    #[cold]
    #[inline(never)]
    fn span_before_remainder(&self) -> S::Span {
        if self.overlay == Overlay::Rest { self.stream.span() } else { self.stream.previous_span() }
    }

    /// A number that grows whenever anything is consumed.
    #[doc(hidden)]
    #[inline]
    pub fn __cursor(&self) -> usize {
        self.stream.position() + if G::SPLITS { self.splits } else { 0 }
    }
}
