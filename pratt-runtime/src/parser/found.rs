//! How messages name a token of the input.

use alloc::string::{String, ToString};

use super::{Grammar, Parser};
use crate::message::{quoted, shortened, variant_name};
use crate::stream::Stream;
use crate::{Error, Expected};

impl<G: Grammar<S::Token>, S: Stream, E: From<Error<S::Span>>> Parser<G, S, E> {
    /// The next token: as the source has it, or else as the grammar spells it, or else by its variant.
    /// [`quoted`](crate::message::quoted) puts it into a message.
    pub(super) fn found(&self) -> Option<String> {
        let token = self.peek()?;
        Some(self.written().unwrap_or_else(|| variant_name(token)))
    }

    /// The next token as a message names it.
    pub(super) fn found_in_words(&self) -> String {
        let phrase = self.stream.__next_phrase().map(String::from);
        phrase.or_else(|| self.found().map(|text| quoted(&text))).unwrap_or_else(|| Expected::End.to_string())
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
