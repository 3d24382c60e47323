//! From one token to the next.
//!
//! A `match` on an operator's bytes becomes a jump that no processor predicts, so two loads from tables do that work.
//! All else is a tail call, so that the commonest tokens need no stack frame.

use core::marker::PhantomData;

use super::automaton::Failures;
use super::bytes::byte;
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

    #[inline]
    const fn at(start: usize, (kind, length): Found) -> Self {
        Self { kind, start, end: start + length }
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
    fn follow(self, state: impl FnOnce(&[u8], usize) -> Found) {
        let Self { scanner, start, .. } = self;
        match scanner.settle::<L>(start, |rest| state(rest, 1)) {
            Some(found) => scanner.next = Scanned::at(start, found),
            None => scanner.scan_with_care::<L>(start),
        }
    }
}

impl<'src> Scanner<'src> {
    #[inline]
    pub fn new(source: &'src str) -> Self {
        Self { source, next: Scanned::empty(Kind::__END, 0), failures: Failures::default() }
    }

    /// Finds the first token at or after `from`, where lines do not matter. The end of the input is at `from`.
    #[inline(always)]
    pub fn scan<L: Lexicon>(&mut self, from: usize) {
        if from >= self.source.len() {
            self.next = Scanned::empty(Kind::__END, from);
        } else if let Err(start) = self.scan_near::<L>(from) {
            self.scan_after_blanks::<L>(from, start);
        }
    }

    /// Finds a common token that is at most a space after `from`. The error is where to go on.
    #[inline(always)]
    pub fn scan_near<L: Lexicon>(&mut self, from: usize) -> Result<(), usize> {
        let bytes = self.source.as_bytes();
        let (mut start, mut first) = (from, byte(bytes, from));
        // Without this jump, each token would wait for one more load.
        if L::BLANKS.has(b' ') && first == b' ' {
            start += 1;
            first = byte(bytes, start);
        }
        if self.scan_common::<L>(start, first) { Ok(()) } else { Err(start) }
    }

    /// Says whether the token is one of the commonest, and has been found.
    #[inline(always)]
    pub fn scan_common<L: Lexicon>(&mut self, start: usize, first: u8) -> bool {
        let row = L::ROWS[usize::from(first)];
        if usize::from(row) >= L::PAIRS.len() / L::WIDTH {
            return L::follow(row, Started::<L> { scanner: self, start, lexicon: PhantomData });
        }
        let column = if L::WIDTH > 1 { L::COLUMNS[usize::from(byte(self.source.as_bytes(), start + 1))] } else { 0 };
        let [kind, length] = L::PAIRS[usize::from(row) * L::WIDTH + usize::from(column) % L::WIDTH];
        if L::WIDTH > 1 && length == 0 {
            return false;
        }
        let found = (Kind(kind.into()), if L::WIDTH > 1 { length.into() } else { 1 });
        let Some(found) = self.ask::<L>(start, found) else { return false };
        self.next = Scanned::at(start, found);
        true
    }

    /// Passes white space, and says whether the token after it has been found.
    #[inline(always)]
    fn scan_common_after_blanks<L: Lexicon>(&mut self, start: &mut usize) -> bool {
        let bytes = self.source.as_bytes();
        if L::BLANKS.has(byte(bytes, *start)) {
            *start = L::BLANKS.run(bytes, *start + 1);
        }
        self.scan_common::<L>(*start, byte(bytes, *start))
    }

    #[inline(never)]
    fn scan_after_blanks<L: Lexicon>(&mut self, from: usize, mut start: usize) {
        if !self.scan_common_after_blanks::<L>(&mut start) {
            self.scan_any::<L>(from, start);
        }
    }

    /// Goes on from a piece that is neither ASCII white space nor one of the commonest tokens.
    #[inline(never)]
    fn scan_any<L: Lexicon>(&mut self, from: usize, mut start: usize) {
        while start < self.source.len() {
            self.scan_piece::<L>(start);
            start = self.next.end;
            if !matches!(self.next.kind, Kind::__BLANK | Kind::__SKIP) || self.scan_common_after_blanks::<L>(&mut start)
            {
                return;
            }
        }
        self.next = Scanned::empty(Kind::__END, from);
    }

    /// Finds the one piece at `start`, which is neither the end, nor ASCII white space, nor a line end.
    #[inline(always)]
    pub fn scan_piece<L: Lexicon>(&mut self, start: usize) {
        match self.settle::<L>(start, |rest| L::token(rest, start)) {
            Some(found) => self.next = Scanned::at(start, found),
            None => self.scan_with_care::<L>(start),
        }
    }

    /// What generated code finds at `start`, if that needs no second opinion.
    #[inline(always)]
    fn settle<L: Lexicon>(&self, start: usize, generated: impl FnOnce(&[u8]) -> Found) -> Option<Found> {
        if L::OVERRUNS && self.failures.reach(start) {
            return None;
        }
        let mut found = generated(self.source.as_bytes().get(start..)?);
        if found.0 == Kind::__UNSURE {
            return None;
        }
        if L::LOOSE_KEYWORDS {
            found = keyword_at::<L>(&self.source[start..]).filter(|keyword| keyword.1 >= found.1).unwrap_or(found);
        }
        self.ask::<L>(start, found).filter(|found| !(L::ASKS || L::LOOSE_KEYWORDS) || found.1 > 0)
    }

    /// Lets the functions that are asked at every token compete.
    #[inline(always)]
    fn ask<L: Lexicon>(&self, start: usize, (kind, length): Found) -> Option<Found> {
        if !L::ASKS {
            return Some((kind, length));
        }
        let rest = &self.source[start..];
        let class = L::class(rest);
        if L::skip(rest).length > 0 || class.fault.is_some() || (class.length > 0 && kind == Kind::__SKIP) {
            return None;
        }
        Some(if outdoes::<L>(&class, kind, length) { (class.kind, class.length) } else { (kind, length) })
    }

    /// Finds a piece by the tables alone. The macro hands no byte that can start skipped text to a [`Follower`].
    #[inline(never)]
    fn scan_with_care<L: Lexicon>(&mut self, start: usize) {
        let piece = piece::<L>(self.source, start, &mut self.failures);
        let end = if piece.length > 0 { start + piece.length } else { unmatched_end::<L>(self.source, start) };
        self.next = Scanned { kind: piece.token(), start, end };
    }
}
