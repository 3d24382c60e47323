//! From the next tokens to an `Op`.

use proc_macro2::TokenStream;

use super::decision::flag;
use super::signature::Function;
use super::{RuleEmitter, inline, number};
use crate::grammar::{Condition, Decision, Test};

impl RuleEmitter<'_> {
    pub fn operator(&self) -> TokenStream {
        let dispatch = &self.plan.operators;
        let leaf = |branch: Option<usize>| {
            let Some(entry) = branch.map(|branch| &dispatch.entries[branch]) else { return code!(__rt::Op::NONE) };
            let row = self.first_row(entry);
            let Some(id) = row.fixity else {
                let op = self.row_op(entry.id, row);
                return code!(const { #op });
            };
            let fixity = flag(Condition { test: Test::Guard(id), depth: Some(0) });
            self.dynamic_op(entry, code!(#fixity))
        };
        let function =
            |name, attributes| Function { attributes, output: Some(code!(__rt::Op)), ..Function::named(name) };
        // What looks further ahead is rare and bulky, so it is kept out of the loop.
        let far: Vec<_> = dispatch.decision.arms.iter().filter(|(_, next)| !next.arms.is_empty()).cloned().collect();
        if far.is_empty() {
            return self.function(function("operator", inline()), self.decide(&dispatch.decision, &leaf));
        }
        let call_far = self.remembered(self.call("longest_operator", &[]));
        let arms = dispatch.decision.arms.iter().map(|(ids, next)| {
            self.shared.arm(ids, &if next.arms.is_empty() { self.arm_body(next, 0, &leaf) } else { call_far.clone() })
        });
        let otherwise = self.decide(&Decision { arms: Vec::new(), ..dispatch.decision.clone() }, &leaf);
        let next_token = self.shared.next_token();
        let operator =
            self.function(function("operator", inline()), code!(match #next_token { #(#arms)* _ => #otherwise }));
        let far = Decision { arms: far, ..Decision::default() };
        let longest = self.function(function("longest_operator", code!(#[inline(never)])), self.decide(&far, &leaf));
        code!(#operator #longest)
    }

    fn remembered(&self, classify: TokenStream) -> TokenStream {
        if self.grammar.operators_read_floor(self.id) {
            return classify;
        }
        let (rule, without) = (number(self.id), if self.grammar.has_restrictions { code!(without) } else { code!(0) });
        code!(p.__remember(#rule, #without, |p| #classify))
    }
}
