//! From the next tokens to an `Op`.

use proc_macro2::TokenStream;

use super::decision::flag;
use crate::emit::function::Function;
use crate::emit::{RuleEmitter, inline, number};
use crate::plan::{Condition, Decision, Test};

impl RuleEmitter<'_> {
    pub fn operator(&self) -> TokenStream {
        let (shared, junction) = (self.shared, &self.plan.operators.junction);
        let end = shared.plan.tables.automaton.matched;
        let rescans = shared.rescans(&junction.rescans, end);
        if rescans.is_empty() && !self.grammar.recovers() {
            return self.classifier("operator");
        }
        let function =
            |name, attributes| Function { attributes, output: Some(code!(__rt::Op)), ..Function::named(name) };
        let (classifier, mut body) = (self.classifier("classify"), self.call("classify", &[]));
        let mended = self.grammar.recovers().then(|| {
            let (choice, again) = (
                shared.choice(end, [Some(end); 2], Some(junction.state), &[], false),
                self.call("mended_operator", &[]),
            );
            let mended = self.function(function("mended_operator", code!(#[cold] #[inline(never)])), body.clone());
            body = code! {
                let op = #body;
                if op == __rt::Op::NONE && p.__is_wary() && p.__mend_operator(#choice, frame) { #again } else { op }
            };
            mended
        });
        let operator = self.function(function("operator", inline()), code!(#rescans #body));
        code!(#operator #classifier #mended)
    }

    fn classifier(&self, name: &'static str) -> TokenStream {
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
        let far: Vec<_> = dispatch.junction.decision.arms.iter().filter(|(_, next)| !next.is_leaf()).cloned().collect();
        if far.is_empty() {
            return self.function(function(name, inline()), self.decide(&dispatch.junction.decision, &leaf));
        }

        let arms = dispatch.junction.decision.arms.iter().map(|(ids, next)| {
            self.shared.arm(ids, &if next.is_leaf() { self.arm_body(next, 0, &leaf) } else { self.look_further(next) })
        });
        let otherwise = self.decide(&Decision { arms: Vec::new(), ..dispatch.junction.decision.clone() }, &leaf);
        let next_token = self.shared.next_token();
        let operator = self.function(function(name, inline()), code!(match #next_token { #(#arms)* _ => #otherwise }));
        let far = Decision { arms: far, ..Decision::default() };
        let longest = self.function(function("longest_operator", code!(#[inline(never)])), self.decide(&far, &leaf));
        code!(#operator #longest)
    }

    /// Whether an action that runs in between can change what `decision` says of the same tokens.
    pub fn is_changeable(&self, decision: &Decision) -> bool {
        let mut conditions = decision.all_outcomes().into_iter().flat_map(|outcome| &outcome.conditions);
        conditions.any(|condition| match condition.test {
            Test::Guard(_) => true,
            Test::Starts { .. } => !self.grammar.guards.is_empty(),
            Test::Allowed(_) | Test::Look(_) | Test::Outlasts { .. } => false,
        })
    }

    fn look_further(&self, decision: &Decision) -> TokenStream {
        let classify = self.call("longest_operator", &[]);
        if self.is_changeable(decision) {
            return classify;
        }
        let (rule, without) = (number(self.id), if self.grammar.has_restrictions { code!(without) } else { code!(0) });
        code!(p.__remember(#rule, #without, |p| #classify))
    }
}
