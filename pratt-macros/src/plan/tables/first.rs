//! For each state, what can come first in what is left of its row. Guards are taken to hold.

use fixedbitset::FixedBitSet;

use super::automaton::{Automaton, Ending, LookId, LookKind, Node, State};
use crate::grammar::{TerminalId, Terminals};

pub type TerminalSet = FixedBitSet;

#[derive(Clone, PartialEq)]
pub struct Opening {
    pub terminals: TerminalSet,
    /// Set if the row can end without reading anything.
    pub ending: Option<Ending>,
    /// Whether a parselet can come first.
    pub is_open: bool,
}

pub struct First {
    openings: Vec<Option<Opening>>,
    /// For each terminal, the one that covers it.
    generals: Vec<Option<TerminalId>>,
    nothing: Opening,
}

impl std::ops::Index<State> for First {
    type Output = Opening;

    fn index(&self, state: State) -> &Opening {
        self.openings[state].as_ref().unwrap_or(&self.nothing)
    }
}

impl First {
    pub fn new(terminals: &Terminals, automaton: &Automaton) -> Self {
        let generals = terminals.iter().map(|(id, _)| terminals.general(id));
        let generals: Vec<_> = [None].into_iter().chain(generals).chain([None]).collect();
        let nothing = Opening { terminals: TerminalSet::with_capacity(generals.len()), ending: None, is_open: false };
        let mut first = Self { openings: Vec::new(), generals, nothing };
        first.extend(automaton);
        first
    }

    /// Stands for every token that the grammar does not name. No set has it.
    pub fn other(&self) -> TerminalId {
        self.generals.len() - 1
    }

    pub fn empty_set(&self) -> TerminalSet {
        self.nothing.terminals.clone()
    }

    pub fn general(&self, terminal: TerminalId) -> Option<TerminalId> {
        self.generals[terminal]
    }

    /// Whether a token of exactly this terminal is one of `set`.
    pub fn admits(&self, set: &TerminalSet, terminal: TerminalId) -> bool {
        set.contains(terminal) || self.general(terminal).is_some_and(|general| set.contains(general))
    }

    /// Whether `look` can hold at `terminal`, as far as that one token tells.
    pub fn may_hold(&self, automaton: &Automaton, look: LookId, terminal: TerminalId) -> bool {
        let look = &automaton.looks[look];
        let opening = &self[look.start];
        match look.kind {
            LookKind::NotAhead => !self.is_whole_match(automaton, look.start, terminal),
            _ => opening.is_open || opening.ending.is_some() || self.admits(&opening.terminals, terminal),
        }
    }

    /// Whether `terminal` alone surely leads from `start` to the end of its row.
    fn is_whole_match(&self, automaton: &Automaton, start: State, terminal: TerminalId) -> bool {
        let is_last = |state| matches!(automaton[state], Node::End(_));
        let mut pending = vec![start];
        while let Some(state) = pending.pop() {
            match &automaton[state] {
                _ if !self.admits(&self[state].terminals, terminal) => {}
                Node::Token { next, .. } if is_last(*next) => return true,
                Node::Fork(states) => pending.extend(states),
                Node::Call { start, resume, .. }
                    if automaton[*resume].successors().iter().all(|&next| is_last(next)) =>
                {
                    pending.push(*start);
                }
                _ => {}
            }
        }
        false
    }

    /// Adds the states that are new. Rows that could loop without reading have been set aside, so there is no cycle.
    pub fn extend(&mut self, automaton: &Automaton) {
        let mut pending: Vec<State> = (self.openings.len()..automaton.state_count()).rev().collect();
        self.openings.resize(automaton.state_count(), None);
        let mut is_waiting = vec![false; if pending.is_empty() { 0 } else { automaton.state_count() }];
        while let Some(&state) = pending.last() {
            if self.openings[state].is_none() {
                is_waiting[state] = true;
                let (sources, before) = (self.sources(automaton, state), pending.len());
                pending
                    .extend(sources.iter().filter(|&&source| self.openings[source].is_none() && !is_waiting[source]));
                if pending.len() > before {
                    continue;
                }
                self.openings[state] = Some(self.opening(automaton, state, &sources));
            }
            pending.pop();
        }
    }

    /// The states that the opening of `state` is made from, as far as is known yet.
    fn sources(&self, automaton: &Automaton, state: State) -> Vec<State> {
        match &automaton[state] {
            Node::Token { .. } => Vec::new(),
            &Node::Call { start, resume, .. } => {
                [start].into_iter().chain(self[start].ending.map(|_| resume)).collect()
            }
            &Node::Look { look, next } => vec![automaton.looks[look].start, next],
            other => other.successors().to_vec(),
        }
    }

    fn opening(&self, automaton: &Automaton, state: State, sources: &[State]) -> Opening {
        let mut opening = self.nothing.clone();
        for source in sources.iter().map(|&source| &self[source]) {
            opening.terminals.union_with(&source.terminals);
            opening.ending = opening.ending.or(source.ending);
            opening.is_open |= source.is_open;
        }
        match &automaton[state] {
            Node::Token { terminals, .. } => opening.terminals.extend(terminals.iter().copied()),
            &Node::Call { start, resume, .. } => opening.ending = self[start].ending.and(self[resume].ending),
            &Node::Look { look, next } => {
                let (asked, after) = (&self[automaton.looks[look].start], &self[next]);
                let is_narrowing = automaton.looks[look].kind != LookKind::NotAhead && asked.ending.is_none();
                let may_follow = |id| after.is_open || self.admits(&after.terminals, id);
                let kept = opening.terminals.ones().filter(|&id| may_follow(id) && self.may_hold(automaton, look, id));
                let kept: Vec<TerminalId> = kept.collect();
                opening.terminals.clear();
                opening.terminals.extend(kept);
                opening.ending = after.ending;
                opening.is_open = after.is_open && (asked.is_open || !is_narrowing);
            }
            Node::Parselet => opening.is_open = true,
            &Node::End(ending) => opening.ending = Some(ending),
            _ => {}
        }
        opening
    }
}
