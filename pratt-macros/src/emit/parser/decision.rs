//! A [`Decision`] as a `match`.

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream};

use super::action::block;
use crate::emit::{RuleEmitter, bits, ident, number};
use crate::grammar::{GuardId, Input};
use crate::plan::{Condition, Decision, LookId, LookKind, Missed, Outcome, Test, Wanted};

/// The code for a branch, or for "nothing matches".
pub type Leaf<'a> = &'a dyn Fn(Option<usize>) -> TokenStream;

/// The variable that holds a tested condition.
pub fn flag(Condition { test, depth }: Condition) -> Ident {
    let ahead = depth.filter(|&depth| depth > 0).map(|depth| format!("_ahead_{depth}")).unwrap_or_default();
    ident(&match test {
        Test::Guard(id) if depth.is_none() => format!("row_guard_{id}"),
        Test::Guard(id) => format!("guard_{id}{ahead}"),
        Test::Starts { rule, without, inherits } => format!("starts_{rule}_{without}_{inherits}{ahead}"),
        Test::Look(id) => format!("look_{id}{ahead}"),
        Test::Allowed(_) | Test::Outlasts { .. } => "untested".into(),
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
        let own = decision.outcomes.iter().flat_map(|outcome| &outcome.conditions);
        let (notes, outcome) = (self.notes(&decision.missed_otherwise), self.outcome(decision, depth, leaf));
        let otherwise = self.tested(own, depth, if notes.is_empty() { outcome } else { code!({ #notes #outcome }) });
        if decision.arms.is_empty() {
            return otherwise;
        }
        let arms = decision.arms.iter().map(|(ids, next)| self.shared.arm(ids, &self.arm_body(next, depth, leaf)));
        let (rescans, next_token) = (self.shared.rescans(&decision.rescans, 0), self.shared.next_token());
        let choice = code!(match #next_token { #(#arms)* _ => #otherwise });
        if rescans.is_empty() { choice } else { code!({ #rescans #choice }) }
    }

    /// What follows when the token `depth` ahead has led to `next`.
    pub fn arm_body(&self, next: &Decision, depth: usize, leaf: Leaf) -> TokenStream {
        let looks_on = !next.is_leaf() || next.conditions().any(|condition| condition.depth > Some(depth));
        let (notes, mut body) = (self.notes(&next.missed_on_arrival), code!());
        if looks_on {
            let next = self.node(next, depth + 1, leaf);
            body.extend(code!({ #notes p.__bump(); #next }));
        } else {
            let outcome = self.outcome(next, depth, leaf);
            body.extend(if notes.is_empty() { outcome } else { code!({ #notes #outcome }) });
        }
        if depth == 0
            && (looks_on || next.conditions().any(|condition| matches!(condition.test, Test::Outlasts { .. })))
        {
            body = code!({
                let mark = p.__mark();
                let choice = #body;
                p.__back(mark);
                choice
            });
        }
        self.tested(next.nodes().into_iter().flat_map(Decision::conditions), depth, body)
    }

    /// Notes what the `missed` branches wanted at this token.
    fn notes(&self, missed: &[Missed]) -> TokenStream {
        let note = |missed: &Missed| {
            let Wanted::Known(list) = &missed.wanted else { return None };
            let note = number(self.shared.plan.notes.id(list)?);
            Some(self.only_if(&missed.conditions, code!(p.__miss(#note);)))
        };
        missed.iter().filter_map(note).collect()
    }

    fn only_if(&self, conditions: &[Condition], statements: TokenStream) -> TokenStream {
        let all = conditions.iter().map(|&condition| self.holds(condition));
        if conditions.is_empty() { statements } else { code!(if #(#all)&&* { #statements }) }
    }

    /// The end of a decision, which may leave the parser anywhere after its mark.
    fn outcome(&self, decision: &Decision, depth: usize, leaf: Leaf) -> TokenStream {
        let follow = |missed: &Missed| {
            let Wanted::From(state) = missed.wanted else { return None };
            let (state, tokens) = (self.shared.state(state), number(depth + 1));
            Some(self.only_if(&missed.conditions, code!(p.__return_to(&mark); p.__reach(#state, frame, #tokens);)))
        };
        let followed: TokenStream = decision.missed().filter_map(follow).collect();
        let outcome = self.first_that_holds(&decision.outcomes, leaf);
        if followed.is_empty() { outcome } else { code!({ #followed #outcome }) }
    }

    /// Tests those `conditions` that belong to the token `depth` ahead, and then runs `body`.
    fn tested<'a>(
        &self,
        conditions: impl Iterator<Item = &'a Condition>,
        depth: usize,
        body: TokenStream,
    ) -> TokenStream {
        let mut due: Vec<Condition> = Vec::new();
        for &condition in conditions.filter(|condition| condition.depth == Some(depth)) {
            if !matches!(condition.test, Test::Allowed(_) | Test::Outlasts { .. }) && !due.contains(&condition) {
                due.push(condition);
            }
        }
        let tests = due.iter().map(|&condition| self.test(condition));
        if due.is_empty() { body } else { code!({ #(#tests)* #body }) }
    }

    /// Whether the lookahead holds at the next token.
    pub fn look(&self, id: LookId) -> TokenStream {
        let (plan, look) = (self.shared.plan, &self.shared.plan.tables.automaton.looks[id]);
        let is_there = plan.looks[id].as_ref().map(|decision| self.takes_first_branch(decision)).unwrap_or_else(|| {
            let start = self.shared.state(look.start);
            code!(p.__sees(#start))
        });
        let not = (look.kind == LookKind::NotAhead).then(|| code!(!));
        code!({ let is_there = #is_there; #not is_there })
    }

    pub fn test(&self, condition: Condition) -> TokenStream {
        let value = match condition.test {
            Test::Guard(id) => self.guard(id),
            Test::Starts { rule, without, inherits } => {
                let namespace = self.namespace(rule);
                self.shared.call(code!(#namespace::starts), &[], Some(code!(floor)), restrictions(without, inherits))
            }
            Test::Look(id) => self.look(id),
            Test::Allowed(_) | Test::Outlasts { .. } => return code!(),
        };
        let flag = flag(condition);
        code!(let #flag = #value;)
    }

    fn holds(&self, condition: Condition) -> TokenStream {
        match (condition.test, flag(condition)) {
            (Test::Allowed(names), _) => {
                let names = bits(names);
                code!(without & #names == 0)
            }
            (Test::Outlasts { own, rival, tokens }, _) => {
                let (own, rival, tokens) = (self.shared.state(own), self.shared.state(rival), number(tokens));
                code!(p.__outlasts(&mark, [#own, #rival], #tokens, frame))
            }
            (Test::Guard(id), flag) if self.grammar.guards[id].is_fixity => code!(#flag.is_some()),
            (_, flag) => code!(#flag),
        }
    }

    /// A `match`, since rustc follows a long chain of `else` by recursion.
    fn first_that_holds(&self, outcomes: &[Outcome], leaf: Leaf) -> TokenStream {
        let conditional = outcomes.iter().take_while(|outcome| !outcome.conditions.is_empty());
        let arm = |Outcome { conditions, branch, .. }: &Outcome| {
            let (conditions, taken) = (conditions.iter().map(|&condition| self.holds(condition)), leaf(Some(*branch)));
            code!(() if #(#conditions)&&* => { #taken })
        };
        let arms: Vec<TokenStream> = conditional.map(arm).collect();
        let otherwise = leaf(outcomes.get(arms.len()).map(|outcome| outcome.branch));
        if arms.is_empty() { otherwise } else { code!(match () { #(#arms)* () => { #otherwise } }) }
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
