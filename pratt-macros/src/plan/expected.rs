//! What an error at each step says could have come.
//!
//! A step knows what it wants itself. What was passed over on the way there depends on the input, so a choice that
//! takes its default leaves a *note*: one bit in the parser, which the next token clears.

use rustc_hash::FxHashMap;

use super::decision::Wanted;
use super::steps::{Junction, NoteId, OperandStep, RulePlan, Step};
use super::tables::{Expectation, LookKind, Node, State, Tables};
use crate::grammar::{RuleId, Terminals};

#[derive(Default)]
pub struct Notes {
    lists: Vec<Vec<Expectation>>,
    ids: FxHashMap<Vec<Expectation>, NoteId>,
    /// How many of the first notes are left by choices that take their default.
    pub passed: usize,
}

impl Notes {
    pub fn add(&mut self, list: Vec<Expectation>) -> NoteId {
        *self.ids.entry(list).or_insert_with_key(|list| {
            self.lists.push(list.clone());
            self.lists.len() - 1
        })
    }

    pub fn id(&self, list: &[Expectation]) -> Option<NoteId> {
        self.ids.get(list).copied()
    }

    pub fn lists(&self) -> &[Vec<Expectation>] {
        &self.lists
    }

    fn add_unless_empty(&mut self, list: Vec<Expectation>) -> Option<NoteId> {
        (!list.is_empty()).then(|| self.add(list))
    }
}

pub fn fill(tables: &Tables, rules: &mut [RulePlan]) -> Notes {
    let mut notes = Notes::default();
    for (rule, plan) in rules.iter_mut().enumerate() {
        plan.each_sequence(&mut |steps| sequence(tables, rule, steps, &mut notes));
        plan.each_junction(&mut |junction| defaults(tables, junction, &mut notes));
    }
    notes.passed = notes.lists.len();
    for plan in rules {
        plan.each_junction(&mut |junction| {
            for missed in junction.decision.nodes().into_iter().flat_map(|node| node.missed()) {
                if let Wanted::Known(list) = &missed.wanted {
                    notes.add(list.clone());
                }
            }
        });
    }
    notes
}

/// The operators that can follow a call which comes back to `resume`.
fn operators_after(tables: &Tables, resume: State) -> Vec<Expectation> {
    let after = tables.automaton[resume].successors().iter().flat_map(|&next| tables.automaton[next].successors());
    let is_loop =
        |&&state: &&State| matches!(tables.automaton[state], Node::Call { resume: back, .. } if back == resume);
    tables.expectations(after.filter(is_loop).copied())
}

fn sequence(tables: &Tables, rule: RuleId, steps: &mut [Step], notes: &mut Notes) {
    let mut operators = Vec::new();
    for index in 0..steps.len() {
        let is_before_token = matches!(steps[index + 1..].iter().find(|step| !step.is_glue()), Some(Step::Token(_)));
        match &mut steps[index] {
            Step::Token(step) => {
                step.expected = step.token.terminals().map(Expectation::Token).collect();
                step.expected.append(&mut operators);
            }
            // The loop that reads this row goes on with the same operators, and its caller tells of them.
            Step::Operand(step) if is_right_operand(tables, rule, step) => {}
            Step::Operand(step) if is_before_token => operators = operators_after(tables, step.resume),
            Step::Operand(step) => step.note = notes.add_unless_empty(operators_after(tables, step.resume)),
            Step::Look { look, next, barred, expected } => {
                let (kind, start) = (tables.automaton.looks[*look].kind, tables.automaton.looks[*look].start);
                let first = || tables.first[start].terminals.ones();
                if kind != LookKind::NotAhead {
                    *expected = tables.expectations([start]);
                } else if first().all(|id| !tables.first.may_hold(&tables.automaton, *look, id)) {
                    (*barred, *expected) = (first().map(Expectation::Token).collect(), tables.expectations([*next]));
                }
            }
            _ => {}
        }
    }
}

fn is_right_operand(tables: &Tables, rule: RuleId, step: &OperandStep) -> bool {
    step.operand.rule == rule && tables.first[step.resume].ending.is_some()
}

/// A branch that is taken whatever the token, or at the end of the input, notes what the others start with.
fn defaults(tables: &Tables, junction: &mut Junction, notes: &mut Notes) {
    let at_end = junction.decision.arms.iter().filter(|(ids, _)| ids.contains(&Terminals::END));
    let outcomes = junction.decision.outcomes.iter().chain(at_end.flat_map(|(_, next)| &next.outcomes));
    for branch in outcomes.map(|outcome| outcome.branch) {
        let own = tables.expectations([junction.starts[branch]]);
        let mut others = tables.expectations([junction.state]);
        others.retain(|expectation| !own.contains(expectation));
        junction.notes[branch] = notes.add_unless_empty(others);
    }
}
