//! What choices leave behind them, so that an error can say all that could have come.

use alloc::vec::Vec;

use super::{Grammar, Parser};
use crate::Error;
use crate::stream::Stream;
use crate::words::add_once;

const WORDS: usize = 4;

/// A bit for each note that was left since the last token.
pub(super) type Passed = [u64; WORDS];

/// What was wanted at the furthest token that looking ahead has reached.
#[derive(Clone, Copy)]
pub(super) struct Ahead {
    pub cursor: usize,
    /// Up to four notes, each one more than its number. Further ones are in [`Rare`](super::rare::Rare).
    notes: u64,
}

impl Ahead {
    pub const NONE: Self = Self { cursor: 0, notes: 0 };

    fn notes(self) -> impl Iterator<Item = u16> {
        [48, 32, 16, 0].into_iter().filter_map(move |shift| ((self.notes >> shift) as u16).checked_sub(1))
    }
}

#[doc(hidden)]
impl<G: Grammar<S::Token>, S: Stream, E: From<Error<S::Span>>> Parser<G, S, E> {
    /// Notes that a choice has passed over the tokens of `note`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn __pass(&mut self, note: u16) {
        match self.passed.get_mut(usize::from(note / 64)) {
            Some(word) => *word |= 1 << (note % 64),
            None => self.__miss(note),
        }
    }

    #[inline(always)]
    pub(super) fn forget_passed(&mut self) {
        if const { G::PASSED > 64 } {
            self.passed = [0; WORDS];
        } else if const { G::PASSED > 0 } {
            self.passed[0] = 0;
        }
    }

    /// Notes that a branch which is not taken fits up to here, and wanted the tokens of `note`.
    #[inline]
    pub fn __miss(&mut self, note: u16) {
        let cursor = self.__cursor();
        if cursor > self.ahead.cursor {
            self.ahead = Ahead { cursor, notes: u64::from(note) + 1 };
        } else if cursor == self.ahead.cursor {
            self.miss_again(note);
        }
    }

    #[inline(never)]
    fn miss_again(&mut self, note: u16) {
        if self.ahead.notes().any(|known| known == note) {
            return;
        }
        if self.ahead.notes >> 48 == 0 {
            self.ahead.notes = self.ahead.notes << 16 | (u64::from(note) + 1);
        } else {
            let (cursor, more) = (self.ahead.cursor, &mut self.rare.get().missed);
            more.retain(|&(at, _)| at == cursor);
            add_once(more, &[(cursor, note)]);
        }
    }

    /// All that the notes say could have stood at the next token.
    pub(super) fn noted(&self) -> Vec<u16> {
        let (mut words, cursor) = (Vec::new(), self.__cursor());
        let mut add = |note: usize| add_once(&mut words, G::WORDS.notes[note]);
        if const { G::PASSED > 0 } {
            let is_passed = |note: &usize| self.passed[note / 64] >> (note % 64) & 1 == 1;
            (0..G::PASSED.min(64 * WORDS)).filter(is_passed).for_each(&mut add);
        }
        if const { !G::WORDS.notes.is_empty() } && self.ahead.cursor == cursor {
            let more = self.rare.as_ref().into_iter().flat_map(|rare| &rare.missed).filter(|(at, _)| *at == cursor);
            self.ahead.notes().chain(more.map(|&(_, note)| note)).for_each(|note| add(note.into()));
        }
        words
    }
}
