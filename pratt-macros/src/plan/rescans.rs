//! Where the scanner looks for a contextual class, or reads a token as its own start: wherever a row can take that.

use super::decision::Rescan;
use super::steps::{Junction, RulePlan, Step};
use super::tables::{Tables, TerminalSet};
use crate::grammar::TerminalId;

pub fn fill(tables: &Tables, rules: &mut [RulePlan]) {
    let terminals = &tables.grammar.terminals;
    if terminals.splits().is_empty() && terminals.iter().all(|(_, terminal)| !terminal.is_contextual) {
        return;
    }
    for (rule, plan) in rules.iter_mut().enumerate() {
        plan.each_junction(&mut |junction| {
            let following = tables.sequel(junction.state).map(|sequel| &sequel.terminals);
            junction.rescans = before_choice(tables, junction, following);
        });
        // An operand takes every operator that it can, even where the next statement could start with a class.
        let mut following = tables.follow[rule].terminals.clone();
        following.difference_with(&tables.first[tables.automaton.rule_starts[rule]].terminals);
        plan.operators.junction.rescans = before_choice(tables, &plan.operators.junction, Some(&following));
        plan.each_sequence(&mut |steps| {
            for step in steps {
                if let Step::Token(step) = step
                    && !step.is_seen
                {
                    step.rescans = among(tables, &tables.first[step.state].terminals);
                }
            }
        });
    }
}

/// For a place where exactly `takeable` can come.
pub fn among(tables: &Tables, takeable: &TerminalSet) -> Vec<Rescan> {
    let terminals = &tables.grammar.terminals;
    let classes = takeable.ones().filter(|&id| terminals[id].is_contextual);
    let splits =
        terminals.splits().into_iter().filter(|(whole, _)| !takeable.contains(*whole)).filter_map(|(whole, starts)| {
            let start = starts.into_iter().find(|&start| takeable.contains(start))?;
            Some(Rescan::Split { whole, start, asks_callers: false })
        });
    classes.map(|class| Rescan::Prefer { class, over: None }).chain(splits).collect()
}

/// Where the row may end instead, what some caller could take has a say too.
fn before_choice(tables: &Tables, junction: &Junction, following: Option<&TerminalSet>) -> Vec<Rescan> {
    let (terminals, own) = (&tables.grammar.terminals, &tables.first[junction.state].terminals);
    let mut rescans = among(tables, own);
    let Some(following) = following else { return rescans };
    for rescan in &mut rescans {
        if let Rescan::Split { whole, asks_callers, .. } = rescan {
            *asks_callers = following.contains(*whole);
        }
    }
    for class in following.difference(own).filter(|&id| terminals[id].is_contextual) {
        let over: Vec<TerminalId> = own.ones().filter(|&id| tables.grammar.may_start_alike(class, id)).collect();
        if !over.is_empty() {
            rescans.insert(0, Rescan::Prefer { class, over: Some(over) });
        }
    }
    rescans
}
