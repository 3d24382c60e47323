//! Reading the start of an operand: an atom or a prefix row.

use proc_macro2::TokenStream;

use super::apply::Inputs;
use crate::emit::function::Function;
use crate::emit::{RuleEmitter, inline};
use crate::grammar::TerminalId;
use crate::plan::{Decision, Entry, Expectation, Step};

/// More leaves than this in the loop would cost more in size than they save in calls.
const MOST_INLINE_LEAVES: usize = 4;

/// Whether `steps` call a rule before they test any token.
fn starts_with_call(steps: &[Step]) -> bool {
    match steps.iter().find(|step| !step.is_glue()) {
        Some(Step::Operand(_) | Step::Shared { .. }) => true,
        Some(Step::Loop(list)) => list.repeat.at_least_one && starts_with_call(&list.body),
        _ => false,
    }
}

impl RuleEmitter<'_> {
    /// The function that reads one row that starts an operand.
    pub fn operand_function(&self) -> &'static str {
        if self.rule.has_levels { "operand" } else { self.untraced_parse() }
    }

    pub fn operands(&self) -> TokenStream {
        let mut decision = self.plan.operands.junction.decision.clone();
        let unary = self.unary_entries();
        let entries = self.plan.operands.reachable().into_iter().map(|(_, entry)| entry);
        let functions = entries
            .filter(|entry| !unary.iter().any(|other| other.id == entry.id))
            .map(|entry| self.entry(entry, Vec::new()));
        let leaves = self.inline_leaves(&mut decision);
        let compound =
            self.compound(if leaves.is_some() { "compound" } else { self.operand_function() }, decision, &unary);
        let (prefix, starts) = (self.prefix(&unary), self.starts());
        code!(#leaves #compound #prefix #starts #(#functions)*)
    }

    /// The entry that a token leads to without further ado.
    fn sure_entry(&self, next: &Decision) -> Option<&Entry> {
        next.constant().map(|branch| &self.plan.operands.entries[branch])
    }

    /// Whether the rule may have to recover from a failure of the leaf `entry`.
    fn needs_stand_in(&self, entry: &Entry) -> bool {
        let action = &self.first_row(entry).action;
        self.rule.recovery.is_some() && (entry.steps.len() > 2 || action.has_early_exit() || action.calls_macro())
    }

    /// What the parser does where no row starts.
    fn missing_operand(&self) -> TokenStream {
        let (shared, junction) = (self.shared, &self.plan.operands.junction);
        let wanted = shared.wanted(&[Expectation::Rule(self.id)]);
        if !self.grammar.recovers() {
            return code!({ p.__missing_operand(#wanted); __rt::None });
        }
        let leads_to_stand_in = |&(branch, entry): &(usize, &Entry)| {
            let is_free = |&row: &usize| self.grammar.rows[row].guard.is_none() && self.grammar.rows[row].names == 0;
            starts_with_call(&entry.steps)
                && entry.rows.iter().all(is_free)
                && shared.plan.tables.may_stand_in(junction.starts[branch])
        };
        let entry =
            self.plan.operands.reachable().into_iter().find(leads_to_stand_in).filter(|_| self.rule.recovery.is_none());
        let enter = entry
            .map(|(_, entry)| self.call(&self.entry_name(entry), &[]))
            .map(|call| code!(__rt::Mended::Enter => #call,));
        let (state, fails, retry) =
            (shared.state(junction.state), enter.is_none(), self.call(self.operand_function(), &[]));
        code!(match p.__mend_operand(#wanted, #state, frame, #fails) { __rt::Mended::Retry => #retry, #enter _ => __rt::None })
    }

    /// Takes the first few leaves out of `decision`, into a function that the loop has in line.
    fn inline_leaves(&self, decision: &mut Decision) -> Option<TokenStream> {
        let mut room = if self.rule.has_levels { MOST_INLINE_LEAVES } else { return None };
        let (mut arms, call_compound) = (Vec::new(), self.call("compound", &[]));
        decision.arms.retain(|(ids, next)| {
            if let Some(leaf) =
                self.sure_entry(next).filter(|entry| room > 0 && self.is_leaf(entry) && !self.needs_stand_in(entry))
            {
                room -= 1;
                arms.push((ids.clone(), self.call(&self.entry_name(leaf), &[])));
                return false;
            }
            // Or a leaf's pattern might cover it.
            if self.grammar.terminals[ids[0]].specific.is_some() {
                arms.push((ids.clone(), call_compound.clone()));
            }
            true
        });
        let (function, next_token) =
            (Function { attributes: inline(), ..Function::named("operand") }, self.shared.next_token());
        let rescans = self.shared.rescans(&self.plan.operands.junction.rescans, self.plan.operands.junction.state);
        // With a `?` in each arm, the optimiser sees that a leaf cannot fail. Without one, each `?` takes stack.
        let [plain, tried] = [code!(), code!(?)].map(|mark| {
            let arms = arms.iter().map(|(ids, call)| self.shared.arm(ids, &code!(#call #mark)));
            code!(match #next_token { #(#arms)* _ => #call_compound #mark })
        });
        let body =
            code!(#rescans #[cfg(debug_assertions)] { #plain } #[cfg(not(debug_assertions))] { __rt::Some(#tried) });
        (room < MOST_INLINE_LEAVES).then(|| self.function(function, body))
    }

    /// The plain prefix operators, if there are several to share a path. They are those that one token decides.
    fn unary_entries(&self) -> Vec<&Entry> {
        let decision = &self.plan.operands.junction.decision;
        let is_sure =
            |branch: usize| decision.arms.iter().all(|(_, next)| next.constant().is_some() || !next.can_choose(branch));
        let entries =
            self.plan.operands.reachable().into_iter().filter(|&(branch, entry)| entry.is_simple && is_sure(branch));
        let entries: Vec<&Entry> = entries.map(|(_, entry)| entry).collect();
        if entries.len() > 1 { entries } else { Vec::new() }
    }

    /// The path that `entries` share, as the binary operators share theirs.
    fn prefix(&self, entries: &[&Entry]) -> Option<TokenStream> {
        let (last, others) = entries.split_last()?;
        let op = |entry: &Entry| {
            let op = self.row_op(entry.id, self.first_row(entry));
            code!(const { #op })
        };
        let ids_of = |entry: &Entry| -> Vec<TerminalId> {
            let arms = self
                .plan
                .operands
                .junction
                .decision
                .arms
                .iter()
                .filter(|(_, next)| self.sure_entry(next).is_some_and(|own| own.id == entry.id));
            arms.flat_map(|(ids, _)| ids).copied().collect()
        };
        // The last is also named, since an earlier pattern may cover its own.
        let arms = self
            .shared
            .arms(others.iter().chain([last]).flat_map(|entry| ids_of(entry).into_iter().map(|id| (id, op(entry)))));
        let (ty, span, next_token, otherwise) =
            (&self.rule.ty, &self.shared.signature.span, self.shared.next_token(), op(last));
        let start_type = entries.iter().any(|entry| self.row_needs_start(self.first_row(entry))).then(|| code!(&#span));
        let start = start_type.as_ref().map(|_| code!(let start = &p.span();));
        let inputs = Inputs::default().with("op", Some(code!(__rt::Op))).with("start", start_type);
        let inputs = inputs.with("right", Some(ty.clone())).with("token", self.token_type(entries));
        let (site, checks) = self.checks_around_right_operand(entries).unzip();
        let consume = self.consume_operator(entries);
        let right = self.prefixed_operand(entries);
        let (call_unary, unary) = (self.call("unary", &inputs.arguments), self.apply("unary", entries, &inputs));
        let body = code! {
            let op = match #next_token { #arms _ => #otherwise };
            #start
            #site
            #consume
            #right
            #checks
            p.__node::<#ty>(p.__height::<#ty>())?;
            #call_unary
        };
        let prefix = self.function(Function::named("prefix"), self.guarding_stack(self.call("prefix", &[]), body));
        Some(code!(#prefix #unary))
    }

    /// The function that chooses among the rows that are not read in line.
    fn compound(&self, name: &str, mut decision: Decision, unary: &[&Entry]) -> TokenStream {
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
        let prefix = entries.len();
        for (_, next) in &mut decision.arms {
            if self.sure_entry(next).is_some_and(|entry| unary.iter().any(|other| other.id == entry.id)) {
                *next = Decision::always(prefix);
            }
        }
        decision.prune(&self.grammar.terminals);
        let junction = &self.plan.operands.junction;
        let choice = self.branch(&decision, &|branch| match branch {
            Some(branch) if branch == prefix => self.call("prefix", &[]),
            Some(branch) => {
                let call = self.call(&self.entry_name(&entries[branch]), &[]);
                self.shared.pass(junction.notes[branch]).map_or_else(|| call.clone(), |note| code!({ #note #call }))
            }
            None => self.missing_operand(),
        });
        let approach = match name {
            _ if self.rule.is_nullable => self.approach(junction, false),
            "compound" => code!(),
            _ => self.shared.rescans(&junction.rescans, junction.state),
        };
        let body = self.recovering(choice, false);
        let body = code!(#approach #body);
        let (attributes, body) = match self.rule.has_levels {
            true => (code!(#[inline(never)]), body),
            false if !self.rule.is_public() && entries.iter().all(|entry| self.is_leaf(entry)) => {
                (code!(#[inline]), body)
            }
            false => (code!(), self.guarding_stack(self.call(name, &[]), body)),
        };
        self.function(Function { attributes, ..Function::named(name) }, body)
    }

    /// Whether the next tokens start this rule, for rules whose guards or restrictions have a say in that.
    fn starts(&self) -> Option<TokenStream> {
        self.shared.plan.asked_rules.contains(&self.id).then(|| {
            let body = self.decide(&self.plan.operands.junction.decision.without_errors(), &|branch| {
                if branch.is_some() { code!(true) } else { code!(false) }
            });
            self.function(
                Function { attributes: code!(#[inline]), output: Some(code!(__rt::bool)), ..Function::named("starts") },
                body,
            )
        })
    }
}
