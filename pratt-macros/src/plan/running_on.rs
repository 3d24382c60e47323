//! Which rules may end in a list of statements. At the top of a recovering parse, such a list runs on to the end.

use std::collections::HashSet;

use super::steps::{RulePlan, Step};
use super::tables::{Callee, Node, State, Tables};
use crate::grammar::RuleId;

pub fn find(tables: &Tables, rules: &mut [RulePlan]) -> Vec<bool> {
    let (mut runs_on, mut pending) = (vec![false; rules.len()], Vec::new());
    let mut last_callers = vec![Vec::new(); rules.len()];
    for (rule, plan) in rules.iter_mut().enumerate() {
        plan.each_sequence(&mut |steps| {
            let is_last_list = |step: &Step| {
                matches!(step, Step::Loop(list) if list.holds_statements && can_end(tables, list.has_more.state))
            };
            pending.extend(steps.iter().any(is_last_list).then_some(rule));
        });
        last_calls(tables, rule).into_iter().for_each(|callee| last_callers[callee].push(rule));
    }
    while let Some(rule) = pending.pop() {
        runs_on[rule] = true;
        pending.append(&mut last_callers[rule]);
    }
    runs_on
}

fn can_end(tables: &Tables, state: State) -> bool {
    tables.first[state].ending.is_some()
}

/// The rules after which `rule` can end.
fn last_calls(tables: &Tables, rule: RuleId) -> Vec<RuleId> {
    let automaton = &tables.automaton;
    let (mut pending, mut seen, mut callees) = (vec![automaton.rule_starts[rule]], HashSet::new(), Vec::new());
    while let Some(state) = pending.pop() {
        if let Node::Call { callee: Callee::Operand(index), resume, .. } = automaton[state] {
            callees.extend(can_end(tables, resume).then_some(automaton.operands[index].rule));
        }
        pending.extend(automaton[state].successors().iter().filter(|&&next| seen.insert(next)));
    }
    callees
}
