//! Plans each rule: which function reads which rows, and how the next tokens choose between them.

use std::collections::BTreeSet;
use std::mem;

use super::factor::{Parting, part_ways, steps_of};
use super::planning::Planning;
use super::sequence::mark_seen;
use super::thread::Thread;
use crate::grammar::{ATOM, Glue, Grammar, RowId, RuleId, runs};
use crate::plan::decision::Test;
use crate::plan::findings::Findings;
use crate::plan::steps::{Dispatch, Entry, OperandStep, RulePlan, Step, TokenStep};
use crate::plan::tables::Tables;

/// An operator's id has twelve bits.
const MOST_OPERATORS: usize = 1 << 12;

pub struct Planned<'g> {
    pub tables: Tables<'g>,
    pub rules: Vec<RulePlan>,
    pub operator_names: Vec<String>,
    pub findings: Findings,
}

pub fn plan_rules(tables: Tables<'_>) -> Planned<'_> {
    let mut planning = Planning::new(tables);
    let grammar = planning.grammar;
    let mut rules: Vec<RulePlan> =
        (0..grammar.rules.len()).map(|rule| plan_without_conflicts(&mut planning, rule)).collect();
    let Planning { tables, fuel, mut findings, .. } = planning;
    (findings.too_intricate, findings.unexplored) = (fuel.too_intricate, fuel.unexplored);

    let mut operator_names = Vec::new();
    for plan in &mut rules {
        // Binary operators get the lowest ids, so that one comparison finds them.
        let (binary, others): (Vec<_>, Vec<_>) = plan.operators.entries.iter_mut().partition(|entry| entry.is_simple);
        for entry in binary.into_iter().chain(others).chain(&mut plan.operands.entries) {
            if operator_names.len() == MOST_OPERATORS {
                findings.too_intricate.get_or_insert(entry.rows[0]);
            }
            entry.id = operator_names.len();
            operator_names.push(operator_name(grammar, &entry.rows));
        }
    }
    Planned { tables, rules, operator_names, findings }
}

/// A rule that has conflicts is planned again with code copied, and that plan is kept if it has none.
fn plan_without_conflicts(planning: &mut Planning, rule: RuleId) -> RulePlan {
    let earlier = mem::take(&mut planning.findings);
    let mut plan = plan_rule(planning, rule);
    if !planning.findings.conflicts.is_empty() && planning.fuel.too_intricate.is_none() {
        let (findings, tank) = (mem::take(&mut planning.findings), planning.fuel.use_reserve());
        planning.copies = true;
        let second = plan_rule(planning, rule);
        planning.copies = false;
        match planning.fuel.leave_reserve(tank) && planning.findings.conflicts.is_empty() {
            true => plan = second,
            false => planning.findings = findings,
        }
    }
    let own = mem::replace(&mut planning.findings, earlier);
    planning.findings.append(own);
    plan
}

fn plan_rule(planning: &mut Planning, rule: RuleId) -> RulePlan {
    let grammar = planning.grammar;
    let (mut operands, mut operators) = (Vec::new(), Vec::new());
    for (id, row) in grammar.rows_of(rule) {
        let name = row.left.as_ref().and_then(|left| left.name.clone());
        if row.can_start_operand() {
            operands.push(Thread::new(id, &row.items, name.clone().map(Glue::NoLeft), false));
        }
        if let Some(left) = &row.left {
            let glue = name.map(|name| Glue::Left { name, is_optional: left.is_optional });
            operators.push(Thread::new(id, &row.items, glue, true));
        }
    }
    let operands = dispatch(planning, operands, Parting::Operands);
    let mut plan = RulePlan { operands, operators: dispatch(planning, operators, Parting::Operators) };
    // The shared path classifies the next operator once for two floors, and hides the steps that a trace shows.
    let may_share = !grammar.source.declarations.traces && !grammar.operators_read_floor(rule);
    let entries = plan.operators.entries.iter_mut().chain(&mut plan.operands.entries);
    entries.for_each(|entry| entry.is_simple = may_share && is_simple(grammar, entry));
    plan
}

fn dispatch(planning: &mut Planning, threads: Vec<Thread>, parting: Parting) -> Dispatch {
    let (junction, groups) = part_ways(planning, threads, parting);
    let mut entries = Vec::new();
    for (branch, group) in groups.into_iter().enumerate() {
        let mut rows: Vec<RowId> = group.iter().map(|thread| thread.row).collect();
        rows.dedup();
        let conditions = rows.iter().filter(|_| group.len() > 1).flat_map(|&row| planning.row_conditions(row, None));
        let guards = conditions.filter_map(|each| if let Test::Guard(id) = each.test { Some(id) } else { None });
        let guards = guards.collect::<BTreeSet<_>>().into_iter().collect();
        let mut steps = steps_of(planning, group);
        mark_seen(&mut steps, &junction.decision, branch);
        entries.push(Entry { rows, id: 0, is_simple: false, guards, steps });
    }
    Dispatch { junction, entries }
}

fn is_simple(grammar: &Grammar, entry: &Entry) -> bool {
    let [row] = entry.rows[..] else { return false };
    let row = &grammar.rows[row];
    let is_plain = row.fixity.is_none() && row.left.as_ref().is_none_or(|left| !left.is_optional);
    let reads: Vec<&Step> = entry.steps.iter().filter(|step| !step.is_glue()).collect();
    is_plain
        && row.right.is_some()
        && row.items.len() == 3
        && matches!(reads[..], [Step::Token(TokenStep { token, .. }), Step::Operand(OperandStep { operand: right, .. }), Step::Finish(_)]
                if token.consumes && token.binds.is_empty() && right.rule == row.rule && right.without == 0)
}

/// The spelled tokens that all operators among `rows` start with; empty if they differ.
fn operator_name(grammar: &Grammar, rows: &[RowId]) -> String {
    let terminals = &grammar.terminals;
    let operators = rows.iter().map(|&row| &grammar.rows[row]).filter(|row| row.rank != ATOM || row.fixity.is_some());
    let mut all = operators.flat_map(|row| runs(&row.items)).map(|(tokens, _)| tokens);
    let Some(mut common) = all.next() else { return String::new() };
    let mut is_juxtaposition = common.is_empty();
    for run in all {
        is_juxtaposition &= run.is_empty();
        common.truncate(common.iter().zip(&run).take_while(|(a, b)| a == b).count());
    }
    let spelled: Vec<&str> =
        common.iter().filter(|&&id| terminals[id].phrase.is_none()).map(|&id| &*terminals[id].name).collect();
    match spelled.join(" ") {
        _ if is_juxtaposition => "juxtaposition".into(),
        name if name.is_empty() => name,
        name => format!("`{name}`"),
    }
}
