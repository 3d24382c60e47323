//! Cuts text into tokens, specialised by a grammar's [`Lexicon`].

mod literal;
mod tables;
mod trivia;
mod word;

pub use trivia::BlockComment;
pub use word::ends_word;
#[cfg(feature = "proc-macro2")]
pub(crate) use word::keyword;

use crate::stream::Kind;
use literal::{integer_end, number_end, string};
use tables::{Start, Tables};
use trivia::skip_trivia;
use word::word;

/// What the macro tells the scanner about a grammar's tokens.
#[allow(missing_docs)]
pub trait Lexicon {
    /// In the order of [`Kind::__own`]. The grammar's classes come after them.
    const SPELLINGS: &'static [&'static str];
    const LINE_COMMENTS: &'static [&'static str] = &[];
    const BLOCK_COMMENTS: &'static [BlockComment] = &[];
    const ANY_CASE: bool = false;
    const CLASSES: bool = false;
    const NUMBERS: bool = true;
    const IDENTS: bool = true;
    const STRINGS: bool = false;

    /// The longest spelling that starts `rest` and is not a plain word, and its length.
    fn symbol(rest: &[u8]) -> (Kind, usize);

    fn keyword(_word: &[u8]) -> Kind {
        Kind::IDENT
    }

    /// The longest match of the grammar's class functions.
    fn class(_rest: &str) -> (Kind, usize) {
        Kind::__NO_MATCH
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Scanned {
    pub kind: Kind,
    pub start: usize,
    pub end: usize,
}

impl Scanned {
    pub const NOTHING: Self = Self { kind: Kind::__END, start: 0, end: 0 };

    /// Becomes the first token at or after `from`. All but the commonest tokens are tail calls, so that this needs no
    /// stack frame.
    #[inline(always)]
    pub fn scan<L: Lexicon>(&mut self, source: &str, from: usize) {
        let bytes = source.as_bytes();
        let mut start = from;
        let Some(mut first) = bytes.get(start) else { return self.end_at(start) };
        if *first == b' ' {
            start += 1;
            let Some(after_space) = bytes.get(start) else { return self.end_at(start) };
            first = after_space;
        }
        let found = match L::STARTS[usize::from(*first)] {
            Start::DIGIT => match integer_end(bytes, start) {
                Some(end) => (Kind::NUMBER, end - start),
                None => return self.scan_number::<L>(source, start),
            },
            first if first.is_punctuation() => {
                let second = L::STARTS[usize::from(bytes.get(start + 1).copied().unwrap_or(b' '))];
                let Some(symbol) = L::PAIRS[first.index()][second.index()].get() else {
                    return self.scan_anything::<L>(source, start);
                };
                symbol
            }
            Start::WORD => return self.scan_word::<L>(source, start),
            _ => return self.scan_anything::<L>(source, start),
        };
        *self = settle::<L>(source, start, found);
    }

    #[inline]
    fn end_at(&mut self, end: usize) {
        *self = Self { kind: Kind::__END, start: end, end };
    }

    #[inline(never)]
    fn scan_number<L: Lexicon>(&mut self, source: &str, start: usize) {
        *self = settle::<L>(source, start, (Kind::NUMBER, number_end(source.as_bytes(), start) - start));
    }

    #[inline(never)]
    fn scan_word<L: Lexicon>(&mut self, source: &str, start: usize) {
        *self = settle_or_refuse::<L>(source, start, word::<L>(source, start));
    }

    #[inline(never)]
    fn scan_anything<L: Lexicon>(&mut self, source: &str, from: usize) {
        let start = match skip_trivia::<L>(source, from) {
            Ok(start) => start,
            Err(start) => return *self = Self { kind: Kind::__INVALID, start, end: source.len() },
        };
        let rest = &source[start..];
        let plain = match rest.chars().next() {
            None => return self.end_at(start),
            Some('0'..='9') if L::NUMBERS => (Kind::NUMBER, number_end(rest.as_bytes(), 0)),
            Some('"') if L::STRINGS => string(rest.as_bytes()),
            Some(c) if c == '_' || unicode_ident::is_xid_start(c) => word::<L>(source, start),
            Some(_) => Kind::__NO_MATCH,
        };
        let symbol = L::symbol(rest.as_bytes());
        *self = settle_or_refuse::<L>(source, start, if plain.1 > symbol.1 { plain } else { symbol });
    }
}

/// Lets the grammar's classes compete with what was found.
#[inline]
fn settle<L: Lexicon>(source: &str, start: usize, mut found: (Kind, usize)) -> Scanned {
    if L::CLASSES {
        let class = L::class(&source[start..]);
        // A spelling wins a tie; a built-in class loses it.
        if class.1 > found.1 || (class.1 == found.1 && !found.0.is_own()) {
            found = class;
        }
    }
    Scanned { kind: found.0, start, end: start + found.1 }
}

#[inline]
fn settle_or_refuse<L: Lexicon>(source: &str, start: usize, found: (Kind, usize)) -> Scanned {
    let token = settle::<L>(source, start, found);
    if token.end == start { unknown_character(source, start) } else { token }
}

#[cold]
fn unknown_character(source: &str, start: usize) -> Scanned {
    Scanned { kind: Kind::__INVALID, start, end: start + source[start..].chars().next().map_or(0, char::len_utf8) }
}

/// Keeps the longer of `best` and a class function's answer. A length that cuts no token out of `rest` is no match.
#[inline]
#[must_use]
pub fn longest(
    best: (Kind, usize),
    kind: Kind,
    rest: &str,
    class: impl FnOnce(&str) -> Option<usize>,
) -> (Kind, usize) {
    match class(rest) {
        Some(length) if length > best.1 && rest.is_char_boundary(length) => (kind, length),
        _ => best,
    }
}
