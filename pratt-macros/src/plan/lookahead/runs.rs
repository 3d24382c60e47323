//! Follows the tokens that rows spell out themselves, up to an operand or the row's end.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::question::{Fuel, Path};
use crate::grammar::{Symbol, TerminalId};
use crate::plan::decision::{Condition, Test};
use crate::plan::tables::{Certainty, LookKind, Node, Tables};

/// A path at the token, operand or parselet that it reads next, or at the end of its row.
#[derive(Clone, PartialEq)]
pub struct Head {
    pub path: Path,
    /// Whether a guard applies, its own or one inside its operand's rule.
    pub is_guarded: bool,
    /// The depth at which its operand started, if it has.
    pub started_at: Option<usize>,
}

/// The paths that one token lets through.
#[derive(Clone, Default)]
pub struct Arrivals {
    /// Those that have it as a token.
    pub matched: Vec<Path>,
    /// Those that have it as the start of an operand or parselet, where their run ends.
    pub started: Vec<Head>,
}

impl Head {
    pub fn new(path: Path) -> Self {
        Self { is_guarded: { path.guards().next().is_some() }, path, started_at: None }
    }

    /// What it reads; `None` at the end of its row.
    pub fn next(&self, tables: &Tables) -> Option<Symbol> {
        match &tables.automaton[self.path.state] {
            Node::End(_) => None,
            Node::Token { terminals, .. } => terminals.first().copied().map(Symbol::Token),
            &Node::Look { look, .. } => {
                tables.first[tables.automaton.looks[look].start].terminals.minimum().map(Symbol::Token)
            }
            _ => Some(tables.operand_at(self.path.state).cloned().map_or(Symbol::Parselet, Symbol::Operand)),
        }
    }

    pub fn is_token(&self, tables: &Tables) -> bool {
        matches!(tables.automaton[self.path.state], Node::Token { .. } | Node::Look { .. })
    }

    /// Whether the next token has a say in it.
    pub fn reads(&self, tables: &Tables) -> bool {
        !matches!(tables.automaton[self.path.state], Node::End(_) | Node::Parselet)
    }

    /// Itself, if any next token suits it: at its row's end, and before a parselet.
    pub fn ending(&self, tables: &Tables, depth: usize) -> Option<Self> {
        match tables.operand_at(self.path.state) {
            Some(operand) => Some(self.starting(tables, tables.start_of(operand).anything?, depth)),
            None => (!self.is_token(tables)).then(|| self.clone()),
        }
    }

    /// Itself, with its operand starting at the token `depth` ahead.
    fn starting(&self, tables: &Tables, certainty: Certainty, depth: usize) -> Self {
        let mut head = Self { started_at: Some(depth), ..self.clone() };
        if let Some(operand) = tables.operand_at(self.path.state).filter(|_| certainty != Certainty::Certain) {
            let test = Test::Starts { rule: operand.rule, without: operand.without, inherits: operand.inherits };
            head.path.conditions.push(Condition { test, depth: Some(depth) });
            head.is_guarded |= certainty == Certainty::Guarded;
        }
        head
    }
}

/// Follows `paths` into groups and past what reads nothing. `depth` is the number of tokens looked at so far.
pub fn heads_of(tables: &Tables, paths: &[Path], depth: usize, fuel: &mut Fuel) -> Vec<Head> {
    let (mut heads, mut seen) = (Vec::new(), FxHashSet::default());
    let mut pending: Vec<Path> = paths.iter().rev().cloned().collect();
    while let Some(path) = pending.pop().filter(|path| fuel.spend(path.row)) {
        let at = |state| Path { state, ..path.clone() };
        let requiring = |test, state| {
            let mut path = at(state);
            path.conditions.push(Condition { test, depth: Some(depth) });
            path
        };
        match &tables.automaton[path.state] {
            Node::Fork(states) => pending.extend(states.iter().rev().map(|&state| at(state))),
            &Node::Resume { next, .. } => pending.push(at(next)),
            &Node::Turn(next) => {
                pending.push(Path { looped_at: path.looped_at.or((depth > 0).then_some(depth)), ..at(next) })
            }
            &Node::Guard { guard, next } => pending.push(requiring(Test::Guard(guard), next)),
            &Node::Named { names, next } => pending.push(requiring(Test::Allowed(names), next)),
            &Node::Look { look, next } if tables.automaton.looks[look].kind != LookKind::Peek => {
                pending.push(requiring(Test::Look(look), next));
            }
            node => {
                if let &Node::Call { start, resume, .. } = node {
                    pending.extend(tables.first[start].ending.map(|_| at(resume)));
                }
                if seen.insert(path.clone()) {
                    heads.push(Head::new(path));
                }
            }
        }
    }
    heads
}

/// For each token that one of `heads` names, where it leads them.
pub fn arrivals(tables: &Tables, heads: &[Head], depth: usize) -> BTreeMap<TerminalId, Arrivals> {
    let mut arrivals: BTreeMap<TerminalId, Arrivals> = BTreeMap::new();
    for head in heads {
        let mut matches = |terminal, state| {
            arrivals.entry(terminal).or_default().matched.push(Path { state, ..head.path.clone() });
        };
        match &tables.automaton[head.path.state] {
            Node::Token { terminals, next } => terminals.iter().for_each(|&terminal| matches(terminal, *next)),
            // What reads the token after a peek is opaque, like the parselet that usually does.
            &Node::Look { look, .. } => (tables.first[tables.automaton.looks[look].start].terminals.ones())
                .for_each(|terminal| matches(terminal, tables.automaton.anything)),
            _ => {
                let Some(operand) = tables.operand_at(head.path.state) else { continue };
                for (&terminal, &certainty) in &tables.start_of(operand).terminals {
                    arrivals.entry(terminal).or_default().started.push(head.starting(tables, certainty, depth));
                }
            }
        }
    }
    arrivals
}

/// What `terminal` lets through, by its own name or by a pattern that covers it.
pub fn arriving(
    tables: &Tables,
    all: &BTreeMap<TerminalId, Arrivals>,
    heads: &[Head],
    terminal: TerminalId,
) -> Arrivals {
    let mut own = all.get(&terminal).cloned().unwrap_or_default();
    if let Some(mut general) = tables.first.general(terminal).and_then(|general| all.get(&general)).cloned() {
        let started = general.started.iter_mut().map(|head| &mut head.path);
        general.matched.iter_mut().chain(started).for_each(|path| path.vagueness += 1);
        own.matched.append(&mut general.matched);
        own.started.append(&mut general.started);
    }
    if !own.started.is_empty() {
        own.started.extend(heads.iter().filter(|head| tables.automaton[head.path.state] == Node::Parselet).cloned());
    }
    own
}
