//! Makes a repair, one edit at a time, at the steps where its edits belong.
//!
//! The first choice that meets the wrong token searches, since it has the most ways to go on. If its default would do,
//! it leaves the repair pending, and the step that then fails reports the error in its own words.

use alloc::vec::Vec;

use super::completion::Spot;
use super::edit::{Edit, Repair, Repairs};
use crate::automaton::{END, Frame, Taker};
use crate::parser::callers::Caller;
use crate::parser::cursor::Overlay;
use crate::parser::{Grammar, Parser};
use crate::stream::Stream;
use crate::words::Wanted;
use crate::{Error, ErrorKind};

/// After this many searches without a token read, a guard must be refusing what the automaton allows.
const MOST_STALLS: usize = 3;
const MOST_OWED: usize = 16;

/// A choice, as a repair needs to know it.
#[derive(Debug)]
pub struct Choice {
    /// All that can come here.
    pub state: u32,
    /// The states that it goes on from if it has no branch for the token: usually, and at the end of the input.
    pub defaults: [Option<u32>; 2],
    /// After an operand, its rule's operators.
    pub operators: Option<u32>,
    /// The tokens that its usual default can go on with, but which have a branch of their own.
    pub contested: &'static [u16],
    /// Whether it ends a list of what recovery can stand in for.
    pub holds_statements: bool,
}

/// What a step that has failed does next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mended {
    /// The next token is another one now.
    Retry,
    /// A stand-in is wanted, from a rule that this one starts with.
    Enter,
    /// The error is in the parser.
    Fail,
}

#[doc(hidden)]
impl<G: Grammar<S::Token>, S: Stream, E: From<Error<S::Span>>> Parser<G, S, E> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn __is_wary(&self) -> bool {
        self.is_wary
    }

    /// Runs before a `choice` that has no branch for the next token, in a parse that [is wary](Self::__is_wary).
    /// Returns whether a list of statements must try one more.
    #[inline(never)]
    pub fn __mend_choice(&mut self, choice: &Choice, frame: &Frame) -> bool {
        !self.is_plainly_taken(choice.state, frame) && self.check_choice(choice, frame).unwrap_or(false)
    }

    /// The same where the next token is no operator. Returns whether it may be another one now.
    #[inline(never)]
    pub fn __mend_operator(&mut self, choice: &Choice, frame: &Frame) -> bool {
        let is_plain = frame.1.is_some_and(|outer| self.is_plainly_taken(frame.0, outer));
        !is_plain && self.check_choice(choice, frame) == Some(false)
    }

    /// What valid input nearly always comes to: one of the nearest rows takes the next token.
    #[inline(always)]
    fn is_plainly_taken(&self, state: u32, frame: &Frame) -> bool {
        let Some(token) = self.peek().filter(|_| !self.has_searched) else { return false };
        let terminal = if G::READS_TEXT { self.terminal() } else { G::terminal(token, "") };
        G::AUTOMATON.is_taken_near(state, frame, terminal)
    }

    /// `None` if a row takes the next token.
    #[inline(never)]
    fn check_choice(&mut self, choice: &Choice, frame: &Frame) -> Option<bool> {
        (!self.is_taken(choice.state, frame)).then(|| self.mend_choice(choice, frame))
    }

    #[inline(always)]
    fn is_taken(&mut self, state: u32, frame: &Frame) -> bool {
        let cursor = self.__cursor();
        if self.checked != cursor
            && G::AUTOMATON.taker(state, frame, self.terminal()) == Taker::Row
            && !self.is_mending(cursor)
        {
            self.checked = cursor;
        }
        self.checked == cursor
    }

    #[inline]
    pub(super) fn is_mending(&mut self, cursor: usize) -> bool {
        self.repairs().is_some_and(|repairs| repairs.pending.as_ref().is_some_and(|(at, _)| *at == cursor))
    }

    #[cold]
    fn mend_choice(
        &mut self,
        &Choice { state, defaults, operators, contested, holds_statements }: &Choice,
        frame: &Frame,
    ) -> bool {
        while self.__recovers() {
            self.rescan(|terminal| G::AUTOMATON.taker(state, frame, terminal) == Taker::Row);
            let terminal = self.terminal();
            let taker = G::AUTOMATON.taker(state, frame, terminal);
            let is_fine = match taker {
                Taker::Caller => self.caller_takes(terminal, self.caller == Caller::ByHand),
                taker => taker == Taker::Row,
            };
            if is_fine && !self.is_mending(self.__cursor()) {
                break;
            }
            let repair = self.repair_at(Spot { state, frame, lacks_operand: false, default: defaults[0] });
            let first = match repair.edits.last() {
                _ if repair.is_empty() => return holds_statements && terminal != END,
                // If the list of statements is over, all that follows would be forced into the last row.
                _ if repair.is_doubtful
                    && taker == Taker::Caller
                    && self.running_on().is_some()
                    && !holds_statements =>
                {
                    break;
                }
                Some(&Edit::Assume(assumed)) => assumed,
                Some(_) => break,
                None => repair.then,
            };
            // What the outermost call leaves unread is reported, but nothing after it is read.
            let leads_there = |default| match G::AUTOMATON.taker(default, frame, first) {
                Taker::Caller => first == END,
                taker => taker == Taker::Row,
            };
            let is_operator = operators.is_some_and(|all| G::AUTOMATON.has(G::AUTOMATON.state(all).1, first));
            let is_contested = terminal != END && contested.contains(&first);
            if !is_operator && !is_contested && defaults[usize::from(terminal == END)].is_some_and(leads_there) {
                break;
            }
            let frontier = G::AUTOMATON.frontier(state, frame);
            let wanted: Vec<u16> = frontier.flat_map(|state| G::WORDS.notes[usize::from(state.2)]).copied().collect();
            let error = self.syntax_error(ErrorKind::UnexpectedToken, &wanted);
            if self.make(repair, &error, true) != Mended::Retry || self.terminal() == first {
                break;
            }
        }
        false
    }

    /// Reports the token that is missing at `state`. Returns whether to look again.
    #[cold]
    #[inline(never)]
    pub fn __mend_token(&mut self, wanted: Wanted, opener: Option<(&str, S::Span)>, state: u32, frame: &Frame) -> bool {
        let error = self.missing_token(wanted, opener);
        self.mend_failure(error, Spot { state, frame, lacks_operand: false, default: None }, true) == Mended::Retry
    }

    /// Reports that no row starts at `state`. With `fails`, the rule has a stand-in, or no way to come to one.
    #[cold]
    #[inline(never)]
    pub fn __mend_operand(&mut self, wanted: Wanted, state: u32, frame: &Frame, fails: bool) -> Mended {
        let error = self.syntax_error(ErrorKind::MissingOperand, wanted);
        self.mend_failure(error, Spot { state, frame, lacks_operand: true, default: None }, fails)
    }

    fn mend_failure(&mut self, error: Error<S::Span>, spot: Spot, fails: bool) -> Mended {
        let repair = if self.__recovers() { self.repair_at(spot) } else { Repair::default() };
        let mended = if repair.is_empty() { Mended::Fail } else { self.make(repair, &error, fails) };
        if mended == Mended::Fail {
            self.__fail(error.into());
        }
        mended
    }

    /// The pending repair if it can be made from `spot`, and otherwise a new one.
    fn repair_at(&mut self, spot: Spot) -> Repair {
        let (cursor, is_stalled) = (self.__cursor(), self.is_quiet());
        let pending = self.repairs().and_then(|repairs| repairs.pending.as_ref()).filter(|(at, _)| *at == cursor);
        // Only its next edits are looked at, and a deep nest has many.
        let next =
            pending.map(|(_, all)| Repair { edits: all.edits[all.edits.len().saturating_sub(2)..].to_vec(), ..*all });
        if let Some(repair) = next.filter(|repair| match repair.edits.last() {
            Some(&Edit::Assume(terminal)) => self.leads_to(spot.state, spot.frame, terminal),
            _ => true,
        }) {
            return repair;
        }
        let stalls = self.repairs().map_or(0, |repairs| {
            repairs.stalls = if is_stalled { repairs.stalls + 1 } else { 0 };
            repairs.stalls
        });
        self.has_searched = true;
        let is_stuck = stalls > MOST_STALLS;
        let repair = if is_stuck && self.at_end() { Repair::default() } else { self.search(spot, is_stuck.into()) };
        if let Some(repairs) = self.repairs() {
            repairs.pending = Some((cursor, repair.clone()));
        }
        repair
    }

    /// Reports `error` unless it is an echo, and makes the next edit of the pending repair, which starts as `repair`.
    fn make(&mut self, repair: Repair, error: &Error<S::Span>, fails: bool) -> Mended {
        if !self.is_quiet() && !self.settles_debt(&repair) {
            let error = self.telling_of(&repair, error.clone());
            self.record(error.into());
        }
        let Some((_, mut rest)) = self.repairs().and_then(|repairs| repairs.pending.take()) else {
            return Mended::Fail;
        };
        let before = self.__cursor();
        if repair.replacement().is_none() {
            self.skip_for(&repair);
        }
        (rest.skips, self.remembered) = (0, None);
        let edit = rest.edits.pop();
        let mended = match edit {
            None | Some(Edit::Assume(_)) => Mended::Retry,
            Some(Edit::StandIn) if !fails => {
                rest.edits.push(Edit::StandIn);
                Mended::Enter
            }
            Some(_) => Mended::Fail,
        };
        let (mut cursor, mut assumed_at) = (self.__cursor(), None);
        if let Some(Edit::Assume(terminal)) = edit {
            assumed_at = Some(cursor);
            self.assume(terminal, repair.replacement().is_some());
            let start = self.__mark();
            self.__bump();
            cursor = self.__cursor();
            self.__back(start);
        }
        self.be_quiet_until(cursor.max(self.ahead.cursor));
        if let Some(repairs) = self.repairs() {
            repairs.latest = Some(cursor);
            repairs.pending = (!rest.edits.is_empty()).then_some((cursor, rest));
            repairs.stalls *= usize::from(repair.skips <= usize::from(repairs.assumed_at == Some(before)));
            repairs.assumed_at = assumed_at.or(repairs.assumed_at);
        }
        mended
    }

    /// Steps over the tokens that `repair` skips. A row that is lost with them may have a closer still to come.
    fn skip_for(&mut self, repair: &Repair) {
        let mut owed: Vec<u16> = Vec::new();
        for _ in 0..repair.skips {
            let terminal = self.terminal();
            owed.pop_if(|closer| *closer == terminal);
            owed.extend(G::AUTOMATON.closers.get(usize::from(terminal)).filter(|&&closer| closer != END));
            self.discard();
        }
        if repair.edits.is_empty() {
            self.rescan(|terminal| terminal == repair.then);
        }
        if let Some(repairs) = self.repairs().filter(|repairs| repairs.owed.len() < MOST_OWED) {
            repairs.owed.extend(owed);
        }
    }

    /// Whether `repair` only drops such a closer, which is no new mistake.
    fn settles_debt(&mut self, repair: &Repair) -> bool {
        let terminal = self.terminal();
        let Some(repairs) = self.repairs().filter(|_| repair.skips == 1) else { return false };
        repairs.owed.iter().rposition(|&closer| closer == terminal).map(|at| repairs.owed.remove(at)).is_some()
    }

    pub(super) fn repairs(&mut self) -> Option<&mut Repairs> {
        Some(&mut self.rare.as_mut()?.recovery.as_mut()?.repairs)
    }

    /// Makes the next token one of `terminal`: before the real one, or in its place.
    pub(super) fn assume(&mut self, terminal: u16, replaces: bool) {
        if !G::KINDS.get(usize::from(terminal)).is_some_and(|&kind| self.stream.__assume(kind, replaces)) {
            let overlay = if replaces { Overlay::Replaced } else { Overlay::Inserted };
            (self.remainder, self.overlay) = (G::assumed(terminal), overlay);
        }
    }

    pub(super) fn discard(&mut self) {
        if self.remainder.is_some() || !self.stream.__discard() {
            self.__bump();
        }
        self.forget_passed();
    }
}
