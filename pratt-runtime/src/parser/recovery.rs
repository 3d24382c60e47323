//! Going on after an error. Only grammars that declare `recover` call the generated half of this.

use alloc::vec::Vec;

use super::repair::Repairs;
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
    /// Another error up to this cursor would only repeat the last one.
    quiet_until: Option<usize>,
    pub repairs: Repairs,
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
        self.rare.get().recovery = Some(Log { errors: Vec::new(), quiet_until: None, repairs: Repairs::default() });
        self.is_wary = true;
        self.expect_end_after(&parse);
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

    pub(super) fn record(&mut self, error: E) {
        if self.is_quiet() {
            return;
        }
        self.be_quiet_until(self.__cursor().max(self.ahead.cursor));
        let span = self.span();
        let rare = self.rare.get();
        let Some(log) = &mut rare.recovery else { return };
        if log.errors.len() < rare.error_limit {
            log.errors.push(error);
        } else if log.errors.len() == rare.error_limit {
            log.errors
                .push(Error::new(ErrorKind::TooManyErrors, span, "too many errors; the rest are not reported").into());
        }
    }

    pub(super) fn is_quiet(&self) -> bool {
        let log = self.rare.as_ref().and_then(|rare| rare.recovery.as_ref());
        log.is_some_and(|log| Some(self.__cursor()) <= log.quiet_until)
    }

    pub(super) fn be_quiet_until(&mut self, cursor: usize) {
        if let Some(log) = &mut self.rare.get().recovery {
            log.quiet_until = log.quiet_until.max(Some(cursor));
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
        self.be_quiet_until(self.__cursor());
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
            log.quiet_until = None;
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
        self.be_quiet_until(self.__cursor());
    }

    /// Ends a turn of a loop that might have consumed nothing, because of a parselet or of recovery.
    #[doc(hidden)]
    #[inline]
    pub fn __progress(&mut self, start: usize) -> Option<()> {
        if self.__cursor() > start { Some(()) } else { self.force_progress() }
    }

    #[cold]
    fn force_progress(&mut self) -> Option<()> {
        let error = self.unexpected(Expected::Phrase("input that the grammar can go on with"));
        self.__fail(error);
        if self.at_end() {
            return None;
        }
        self.__recover()?;
        self.__bump();
        Some(())
    }
}
