//! Rows and branches that no input gets to.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::wording;
use crate::diagnostic::Diagnostics;
use crate::grammar::{Item, RowId};
use crate::plan::{Branches, Decision, Junction, Plan, Step};

/// What the parser can get to.
struct Reached<'a> {
    plan: &'a Plan<'a>,
    rows: BTreeSet<RowId>,
    /// Each group that it gets to, with which of its alternatives.
    groups: Vec<(Rc<Item>, BTreeSet<usize>)>,
    /// Whether a branch counts that is taken only to read up to a mistake.
    counts_doomed: bool,
}

pub fn check(plan: &Plan, is_unsound: &[bool], diagnostics: &mut Diagnostics) {
    let grammar = plan.grammar;
    let [on_valid_input, at_all] = [false, true].map(|counts_doomed| {
        let mut reached = Reached { plan, rows: BTreeSet::new(), groups: Vec::new(), counts_doomed };
        let sound = plan.rules.iter().zip(is_unsound).filter(|(_, is_unsound)| !**is_unsound);
        for dispatch in sound.flat_map(|(rule, _)| [&rule.operands, &rule.operators]) {
            reached
                .taken(&dispatch.junction.decision)
                .into_iter()
                .for_each(|branch| reached.add(&dispatch.entries[branch].steps));
        }
        reached
    });
    for (id, row) in
        grammar.rows.iter().enumerate().filter(|(id, row)| !on_valid_input.rows.contains(id) && !is_unsound[row.rule])
    {
        let message = format!(
            "{} can never match: another row always takes the token first; remove it, or guard the other",
            wording::row(grammar, id)
        );
        if at_all.rows.contains(&id) {
            diagnostics.warn(&row.notation, message)
        } else {
            diagnostics.report(&row.notation, message)
        }
    }
    for (group, taken) in &on_valid_input.groups {
        let Item::Choice { alternatives, source, .. } = &**group else { continue };
        let Some(branch) =
            (0..alternatives.len()).find(|branch| !taken.contains(branch) && !alternatives[*branch].items.is_empty())
        else {
            continue;
        };
        let what = if alternatives.iter().filter(|way| !way.items.is_empty()).count() > 1 {
            format!("alternative {} of this group", branch + 1)
        } else {
            "this".into()
        };
        diagnostics.warn(
            source,
            format!("{what} can never match: another way always takes the token first; remove it, or guard the other"),
        );
    }
}

impl Reached<'_> {
    fn taken(&self, decision: &Decision) -> BTreeSet<usize> {
        let outcomes = decision.all_outcomes().into_iter().filter(|outcome| self.counts_doomed || !outcome.is_doomed);
        outcomes.map(|outcome| outcome.branch).collect()
    }

    fn add(&mut self, steps: &[Step]) {
        for step in steps {
            match step {
                Step::Shared { steps, .. } => self.add(steps),
                Step::Loop(list) => self.add(&list.body),
                Step::Fork(branches) => drop(self.add_branches(branches)),
                Step::Choice { item, branches } => {
                    let taken = self.add_branches(branches);
                    match self.groups.iter_mut().find(|(known, _)| Rc::ptr_eq(known, item)) {
                        Some((_, known)) => known.extend(taken),
                        None => self.groups.push((Rc::clone(item), taken)),
                    }
                }
                Step::Finish(row) => drop(self.rows.insert(*row)),
                _ => {}
            }
        }
    }

    fn add_branches(&mut self, branches: &Branches) -> BTreeSet<usize> {
        let Junction { decision, starts, .. } = &branches.junction;
        // A branch may be the default only for the sake of its error.
        let gets_a_token = |&branch: &usize| {
            let (opening, terminals) = (&self.plan.tables.first[starts[branch]], &self.plan.grammar.terminals);
            let gets = |terminal| decision.arm(terminal, terminals).is_none_or(|next| next.can_choose(branch));
            self.counts_doomed || opening.ending.is_some() || opening.is_open || opening.terminals.ones().any(gets)
        };
        let taken: BTreeSet<usize> = self.taken(decision).into_iter().filter(gets_a_token).collect();
        taken.iter().for_each(|&branch| self.add(&branches.steps[branch]));
        taken
    }
}
