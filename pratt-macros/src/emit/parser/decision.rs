//! A [`Decision`] as a `match`.

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream};

use super::action::block;
use crate::emit::{RuleEmitter, bits, ident, number};
use crate::grammar::{Condition, Decision, GuardId, Input, Outcome, Test};

/// The code for a branch, or for "nothing matches".
pub type Leaf<'a> = &'a dyn Fn(Option<usize>) -> TokenStream;

/// The variable that holds a tested condition.
pub fn flag(Condition { test, depth }: Condition) -> Ident {
    let ahead = depth.filter(|&depth| depth > 0).map(|depth| format!("_ahead_{depth}")).unwrap_or_default();
    ident(&match test {
        Test::Guard(id) if depth.is_none() => format!("row_guard_{id}"),
        Test::Guard(id) => format!("guard_{id}{ahead}"),
        Test::Starts { rule, without, inherits } => format!("starts_{rule}_{without}_{inherits}{ahead}"),
        Test::Allowed(_) => "allowed".into(),
    })
}

impl RuleEmitter<'_> {
    /// An expression that looks ahead and gives `leaf`'s value. A leaf may be written more than once, and may be
    /// evaluated while the parser is ahead, so it must be small and leave the parser alone.
    pub fn decide(&self, decision: &Decision, leaf: Leaf) -> TokenStream {
        self.node(decision, 0, leaf)
    }

    /// Runs the code of the chosen branch, which is written once.
    pub fn branch(&self, decision: &Decision, body: Leaf) -> TokenStream {
        let choice = |node: &Decision| node.outcomes.first().map(|outcome| outcome.branch);
        let arms =
            decision.arms.iter().flat_map(|(ids, next)| std::iter::repeat_n(choice(next), self.shared.arm_count(ids)));
        let mut chosen = BTreeSet::new();
        if decision.is_simple() && arms.chain([choice(decision)]).all(|choice| chosen.insert(choice)) {
            return self.decide(decision, body);
        }
        let mut branches = decision.all_outcomes().iter().map(|outcome| outcome.branch).collect::<BTreeSet<_>>();
        let otherwise = body(if decision.is_total() { branches.pop_last() } else { None });
        let arms = branches
            .into_iter()
            .map(|branch| (number(branch), body(Some(branch))))
            .map(|(branch, body)| code!(#branch => #body,));
        let choice = self.decide(decision, &|branch| {
            branch.map(number).map_or_else(|| code!(__rt::usize::MAX), |branch| code!(#branch))
        });
        code!({
            let branch: __rt::usize = #choice;
            match branch { #(#arms)* _ => #otherwise }
        })
    }

    pub fn takes_first_branch(&self, decision: &Decision) -> TokenStream {
        self.decide(decision, &|branch| if branch == Some(0) { code!(true) } else { code!(false) })
    }

    /// The parser is at the token that `decision` looks at, `depth` tokens ahead.
    fn node(&self, decision: &Decision, depth: usize, leaf: Leaf) -> TokenStream {
        let mut otherwise =
            self.tested(decision.outcomes.iter().collect(), depth, self.first_that_holds(&decision.outcomes, leaf));
        if !decision.partial.is_empty() {
            let expected = self.shared.expected(&decision.partial);
            otherwise = code!({ p.__partial(cursor, #expected); #otherwise });
        }
        if decision.arms.is_empty() {
            return otherwise;
        }
        let arms = decision.arms.iter().map(|(ids, next)| self.shared.arm(ids, &self.arm_body(next, depth, leaf)));
        let next_token = self.shared.next_token();
        code!(match #next_token { #(#arms)* _ => #otherwise })
    }

    /// What follows when the token `depth` ahead has led to `next`.
    pub fn arm_body(&self, next: &Decision, depth: usize, leaf: Leaf) -> TokenStream {
        let is_tested_further_on =
            |outcome: &Outcome| outcome.conditions.iter().any(|condition| condition.depth > Some(depth));
        let body = if next.arms.is_empty() && !next.outcomes.iter().any(is_tested_further_on) {
            self.first_that_holds(&next.outcomes, leaf)
        } else if depth > 0 {
            let next = self.node(next, depth + 1, leaf);
            code!({ p.__bump(); #next })
        } else {
            let next = self.node(next, 1, leaf);
            code!({
                let (cursor, checkpoint) = (p.__cursor(), p.checkpoint());
                p.__bump();
                let choice = #next;
                p.rewind(checkpoint);
                choice
            })
        };
        self.tested(next.all_outcomes(), depth, body)
    }

    /// Tests those conditions of `outcomes` that belong to the token `depth` ahead, and then runs `body`.
    fn tested(&self, outcomes: Vec<&Outcome>, depth: usize, body: TokenStream) -> TokenStream {
        let mut due: Vec<Condition> = Vec::new();
        for &condition in outcomes.iter().flat_map(|outcome| &outcome.conditions) {
            if condition.depth == Some(depth)
                && !matches!(condition.test, Test::Allowed(_))
                && !due.contains(&condition)
            {
                due.push(condition);
            }
        }
        let tests = due.iter().map(|&condition| self.test(condition));
        if due.is_empty() { body } else { code!({ #(#tests)* #body }) }
    }

    pub fn test(&self, condition: Condition) -> TokenStream {
        let value = match condition.test {
            Test::Guard(id) => self.guard(id),
            Test::Starts { rule, without, inherits } => {
                let namespace = self.namespace(rule);
                self.shared.call(code!(#namespace::starts), &[], Some(code!(floor)), restrictions(without, inherits))
            }
            Test::Allowed(_) => return code!(),
        };
        let flag = flag(condition);
        code!(let #flag = #value;)
    }

    fn first_that_holds(&self, outcomes: &[Outcome], leaf: Leaf) -> TokenStream {
        let Some((Outcome { conditions, branch }, others)) = outcomes.split_first() else { return leaf(None) };
        if conditions.is_empty() {
            return leaf(Some(*branch));
        }
        let conditions = conditions.iter().map(|&condition| match (condition.test, flag(condition)) {
            (Test::Allowed(names), _) => {
                let names = bits(names);
                code!(without & #names == 0)
            }
            (Test::Guard(id), flag) if self.grammar.guards[id].is_fixity => code!(#flag.is_some()),
            (_, flag) => code!(#flag),
        });
        let (taken, otherwise) = (leaf(Some(*branch)), self.first_that_holds(others, leaf));
        code!(if #(#conditions)&&* { #taken } else { #otherwise })
    }

    /// The user's guard, with what it may see: the parser, the floor, and the token that is about to be consumed.
    pub fn guard(&self, id: GuardId) -> TokenStream {
        let guard = &self.grammar.guards[id];
        let (code, (ty, failed)) = (
            &guard.code,
            if guard.is_fixity {
                (code!(__rt::Option<__rt::Fixity>), code!(__rt::None))
            } else {
                (code!(__rt::bool), code!(false))
            },
        );
        let bound: Vec<Ident> =
            guard.token.iter().flat_map(|token| token.name.iter().chain(&token.binds)).cloned().collect();
        let (parser, floor) =
            (self.offer("parser", code, &bound, code!(&*p)), self.offer("floor", code, &bound, code!(floor)));
        let holds = block(None, code);
        let body = code!({ #parser #floor #(let _ = &#bound;)* let holds: #ty = #holds; holds });
        let Some(token) = &guard.token else { return body };
        if self.grammar.terminals.input == Input::Enum {
            let (patterns, name) = (self.shared.binding_patterns(token), token.name.iter());
            return code!(match p.peek() { __rt::Some(#(#name @)* (#(#patterns)|*)) => #body, _ => #failed });
        }
        let (is_there, bindings) = (self.shared.is_at(token.terminals()), self.shared.scanned_bindings(token));
        code!(if #is_there { #bindings #body } else { #failed })
    }
}

/// The restrictions for an operand that adds `own` to those in force, or starts afresh with them.
pub fn restrictions(own: u32, inherits: bool) -> TokenStream {
    let added = bits(own);
    match (inherits, own) {
        (true, 0) => code!(without),
        (true, _) => code!(without | #added),
        (false, _) => code!(#added),
    }
}
