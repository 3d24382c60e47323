//! Rows that are wrong on their own, and rules that can match nothing.

use crate::diagnostic::Diagnostics;
use crate::grammar::{Flaw, Grammar, Item, Row, RowId, RuleId, Shape};
use crate::syntax::LevelKind;

/// Returns the rows of the wrong shape.
pub fn check_each(grammar: &Grammar, diagnostics: &mut Diagnostics) -> Vec<RowId> {
    let mut misshapen = Vec::new();
    for (id, row) in grammar.rows.iter().enumerate() {
        match &row.flaw {
            Some(Flaw::ConsumesNothing) => {
                diagnostics.report(
                    &row.notation,
                    "this row can match without consuming anything; give it a token that is not optional",
                );
            }
            Some(Flaw::EndlessRepeat(item)) => {
                diagnostics.report(
                    item,
                    "this repeats something that can match nothing, and so would never end; make a part of it required",
                );
            }
            Some(Flaw::UncountableList(item)) => {
                diagnostics.report(item, "an empty element of this list looks like none; write `+`, and no `trailing`");
            }
            Some(Flaw::LeftRecursion(chain)) => diagnostics.report(&row.notation, left_recursion(grammar, row, chain)),
            None => {
                if let Some(message) = wrong_shape(grammar, row) {
                    diagnostics.report(&row.notation, message);
                    misshapen.push(id);
                } else if has_idle_level(grammar, row) {
                    let (level, rule) = (&grammar.level_of(row).name, &grammar.rules[row.rule].name);
                    let cure =
                        format!("move it to `atom`, or to refuse it as an operand, into a rule that calls `{rule}`");
                    let fact = format!("this row has no `{rule}` at either end, so it is an atom");
                    diagnostics.warn(&row.notation, format!("{fact}, and stands even where `{level}` may not; {cure}"));
                }
            }
        }
    }
    misshapen
}

fn left_recursion(grammar: &Grammar, row: &Row, chain: &[RuleId]) -> String {
    let rule = &grammar.rules[row.rule];
    let names: Vec<String> =
        [row.rule].iter().chain(chain).map(|&id| format!("`{}`", grammar.rules[id].name)).collect();
    let cure = match row.items.first().map(|item| &**item) {
        Some(Item::Repeat(repeat)) if chain.len() == 1 && repeat.separator.is_none() => {
            let symbol = if repeat.at_least_one { '+' } else { '*' };
            return format!(
                "`{symbol}` repeats the operand before it, which is left recursion; the token is written `\"{symbol}\"`"
            );
        }
        _ if chain.len() > 1 => "make the row an operator of the rule that it starts with",
        _ if rule.has_levels => "a left operand must be the row's very first item",
        _ => "an operator with a left operand belongs in a level, such as `left sum { … }`",
    };
    format!("left recursion: {} reads no token on the way; {cure}", names.join(" → "))
}

fn wrong_shape(grammar: &Grammar, row: &Row) -> Option<String> {
    let (kind, shape) = (grammar.level_of(row).kind, row.shape());
    let has_optional_left = row.left.as_ref().is_some_and(|left| left.is_optional);
    let fits = match kind {
        LevelKind::Left | LevelKind::Right | LevelKind::Nonassoc => true,
        LevelKind::Prefix => shape == Shape::Prefix,
        LevelKind::Postfix => shape == Shape::Postfix && !has_optional_left,
        LevelKind::Dynamic => shape != Shape::Atom,
        LevelKind::Atom => shape == Shape::Atom,
    };
    let (what, home) = match shape {
        _ if fits => return None,
        Shape::Infix => ("infix, with an operand at both ends", "a `left`, `right` or `nonassoc` level"),
        Shape::Prefix => ("prefix, with an operand at its right end only", "a `prefix` level"),
        Shape::Postfix if has_optional_left => ("postfix only when its operand is there", "a `left` level"),
        Shape::Postfix => ("postfix, with an operand at its left end only", "a `postfix` level"),
        Shape::Atom => ("an atom, with an operand at neither end", "`atom`"),
    };
    Some(format!("this row is {what}, so it does not fit its `{}` level; move it to {home}", kind.keyword()))
}

/// Whether `row` is an atom on a level of operators, whose own rows some operand refuses.
fn has_idle_level(grammar: &Grammar, row: &Row) -> bool {
    let (rule, level) = (&grammar.rules[row.rule], grammar.level_of(row));
    if row.shape() != Shape::Atom || level.kind == LevelKind::Atom {
        return false;
    }
    let mut is_refused =
        grammar.rows_of(row.rule).filter(|(_, other)| other.shape() != Shape::Atom).any(|(_, other)| {
            let binding = grammar.binding(other);
            binding.left_floor.is_some_and(|floor| floor > level.rank)
                || (other.rank == level.rank && (binding.refuses_own_left || binding.refuses_own_right))
                || rule.is_unordered(other.rank, level.rank)
        });
    grammar.each_item(|_, item| {
        is_refused |= rule.is_strict
            && matches!(item, Item::Operand(operand) if operand.rule == row.rule && operand.floor.rank() > level.rank);
    });
    is_refused
}

pub fn check_atoms(grammar: &Grammar, is_unsound: &mut [bool], diagnostics: &mut Diagnostics) {
    let mut can_end = is_unsound.to_vec();
    loop {
        while let Some(rule) =
            (0..can_end.len()).find(|&rule| !can_end[rule] && has_ending_row(grammar, rule, &|id| can_end[id]))
        {
            can_end[rule] = true;
        }
        // Blame a rule that could not end even if all others did, before those that merely call it.
        let endless = || (0..can_end.len()).filter(|&rule| !can_end[rule]);
        let Some(id) = endless().find(|&rule| !has_ending_row(grammar, rule, &|id| id != rule)).or(endless().next())
        else {
            return;
        };
        let rule = &grammar.rules[id];
        let cure = if rule.levels.iter().all(|level| level.rows.is_empty()) && !rule.has_levels {
            "add a row, `items => action`"
        } else if rule.has_levels {
            "add a row without an operand, as in `atom { Number(n) => … }`"
        } else {
            "add a row that does not lead back to it"
        };
        diagnostics
            .report(&rule.name, format!("the rule `{}` has no atom, so no input can finish it; {cure}", rule.name));
        (can_end[id], is_unsound[id]) = (true, true);
    }
}

fn has_ending_row(grammar: &Grammar, rule: RuleId, can_end: &impl Fn(RuleId) -> bool) -> bool {
    grammar.rows_of(rule).any(|(_, row)| row.can_start_operand() && row.items.iter().all(|item| ends(item, can_end)))
}

fn ends(item: &Item, can_end: &impl Fn(RuleId) -> bool) -> bool {
    match item {
        Item::Operand(operand) => can_end(operand.rule),
        Item::Choice { alternatives, .. } => {
            alternatives.iter().any(|way| way.items.iter().all(|item| ends(item, can_end)))
        }
        Item::Repeat(repeat) => !repeat.at_least_one || repeat.body.iter().all(|item| ends(item, can_end)),
        _ => true,
    }
}
