//! Plans each rule: which function reads which rows, and how the next tokens choose between them.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use proc_macro2::{Ident, Span, TokenStream};
use quote::format_ident;

use super::factor::Thread;
use super::first::First;
use super::sequence::mark_seen;
use super::{Dispatch, Entry, Findings, Glue, Grammar, Item, Plan, RowId, RuleId, Step, Test, runs};
use crate::syntax::Code;

/// Steps of lookahead that planning may take. The largest example needs under a fiftieth of this.
const FUEL: usize = 300_000;
/// An operator's id has twelve bits.
const MOST_OPERATORS: usize = 1 << 12;

pub struct Planner<'g> {
    pub grammar: &'g Grammar,
    pub firsts: BTreeMap<(RuleId, u32), Rc<First>>,
    pub findings: Findings,
    /// Stands for whatever reads the input after `&token`.
    pub opaque: Rc<Item>,
    /// Whether the steps being planned never run.
    pub is_ghost: bool,
    operator_names: Vec<String>,
    temporaries: usize,
    fuel: usize,
}

pub fn plan(grammar: &Grammar) -> (Vec<Plan>, Vec<String>, Findings) {
    let opaque =
        Rc::new(Item::Parselet { name: None, function: TokenStream::new(), arguments: Code(TokenStream::new()) });
    let (firsts, findings, operator_names) = Default::default();
    let mut planner =
        Planner { grammar, firsts, findings, opaque, is_ghost: false, operator_names, temporaries: 0, fuel: FUEL };
    let plans = (0..grammar.rules.len()).map(|rule| planner.rule(rule)).collect();
    (plans, planner.operator_names, planner.findings)
}

impl Planner<'_> {
    /// Bounds the work on a table that would take exponential time.
    pub fn spend(&mut self, row: RowId) -> bool {
        self.fuel = self.fuel.saturating_sub(1);
        if self.fuel == 0 {
            self.findings.too_intricate.get_or_insert(row);
        }
        self.fuel > 0
    }

    pub fn temporary(&mut self, purpose: &str) -> Ident {
        self.temporaries += 1;
        format_ident!("{purpose}_{}", self.temporaries, span = Span::mixed_site())
    }

    fn rule(&mut self, rule: RuleId) -> Plan {
        let (mut operands, mut operators) = (Vec::new(), Vec::new());
        for (id, row) in self.grammar.rows_of(rule) {
            let name = row.left.as_ref().and_then(|left| left.name.clone());
            if row.can_start_operand() {
                operands.push(Thread::new(id, &row.items, name.clone().map(Glue::NoLeft), false));
            }
            if let Some(left) = &row.left {
                let glue = name.map(|name| Glue::Left { name, is_optional: left.is_optional });
                operators.push(Thread::new(id, &row.items, glue, true));
            }
        }
        let mut plan = Plan { operands: self.dispatch(operands, false), operators: self.dispatch(operators, true) };
        // The shared path classifies the next operator once for two floors, and hides the steps that a trace shows.
        let may_share = !self.grammar.source.declarations.traces && !self.grammar.operators_read_floor(rule);
        let entries = plan.operators.entries.iter_mut().chain(&mut plan.operands.entries);
        entries.for_each(|entry| entry.is_simple = may_share && self.is_simple(entry));
        // Binary operators get the lowest ids, so that one comparison finds them.
        let (binary, others): (Vec<_>, Vec<_>) = plan.operators.entries.iter_mut().partition(|entry| entry.is_simple);
        for entry in binary.into_iter().chain(others).chain(&mut plan.operands.entries) {
            if self.operator_names.len() == MOST_OPERATORS {
                self.findings.too_intricate.get_or_insert(entry.rows[0]);
            }
            entry.id = self.operator_names.len();
            let name = self.operator_name(&entry.rows);
            self.operator_names.push(name);
        }
        plan
    }

    fn dispatch(&mut self, threads: Vec<Thread>, is_operator: bool) -> Dispatch {
        let (decision, groups) = self.part_ways(threads, true, is_operator);
        let mut entries = Vec::new();
        for (branch, group) in groups.into_iter().enumerate() {
            let mut rows: Vec<RowId> = group.iter().map(|thread| thread.row).collect();
            rows.dedup();
            let conditions = rows.iter().filter(|_| group.len() > 1).flat_map(|&row| self.row_conditions(row, None));
            let guards: BTreeSet<_> =
                conditions.filter_map(|c| if let Test::Guard(id) = c.test { Some(id) } else { None }).collect();
            let guards = guards.into_iter().collect();
            let mut steps = self.threads(group);
            mark_seen(&mut steps, &decision, branch);
            entries.push(Entry { rows, id: 0, is_simple: false, guards, steps });
        }
        Dispatch { decision, entries }
    }

    fn is_simple(&self, entry: &Entry) -> bool {
        let [row] = entry.rows[..] else { return false };
        let row = &self.grammar.rows[row];
        let is_plain = row.fixity.is_none() && row.left.as_ref().is_none_or(|left| !left.is_optional);
        let reads: Vec<&Step> = entry
            .steps
            .iter()
            .filter(|step| !matches!(step, Step::Plain(item) if matches!(**item, Item::Glue(_))))
            .collect();
        is_plain
            && row.right.is_some()
            && row.items.len() == 3
            && matches!(reads[..], [Step::Token { token, .. }, Step::Operand(right), Step::Finish(_)]
                if token.consumes && token.binds.is_empty() && right.rule == row.rule && right.without == 0)
    }

    /// The spelled tokens that all operators among `rows` start with; empty if they differ.
    fn operator_name(&self, rows: &[RowId]) -> String {
        let terminals = &self.grammar.terminals;
        let operators = rows
            .iter()
            .map(|&row| &self.grammar.rows[row])
            .filter(|row| row.rank != super::ATOM || row.fixity.is_some());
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
}
