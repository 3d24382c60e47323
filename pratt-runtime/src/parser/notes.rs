//! What choices leave behind them, so that an error can say all that could have come.

use alloc::vec::Vec;

use super::{Grammar, Parser};
use crate::Error;
use crate::automaton::Frame;
use crate::stream::Stream;
use crate::words::{Wanted, add_once, has};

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

/// The tokens that the latest `!` ruled out.
#[derive(Clone, Copy)]
pub(super) struct Bar {
    cursor: usize,
    tokens: Wanted,
    /// What was passed over before the `!`, and so could have come all the same.
    earlier: Passed,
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

    /// Notes that none of `tokens` can be next.
    #[inline(always)]
    pub fn __bar(&mut self, tokens: Wanted) {
        self.bar = Some(Bar { cursor: self.__cursor(), tokens, earlier: self.passed });
    }

    /// Notes all that a row could take from `state`, in this call or one around it.
    #[cold]
    pub fn __want(&mut self, state: u32, frame: &Frame) {
        G::AUTOMATON.frontier(state, frame).for_each(|state| self.__miss(state.2));
    }

    /// `words` without the tokens that a `!` has ruled out here.
    pub(super) fn unbarred(&self, words: Vec<u16>) -> Vec<u16> {
        let Some(bar) = self.bar.filter(|bar| G::BARS && bar.cursor == self.__cursor()) else { return words };
        let mut left = words_of::<G, S::Token>(bar.earlier);
        for word in words {
            let tokens = G::WORDS.tokens(&word);
            let allowed: Vec<u16> = tokens.iter().copied().filter(|&token| !has(bar.tokens, token)).collect();
            add_once(&mut left, if allowed.len() == tokens.len() { core::slice::from_ref(&word) } else { &allowed });
        }
        left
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
        let (mut words, cursor) = (words_of::<G, S::Token>(self.passed), self.__cursor());
        if const { !G::WORDS.notes.is_empty() } && self.ahead.cursor == cursor {
            let more = self.rare.as_ref().into_iter().flat_map(|rare| &rare.missed).filter(|(at, _)| *at == cursor);
            let notes = self.ahead.notes().chain(more.map(|&(_, note)| note));
            notes.for_each(|note| add_once(&mut words, G::WORDS.notes[usize::from(note)]));
        }
        words
    }
}

fn words_of<G: Grammar<Token>, Token>(passed: Passed) -> Vec<u16> {
    let mut words = Vec::new();
    for note in (0..G::PASSED.min(64 * WORDS)).filter(|note| passed[note / 64] >> (note % 64) & 1 == 1) {
        add_once(&mut words, G::WORDS.notes[note]);
    }
    words
}
