//! What can come after a rule, for a recovering parse to tell the end of a list from a mistake in it.

use std::collections::BTreeSet;

use super::first::{Head, Path};
use super::planner::Planner;
use super::{Item, RuleId, TerminalId, continuations};

impl Planner<'_> {
    /// The tokens that `heads`, in a row of `rule`, or whatever follows that row can start with.
    /// `None` if the table cannot tell.
    pub fn followers(&mut self, heads: Vec<Head>, rule: RuleId) -> Option<Vec<TerminalId>> {
        let (mut tokens, mut ended) = (BTreeSet::new(), BTreeSet::new());
        let mut pending: Vec<(Head, RuleId)> = heads.into_iter().map(|head| (head, rule)).collect();
        while let Some(((item, _), rule)) = pending.pop() {
            match item.as_deref() {
                Some(Item::Token(token)) => tokens.extend(token.terminals()),
                Some(Item::Operand(operand)) => {
                    let first = Some(self.first_of(operand)).filter(|first| first.anything.is_none())?;
                    tokens.extend(first.terminals.keys());
                }
                None if !self.grammar.rules[rule].has_levels => {
                    if ended.insert(rule) {
                        pending.extend(self.after_calls(rule));
                    }
                }
                _ => return None,
            }
        }
        Some(tokens.into_iter().collect())
    }

    /// What each row that calls `rule` reads next, with that row's own rule.
    fn after_calls(&mut self, rule: RuleId) -> Vec<(Head, RuleId)> {
        let mut found = Vec::new();
        for (id, row) in self.grammar.rows.iter().enumerate().filter(|(_, row)| row.flaw.is_none()) {
            let mut calls = Vec::new();
            continuations(&row.items, &[], &mut calls);
            let paths = calls.iter().filter(|(call, _)| call.rule == rule).map(|(_, rest)| Path::new(0, id, &[rest]));
            found.extend(self.heads(paths.collect(), 0).into_iter().map(|head| (head, row.rule)));
        }
        found
    }
}
