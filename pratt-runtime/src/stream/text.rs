use alloc::format;
use alloc::string::String;
use core::fmt::{self, Debug};
use core::marker::PhantomData;
use core::ops::Range;

use super::{Kind, Stream};
use crate::message::shortened;
use crate::scanner::{Lexicon, Scanned};
use crate::{Error, Lexeme, Parser};

/// The stream over text, cut into tokens by the scanner of grammar `G`. Spans are bytes.
pub struct Text<'src, G> {
    source: &'src str,
    cursor: Cursor,
    /// The cursor at the latest hold, which saves scanning its token again after a look ahead.
    held: Option<Cursor>,
    grammar: PhantomData<fn() -> G>,
}

#[derive(Clone, Copy, Debug)]
struct Cursor {
    next: Scanned,
    previous: Kind,
    previous_end: usize,
}

impl<'src, G: Lexicon> Text<'src, G> {
    #[doc(hidden)]
    #[must_use]
    #[inline]
    pub fn __new(source: &'src str) -> Self {
        let mut next = Scanned::NOTHING;
        next.scan::<G>(source, 0);
        Self {
            source,
            cursor: Cursor { next, previous: Kind::__END, previous_end: 0 },
            held: None,
            grammar: PhantomData,
        }
    }

    /// Goes on as if a token of kind `previous` had ended at `end`.
    fn restart(&mut self, previous: Kind, end: usize) {
        self.cursor.next = Scanned { kind: previous, start: end, end };
        self.advance();
    }

    #[inline]
    fn text(&self) -> &'src str {
        &self.source[self.span()]
    }

    #[cold]
    fn describe_fault(&self) -> String {
        let text = self.text();
        if let Some(comment) = G::BLOCK_COMMENTS.iter().find(|comment| text.starts_with(comment.open)) {
            format!("unterminated comment: expected `{}`", comment.close)
        } else if G::STRINGS && text.starts_with('"') {
            "unterminated string: expected `\"`".into()
        } else if text == "\0" {
            "unexpected character `\0`, which suggests UTF-16 where UTF-8 is needed".into()
        } else {
            format!("unexpected character `{}`", shortened(text))
        }
    }
}

impl<G: Lexicon> Stream for Text<'_, G> {
    type Token = Kind;
    type Span = Range<usize>;

    #[inline]
    fn peek(&self) -> Option<&Kind> {
        self.cursor.next.kind.token()
    }

    #[inline(never)]
    fn advance(&mut self) {
        let Cursor { next, previous, previous_end } = &mut self.cursor;
        (*previous, *previous_end) = (next.kind, next.end);
        next.scan::<G>(self.source, next.end);
    }

    #[inline]
    fn span(&self) -> Range<usize> {
        self.cursor.next.start..self.cursor.next.end
    }

    #[inline]
    fn previous_span(&self) -> Range<usize> {
        self.cursor.previous_end..self.cursor.previous_end
    }

    #[inline]
    fn position(&self) -> usize {
        self.cursor.previous_end
    }

    #[inline]
    fn rewind(&mut self, position: usize) {
        match self.held {
            Some(held) if held.previous_end == position => self.cursor = held,
            _ if self.source.is_char_boundary(position) => self.restart(Kind::__END, position),
            _ => {}
        }
    }

    #[inline]
    fn fault(&self) -> Option<String> {
        (self.cursor.next.kind == Kind::__INVALID).then(|| self.describe_fault())
    }

    fn previous(&self) -> Option<&Kind> {
        self.cursor.previous.token()
    }

    fn source_text(&self, span: &Range<usize>) -> Option<&str> {
        self.source.get(span.clone())
    }

    #[inline]
    fn hold(&mut self) {
        self.held = Some(self.cursor);
    }

    fn __split(&mut self, length: usize) -> bool {
        let (first, _) = G::symbol(&self.text().as_bytes()[..length]);
        self.restart(first, self.cursor.next.start + length);
        true
    }
}

impl<G> Debug for Text<'_, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Text").field("cursor", &self.cursor).finish_non_exhaustive()
    }
}

/// What guards and parselets can ask about text.
impl<'src, G: Lexicon + crate::parser::Grammar<Kind>, E: From<Error>> Parser<G, Text<'src, G>, E> {
    /// The text of the next token. It is empty at the end of the input.
    #[must_use]
    #[inline]
    pub fn text(&self) -> &'src str {
        self.stream().text()
    }

    /// The input from the start of the next token on.
    #[must_use]
    pub fn rest(&self) -> &'src str {
        &self.stream().source[self.stream().cursor.next.start..]
    }

    #[doc(hidden)]
    #[inline]
    pub fn __kind(&self) -> Kind {
        self.stream().cursor.next.kind
    }

    #[doc(hidden)]
    #[inline]
    pub fn __reads(&self, text: &str) -> bool {
        if G::ANY_CASE { self.text().eq_ignore_ascii_case(text) } else { self.text() == text }
    }

    #[doc(hidden)]
    #[inline]
    pub fn __lexeme(&self) -> Lexeme<&'src str> {
        Lexeme { token: self.__kind().__spelling(G::SPELLINGS).unwrap_or_else(|| self.text()), span: self.span() }
    }
}
