//! Choices that the macro could not finish, since they depend on who called a rule or look without a bound.

use alloc::vec;
use alloc::vec::Vec;

use super::backtrack::Mark;
use super::{Grammar, Parser};
use crate::automaton::{END, Frame, Role, Taker};
use crate::recogniser::{Below, Reached, Recogniser, Way};
use crate::stream::{Kind, Stream};
use crate::words::Wanted;
use crate::{Error, ErrorKind};

/// A lookahead that nests deeper would only meet the stack's limit once it was read.
const DEEPEST_LOOKAHEAD: u32 = 10_000;

/// What may follow the rule that was called from outside the table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Caller {
    /// The end of the input.
    Whole,
    /// Anything.
    ByHand,
    /// Anything, but the rule is the first of a recovering parse, and its list of statements runs on.
    RunsOn,
}

/// A rule that hand-written code can call.
#[derive(Debug)]
pub struct Callee {
    /// The operators that could go on with it.
    pub sequel: Wanted,
    /// Whether it may end in a list of what recovery can stand in for.
    pub runs_on: bool,
    /// If so, the tokens that rows let follow it. The list stops at those.
    pub follow: &'static [u16],
}

#[doc(hidden)]
impl<G: Grammar<S::Token>, S: Stream, E: From<Error<S::Span>>> Parser<G, S, E> {
    /// The grammar's number for the next token.
    #[inline]
    pub(super) fn terminal(&self) -> u16 {
        let Some(token) = self.peek() else { return if self.at_end() { END } else { G::AUTOMATON.roles.len() as u16 } };
        if !G::READS_TEXT {
            return G::terminal(token, "");
        }
        match self.stream.source_text(&self.span()) {
            Some(text) => G::terminal(token, text),
            None => G::terminal(token, &self.stream.__next_text().unwrap_or_default()),
        }
    }

    /// Reads the next token as a contextual class, or as its own start, where `takes` says that a row can take that.
    #[inline]
    pub(super) fn rescan(&mut self, mut takes: impl FnMut(u16) -> bool) {
        for &class in G::CONTEXTUAL.iter().filter(|&&class| takes(class)) {
            self.__prefer(G::KINDS[usize::from(class)]);
        }
        for &(whole, start) in G::SPLIT {
            if self.terminal() == whole && !takes(whole) && takes(start) {
                self.__shorten(G::KINDS[usize::from(start)]);
            }
        }
    }

    /// Steps `ways` over the next token, without consuming it.
    pub(super) fn recognise<'f>(&mut self, recogniser: &mut Recogniser<'f>, ways: &mut Vec<Way<'f>>) -> (u16, Reached) {
        self.rescan(|terminal| {
            let mut ways = ways.clone();
            recogniser.step(&mut ways, terminal);
            !ways.is_empty()
        });
        let terminal = self.terminal();
        (terminal, recogniser.step(ways, terminal))
    }

    /// What may follow the first rule of a recovering parse, if that runs on.
    pub(super) fn running_on(&self) -> Option<&'static [u16]> {
        self.rare.as_ref()?.running_on
    }

    /// Whether whoever made the outermost call will take a token of `terminal`: surely, or with `may`, possibly.
    pub(super) fn caller_takes(&self, terminal: u16, may: bool) -> bool {
        let is_reserved = G::AUTOMATON.roles.get(usize::from(terminal)) == Some(&Role::Reserved)
            || self.running_on().is_some_and(|follow| follow.contains(&terminal));
        let is_fault = self.peek().is_none();
        terminal == END || (self.caller != Caller::Whole && (is_reserved || (may && !is_fault)))
    }

    /// How many tokens the row fits from `state`, up to `most`. Where it stops fitting, it notes what it wanted.
    pub fn __reach(&mut self, state: u32, frame: &Frame, most: usize) -> usize {
        let (start, mut recogniser) = (self.__mark(), Recogniser::new(G::AUTOMATON));
        let (mut ways, mut count) = (vec![Way { state, below: Below::Frame(frame) }], 0);
        while count < most {
            let before = ways.clone();
            let (terminal, reached) = self.recognise(&mut recogniser, &mut ways);
            if reached.unknown || (reached.caller && self.caller_takes(terminal, self.caller == Caller::ByHand)) {
                count = most;
            } else if ways.is_empty() {
                before.into_iter().for_each(|way| recogniser.each_in_frontier(way, |state| self.__miss(state.2)));
                break;
            } else {
                count += 1;
                self.__bump();
            }
        }
        self.__back(start);
        count
    }

    /// Whether the row fits the `tokens` after `start` at least as far from `own` as from `rival`.
    pub fn __outlasts(&mut self, start: &Mark<S>, [own, rival]: [u32; 2], tokens: usize, frame: &Frame) -> bool {
        self.__return_to(start);
        let reach = self.__reach(own, frame, tokens);
        reach == tokens || reach >= self.__reach(rival, frame, tokens)
    }

    /// Whether the items of a lookahead, which start at `state`, are next.
    pub fn __sees(&mut self, state: u32) -> bool {
        let (start, mut recogniser) = (self.__mark(), Recogniser::new(G::AUTOMATON));
        let mut ways = vec![Way { state, below: Below::Nothing }];
        let is_there = loop {
            let (_, reached) = self.recognise(&mut recogniser, &mut ways);
            if recogniser.deepest > DEEPEST_LOOKAHEAD {
                self.stop(ErrorKind::NestingLimit);
            }
            if reached.end || reached.unknown || ways.is_empty() || self.is_stopped() {
                break reached.end || reached.unknown;
            }
            self.__bump();
        };
        self.__back(start);
        is_there
    }

    /// Whether a row can take a token of `terminal` from `state`, in this call or one around it.
    pub fn __takes(&self, state: u32, frame: &Frame, terminal: u16) -> bool {
        G::AUTOMATON.taker(state, frame, terminal) == Taker::Row
    }

    #[inline]
    pub fn __prefer(&mut self, class: Kind) {
        self.stream.__prefer(class);
    }

    #[inline]
    pub fn __shorten(&mut self, start: Kind) {
        self.stream.__shorten(start);
    }
}
