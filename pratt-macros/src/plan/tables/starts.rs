//! For each rule and set of restrictions, how surely each token starts it.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::automaton::{Automaton, Callee, LookKind, Node};
use super::first::First;
use crate::grammar::{RuleId, TerminalId};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Certainty {
    /// If a guard or a lookahead holds.
    Guarded,
    /// Unless a restriction is in force.
    Restricted,
    Certain,
}

#[derive(Default)]
pub struct Start {
    pub terminals: BTreeMap<TerminalId, Certainty>,
    /// Set if a parselet comes first, which may read anything.
    pub anything: Option<Certainty>,
}

/// Filled as it is asked, since few sets of restrictions occur.
#[derive(Default)]
pub struct Starts(RefCell<FxHashMap<(RuleId, u32), Rc<Start>>>);

impl Start {
    fn add(&mut self, terminal: TerminalId, certainty: Certainty) {
        let known = self.terminals.entry(terminal).or_insert(certainty);
        *known = certainty.max(*known);
    }
}

impl Starts {
    /// Rows with left recursion have been set aside, so this ends.
    pub fn of(&self, automaton: &Automaton, first: &First, rule: RuleId, without: u32) -> Rc<Start> {
        if let Some(start) = self.0.borrow().get(&(rule, without)) {
            return Rc::clone(start);
        }
        let (mut start, mut seen) = (Start::default(), FxHashSet::default());
        let mut pending = vec![(automaton.rule_starts[rule], Certainty::Certain)];
        while let Some((state, own)) = pending.pop() {
            match &automaton[state] {
                _ if !seen.insert((state, own)) => {}
                Node::Token { terminals, .. } => terminals.iter().for_each(|&terminal| start.add(terminal, own)),
                &Node::Look { look, .. } if automaton.looks[look].kind == LookKind::Peek => {
                    first[automaton.looks[look].start].terminals.ones().for_each(|terminal| start.add(terminal, own));
                }
                &Node::Look { next, .. } | &Node::Guard { next, .. } => pending.push((next, Certainty::Guarded)),
                &Node::Named { names, next } => {
                    pending.extend((names & without == 0).then_some((next, own.min(Certainty::Restricted))));
                }
                &Node::Call { callee: Callee::Operand(index), start: callee, resume } => {
                    let operand = &automaton.operands[index];
                    let without = operand.without | if operand.inherits { without } else { 0 };
                    let inner = self.of(automaton, first, operand.rule, without);
                    inner.terminals.iter().for_each(|(&terminal, &certainty)| start.add(terminal, certainty.min(own)));
                    start.anything = start.anything.max(inner.anything.map(|certainty| certainty.min(own)));
                    pending.extend(first[callee].ending.map(|_| (resume, own)));
                }
                Node::Parselet => start.anything = start.anything.max(Some(own)),
                other => pending.extend(other.successors().iter().map(|&next| (next, own))),
            }
        }
        Rc::clone(self.0.borrow_mut().entry((rule, without)).or_insert(Rc::new(start)))
    }
}
