//! A closer or separator that the operand before it would take as an operator.

use std::collections::BTreeSet;

use super::interpreter::operator_at;
use super::wording;
use crate::diagnostic::Diagnostics;
use crate::grammar::{Floor, Grammar, Items, Operand, Row, RowId, RuleId, TerminalId, continuations, runs};
use crate::plan::Plan;

/// Returns the rows that have one.
pub fn check(plan: &Plan, diagnostics: &mut Diagnostics) -> Vec<RowId> {
    let mut rows = Vec::new();
    let lasts: Vec<_> = (0..plan.grammar.rules.len()).map(|rule| last_operands(plan.grammar, rule)).collect();
    for (id, row) in plan.grammar.rows.iter().enumerate().filter(|(_, row)| row.flaw.is_none()) {
        for (operand, rest) in operands_of(row) {
            if let Some(message) = swallowed(plan, &lasts, row, &operand, &rest) {
                diagnostics.report(&operand.source, message);
                rows.push(id);
            }
        }
    }
    rows
}

fn operands_of(row: &Row) -> Vec<(Operand, Items)> {
    let mut operands = Vec::new();
    continuations(&row.items, &[], &mut operands);
    operands
}

/// The operands that `rule` may end with. In a rule with levels, whether such a row stands last is up to the input.
fn last_operands(grammar: &Grammar, rule: RuleId) -> Vec<Operand> {
    let rows = grammar.rows_of(rule).filter(|_| !grammar.rules[rule].has_levels);
    let lasts = rows.flat_map(|(_, row)| operands_of(row)).filter(|(_, rest)| grammar.is_nullable(rest));
    let mut seen = BTreeSet::new();
    lasts.map(|(last, _)| last).filter(|last| seen.insert((last.rule, last.floor))).collect()
}

/// `operand`, and the operands of other rules that it may end with. `lasts` has the last operands of each rule.
fn open_ends(lasts: &[Vec<Operand>], operand: &Operand) -> Vec<Operand> {
    let (mut ends, mut seen) = (vec![operand.clone()], BTreeSet::from([(operand.rule, operand.floor)]));
    let mut next = 0;
    while let Some(&Operand { rule, without, .. }) = ends.get(next) {
        next += 1;
        let new = lasts[rule].iter().filter(|end| seen.insert((end.rule, end.floor)));
        ends.extend(new.map(|end| Operand { without: end.without | without, ..end.clone() }));
    }
    ends
}

/// The operator that `end` would go on with, where `tokens` and then `next` follow it.
fn thief(
    plan @ Plan { grammar, .. }: &Plan,
    end: &Operand,
    tokens: &[TerminalId],
    next: &Option<Operand>,
) -> Option<RowId> {
    let (Some(next), []) = (next, tokens) else { return operator_at(plan, end, tokens, next.is_some()) };
    // While some start of `next` is no operator, it can follow, and elsewhere the longest match is meant to win.
    let starts = &plan.rules[next.rule].operands.junction.decision;
    let firsts = starts.arms.iter().flat_map(|(ids, _)| ids).filter(|_| starts.outcomes.is_empty());
    let thieves: Option<Vec<RowId>> = firsts.map(|&first| operator_at(plan, end, &[first], false)).collect();
    thieves?.into_iter().max_by_key(|&thief| grammar.rows[thief].rank)
}

fn swallowed(
    plan @ Plan { grammar, .. }: &Plan,
    lasts: &[Vec<Operand>],
    row: &Row,
    operand: &Operand,
    rest: &Items,
) -> Option<String> {
    let followers: Vec<_> =
        runs(rest).into_iter().filter(|(tokens, operand)| !tokens.is_empty() || operand.is_some()).collect();
    let ends = if followers.is_empty() { Vec::new() } else { open_ends(lasts, operand) };
    let (index, end, tokens, thief) =
        ends.iter().enumerate().filter(|(_, end)| end.floor != Floor::Dynamic).find_map(|(index, end)| {
            let thieves = followers.iter().filter_map(|(tokens, next)| Some((tokens, thief(plan, end, tokens, next)?)));
            let (tokens, thief) = thieves.max_by_key(|&(_, thief)| grammar.rows[thief].rank)?;
            (grammar.rows[thief].rank >= end.floor.rank()).then_some((index, end, tokens, thief))
        })?;
    let what = tokens
        .first()
        .map_or_else(|| "the operand after it".into(), |&id| format!("the `{}` after it", wording::token(grammar, id)));
    let floor = wording::floor(grammar, end.rule, grammar.rows[thief].rank + 1);
    let name = end.name.as_ref().map_or_else(|| "_".into(), ToString::to_string);
    let rule = &grammar.rules[end.rule].name;
    let cure = match index {
        0 if end.rule == row.rule => format!("`{name}:{floor}`"),
        0 => format!("`{name}:{rule}.{floor}`"),
        _ => format!("`{name}:{rule}.{floor}` where `{}` ends", grammar.rules[operand.rule].name),
    };
    Some(format!(
        "this operand would take {what} as the operator of {}; stop it with a floor: write {cure}",
        wording::row(grammar, thief)
    ))
}
