//! The tables together, and the questions that take more than one of them.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::automaton::{Automaton, Callee, Ending, LookKind, Node, State};
use super::first::First;
use super::follow::{Follow, Sequel};
use super::starts::{Start, Starts};
use crate::grammar::{Grammar, LOOSEST, Operand, RuleId, TerminalId};

pub struct Tables<'g> {
    pub grammar: &'g Grammar,
    pub automaton: Automaton,
    pub first: First,
    pub follow: Follow,
    starts: Starts,
}

/// Something that an error can say was expected.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Expectation {
    Token(TerminalId),
    /// Whatever starts the rule.
    Rule(RuleId),
    /// Every operator of the rule.
    Operators(RuleId),
}

impl<'g> Tables<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let mut automaton = Automaton::new(grammar);
        let mut first = First::new(&grammar.terminals, &automaton);
        let follow = Follow::new(grammar, &mut automaton, &mut first);
        Self { grammar, automaton, first, follow, starts: Starts::default() }
    }

    /// Lets `build` add states, and brings the other tables up to date with them.
    pub fn add<T>(&mut self, build: impl FnOnce(&mut Automaton, &Grammar) -> T) -> T {
        let built = build(&mut self.automaton, self.grammar);
        self.automaton.fill_operators(self.grammar);
        self.first.extend(&self.automaton);
        built
    }

    pub fn start_of(&self, operand: &Operand) -> Rc<Start> {
        self.starts.of(&self.automaton, &self.first, operand.rule, operand.without)
    }

    /// The operand that `state` reads, if it is a call.
    pub fn operand_at(&self, state: State) -> Option<&Operand> {
        let Node::Call { callee: Callee::Operand(index), .. } = self.automaton[state] else { return None };
        Some(&self.automaton.operands[index])
    }

    /// What can follow the row of `state`, if the row can end there.
    pub fn sequel(&self, state: State) -> Option<&Sequel> {
        let Some(Ending::Row(row)) = self.first[state].ending else { return None };
        Some(&self.follow[self.grammar.rows[row].rule])
    }

    /// Whether a token of `terminal` can be next at `state`, in its row or after it.
    pub fn may_come_at(&self, state: State, terminal: TerminalId) -> bool {
        let after = self.sequel(state).map(|sequel| &sequel.terminals);
        [&self.first[state].terminals].into_iter().chain(after).any(|set| self.first.admits(set, terminal))
    }

    /// Whether `state` can end a row that is only there to give an error, which it does whatever follows.
    pub fn can_refuse(&self, state: State) -> bool {
        matches!(self.first[state].ending, Some(Ending::Row(row)) if self.grammar.rows[row].only_fails)
    }

    /// Whether the first thing that `state` reads can be a rule that has a `recover` line.
    pub fn may_stand_in(&self, state: State) -> bool {
        let (mut pending, mut seen) = (vec![state], FxHashSet::default());
        while let Some(state) = pending.pop() {
            match &self.automaton[state] {
                _ if !seen.insert(state) => {}
                _ if self
                    .operand_at(state)
                    .is_some_and(|operand| self.grammar.rules[operand.rule].recovery.is_some()) =>
                {
                    return true;
                }
                &Node::Call { start, .. } => pending.push(start),
                Node::Token { .. } => {}
                other => pending.extend(other.successors()),
            }
        }
        false
    }

    /// What `states` can read next within their rows. A rule that must read something stands for its own start.
    pub fn expectations(&self, states: impl IntoIterator<Item = State>) -> Vec<Expectation> {
        let mut pending: Vec<State> = states.into_iter().collect();
        pending.reverse();
        let (mut seen, mut all) = (FxHashSet::default(), Vec::new());
        while let Some(state) = pending.pop() {
            let tokens = || self.first[state].terminals.ones().map(Expectation::Token);
            match &self.automaton[state] {
                _ if !seen.insert(state) => {}
                Node::Token { terminals, .. } => all.extend(terminals.iter().copied().map(Expectation::Token)),
                &Node::Look { look, .. } if self.automaton.looks[look].kind == LookKind::Peek => {
                    pending.push(self.automaton.looks[look].start);
                }
                &Node::Look { next, .. } if self.first[state].terminals != self.first[next].terminals => {
                    all.extend(tokens())
                }
                &Node::Call { start, resume, .. } if self.first[start].ending.is_some() => {
                    pending.extend([resume, start])
                }
                &Node::Call { callee, start, .. } => match callee {
                    Callee::Operand(index) => all.push(Expectation::Rule(self.automaton.operands[index].rule)),
                    _ if self.first[start].terminals.is_clear() => {}
                    Callee::Operators { rule, floor: LOOSEST } => all.push(Expectation::Operators(rule)),
                    Callee::Operators { .. } => pending.push(start),
                },
                other => pending.extend(other.successors().iter().rev()),
            }
        }
        let mut listed = FxHashSet::default();
        all.retain(|&expectation| listed.insert(expectation));
        all
    }
}
