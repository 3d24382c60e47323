//! How messages name a token of the input.

use alloc::string::String;
use core::fmt::{self, Display};

use super::{Grammar, Parser};
use crate::message::{Quoted, shortened, variant_name};
use crate::stream::Stream;
use crate::{Error, Expected};

/// The next token as a message names it.
pub(super) enum Found {
    Phrase(&'static str),
    Text(String),
    End,
}

impl Display for Found {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Phrase(phrase) => f.write_str(phrase),
            Self::Text(text) => Quoted(text).fmt(f),
            Self::End => Expected::End.fmt(f),
        }
    }
}

impl<G: Grammar<S::Token>, S: Stream, E: From<Error<S::Span>>> Parser<G, S, E> {
    /// The next token: as the source has it, or else as the grammar spells it, or else by its variant.
    #[inline(never)]
    pub(super) fn found(&self) -> Option<String> {
        let token = self.peek()?;
        Some(self.written().unwrap_or_else(|| variant_name(token)))
    }

    pub(super) fn found_in_words(&self) -> Found {
        self.stream.__next_phrase().map_or_else(|| self.found().map_or(Found::End, Found::Text), Found::Phrase)
    }

    /// The next token, if the source or the grammar says how it is written.
    pub(super) fn written(&self) -> Option<String> {
        let is_own = !G::SPLITS || self.remainder.is_none();
        let source = self.stream.source_text(&self.span()).filter(|text| is_own && !text.is_empty());
        match source.or_else(|| self.peek().and_then(G::spelling)) {
            Some(text) => Some(shortened(text)),
            None => self.stream.__next_text().map(|text| shortened(&text)),
        }
    }
}
