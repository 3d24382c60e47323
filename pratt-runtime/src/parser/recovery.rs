//! Going on after an error. Only grammars that declare `recover` call the generated half of this.

use alloc::vec::Vec;

use super::{Grammar, Parser};
use crate::stream::Stream;
use crate::{Error, ErrorKind, Expected};

pub(super) const DEFAULT_ERROR_LIMIT: usize = 100;

/// The outcome of [`Parser::recovering`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[must_use]
pub struct Recovered<T, E = Error> {
    /// The value. `None` if a limit was reached, or no `recover` line covered an error.
    pub value: Option<T>,
    /// The errors, in the order in which they were met. Empty exactly when a plain parse succeeds.
    pub errors: Vec<E>,
}

pub(super) struct Log<E> {
    errors: Vec<E>,
    /// Another error at this cursor would only repeat the last one.
    quiet_at: Option<usize>,
    /// The table does not know what a parselet expects after a rule.
    is_in_parselet: bool,
}

/// What a token means to a parser that is skipping input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sync {
    /// Nothing.
    Skip,
    /// Starts a bracket, which is skipped whole.
    Opens,
    /// Ends such a bracket; outside one, as `Before`.
    Closes,
    /// Stop before it, outside brackets.
    Before,
    /// Stop after it, outside brackets.
    After,
    /// Stop before it, wherever it is.
    Boundary,
}

/// Recovery.
impl<G: Grammar<S::Token>, S: Stream, E: From<Error<S::Span>>> Parser<G, S, E> {
    /// Like [`Self::whole`], but goes on after errors where the grammar's `recover` lines allow.
    pub fn recovering<T>(mut self, parse: impl FnOnce(&mut Self) -> Result<T, E>) -> Recovered<T, E> {
        self.rare.get().recovery = Some(Log { errors: Vec::new(), quiet_at: None, is_in_parselet: false });
        let _running = self.budget.start();
        let result = parse(&mut self);
        let stop = self.unless_stopped().err();
        let value = match result {
            _ if stop.is_some() => None,
            Ok(value) => Some(value),
            Err(error) => {
                self.record(error);
                None
            }
        };
        if value.is_some() && !self.at_end() {
            let error = self.trailing_input();
            self.record(error);
        }
        let mut errors = self.rare.get().recovery.take().map(|log| log.errors).unwrap_or_default();
        errors.extend(stop);
        Recovered { value, errors }
    }

    /// Sets how many errors [`Self::recovering`] reports. The default is 100.
    ///
    /// Beyond that it adds one [`ErrorKind::TooManyErrors`], and parses on to give a value.
    #[must_use]
    pub fn error_limit(mut self, errors: usize) -> Self {
        self.rare.get().error_limit = errors;
        self
    }

    fn record(&mut self, error: E) {
        let (cursor, span) = (self.__cursor(), self.span());
        let rare = self.rare.get();
        let Some(log) = &mut rare.recovery else { return };
        if log.quiet_at.replace(cursor) == Some(cursor) {
            return;
        }
        if log.errors.len() < rare.error_limit {
            log.errors.push(error);
        } else if log.errors.len() == rare.error_limit {
            log.errors
                .push(Error::new(ErrorKind::TooManyErrors, span, "too many errors; the rest are not reported").into());
        }
    }

    fn be_quiet_here(&mut self) {
        let cursor = self.__cursor();
        if let Some(log) = &mut self.rare.get().recovery {
            log.quiet_at = Some(cursor);
        }
    }

    /// Records `error` and goes on, or fails with it.
    pub(super) fn tolerate(&mut self, error: E) -> Option<()> {
        self.__fail(error);
        self.__recover()
    }

    #[doc(hidden)]
    #[inline]
    pub fn __recovers(&self) -> bool {
        self.rare.as_ref().is_some_and(|rare| rare.recovery.is_some() && rare.stop.is_none()) && self.holds == 0
    }

    /// Whether a list of statements goes on at a token that the table has no other use for.
    #[doc(hidden)]
    #[inline]
    pub fn __runs_on(&self) -> bool {
        let log = self.rare.as_ref().and_then(|rare| rare.recovery.as_ref());
        log.is_some_and(|log| !log.is_in_parselet) && self.__recovers() && !self.at_end()
    }

    /// Returns the old value.
    #[inline]
    pub(super) fn set_in_parselet(&mut self, is_in_parselet: bool) -> bool {
        let log = self.rare.as_mut().and_then(|rare| rare.recovery.as_mut());
        log.is_some_and(|log| core::mem::replace(&mut log.is_in_parselet, is_in_parselet))
    }

    /// Records the pending failure and goes on, if this parse recovers.
    #[doc(hidden)]
    #[cold]
    pub fn __recover(&mut self) -> Option<()> {
        self.__recovers().then(|| {
            let error = self.take_failure();
            self.record(error);
        })
    }

    /// Skips input that is no token, as one error, and says whether there was any.
    #[doc(hidden)]
    #[cold]
    pub fn __skip_faults(&mut self) -> bool {
        let start = self.__cursor();
        while self.peek().is_none() && !self.at_end() {
            self.__bump();
        }
        self.be_quiet_here();
        self.__cursor() > start
    }

    /// Recovers from a missing closer: skips to the next token that some open row may be waiting for.
    #[doc(hidden)]
    #[cold]
    pub fn __resynchronise(&mut self) -> Option<()> {
        self.__recover()?;
        self.skip(G::sync);
        Some(())
    }

    /// Skips the rest of a row that began at cursor `start` and failed.
    #[doc(hidden)]
    #[cold]
    pub fn __skip_row(&mut self, start: usize, sync: impl Fn(&S::Token) -> Sync) {
        let has_ended = self.__cursor() > start && self.stream.previous().map(&sync) == Some(Sync::After);
        if !has_ended {
            self.skip(sync);
        }
        // What follows is a fresh start, so its errors are news.
        if self.__cursor() > start
            && !self.at_end()
            && let Some(log) = &mut self.rare.get().recovery
        {
            log.quiet_at = None;
        }
    }

    fn skip(&mut self, sync: impl Fn(&S::Token) -> Sync) {
        let mut depth = 0_usize;
        while !self.at_end() {
            let meaning = self.peek().map_or(Sync::Skip, &sync);
            match meaning {
                Sync::Boundary => break,
                Sync::Before | Sync::Closes if depth == 0 => break,
                Sync::Opens => depth += 1,
                Sync::Closes => depth -= 1,
                Sync::Skip | Sync::Before | Sync::After => {}
            }
            self.__bump();
            if meaning == Sync::After && depth == 0 {
                break;
            }
        }
        self.be_quiet_here();
    }

    /// Ends a turn of a loop that might have consumed nothing, because of a parselet or of recovery.
    #[doc(hidden)]
    #[inline]
    pub fn __progress(&mut self, start: usize) -> Option<()> {
        if self.__cursor() > start { Some(()) } else { self.force_progress() }
    }

    #[cold]
    fn force_progress(&mut self) -> Option<()> {
        self.__unexpected(&[Expected::Phrase("input that the grammar can go on with")]);
        if self.at_end() {
            return None;
        }
        self.__recover()?;
        self.__bump();
        Some(())
    }
}
