//! Text that is no token: how far it reaches, what to say, and whether more text could mend it.

use alloc::format;
use alloc::string::String;
use core::ops::Range;

use super::automaton::{Automaton, Failures};
use super::bytes::{byte, is_line_end};
use super::contest::{contextual, piece};
use super::lexicon::Lexicon;
use super::piece::{Fault, Piece};
use crate::message::Quoted;
use crate::stream::Kind;

/// What the text at `start` set out to be, if a pattern took a quote or more than one character, and where that gave up.
fn false_start<L: Lexicon>(source: &str, start: usize) -> Option<(&'static str, usize)> {
    if !L::PATTERNS {
        return None;
    }
    let run = L::AUTOMATON.run(Automaton::EVERYTHING, source, start);
    source[start..run.at].chars().nth(usize::from(!source[start..].starts_with(['"', '\''])))?;
    let mut nouns = L::CLASSES.iter().map(|class| (class.kind, class.noun)).chain([(Kind::__SKIP, "comment")]);
    nouns.find(|&(kind, _)| L::AUTOMATON.reaches(run.state, kind)).map(|(_, noun)| (noun, run.at))
}

/// The end of the fault at `start`, where nothing matches.
#[cold]
pub fn unmatched_end<L: Lexicon>(source: &str, start: usize) -> usize {
    let first = source[start..].chars().next().map_or(0, char::len_utf8);
    false_start::<L>(source, start).map_or(start + first, |(_, end)| end)
}

/// The refused piece that covers `span`, if the fault is one.
fn refused<L: Lexicon>(source: &str, span: &Range<usize>) -> Option<Piece> {
    let failures = &mut Failures::default();
    let ordinary = piece::<L>(source, span.start, failures);
    let classes = L::CLASSES.iter().map(|class| contextual::<L>(class.kind, source, span.start, failures));
    [ordinary].into_iter().chain(classes).find(|piece| piece.fault.is_some() && piece.length == span.len())
}

#[cold]
pub fn describe<L: Lexicon>(source: &str, span: Range<usize>) -> String {
    match refused::<L>(source, &span).and_then(|piece| piece.fault) {
        Some(Fault::Said(message) | Fault::Unfinished(message)) => return message.into(),
        Some(Fault::Unclosed(closer)) => return format!("unterminated comment: expected `{closer}`"),
        None => {}
    }
    match false_start::<L>(source, span.start) {
        Some((noun, end)) if end == source.len() || is_line_end(byte(source.as_bytes(), end)) => {
            format!("unfinished {noun}")
        }
        Some((noun, end)) => {
            let length = source[end..].chars().next().map_or(0, char::len_utf8);
            format!("malformed {noun}: unexpected character {}", Quoted(&source[end..end + length]))
        }
        None if &source[span.clone()] == "\0" => {
            "unexpected character `\0`, which suggests UTF-16 where UTF-8 is needed".into()
        }
        None => format!("unexpected character {}", Quoted(&source[span])),
    }
}

/// Whether more text could make all from `start` on one piece of `kind`.
#[cold]
pub fn could_become<L: Lexicon>(source: &str, start: usize, kind: Kind) -> bool {
    let rest = &source.as_bytes()[start..];
    let is_start_of = |text: &str| {
        let start = text.as_bytes().get(..rest.len());
        start.is_some_and(|start| start == rest || L::ANY_CASE && start.eq_ignore_ascii_case(rest))
    };
    if let Some(spelling) = kind.__spelling(L::SPELLINGS) {
        return is_start_of(spelling);
    }
    if kind == Kind::__SKIP && L::BLOCK_COMMENTS.iter().any(|comment| is_start_of(comment.open)) {
        return true;
    }
    let entry = L::CLASSES.iter().find(|class| class.kind == kind).and_then(|class| class.entry);
    let run = L::AUTOMATON.run(entry.unwrap_or(Automaton::EVERYTHING), source, start);
    let failures = &mut Failures::default();
    let found = if entry.is_some() {
        contextual::<L>(kind, source, start, failures)
    } else {
        piece::<L>(source, start, failures)
    };
    (run.at == source.len() && L::AUTOMATON.reaches(run.state, kind))
        || (found.kind == kind && matches!(found.fault, Some(Fault::Unfinished(_) | Fault::Unclosed(_))))
}
