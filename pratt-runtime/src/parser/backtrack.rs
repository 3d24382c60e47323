//! Going back: the user's checkpoints, and the bounded lookahead of generated decisions.

use alloc::vec::Vec;
use core::fmt;

use super::cursor::Overlay;
use super::notes::{Ahead, Passed};
use super::{Grammar, Parser};
use crate::Error;
use crate::operator::Op;
use crate::stream::Stream;

/// A place in the input to go back to. Hand it to [`Parser::rewind`] or [`Parser::commit`].
#[must_use = "a checkpoint keeps tokens buffered and recovery off until it is rewound to or committed"]
pub struct Checkpoint<S: Stream> {
    mark: Mark<S>,
    ahead: Ahead,
}

impl<S: Stream> fmt::Debug for Checkpoint<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint").field("position", &self.mark.position).finish_non_exhaustive()
    }
}

/// A place to come back to after looking ahead. What was noted on the way is kept.
#[derive(Debug)]
pub struct Mark<S: Stream> {
    position: usize,
    remainder: Option<S::Token>,
    overlay: Overlay,
    splits: usize,
    passed: Passed,
}

/// The latest operator that took more than one token to recognise.
pub(super) struct Remembered {
    /// The cursor, the rule, and the restrictions in force.
    key: (usize, u16, u32),
    op: Op,
}

/// Backtracking. Actions that have run are not undone.
impl<G: Grammar<S::Token>, S: Stream, E: From<Error<S::Span>>> Parser<G, S, E> {
    /// Marks the current place. While a checkpoint is live, errors are not recovered from.
    #[inline]
    pub fn checkpoint(&mut self) -> Checkpoint<S> {
        self.holds += 1;
        Checkpoint { mark: self.__mark(), ahead: self.ahead }
    }

    #[doc(hidden)]
    #[inline]
    pub fn __mark(&mut self) -> Mark<S> {
        self.stream.hold();
        let remainder = if G::SPLITS { self.remainder.clone() } else { None };
        Mark {
            position: self.stream.position(),
            remainder,
            overlay: self.overlay,
            splits: self.splits,
            passed: self.passed,
        }
    }

    #[doc(hidden)]
    #[inline]
    pub fn __back(&mut self, mark: Mark<S>) {
        self.__return_to(&mark);
        self.stream.release();
    }

    /// Like [`Self::__back`], which must still follow.
    #[doc(hidden)]
    #[inline]
    pub fn __return_to(&mut self, mark: &Mark<S>) {
        self.stream.rewind(mark.position);
        if G::SPLITS {
            (self.remainder, self.overlay, self.splits) = (mark.remainder.clone(), mark.overlay, mark.splits);
        }
        if const { G::PASSED > 64 } {
            self.passed = mark.passed;
        } else if const { G::PASSED > 0 } {
            self.passed[0] = mark.passed[0];
        }
    }

    /// Goes back to `checkpoint`. A limit that was reached stays reached.
    #[inline]
    pub fn rewind(&mut self, checkpoint: Checkpoint<S>) {
        self.__back(checkpoint.mark);
        if G::BARS {
            self.bar = None;
        }
        (self.ahead, self.holds) = (checkpoint.ahead, self.holds.saturating_sub(1));
    }

    /// Gives up `checkpoint`, and keeps what was consumed since.
    pub fn commit(&mut self, checkpoint: Checkpoint<S>) {
        drop(checkpoint);
        self.release();
    }

    #[inline]
    pub(super) fn release(&mut self) {
        self.holds = self.holds.saturating_sub(1);
        self.stream.release();
    }

    /// Runs `parse`; if it fails, rewinds and gives `None`.
    ///
    /// # Errors
    ///
    /// Only a limit that was reached.
    pub fn attempt<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T, E>) -> Result<Option<T>, E> {
        let start = self.checkpoint();
        let value = self.descend(parse).ok();
        if value.is_some() {
            self.commit(start);
        } else {
            self.rewind(start);
        }
        self.unless_stopped().map(|()| value)
    }

    /// Tries `first`; if it fails, rewinds and runs `second`.
    ///
    /// # Errors
    ///
    /// That of `second`, or a limit that `first` reached.
    pub fn either<T>(
        &mut self,
        first: impl FnOnce(&mut Self) -> Result<T, E>,
        second: impl FnOnce(&mut Self) -> Result<T, E>,
    ) -> Result<T, E> {
        match self.attempt(first)? {
            Some(value) => Ok(value),
            None => self.descend(second),
        }
    }

    /// Runs `parse` as often as it succeeds and consumes something, and rewinds over the failure.
    ///
    /// # Errors
    ///
    /// Only a limit that was reached.
    pub fn many<T>(&mut self, mut parse: impl FnMut(&mut Self) -> Result<T, E>) -> Result<Vec<T>, E> {
        let mut values = Vec::new();
        loop {
            let before = self.__cursor();
            match self.attempt(&mut parse)? {
                Some(value) if self.__cursor() > before => values.push(value),
                _ => return Ok(values),
            }
        }
    }

    /// Every level of a deep nest asks about the same operator as it unwinds. Only the first looks ahead.
    #[doc(hidden)]
    #[inline]
    pub fn __remember(&mut self, rule: u16, without: u32, classify: impl FnOnce(&mut Self) -> Op) -> Op {
        let key = (self.__cursor(), rule, without);
        if let Some(remembered) = self.remembered.as_ref().filter(|remembered| remembered.key == key) {
            return remembered.op;
        }
        let op = classify(self);
        self.remembered = Some(Remembered { key, op });
        op
    }
}
