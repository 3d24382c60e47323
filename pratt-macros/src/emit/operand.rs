//! Reading the start of an operand: an atom or a prefix row.

use proc_macro2::TokenStream;

use super::signature::Function;
use super::{RuleEmitter, inline};
use crate::grammar::{Decision, Dispatch, Expectation, Step, Test};

/// More leaves than this in the loop would cost more in size than they save in calls.
const MOST_INLINE_LEAVES: usize = 4;

impl RuleEmitter<'_> {
    /// The name of the function that [`Self::operands`] gives the loop to call.
    pub fn operand_function(&self) -> &'static str {
        if self.rule.has_levels {
            "operand"
        } else if self.grammar.source.declarations.traces {
            "untraced"
        } else {
            "parse"
        }
    }

    pub fn operands(&self) -> TokenStream {
        let dispatch @ Dispatch { decision, entries } = &self.plan.operands;
        let functions = dispatch.reachable().into_iter().map(|(_, entry)| self.entry(entry, Vec::new()));
        let is_leaf =
            |(_, next): &&(Vec<usize>, Decision)| next.constant().is_some_and(|branch| self.is_leaf(&entries[branch]));
        let may_inline = self.rule.has_levels && self.rule.recovery.is_none();
        let leaves: Vec<_> =
            decision.arms.iter().filter(is_leaf).take(if may_inline { MOST_INLINE_LEAVES } else { 0 }).collect();
        let starts = self.starts();
        if leaves.is_empty() {
            let operand = self.compound(self.operand_function(), decision.clone());
            return code!(#operand #starts #(#functions)*);
        }
        let call_compound = self.call("compound", &[]);
        let mut others = Decision { arms: Vec::new(), ..decision.clone() };
        let mut arms = TokenStream::new();
        for arm @ (ids, next) in &decision.arms {
            if leaves.iter().any(|leaf| std::ptr::eq(*leaf, arm)) {
                arms.extend(
                    next.constant()
                        .map(|branch| self.shared.arm(ids, &self.call(&self.entry_name(&entries[branch]), &[]))),
                );
                continue;
            }
            // Or a leaf's pattern might cover it.
            if self.grammar.terminals[ids[0]].specific.is_some() {
                arms.extend(self.shared.arm(ids, &call_compound));
            }
            others.arms.push(arm.clone());
        }
        let next_token = self.shared.next_token();
        let operand = Function { attributes: inline(), ..Function::named("operand") };
        let operand = self.function(operand, code!(match #next_token { #arms _ => #call_compound }));
        let compound = self.compound("compound", others);
        code!(#operand #compound #starts #(#functions)*)
    }

    /// The function that chooses among the rows that are not read in line. Every recursion passes through one.
    fn compound(&self, name: &str, mut decision: Decision) -> TokenStream {
        let entries = &self.plan.operands.entries;
        // The one rule that it starts with says best what is missing, and may recover from that.
        if let [entry] = &entries[..]
            && matches!(entry.steps.first(), Some(Step::Operand(_) | Step::Shared { .. }))
            && entry.rows.iter().all(|&row| self.grammar.rows[row].guard.is_none() && self.grammar.rows[row].names == 0)
            && !self.rule.has_levels
            && self.rule.is_public()
        {
            decision.default_to(0, &self.grammar.terminals);
        }
        let expected = self.shared.expected(&[Expectation::Rule(self.id)]);
        let choice = self.branch(&decision, &|branch| match branch {
            Some(branch) => self.call(&self.entry_name(&entries[branch]), &[]),
            None => code!({ p.__missing_operand(#expected); __rt::None }),
        });
        let (retry, body) = (self.call(name, &[]), self.recovering(choice, code!(&p.span())));
        self.function(
            Function::named(name),
            code! {
                if p.__stack_is_low() {
                    return p.__out_of_stack(move |p| #retry);
                }
                #body
            },
        )
    }

    /// Whether the next tokens start this rule, for rules whose guards or restrictions have a say in that.
    fn starts(&self) -> Option<TokenStream> {
        let mut is_asked = false;
        let mut look = |decision: &Decision| {
            let conditions = decision.all_outcomes().into_iter().flat_map(|outcome| &outcome.conditions);
            is_asked |= conditions
                .into_iter()
                .any(|condition| matches!(condition.test, Test::Starts { rule, .. } if rule == self.id));
        };
        for dispatch in self.grammar.plans.iter().flat_map(|plan| [&plan.operands, &plan.operators]) {
            look(&dispatch.decision);
            dispatch.entries.iter().for_each(|entry| Step::each_decision(&entry.steps, &mut look));
        }
        is_asked.then(|| {
            let body = self.decide(&self.plan.operands.decision, &|branch| {
                if branch.is_some() { code!(true) } else { code!(false) }
            });
            self.function(
                Function { attributes: code!(#[inline]), output: Some(code!(__rt::bool)), ..Function::named("starts") },
                body,
            )
        })
    }
}
