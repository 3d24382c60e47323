//! Reads the model and says what is wrong with it. It changes nothing.

mod assertions;
mod closers;
mod conflicts;
mod interpreter;
mod names;
mod rows;
mod spellings;
mod wording;

use crate::diagnostic::Diagnostics;
use crate::grammar::Grammar;

pub fn all(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    names::check(grammar, diagnostics);
    spellings::check(grammar, diagnostics);
    // Rules that have had an error. What follows from it would be the same mistake again.
    let mut is_unsound: Vec<bool> = grammar.rules.iter().map(|rule| rule.is_incomplete).collect();
    let misshapen = rows::check_each(grammar, diagnostics);
    if let Some(row) = grammar.findings.too_intricate {
        let message =
            "this row has too many ways to go on for the table to be planned; move some of its groups into rules";
        return diagnostics.report(&grammar.rows[row].notation, message);
    }
    let in_conflict = conflicts::check(grammar, &misshapen, diagnostics);
    let swallowed = closers::check(grammar, diagnostics);
    for &row in misshapen.iter().chain(&in_conflict).chain(&swallowed) {
        is_unsound[grammar.rows[row].rule] = true;
    }
    rows::check_atoms(grammar, &mut is_unsound, diagnostics);
    rows::check_reachable(grammar, &is_unsound, diagnostics);
    assertions::check(grammar, &is_unsound, diagnostics);
}
