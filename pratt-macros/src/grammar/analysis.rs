//! Finds the rows that would make a parser loop for ever, and sets them aside.

use super::{Flaw, Grammar, Item, Items, Row, RuleId, item};

pub fn mark_flaws(grammar: &mut Grammar) {
    while let Some(rule) = (0..grammar.rules.len()).find(|&id| becomes_nullable(grammar, id)) {
        grammar.rules[rule].is_nullable = true;
    }
    for id in 0..grammar.rows.len() {
        grammar.rows[id].flaw = emptiness(grammar, &grammar.rows[id]);
    }
    for id in 0..grammar.rows.len() {
        if grammar.rows[id].flaw.is_none() {
            grammar.rows[id].flaw = left_recursion(grammar, &grammar.rows[id]).map(Flaw::LeftRecursion);
        }
    }
    for id in 0..grammar.rows.len() {
        grammar.rules[grammar.rows[id].rule].is_incomplete |= grammar.rows[id].flaw.is_some();
    }
}

impl Grammar {
    /// A parselet is taken to consume something. Loops check that at run time.
    pub fn is_nullable(&self, items: &[std::rc::Rc<Item>]) -> bool {
        let call_is_nullable =
            |call: &Item| matches!(call, Item::Operand(operand) if self.rules[operand.rule].is_nullable);
        items.iter().all(|item| item.is_nullable(&call_is_nullable))
    }
}

fn becomes_nullable(grammar: &Grammar, id: RuleId) -> bool {
    let rule = &grammar.rules[id];
    !rule.is_nullable && !rule.has_levels && grammar.rows_of(id).any(|(_, row)| grammar.is_nullable(&row.items))
}

fn emptiness(grammar: &Grammar, row: &Row) -> Option<Flaw> {
    if grammar.rules[row.rule].has_levels && grammar.is_nullable(&row.items) {
        return Some(Flaw::ConsumesNothing);
    }
    let mut flaw = None;
    item::walk(&row.items, &mut |item| match item {
        Item::Repeat(repeat) if grammar.is_nullable(&repeat.body) => {
            if repeat.separator.is_none() {
                flaw = Some(Flaw::EndlessRepeat(repeat.source.clone()));
            } else if !repeat.at_least_one || repeat.trailing {
                flaw = Some(Flaw::UncountableList(repeat.source.clone()));
            }
        }
        _ => {}
    });
    flaw
}

/// The rules that `items` may call before consuming a token.
fn first_calls(grammar: &Grammar, items: &Items, calls: &mut Vec<RuleId>) {
    for item in items {
        match &**item {
            Item::Operand(operand) => calls.push(operand.rule),
            Item::Choice { alternatives, .. } => {
                alternatives.iter().for_each(|way| first_calls(grammar, &way.items, calls))
            }
            Item::Repeat(repeat) => first_calls(grammar, &repeat.body, calls),
            Item::Look(look) => first_calls(grammar, &look.items, calls),
            _ => {}
        }
        if !grammar.is_nullable(std::slice::from_ref(item)) {
            break;
        }
    }
}

/// The shortest chain of first calls from `row` back to its rule.
fn left_recursion(grammar: &Grammar, row: &Row) -> Option<Vec<RuleId>> {
    let calls_of = |row: &Row| {
        let mut calls = Vec::new();
        if row.can_start_operand() {
            first_calls(grammar, &row.items, &mut calls);
        }
        calls
    };
    let mut chains: std::collections::VecDeque<Vec<RuleId>> =
        calls_of(row).into_iter().map(|rule| vec![rule]).collect();
    let mut seen = vec![false; grammar.rules.len()];
    while let Some(chain) = chains.pop_front() {
        let last = *chain.last()?;
        if last == row.rule {
            return Some(chain);
        }
        if !std::mem::replace(&mut seen[last], true) {
            let next = grammar.rows_of(last).flat_map(|(_, row)| calls_of(row));
            chains.extend(next.map(|rule| [&chain[..], &[rule]].concat()));
        }
    }
    None
}
