//! Patterns that match exactly one token, and so can stand as a set of tokens: a group of them, or a rule like `name`.

use std::collections::BTreeMap;

use super::{Rule, RuleId, TerminalId, Terminals};
use crate::syntax::{self, ItemKind, Sequence};

pub struct TokenSets<'a> {
    /// For each rule, the rows of each of its levels.
    rows: &'a [Vec<Vec<syntax::Row>>],
    known: BTreeMap<RuleId, Option<Vec<TerminalId>>>,
}

impl<'a> TokenSets<'a> {
    pub fn new(rows: &'a [Vec<Vec<syntax::Row>>]) -> Self {
        Self { rows, known: BTreeMap::new() }
    }

    /// The tokens that `item` matches, if it always matches one and depends on nothing else.
    pub fn of(&mut self, item: &syntax::Item, rules: &[Rule], terminals: &mut Terminals) -> Option<Vec<TerminalId>> {
        match &item.kind {
            _ if item.quantifier.is_some() => None,
            ItemKind::Token(token) => {
                Some(terminals.resolve(token).ok()?.0.iter().map(|choice| choice.terminal).collect())
            }
            ItemKind::Group(ways) => self.union(ways.iter().map(|(way, _)| way), rules, terminals),
            ItemKind::Operand { target, .. } if target.len() == 1 => {
                self.of_rule(rules.iter().position(|rule| rule.name == target[0])?, rules, terminals)
            }
            _ => None,
        }
    }

    fn of_rule(&mut self, rule: RuleId, rules: &[Rule], terminals: &mut Terminals) -> Option<Vec<TerminalId>> {
        if let Some(known) = self.known.get(&rule) {
            return known.clone();
        }
        // A rule that leads back to itself is no set.
        self.known.insert(rule, None);
        let rows = || self.rows[rule].iter().flatten();
        if rows().flat_map(|row| &row.attributes).any(|attribute| attribute.name == "name") {
            return None;
        }
        let set = self.union(rows().map(|row| &row.pattern), rules, terminals);
        self.known.insert(rule, set.clone());
        set
    }

    fn union<'s>(
        &mut self,
        ways: impl Iterator<Item = &'s Sequence>,
        rules: &[Rule],
        terminals: &mut Terminals,
    ) -> Option<Vec<TerminalId>> {
        let mut all = Vec::new();
        for way in ways {
            let ([item], None) = (&way.items[..], &way.guard) else { return None };
            for terminal in self.of(item, rules, terminals)? {
                if !all.contains(&terminal) {
                    all.push(terminal);
                }
            }
        }
        (!all.is_empty()).then_some(all)
    }
}
