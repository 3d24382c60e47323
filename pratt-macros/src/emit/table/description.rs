//! A rule's table as constants.

use proc_macro2::TokenStream;

use super::markdown;
use crate::emit::{RuleEmitter, associativity, ident};
use crate::grammar::{Level, Shape};
use crate::syntax::{LevelKind, notation, text};

pub fn shape(shape: Shape) -> TokenStream {
    let name = ident(&format!("{shape:?}"));
    code!(__rt::Shape::#name)
}

impl RuleEmitter<'_> {
    pub fn table(&self) -> TokenStream {
        let rule = self.rule;
        let is_described = rule.is_public() || self.grammar.source.declarations.traces;
        let (strict, dynamic) = (rule.is_strict, rule.is_dynamic());
        let unordered = rule
            .unordered
            .iter()
            .map(|&(a, b)| (self.level(self.id, a), self.level(self.id, b)))
            .map(|(a, b)| code!((#a, #b)));
        let checks = (is_described || self.checks_operands).then(|| {
            code!(const __CHECKS: __rt::Checks = __rt::Checks { strict: #strict, dynamic: #dynamic, unordered: &[#(#unordered),*] };)
        });
        let table = is_described.then(|| {
            let (name, levels) = (text(&rule.name), rule.levels.iter().map(|level| self.level_info(level)));
            let (operators, markdown) = (self.printable_operators(), markdown::table(self.grammar, self.id));
            code!(const __TABLE: &'static __rt::Rule = &__rt::Rule::__new(#name, &[#(#levels),*], Self::__CHECKS, &[#(#operators),*], #markdown);)
        });
        code!(#checks #table)
    }

    fn level_info(&self, level: &Level) -> TokenStream {
        let (name, rank, associativity) =
            (text(&level.name), self.level(self.id, level.rank), associativity(level.kind));
        let fixity = if level.kind == LevelKind::Dynamic {
            code!(__rt::None)
        } else {
            code!(__rt::Some(__rt::Fixity::new(#rank, #associativity)))
        };
        let rows = level.rows.iter().map(|&row| &self.grammar.rows[row]).map(|row| {
            let (notation, shape, doc) = (notation(&row.notation), shape(row.shape()), &row.doc);
            code!(__rt::Row::__new(#notation, #shape, #doc))
        });
        code!(__rt::LevelInfo::__new(#name, #fixity, &[#(#rows),*]))
    }
}
