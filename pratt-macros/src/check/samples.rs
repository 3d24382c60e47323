//! Shortest inputs: those that finish a row, and those that lead up to a call.

use std::collections::BTreeMap;

use crate::grammar::{RuleId, Symbol, TerminalId, Terminals};
use crate::plan::{Callee, Node, Plan, State};

/// A rule whose shortest sentence is longer has none that a message could show.
const LONGEST_SAMPLE: usize = 64;

pub type Tokens = Vec<TerminalId>;

pub struct Call {
    pub caller: RuleId,
    /// From the start of the caller's row.
    pub before: Tokens,
    pub resume: State,
}

pub struct Samples<'p> {
    plan: &'p Plan<'p>,
    /// For each state, what finishes its row.
    endings: Vec<Option<Tokens>>,
    /// For each rule, its calls, those with the least before them first.
    pub calls: Vec<Vec<Call>>,
    /// For each rule that is not `pub`, the call through which a `pub` rule gets to it soonest.
    nearest: Vec<Option<usize>>,
}

fn joined(start: &[TerminalId], end: &[TerminalId]) -> Option<Tokens> {
    (start.len() + end.len() <= LONGEST_SAMPLE).then(|| [start, end].concat())
}

impl<'p> Samples<'p> {
    pub fn new(plan: &'p Plan<'p>) -> Self {
        let (states, rules) = (plan.tables.automaton.state_count(), plan.rules.len());
        let calls = (0..rules).map(|_| Vec::new()).collect();
        let mut samples = Self { plan, endings: vec![None; states], calls, nearest: vec![None; rules] };
        while (0..states).filter(|&state| samples.shorten_ending(state)).count() > 0 {}
        (0..rules).for_each(|rule| samples.add_calls_in(rule));
        samples.calls.iter_mut().for_each(|calls| calls.sort_by_key(|call| call.before.len()));
        samples.find_nearest();
        samples
    }

    /// What `state` reads itself.
    fn reading(&self, state: State) -> Option<&[TerminalId]> {
        match &self.plan.tables.automaton[state] {
            Node::Token { terminals, .. } if terminals[..] == [Terminals::END] => Some(&[]),
            Node::Token { terminals, .. } => terminals.get(..1),
            &Node::Call { start, .. } => self.endings[start].as_deref(),
            Node::Parselet => None,
            _ => Some(&[]),
        }
    }

    fn shorten_ending(&mut self, state: State) -> bool {
        let node = &self.plan.tables.automaton[state];
        let rests = node.successors().iter().filter_map(|&next| self.endings[next].as_deref());
        let rest = rests.chain(matches!(node, Node::End(_)).then_some(&[][..])).min_by_key(|rest| rest.len());
        let known = self.endings[state].as_ref().map_or(usize::MAX, Vec::len);
        let shorter = self.reading(state).zip(rest).filter(|(own, rest)| own.len() + rest.len() < known);
        let Some(shorter) = shorter.and_then(|(own, rest)| joined(own, rest)) else { return false };
        self.endings[state] = Some(shorter);
        true
    }

    fn add_calls_in(&mut self, caller: RuleId) {
        let automaton = &self.plan.tables.automaton;
        let operators =
            self.of_rule(caller).map(|left| (self.plan.rules[caller].operators.junction.state, left.to_vec()));
        let mut pending: Vec<(State, Tokens)> =
            operators.into_iter().chain([(automaton.rule_starts[caller], Vec::new())]).collect();
        let mut leads: BTreeMap<State, Tokens> = BTreeMap::new();
        while let Some((state, lead)) = pending.pop() {
            if leads.get(&state).is_none_or(|known| lead.len() < known.len()) {
                let after = self.reading(state).and_then(|own| joined(&lead, own));
                pending.extend(automaton[state].successors().iter().filter_map(|&next| Some((next, after.clone()?))));
                leads.insert(state, lead);
            }
        }
        for (state, before) in leads {
            if let Node::Call { callee: Callee::Operand(index), resume, .. } = automaton[state] {
                self.calls[automaton.operands[index].rule].push(Call { caller, before, resume });
            }
        }
    }

    fn find_nearest(&mut self) {
        let mut distances: Vec<Option<usize>> =
            self.plan.grammar.rules.iter().map(|rule| rule.is_public().then_some(0)).collect();
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for (rule, calls) in self.calls.iter().enumerate() {
                let through = |(index, call): (usize, &Call)| {
                    Some((
                        distances[call.caller]? + 1 + call.before.len() + self.endings[call.resume].as_ref()?.len(),
                        index,
                    ))
                };
                let best = calls.iter().enumerate().filter_map(through).min();
                if let Some((distance, index)) = best.filter(|best| distances[rule].is_none_or(|known| best.0 < known))
                {
                    (distances[rule], self.nearest[rule], has_changed) = (Some(distance), Some(index), true);
                }
            }
        }
    }

    pub fn of_rule(&self, rule: RuleId) -> Option<&[TerminalId]> {
        self.endings[self.plan.tables.automaton.rule_starts[rule]].as_deref()
    }

    pub fn of_symbols(&self, symbols: &[Symbol]) -> Option<Tokens> {
        symbols.iter().try_fold(Vec::new(), |tokens, symbol| match symbol {
            Symbol::Token(id) => joined(&tokens, &[*id]),
            Symbol::Operand(operand) => joined(&tokens, self.of_rule(operand.rule)?),
            Symbol::Parselet => None,
        })
    }

    /// What finishes the rows of `states`, one after another.
    pub fn finishing(&self, mut states: impl Iterator<Item = State>) -> Option<Tokens> {
        states.try_fold(Vec::new(), |tokens, state| joined(&tokens, self.endings[state].as_ref()?))
    }

    /// The calls that lead from a `pub` rule to `rule`, innermost first.
    pub fn way_to(&self, rule: RuleId) -> impl Iterator<Item = &Call> {
        let nearest = |rule: RuleId| self.nearest[rule].map(|index| &self.calls[rule][index]);
        std::iter::successors(nearest(rule), move |call| nearest(call.caller))
    }
}
