//! What recovery does when an action fails, though the tokens were right.

use alloc::vec;
use core::{iter, ptr};

use super::completion::stands_in;
use crate::Error;
use crate::automaton::Frame;
use crate::parser::{Grammar, Parser};
use crate::recogniser::{Recogniser, Way};
use crate::stream::Stream;

#[doc(hidden)]
impl<G: Grammar<S::Token>, S: Stream, E: From<Error<S::Span>>> Parser<G, S, E> {
    /// The action of the row in `frame` has failed, and so will the rows around it, up to one with a stand-in. This
    /// steps over what is left of those, which would otherwise be one error after another.
    #[cold]
    #[inline(never)]
    pub fn __abandon(&mut self, frame: &Frame) {
        if !self.__recovers() {
            return;
        }
        if let Some(repairs) = self.repairs() {
            repairs.has_action_failed = true;
        }
        let floor = iter::successors(Some(frame), |frame| frame.1).find(|frame| stands_in(G::AUTOMATON, frame.0));
        if G::AUTOMATON.has_overrides || floor.is_none_or(|floor| ptr::eq(floor, frame)) {
            return;
        }
        let (mut recogniser, mut ways) = (Recogniser::new(G::AUTOMATON), vec![Way::after(frame)]);
        recogniser.floor = floor;
        while !self.at_end() && !self.is_mending(self.__cursor()) {
            self.recognise(&mut recogniser, &mut ways);
            if ways.is_empty() {
                break;
            }
            self.__bump();
        }
    }

    /// [`Self::__recover`], for a row that began at cursor `start`. What an action makes of repaired input is no news.
    #[cold]
    pub fn __recover_row(&mut self, start: usize) -> Option<()> {
        let recovers = self.__recovers();
        let repairs = self.repairs().filter(|_| recovers)?;
        if core::mem::take(&mut repairs.has_action_failed) && repairs.latest >= Some(start) {
            self.take_failure();
            return Some(());
        }
        self.__recover()
    }
}
