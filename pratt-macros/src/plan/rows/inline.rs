//! Reads a rule, or a group with values, in the row that has it, so that its start can be shared with other rows.
//!
//! That copies code, so it is done only where the rows would otherwise conflict.

use std::rc::Rc;

use proc_macro2::Ident;
use rustc_hash::FxHashSet;

use super::planning::Planning;
use super::thread::Thread;
use crate::grammar::{Glue, Grammar, Inner, Item, Items, Operand, Row, RuleId, any, bound_names, walk};
use crate::plan::tables::{Node, Tables};
use crate::syntax::Code;

/// `groups`, with the next item of those that are `tied` read in line. `None` if there is no such item.
///
/// A rule that another starts with is left for later, since the two may then meet at a call of it.
pub fn inlined(planning: &mut Planning, groups: &[Vec<Thread>], tied: &[usize]) -> Option<Vec<Thread>> {
    let height_of = |(branch, group): (usize, &Vec<Thread>)| {
        let heights = group.iter().map(|thread| height(&planning.tables, thread));
        tied.contains(&branch).then(|| heights.min().flatten()).flatten()
    };
    let heights: Vec<Option<usize>> = groups.iter().enumerate().map(height_of).collect();
    let tallest = heights.iter().copied().max().flatten()?;
    let mut threads = Vec::new();
    for (group, height) in groups.iter().zip(heights) {
        for thread in group {
            match height == Some(tallest) && planning.fuel.spend(thread.row) {
                true => threads.extend(ways(planning, thread).into_iter().map(|items| thread.replacing_next(items))),
                false => threads.push(thread.clone()),
            }
        }
    }
    Some(threads)
}

/// How far down the next item of `thread` leads before it reads a token, if it can be read in line.
fn height(tables: &Tables, thread: &Thread) -> Option<usize> {
    match &**thread.rest.first().filter(|_| thread.can_unfold())? {
        Item::Operand(operand) if keeps_meaning(tables.grammar, thread, operand) => Some(callees(tables, operand.rule)),
        Item::Choice { alternatives, .. } => {
            alternatives.iter().all(|way| way.guard.is_none() && way.value.is_some()).then_some(usize::MAX)
        }
        _ => None,
    }
}

/// The number of states that `rule` passes before it reads a token. A rule has more than any that it starts with.
fn callees(tables: &Tables, rule: RuleId) -> usize {
    let (mut pending, mut seen) = (vec![tables.automaton.rule_starts[rule]], FxHashSet::default());
    while let Some(state) = pending.pop() {
        match &tables.automaton[state] {
            _ if !seen.insert(state) => {}
            Node::Token { .. } => {}
            &Node::Call { start, resume, .. } => {
                pending.extend([start].into_iter().chain(tables.first[start].ending.map(|_| resume)));
            }
            other => pending.extend(other.successors()),
        }
    }
    seen.len()
}

/// Whether the rows of `operand` mean in the row of `thread` what they mean in their own function.
fn keeps_meaning(grammar: &Grammar, thread: &Thread, operand: &Operand) -> bool {
    let mut in_scope: Vec<Ident> = thread.hosts.iter().flat_map(|&host| grammar.rows[host].bound_names()).collect();
    for later in bound_names(&thread.rest) {
        in_scope.iter().position(|name| *name == later).map(|at| in_scope.swap_remove(at));
    }
    !grammar.rules[operand.rule].has_levels
        && !grammar.rules[operand.rule].is_nullable
        && !thread.hosts.iter().any(|&host| grammar.rows[host].rule == operand.rule)
        && (!grammar.has_restrictions || (operand.inherits && operand.without == 0))
        && grammar.rows_of(operand.rule).all(|(_, row)| is_movable(row, &in_scope))
}

/// Whether `row` asks nothing of its own function, and none of the names `in_scope` would hide one that it uses.
fn is_movable(row: &Row, in_scope: &[Ident]) -> bool {
    let mut inside: Vec<&Code> = Vec::new();
    walk(&row.items, &mut |item| inside.extend(item.code()));
    let asks = |item: &Item| match item {
        Item::Choice { alternatives, .. } => alternatives.iter().any(|way| way.guard.is_some()),
        other => matches!(other, Item::Parselet { .. }),
    };
    let uses = |code: &Code, name: &Ident| code.variable(&name.to_string()).is_some();
    let is_hidden = |name: &Ident| {
        inside.iter().any(|code| uses(code, name)) || (uses(&row.action, name) && !row.bound_names().contains(name))
    };
    // Only the action is told where the row started.
    let needs_start = inside.iter().any(|code| code.variable("span").is_some() || code.has_early_exit());
    row.guard.is_none() && row.names == 0 && !any(&row.items, asks) && !needs_start && !in_scope.iter().any(is_hidden)
}

/// The items that stand for the next one of `thread`, for each way through it.
fn ways(planning: &mut Planning, thread: &Thread) -> Vec<Items> {
    let (grammar, item) = (planning.grammar, &thread.rest[0]);
    let name = item.names().pop();
    let enclosed = |items: &Items, mark: Option<Glue>, inner: Inner| {
        let opening = mark.into_iter().chain([Glue::Open]).map(Item::glue);
        opening.chain(items.iter().cloned()).chain([Item::glue(Glue::Close { name: name.clone(), inner })]).collect()
    };
    match &**item {
        Item::Operand(operand) => {
            let way = |(row, own): (usize, &Row)| {
                let start = planning.temporary("start");
                enclosed(&own.items, Some(Glue::Mark { row, start: start.clone() }), Inner::Row { row, start })
            };
            grammar.rows_of(operand.rule).map(way).collect()
        }
        Item::Choice { alternatives, .. } => (alternatives.iter().enumerate())
            .map(|(index, way)| enclosed(&way.items, None, Inner::Alternative { group: Rc::clone(item), index }))
            .collect(),
        _ => Vec::new(),
    }
}
