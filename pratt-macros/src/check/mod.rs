//! Reads the model and says what is wrong with it. It changes nothing.

mod assertions;
mod closers;
mod conflicts;
mod declarations;
mod interpreter;
mod lost;
mod names;
mod reach;
mod rows;
mod samples;
mod spellings;
mod wording;

use crate::diagnostic::Diagnostics;
use crate::grammar::{Grammar, Item};
use crate::plan::Plan;

pub fn all(plan: &Plan, diagnostics: &mut Diagnostics) {
    let grammar = plan.grammar;
    names::check(grammar, diagnostics);
    declarations::check(grammar, diagnostics);
    spellings::check(grammar, diagnostics);
    // Rules that have had an error. What follows from it would be the same mistake again.
    let mut is_unsound: Vec<bool> = grammar.rules.iter().map(|rule| rule.is_incomplete).collect();
    let misshapen = rows::check_each(grammar, diagnostics);
    if let Some(row) = plan.findings.too_intricate {
        let message =
            "this row has too many ways to go on for the table to be planned; move some of its groups into rules";
        return diagnostics.report(&grammar.rows[row].notation, message);
    }
    if let Some(row) = plan.findings.unexplored {
        let message = "the table is too large for lookahead to enter rules from this row on, so it may refuse sentences \
            that its rows allow; split it into several grammars";
        diagnostics.warn(&grammar.rows[row].notation, message);
    }
    let in_conflict = conflicts::check(plan, &misshapen, diagnostics);
    let swallowed = closers::check(plan, diagnostics);
    for &row in misshapen.iter().chain(&in_conflict).chain(&swallowed) {
        is_unsound[grammar.rows[row].rule] = true;
    }
    rows::check_atoms(grammar, &mut is_unsound, diagnostics);
    spread_to_callers(grammar, &mut is_unsound);
    reach::check(plan, &is_unsound, diagnostics);
    let losing = lost::check(plan, &is_unsound, diagnostics);
    conflicts::check_hidden(plan, losing.into_iter().chain(in_conflict).collect(), diagnostics);
    assertions::check(plan, &is_unsound, diagnostics);
}

/// What a rule can match depends on the rules that it calls.
fn spread_to_callers(grammar: &Grammar, is_unsound: &mut [bool]) {
    let mut callers = vec![Vec::new(); is_unsound.len()];
    grammar.each_item(|row, item| {
        if let Item::Operand(operand) = item {
            callers[operand.rule].push(row.rule);
        }
    });
    let mut pending: Vec<usize> = (0..is_unsound.len()).filter(|&rule| is_unsound[rule]).collect();
    while let Some(rule) = pending.pop() {
        pending.extend(callers[rule].iter().filter(|&&caller| !std::mem::replace(&mut is_unsound[caller], true)));
    }
}
