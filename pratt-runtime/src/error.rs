//! The default error type.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Display};
use core::ops::Range;

use crate::message::escaped;
use crate::parts::Parts;
use crate::{Location, Span};

/// Why a parse failed, and where.
///
/// It displays as its [message](Self::message) followed by the span's offsets:
/// ``expected an expression after `+`, found `)` at 4..5``.
#[derive(Clone, PartialEq, Eq)]
pub struct Error<S = Range<usize>>(Box<Details<S>>);

#[derive(Clone, PartialEq, Eq)]
struct Details<S> {
    span: S,
    related: Option<(S, String)>,
    fix: Option<(S, String)>,
    facts: Facts,
}

/// All of an error that is the same for every type of span.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Facts {
    pub kind: ErrorKind,
    pub message: String,
    pub found: Option<String>,
    pub expected: Vec<Expected>,
    pub expected_tokens: Vec<Expected>,
    pub is_incomplete: bool,
}

/// The kind of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input has no tokens.
    EmptyInput,
    /// The input holds something that is no token: an unknown character, an unterminated string or comment, or an
    /// error of the user's lexer.
    InvalidToken,
    /// A rule was needed, and the next token starts none of its rows.
    MissingOperand,
    /// A row needed another token than the next one.
    UnexpectedToken,
    /// A bracket is never closed. [`Error::related`] is its opener.
    Unclosed,
    /// Tokens are left after the rule's end.
    TrailingInput,
    /// The table does not let one operator be the direct operand of another. [`Error::related`] is the earlier one.
    NeedsParentheses,
    /// An action failed with `?`, or the error was made by [`Error::custom`].
    Custom,
    /// The input nests deeper than [`Parser::stack_limit`](crate::Parser::stack_limit) allows.
    NestingLimit,
    /// The tree is taller than [`Parser::height_limit`](crate::Parser::height_limit) allows.
    HeightLimit,
    /// A recovering parse met more errors than [`Parser::error_limit`](crate::Parser::error_limit) and left them out.
    TooManyErrors,
}

/// Something that could have stood where an error is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Expected {
    /// A token, by its spelling or its variant's name.
    Token(&'static str),
    /// A rule or a class of tokens, in words: "an expression".
    Phrase(&'static str),
    /// The end of the input.
    End,
}

impl Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Token(spelling) => write!(f, "`{spelling}`"),
            Self::Phrase(phrase) => f.write_str(phrase),
            Self::End => f.write_str("end of input"),
        }
    }
}

impl<S> Error<S> {
    /// An error of kind [`ErrorKind::Custom`], for a parselet or for a later pass that wants the same rendering.
    pub fn custom(span: S, message: impl Display) -> Self {
        Self::new(ErrorKind::Custom, span, message)
    }

    #[inline]
    pub(crate) fn new(kind: ErrorKind, span: S, message: impl Display) -> Self {
        Self::blank(kind, span).with_message(&message)
    }

    #[inline(never)]
    pub(crate) fn blank(kind: ErrorKind, span: S) -> Self {
        let (message, found, expected, expected_tokens, is_incomplete) = Default::default();
        let facts = Facts { kind, message, found, expected, expected_tokens, is_incomplete };
        Self(Box::new(Details { span, related: None, fix: None, facts }))
    }

    pub(crate) fn facts(&mut self) -> &mut Facts {
        &mut self.0.facts
    }

    pub(crate) fn with_found(mut self, found: Option<String>) -> Self {
        self.facts().found = found;
        self
    }

    #[inline(never)]
    pub(crate) fn with_message(mut self, message: &dyn Display) -> Self {
        self.facts().message = escaped(message);
        self
    }

    pub(crate) fn with_fix(mut self, fix: Option<(S, String)>) -> Self {
        self.0.fix = fix;
        self
    }

    pub(crate) fn with_related(mut self, span: S, label: impl Display) -> Self {
        self.0.related = Some((span, escaped(&label)));
        self
    }

    /// What went wrong.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.0.facts.kind
    }

    /// Where it went wrong.
    #[must_use]
    pub fn span(&self) -> S
    where
        S: Clone,
    {
        self.0.span.clone()
    }

    /// One line for the end user, without a position. Control characters in it are escaped.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.0.facts.message
    }

    /// The text of the offending token, cut short if it is long. `None` at the end of the input, and for errors
    /// that are not about one token.
    #[must_use]
    pub fn found(&self) -> Option<&str> {
        self.0.facts.found.as_deref()
    }

    /// All that could have stood there instead, and nothing that could not. A phrase, such as "an expression", stands
    /// for the tokens that start it. Guards are taken to hold.
    #[must_use]
    pub fn expected(&self) -> &[Expected] {
        &self.0.facts.expected
    }

    /// [`Self::expected`], with each phrase for a rule or for its operators replaced by their tokens. A class of
    /// tokens stays a phrase: "a number".
    #[must_use]
    pub fn expected_tokens(&self) -> &[Expected] {
        &self.0.facts.expected_tokens
    }

    /// Whether the input ended too early, inside a token or a comment included, so that more of it could make it right.
    #[must_use]
    pub fn is_incomplete(&self) -> bool {
        self.0.facts.is_incomplete
    }

    /// The edit that a recovering parse took the input to need: a span, and the text to put in its place.
    #[must_use]
    pub fn fix(&self) -> Option<(S, &str)>
    where
        S: Clone,
    {
        self.0.fix.as_ref().map(|(span, text)| (span.clone(), text.as_str()))
    }

    /// A second place that explains the error, with a label for it: an unclosed bracket, or the other operator.
    #[must_use]
    pub fn related(&self) -> Option<(S, &str)>
    where
        S: Clone,
    {
        self.0.related.as_ref().map(|(span, label)| (span.clone(), label.as_str()))
    }

    /// The same error with its spans converted: from indices of tokens to bytes of text, say.
    #[must_use]
    pub fn map_span<T>(self, mut convert: impl FnMut(S) -> T) -> Error<T> {
        let Details { span, related, fix, facts } = *self.0;
        let span = convert(span);
        let [related, fix] = [related, fix].map(|place| place.map(|(span, text)| (convert(span), text)));
        Error(Box::new(Details { span, related, fix, facts }))
    }
}

impl Error {
    /// The line and column where the error starts. `source` is the text that the span counts bytes of.
    #[must_use]
    pub fn location(&self, source: &str) -> Location {
        Location::of(source, self.0.span.start)
    }
}

impl<S: Span> Display for Error<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.facts.message)?;
        if Parts::are_wanted(f) {
            let (related, label) = self.related().map_or((None, ""), |(span, label)| (span.__numbers(), label));
            let (kind, found) = (self.kind() as usize, self.found().unwrap_or_default());
            return Parts { kind, span: self.0.span.__numbers(), found, related, label }.write(f);
        }
        self.0.span.offsets().map_or(Ok(()), |offsets| write!(f, " at {offsets:?}"))
    }
}

impl<S: fmt::Debug> fmt::Debug for Error<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { span, facts: Facts { kind, message, .. }, .. } = &*self.0;
        f.debug_struct("Error")
            .field("kind", kind)
            .field("span", span)
            .field("message", message)
            .finish_non_exhaustive()
    }
}

impl<S: Span> core::error::Error for Error<S> {}
