//! Where a row that reads nothing has its span.
//!
//! That is at the next token, unless the calling row may end with it: then it *leans back* to the last token, so as to
//! lie inside that row's span. Only grammars in which such a row uses its span have any of this.

use std::rc::Rc;

use proc_macro2::TokenStream;

use crate::emit::RuleEmitter;
use crate::grammar::{Grammar, Item, Row, RuleId, continuations, walk};

fn may_be_empty(grammar: &Grammar, items: &[Rc<Item>]) -> bool {
    items.iter().all(|item| match &**item {
        Item::Token(token) => !token.consumes,
        Item::Operand(operand) => grammar.rules[operand.rule].is_nullable,
        Item::Choice { alternatives, .. } => alternatives.iter().any(|way| may_be_empty(grammar, &way.items)),
        Item::Repeat(repeat) => repeat.may_be_empty() || may_be_empty(grammar, &repeat.body),
        Item::Action { .. } | Item::Parselet { .. } | Item::Look(_) | Item::Glue(_) => true,
    })
}

/// The code of one function, for the rows that share it.
pub struct Leaning<'a> {
    pub rule: &'a RuleEmitter<'a>,
    pub rows: Vec<&'a Row>,
}

impl Leaning<'_> {
    fn row_may_be_empty(&self, row: &Row) -> bool {
        let grammar = self.rule.grammar;
        grammar.rules[row.rule].is_nullable && row.left.is_none() && may_be_empty(grammar, &row.items)
    }

    fn calls(row: &Row) -> Vec<RuleId> {
        let mut rules = Vec::new();
        walk(&row.items, &mut |item| {
            if let Item::Operand(operand) = item {
                rules.push(operand.rule);
            }
        });
        rules
    }

    /// Whether `rule` can make a span while it reads nothing.
    fn leans(&self, rule: RuleId) -> bool {
        let (mut reached, mut next) = (vec![rule], 0);
        while let Some(&rule) = reached.get(next) {
            for (_, row) in self.rule.grammar.rows_of(rule).filter(|(_, row)| self.row_may_be_empty(row)) {
                if self.rule.row_needs_start(row) {
                    return true;
                }
                for callee in Self::calls(row) {
                    if self.rule.grammar.rules[callee].is_nullable && !reached.contains(&callee) {
                        reached.push(callee);
                    }
                }
            }
            next += 1;
        }
        false
    }

    fn may_end_with(&self, rule: RuleId) -> bool {
        let mut operands = Vec::new();
        self.rows.iter().for_each(|row| continuations(&row.items, &[], &mut operands));
        operands.iter().any(|(operand, rest)| operand.rule == rule && may_be_empty(self.rule.grammar, rest))
    }

    fn may_be_empty(&self) -> bool {
        self.rows.iter().any(|row| self.row_may_be_empty(row))
    }

    /// Whether the rows' own span may have to start at the last token.
    fn moves_start(&self) -> bool {
        self.may_be_empty() && self.rows.iter().any(|row| self.rule.row_needs_start(row))
    }

    /// At the start of the function, after `start`.
    pub fn enter(&self) -> TokenStream {
        let is_operand = self.rows.iter().all(|row| row.left.is_none());
        let calls_one = || self.rows.iter().flat_map(|row| Self::calls(row)).any(|rule| self.leans(rule));
        let entered = (self.moves_start() || calls_one()).then(|| code!(let entered = p.__entered(#is_operand);));
        let start = self.moves_start().then(|| code!(let back = p.__after_previous(); let mut start = start;));
        code!(#entered #start)
    }

    /// Before and after a call of `rule`.
    pub fn around_call(&self, rule: RuleId) -> (TokenStream, TokenStream) {
        if !self.leans(rule) {
            return (code!(), code!());
        }
        let (may_end, may_be_empty) = (self.may_end_with(rule), self.may_be_empty());
        (code!(p.__lean(entered, #may_end, #may_be_empty);), if may_end { self.settle() } else { code!() })
    }

    /// If nothing has been read so far, and spans lean back, so does the start of this row.
    pub fn settle(&self) -> TokenStream {
        if self.moves_start() { code!(if p.__leans_back(entered) { start = &back; } let _ = start;) } else { code!() }
    }
}
