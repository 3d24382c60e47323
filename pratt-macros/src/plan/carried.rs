//! The copy of the automaton that a parser carries, if it recovers or must ask about its callers.
//!
//! Such a parser also keeps a chain of the states that its open calls come back to. With the two it can tell what
//! may come next, and try a repair, without running an action.

use rustc_hash::FxHashMap;

use super::decision::{Decision, Rescan, Test, Wanted};
use super::expected::Notes;
use super::running_on;
use super::steps::{NoteId, RulePlan, Step};
use super::tables::{Callee, Node, State, Tables, TerminalSet};
use crate::grammar::{Grammar, Input, Item, TerminalId, Terminals, Token, any, walk};

/// What it counts for, in assumed tokens, that a row must be given up.
const GIVING_UP: usize = 8;

/// The runtime's `Node`. States and sets are indices into the carried tables.
pub enum CarriedNode {
    Token {
        set: usize,
        next: usize,
    },
    Value {
        set: usize,
        next: usize,
    },
    Filter {
        set: usize,
        next: usize,
    },
    Call {
        start: usize,
        resume: usize,
    },
    Resume {
        stands_in: bool,
        next: usize,
    },
    /// The way that is shortest to finish comes first.
    Fork(Vec<usize>),
    Anything,
    EndOfInput,
    End,
}

pub struct CarriedState {
    pub node: CarriedNode,
    pub first: usize,
    pub expected: NoteId,
    pub can_end: bool,
    pub is_open: bool,
}

pub struct Carried {
    /// For each rule, whether it may end in a list of statements.
    pub runs_on: Vec<bool>,
    pub states: Vec<CarriedState>,
    /// Each has the specific terminals of those in it too.
    pub sets: Vec<TerminalSet>,
    /// For each entry on a shared path, by its id, where its right operand comes back to.
    pub right_operands: Vec<Option<State>>,
    /// The terminals that start a row, which are poor guesses at what is missing.
    pub openers: TerminalSet,
    /// The terminals that any row has.
    pub used: TerminalSet,
    /// For each terminal, the one that ends every row which has it before an operand; or the end of the input.
    pub closers: Vec<TerminalId>,
    numbers: FxHashMap<State, usize>,
}

impl Carried {
    pub fn number(&self, state: State) -> usize {
        self.numbers[&state]
    }
}

pub fn build(
    tables: &Tables,
    rules: &mut [RulePlan],
    looks: &[Option<Decision>],
    notes: &mut Notes,
) -> Option<Carried> {
    let grammar = tables.grammar;
    let (mut is_needed, mut roots) = (grammar.recovers(), Vec::new());
    let mut right_operands = Vec::new();
    for plan in rules.iter_mut() {
        plan.each_junction(&mut |junction| {
            is_needed |= junction.rescans.iter().any(Rescan::asks_callers) || asks_callers(&junction.decision);
            roots.extend(junction.starts.iter().chain([&junction.state]));
        });
        plan.each_sequence(&mut |steps| {
            roots.extend(steps.iter().filter_map(|step| match step {
                Step::Token(step) => Some(step.state),
                Step::Operand(step) => Some(step.resume),
                Step::Look { next, .. } => Some(*next),
                _ => None,
            }));
        });
        for entry in plan.operators.entries.iter().chain(&plan.operands.entries).filter(|entry| entry.is_simple) {
            right_operands.resize(right_operands.len().max(entry.id + 1), None);
            right_operands[entry.id] = entry
                .steps
                .iter()
                .find_map(|step| if let Step::Operand(step) = step { Some(step.resume) } else { None });
        }
    }
    if !is_needed && looks.iter().all(Option::is_some) {
        return None;
    }
    roots.push(tables.automaton.matched);
    roots.extend((0..grammar.rules.len()).map(|rule| tables.follow[rule].whole));
    roots.extend(tables.automaton.rule_starts.iter().chain(tables.automaton.looks.iter().map(|look| &look.start)));
    let (openers, used) = (tables.first.empty_set(), tables.first.empty_set());
    let (states, sets, numbers) = Default::default();
    let runs_on = running_on::find(tables, rules);
    let carried = Carried { runs_on, states, sets, right_operands, openers, used, closers: closers(grammar), numbers };
    Some(Copier { tables, carried, set_numbers: FxHashMap::default() }.copy(roots, notes))
}

fn asks_callers(decision: &Decision) -> bool {
    decision.nodes().into_iter().any(|node| {
        node.conditions().any(|condition| matches!(condition.test, Test::Outlasts { .. }))
            || node.missed().any(|missed| matches!(missed.wanted, Wanted::From(_)))
    })
}

fn closers(grammar: &Grammar) -> Vec<TerminalId> {
    let mut closers: Vec<Option<TerminalId>> = vec![None; grammar.terminals.iter().count() + 1];
    for row in &grammar.rows {
        let Some((last, before)) = row.items.split_last() else { continue };
        let Item::Token(last) = &**last else { continue };
        let Some(closer) = last.only().filter(|_| any(before, |item| matches!(item, Item::Operand(_)))) else {
            continue;
        };
        walk(before, &mut |item| {
            for id in
                if let Item::Token(token) = item { token.only() } else { None }.into_iter().filter(|&id| id != closer)
            {
                closers[id] =
                    Some(if closers[id].is_none_or(|known| known == closer) { closer } else { Terminals::END });
            }
        });
    }
    let is_spelled = |id: TerminalId| grammar.terminals.can_be_assumed(id);
    closers
        .into_iter()
        .enumerate()
        .map(|(id, closer)| closer.filter(|_| is_spelled(id)).unwrap_or(Terminals::END))
        .collect()
}

struct Copier<'a> {
    tables: &'a Tables<'a>,
    carried: Carried,
    set_numbers: FxHashMap<TerminalSet, usize>,
}

impl Copier<'_> {
    fn copy(mut self, mut pending: Vec<State>, notes: &mut Notes) -> Carried {
        let (automaton, mut kept) = (&self.tables.automaton, Vec::new());
        while let Some(state) = pending.pop() {
            let mut real = state;
            while let Node::Guard { next, .. } | Node::Named { next, .. } | Node::Turn(next) = automaton[real] {
                real = next;
            }
            let number = *self.carried.numbers.entry(real).or_insert_with(|| {
                pending.extend(automaton[real].successors());
                pending.extend(if let Node::Call { start, .. } = automaton[real] { Some(start) } else { None });
                kept.push(real);
                kept.len() - 1
            });
            self.carried.numbers.insert(state, number);
        }
        let distances = self.distances(&kept);
        for state in kept {
            let opening = &self.tables.first[state];
            let (node, first) = (self.node(state, &distances), self.set(|id| self.admits(&opening.terminals, id)));
            let (first, expected) = (self.number_of(first), notes.add(self.tables.expectations([state])));
            let (can_end, is_open) = (opening.ending.is_some(), opening.is_open);
            self.carried.states.push(CarriedState { node, first, expected, can_end, is_open });
        }
        self.carried
    }

    fn set(&self, has: impl Fn(usize) -> bool) -> TerminalSet {
        let mut set = self.tables.first.empty_set();
        set.extend((0..set.len()).filter(|&id| has(id)));
        set
    }

    fn number_of(&mut self, set: TerminalSet) -> usize {
        *self.set_numbers.entry(set).or_insert_with_key(|set| {
            self.carried.sets.push(set.clone());
            self.carried.sets.len() - 1
        })
    }

    /// Only the compiler knows whether two patterns of one variant overlap, as `Int(5)` and `Int(1..=9)` do.
    fn admits(&self, set: &TerminalSet, id: TerminalId) -> bool {
        let terminals = &self.tables.grammar.terminals;
        let overlaps = |other: TerminalId| {
            let [a, b] =
                [id, other].map(|id| terminals[id].variant.as_ref().filter(|_| terminals[id].specific.is_some()));
            a.zip(b).is_some_and(|(a, b)| a.name == b.name)
                && !(terminals.can_be_assumed(id) && terminals.can_be_assumed(other))
        };
        let may_overlap =
            terminals.input == Input::Enum && id < self.tables.first.other() && terminals[id].specific.is_some();
        self.tables.first.admits(set, id) || (may_overlap && set.ones().any(overlaps))
    }

    fn is_valued(&self, state: State) -> bool {
        // A variant without a payload may stand for text, which the row then finds by its span.
        let is_text = |token: &Token| {
            let is_bracket = token.closes.is_some() || !token.opens.is_empty();
            let is_unspelled = token.only().is_some_and(|id| self.tables.grammar.terminals[id].spelling.is_none());
            token.name.is_some() && is_unspelled && !is_bracket && self.tables.grammar.terminals.input == Input::Enum
        };
        self.tables.automaton.token_at(state).is_some_and(|token| !token.binds.is_empty() || is_text(token))
    }

    fn stands_in(&self, resume: State) -> bool {
        matches!(self.tables.automaton[resume], Node::Resume { rule, .. } if self.tables.grammar.rules[rule].recovery.is_some())
    }

    fn node(&mut self, state: State, distances: &[usize]) -> CarriedNode {
        let Tables { automaton, first, .. } = self.tables;
        let next = automaton[state].successors().first().map_or(0, |&next| self.carried.number(next));
        match &automaton[state] {
            Node::Token { terminals, .. } if terminals[..] == [Terminals::END] => CarriedNode::EndOfInput,
            Node::Token { .. } => {
                let set = self.set(|id| self.admits(&first[state].terminals, id));
                self.carried.used.union_with(&set);
                let set = self.number_of(set);
                if self.is_valued(state) { CarriedNode::Value { set, next } } else { CarriedNode::Token { set, next } }
            }
            &Node::Look { look, .. } => {
                let set = self.set(|id| first.may_hold(automaton, look, id));
                CarriedNode::Filter { set: self.number_of(set), next }
            }
            &Node::Call { start, .. } => {
                self.carried.openers.union_with(&first[start].terminals);
                CarriedNode::Call { start: self.carried.number(start), resume: next }
            }
            Node::Resume { .. } => CarriedNode::Resume { stands_in: self.stands_in(state), next },
            Node::Parselet => CarriedNode::Anything,
            Node::End(_) => CarriedNode::End,
            other => {
                let mut ways: Vec<usize> = other.successors().iter().map(|&way| self.carried.number(way)).collect();
                ways.sort_by_key(|&way| distances[way]);
                CarriedNode::Fork(ways)
            }
        }
    }

    /// For each of `states`, how much must be assumed to finish its row.
    fn distances(&self, states: &[State]) -> Vec<usize> {
        let Tables { automaton, first, grammar, .. } = self.tables;
        let (mut distances, mut has_changed) = (vec![usize::MAX; states.len()], true);
        // A state is made after those that follow it, so this order settles a row in one round.
        let mut order: Vec<usize> = (0..states.len()).collect();
        order.sort_by_key(|&number| states[number]);
        while std::mem::take(&mut has_changed) {
            for &number in &order {
                let (node, of) = (&automaton[states[number]], |&state: &State| distances[self.carried.number(state)]);
                let own = match node {
                    Node::Token { .. } if self.is_valued(states[number]) => GIVING_UP,
                    Node::Token { terminals, .. }
                        if terminals.iter().any(|&id| grammar.terminals.can_be_assumed(id)) =>
                    {
                        1
                    }
                    Node::Token { .. } | Node::Parselet => GIVING_UP,
                    Node::Call { start, .. } if first[*start].ending.is_some() => 0,
                    &Node::Call { callee: Callee::Operand(_), resume, .. } if self.stands_in(resume) => 1,
                    Node::Call { start, .. } => of(start).max(1),
                    _ => 0,
                };
                let distance = own.saturating_add(node.successors().iter().map(of).min().unwrap_or(0));
                has_changed |= distance < distances[number];
                distances[number] = distance.min(distances[number]);
            }
        }
        distances
    }
}
