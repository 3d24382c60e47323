//! Runs the passes in order.

use std::collections::BTreeSet;

use super::carried::{self, Carried};
use super::decision::{Decision, Test};
use super::expected::{self, Notes};
use super::findings::Findings;
use super::rows::{Planned, plan_rules};
use super::steps::RulePlan;
use super::tables::Tables;
use super::{looks, rescans};
use crate::grammar::{Grammar, RuleId};

pub struct Plan<'g> {
    pub grammar: &'g Grammar,
    pub tables: Tables<'g>,
    pub rules: Vec<RulePlan>,
    /// How messages name each operator. An empty name stands for the token that was read.
    pub operator_names: Vec<String>,
    /// For each lookahead, a decision that takes branch 0 where its items are there; `None` if there is no short one.
    pub looks: Vec<Option<Decision>>,
    /// The rules that some decision asks whether they start at a token.
    pub asked_rules: BTreeSet<RuleId>,
    pub notes: Notes,
    /// Set if the running parser must know who called each rule.
    pub carried: Option<Carried>,
    pub findings: Findings,
}

pub fn build(grammar: &Grammar) -> Plan<'_> {
    let Planned { tables, mut rules, operator_names, findings } = plan_rules(Tables::new(grammar));
    let looks = looks::decide_all(&tables);
    rescans::fill(&tables, &mut rules);
    let mut notes = expected::fill(&tables, &mut rules);
    let carried = carried::build(&tables, &mut rules, &looks, &mut notes);
    let mut asked_rules = BTreeSet::new();
    for plan in &mut rules {
        plan.each_junction(&mut |junction| {
            let tests = junction.decision.nodes().into_iter().flat_map(Decision::conditions).map(|each| each.test);
            asked_rules
                .extend(tests.filter_map(|test| if let Test::Starts { rule, .. } = test { Some(rule) } else { None }));
        });
    }
    Plan { grammar, tables, rules, operator_names, looks, asked_rules, notes, carried, findings }
}
