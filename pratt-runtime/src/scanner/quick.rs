//! From one token to the next.
//!
//! A `match` on an operator's bytes becomes a jump that no processor predicts, so two loads from tables do that work.
//! All else is a tail call, so that the commonest tokens need no stack frame.

use core::marker::PhantomData;

use super::automaton::Failures;
use super::bytes::{END, byte, run};
use super::contest::{outdoes, piece};
use super::fault::unmatched_end;
use super::lexicon::{Follower, Found, Lexicon};
use super::word::keyword_at;
use crate::stream::Kind;

#[derive(Clone, Copy, Debug)]
pub struct Scanned {
    pub kind: Kind,
    pub start: usize,
    pub end: usize,
}

impl Scanned {
    #[inline]
    pub const fn empty(kind: Kind, at: usize) -> Self {
        Self { kind, start: at, end: at }
    }
}

pub struct Scanner<'src> {
    pub source: &'src str,
    pub next: Scanned,
    pub failures: Failures,
}

/// A token whose first byte has been read.
struct Started<'a, 'src, L> {
    scanner: &'a mut Scanner<'src>,
    start: usize,
    lexicon: PhantomData<L>,
}

impl<L: Lexicon> Follower for Started<'_, '_, L> {
    #[inline(never)]
    fn follow(self, state: impl FnOnce(&[u8], usize, usize) -> Found) {
        let Self { scanner, start, .. } = self;
        match scanner.settle::<L>(start, |bytes| state(bytes, start, start + 1)) {
            Some((kind, end)) => scanner.next = Scanned { kind, start, end },
            None => scanner.scan_with_care::<L>(start),
        }
    }
}

impl<'src> Scanner<'src> {
    #[inline]
    pub fn new(source: &'src str) -> Self {
        Self { source, next: Scanned::empty(Kind::__END, 0), failures: Failures::default() }
    }

    /// Finds the first token at or after `from`. The end of the input is at `from`. Where lines matter, it also stops
    /// at each line end and comment.
    #[inline(always)]
    pub fn scan<L: Lexicon>(&mut self, from: usize) {
        let bytes = self.source.as_bytes();
        let Some(&(mut first)) = bytes.get(from) else { return self.next = Scanned::empty(Kind::__END, from) };
        let mut start = from;
        if L::is_blank(b' ') && first == b' ' {
            start += 1;
            first = byte(bytes, start);
        }
        if !self.scan_common::<L>(start, first) {
            self.scan_on::<L>(from, start);
        }
    }

    /// Says whether the token is one of the commonest, and has been found.
    #[inline(always)]
    fn scan_common<L: Lexicon>(&mut self, start: usize, first: u8) -> bool {
        let row = L::ROWS[usize::from(first)];
        if usize::from(row) >= L::PAIRS.len() / L::WIDTH {
            return L::follow(row, Started::<L> { scanner: self, start, lexicon: PhantomData });
        }
        let column = if L::WIDTH > 1 { L::COLUMNS[usize::from(byte(self.source.as_bytes(), start + 1))] } else { 0 };
        let [kind, length] = L::PAIRS[usize::from(row) * L::WIDTH + usize::from(column) % L::WIDTH];
        if L::WIDTH > 1 && length == 0 {
            return false;
        }
        let found = (Kind(kind.into()), start + if L::WIDTH > 1 { length.into() } else { 1 });
        let Some((kind, end)) = self.ask::<L>(start, found) else { return false };
        self.next = Scanned { kind, start, end };
        true
    }

    #[inline(never)]
    fn scan_on<L: Lexicon>(&mut self, from: usize, mut start: usize) {
        let bytes = self.source.as_bytes();
        let mut has_moved = false;
        loop {
            if L::is_blank(byte(bytes, start)) {
                (start, has_moved) = (run(bytes, start + 1, L::is_blank), true);
            }
            if has_moved && self.scan_common::<L>(start, byte(bytes, start)) {
                return;
            }
            if byte(bytes, start) == END {
                return self.next = Scanned::empty(Kind::__END, from);
            }
            match self.settle::<L>(start, |bytes| L::token(bytes, start)) {
                Some((kind, end)) if Self::passes::<L>(kind) => (start, has_moved) = (end, true),
                Some((kind, end)) => return self.next = Scanned { kind, start, end },
                None => return self.scan_rare::<L>(from, start),
            }
        }
    }

    #[inline]
    fn passes<L: Lexicon>(kind: Kind) -> bool {
        kind == Kind::__BLANK || (kind == Kind::__SKIP && !L::NEWLINES)
    }

    /// What generated code finds at `start`, if that needs no second opinion.
    #[inline(always)]
    fn settle<L: Lexicon>(&self, start: usize, generated: impl FnOnce(&[u8]) -> Found) -> Option<Found> {
        if L::OVERRUNS && self.failures.reach(start) {
            return None;
        }
        let mut found = generated(self.source.as_bytes());
        if found.0 == Kind::__UNSURE {
            return None;
        }
        if L::LOOSE_KEYWORDS {
            found = keyword_at::<L>(self.source, start).filter(|keyword| keyword.1 >= found.1).unwrap_or(found);
        }
        self.ask::<L>(start, found).filter(|found| !(L::ASKS || L::LOOSE_KEYWORDS) || found.1 > start)
    }

    /// Lets the functions that are asked at every token compete.
    #[inline(always)]
    fn ask<L: Lexicon>(&self, start: usize, (kind, end): Found) -> Option<Found> {
        if !L::ASKS || kind == Kind::__LINE_END {
            return Some((kind, end));
        }
        let rest = &self.source[start..];
        let class = L::class(rest);
        if L::skip(rest).length > 0 || class.fault.is_some() || (class.length > 0 && kind == Kind::__SKIP) {
            return None;
        }
        Some(if outdoes::<L>(&class, kind, end - start) { (class.kind, start + class.length) } else { (kind, end) })
    }

    /// Goes on by the tables alone, as far as the next token.
    #[inline(never)]
    fn scan_rare<L: Lexicon>(&mut self, from: usize, mut start: usize) {
        loop {
            start = run(self.source.as_bytes(), start, L::is_blank);
            if start == self.source.len() {
                return self.next = Scanned::empty(Kind::__END, from);
            }
            self.scan_with_care::<L>(start);
            if !Self::passes::<L>(self.next.kind) {
                return;
            }
            start = self.next.end;
        }
    }

    /// Finds the one piece at `start`. The macro hands no byte that can start skipped text to a [`Follower`].
    #[inline(never)]
    fn scan_with_care<L: Lexicon>(&mut self, start: usize) {
        let piece = piece::<L>(self.source, start, &mut self.failures);
        let end = if piece.length > 0 { start + piece.length } else { unmatched_end::<L>(self.source, start) };
        self.next = Scanned { kind: piece.token(), start, end };
    }
}
