//! The names of the functions and constants that a grammar's struct gets.

use std::collections::BTreeSet;

use proc_macro2::Ident;

use super::{Grammar, Level, Rule};
use crate::syntax::text;

impl Rule {
    pub fn entry_name(&self) -> String {
        format!("parse_{}", text(&self.name))
    }

    pub fn entry_at_name(&self) -> String {
        format!("parse_{}_at", text(&self.name))
    }

    pub fn table_name(&self) -> String {
        text(&self.name).to_uppercase()
    }

    pub fn level_name(&self, level: &Level) -> String {
        format!("{}_{}", self.table_name(), text(&level.name).to_uppercase())
    }
}

impl Grammar {
    /// Whether hand-written code can call `rule`. A private rule is there for parselets and guards to use.
    pub fn exports(&self, rule: &Rule) -> bool {
        rule.is_public() || self.has_parselets() || !self.guards.is_empty()
    }

    /// Each name that would be given twice, with the rule or level that asks for it the second time.
    pub fn name_collisions(&self) -> Vec<(&Ident, String)> {
        let mut taken = BTreeSet::new();
        taken.insert("parser".to_string());
        let mut collisions = Vec::new();
        for rule in &self.rules {
            let own =
                [Some(text(&rule.name)).filter(|_| rule.is_public()), Some(rule.entry_name()), Some(rule.table_name())];
            let mut own = own.into_iter().flatten().chain(rule.has_levels.then(|| rule.entry_at_name()));
            if let Some(name) = own.find(|name| !taken.insert(name.clone())) {
                collisions.push((&rule.name, name));
                continue;
            }
            for level in rule.ranked_levels().filter(|_| rule.has_levels) {
                if !taken.insert(rule.level_name(level)) {
                    collisions.push((&level.name, rule.level_name(level)));
                }
            }
        }
        collisions
    }
}
