//! Which match wins at a place. This is the scanner's meaning; its quick paths only get to the same answer sooner.

use super::automaton::{Automaton, Failures};
use super::bytes::{byte, is_line_end, origin};
use super::lexicon::Lexicon;
use super::piece::{Fault, Piece};
use super::word::{keyword_at, word};
use crate::stream::Kind;

/// The piece at `start`, which is not the end of the input. Its length is 0 if nothing matches.
#[inline(never)]
pub fn piece<L: Lexicon>(source: &str, start: usize, failures: &mut Failures) -> Piece {
    let rest = &source[start..];
    let Some(first) = rest.chars().next() else { return Piece::NONE };
    if is_blank::<L>(first) || start < origin(source) {
        return Piece::new(Kind::__BLANK, first.len_utf8());
    }
    if L::NEWLINES && is_line_end(byte(rest.as_bytes(), 0)) {
        return Piece::new(Kind::__LINE_END, 1);
    }
    let mut best = delimited_comment::<L>(rest);
    if best.length == 0 {
        best = pattern::<L>(Automaton::EVERYTHING, source, start, failures);
        if L::LONGEST_KEYWORD >= best.length.max(1)
            && (L::LOOSE_KEYWORDS || word::<L>(rest.as_bytes(), best.length, Kind::IDENT).0 != Kind::IDENT)
            && let Some((kind, length)) = keyword_at::<L>(rest)
            && length >= best.length
        {
            best = Piece::new(kind, length);
        }
    } else if !L::CLASSES.is_empty() {
        let class = pattern::<L>(Automaton::OWN_CLASSES, source, start, failures);
        best = if class.length >= best.length { class } else { best };
    }
    let class = L::class(rest);
    let is_bare_opener = || best.kind == Kind::__SKIP && L::LINE_COMMENTS.contains(&&rest[..class.length]);
    if outdoes::<L>(&class, best.token(), best.length) && !is_bare_opener() { class } else { best }
}

/// Whether a function's match beats another.
#[inline]
pub fn outdoes<L: Lexicon>(class: &Piece, kind: Kind, length: usize) -> bool {
    let wins_tie = || {
        let earliest = L::CLASSES.iter().find(|own| own.kind == class.kind || own.kind == kind);
        kind.__spelling(L::SPELLINGS).is_none() && earliest.is_some_and(|own| own.kind == class.kind)
    };
    class.length > length || (class.length == length && wins_tie())
}

/// The match of a contextual class at `start`.
pub fn contextual<L: Lexicon>(class: Kind, source: &str, start: usize, failures: &mut Failures) -> Piece {
    let Some(entry) = L::CLASSES.iter().find(|own| own.kind == class).and_then(|own| own.entry) else {
        return Piece::NONE;
    };
    let ((kind, end), function) =
        (L::AUTOMATON.longest(entry, source, start, failures), L::contextual(class, &source[start..]));
    if function.length > end - start { function } else { Piece::new(kind, end - start) }
}

fn is_blank<L: Lexicon>(c: char) -> bool {
    match L::WHITE_SPACE {
        _ if c.is_ascii() => L::BLANKS.has(c as u8),
        None => c.is_whitespace(),
        Some(blanks) => blanks.chars().any(|blank| blank == c),
    }
}

#[inline(never)]
fn pattern<L: Lexicon>(entry: u16, source: &str, start: usize, failures: &mut Failures) -> Piece {
    let (kind, end) = if L::OVERRUNS {
        L::AUTOMATON.longest(entry, source, start, failures)
    } else {
        L::AUTOMATON.run_in_line(entry, source, start).best
    };
    Piece { kind, length: end - start, fault: kind.refusal(L::REFUSALS).map(Fault::Said) }
}

/// A block comment, or the match of a `skip` function.
fn delimited_comment<L: Lexicon>(rest: &str) -> Piece {
    let Some(comment) = L::BLOCK_COMMENTS.iter().find(|comment| comment.opens(rest, 0, L::ANY_CASE)) else {
        return L::skip(rest);
    };
    match comment.length(rest, L::ANY_CASE) {
        Some(length) => Piece::new(Kind::__SKIP, length),
        None => Piece { kind: Kind::__SKIP, length: rest.len(), fault: Some(Fault::Unclosed(comment.close)) },
    }
}
