//! Says in an error what its repair assumed, in words and as an edit of the source.

use alloc::format;
use alloc::string::{String, ToString};

use super::edit::{Edit, Repair};
use crate::message::OneOf;
use crate::parser::{Grammar, Parser};
use crate::stream::Stream;
use crate::{Error, ErrorKind, Expected, Span};

/// Whether two tokens that end and start so could be read as one, with nothing between them.
fn would_join(left: Option<char>, right: Option<char>) -> bool {
    let is_word = |c: char| c == '_' || c.is_alphanumeric();
    let is_symbol = |c: char| !is_word(c) && !c.is_whitespace() && !"()[]{},;\"'".contains(c);
    left.zip(right).is_none_or(|(a, b)| (is_word(a) && is_word(b)) || (is_symbol(a) && is_symbol(b)))
}

impl<G: Grammar<S::Token>, S: Stream, E: From<Error<S::Span>>> Parser<G, S, E> {
    /// `error`, with `repair` in it if that is of one token and at the error's place.
    pub(super) fn telling_of(&mut self, repair: &Repair, error: Error<S::Span>) -> Error<S::Span> {
        let assumed = match (repair.skips, &repair.edits[..]) {
            _ if self.ahead.cursor > self.__cursor() => return error,
            (0 | 1, &[Edit::Assume(terminal)]) | (0, &[.., Edit::Assume(terminal)]) => {
                Some(G::WORDS.all[usize::from(terminal)])
            }
            (1, []) => None,
            _ => return error,
        };
        let found = self.found_in_words().to_string();
        let message = match (assumed, repair.skips) {
            _ if matches!(error.kind(), ErrorKind::InvalidToken | ErrorKind::EmptyInput) => error.message().into(),
            (Some(assumed), 0) => {
                let unclosed = error.message().split_once(": ").filter(|_| error.kind() == ErrorKind::Unclosed);
                let before = unclosed.map(|(opener, _)| format!("{opener}: ")).unwrap_or_default();
                let place = if self.at_end() { "at the end of the input".into() } else { format!("before {found}") };
                format!("{before}missing {} {place}", without_article(&format!("{assumed}")))
            }
            (Some(assumed), _) => format!("expected {assumed} in place of {found}"),
            (None, _) => {
                let expected = self.in_brief(error.expected(), None);
                format!("unexpected {}: expected {}", without_article(&found), OneOf(&expected))
            }
        };
        let fix = match assumed {
            _ if repair.edits.len() > 1 || self.stream.__next_phrase().is_some() && repair.skips == 1 => None,
            Some(Expected::Token(text)) => Some(self.fix(text, repair.skips == 1)),
            Some(_) => None,
            None => Some(self.fix("", true)),
        };
        error.with_message(&message).with_fix(fix)
    }

    /// The edit that puts `text` before the next token or in its place, with the spaces that keep tokens apart.
    fn fix(&mut self, text: &str, replaces: bool) -> (S::Span, String) {
        let span = if replaces { self.span() } else { self.__previous_span().after() };
        let has_gap = !self.gap().is_empty();
        let before = if replaces && has_gap { Some(' ') } else { self.last_character() };
        let start = self.__mark();
        if replaces {
            self.__bump();
        }
        let after = match self.stream.source_text(&self.span()) {
            _ if self.at_end() || !self.gap().is_empty() => Some(' '),
            next => next.and_then(|next| next.chars().next()),
        };
        self.__back(start);
        let space =
            |left, right| if left != Some(' ') && right != Some(' ') && would_join(left, right) { " " } else { "" };
        let replacement = match text {
            "" => space(before, after).into(),
            _ => format!("{}{text}{}", space(before, text.chars().next()), space(text.chars().next_back(), after)),
        };
        (span, replacement)
    }

    /// The last character before the gap, if it is known. At the start of the input nothing can join, as after a space.
    fn last_character(&self) -> Option<char> {
        if self.__cursor() == 0 {
            return Some(' ');
        }
        let read = self.stream.source_text(&S::Span::origin().through(&self.__previous_span()));
        read.or_else(|| self.stream.previous().and_then(G::spelling))?.chars().next_back()
    }
}

fn without_article(text: &str) -> &str {
    text.strip_prefix("a ").or_else(|| text.strip_prefix("an ")).unwrap_or(text)
}
