//! The operator loop.
//!
//! A token is classified once, into an `Op`, which is carried along with the value before it. All plain binary
//! operators share one path, which reads a leaf in line and goes deeper only when the next operator binds tighter;
//! the action is picked afterwards. An arm and a call for each operator would cost an unpredictable jump for each.

use proc_macro2::TokenStream;

use super::apply::Inputs;
use crate::emit::function::Function;
use crate::emit::{RuleEmitter, inline, let_or_fail};
use crate::plan::{Entry, Step};

impl RuleEmitter<'_> {
    fn operator_entries(&self, is_simple: bool) -> Vec<&Entry> {
        self.plan
            .operators
            .reachable()
            .into_iter()
            .map(|(_, entry)| entry)
            .filter(|entry| entry.is_simple == is_simple)
            .collect()
    }

    fn has_operators(&self) -> bool {
        !self.plan.operators.junction.decision.all_outcomes().is_empty()
    }

    /// The type of `start`, if the loop must know where its left operand started.
    fn start_type(&self) -> Option<TokenStream> {
        let mut operators = self.grammar.rows_of(self.id).filter(|(_, row)| row.left.is_some());
        let recovery_needs_it = self.rule.recovery.as_ref().is_some_and(|recovery| self.needs_start(&recovery.value));
        let span = &self.shared.signature.span;
        (recovery_needs_it || operators.any(|(_, row)| self.row_needs_start(row))).then(|| code!(&#span))
    }

    fn mark_start(&self) -> Option<TokenStream> {
        self.start_type().map(|_| code!(let start = &p.span();))
    }

    /// Whether the loop is written out twice within itself, which keeps two pending operators in registers.
    fn is_unrolled(&self) -> bool {
        let binary = self.operator_entries(true);
        !binary.is_empty() && self.is_cheap_to_apply(&binary)
    }

    fn reaches(&self) -> TokenStream {
        match self.grammar.source.declarations.traces {
            true => code!(p.__trace_reaches(Self::__TABLE, op, floor)),
            false => code!(op.reaches(floor)),
        }
    }

    /// Calls `climb`, or with `copies`, its body in line, which has that many more copies of itself inside.
    fn call_climb(&self, arguments: [TokenStream; 3], copies: Option<TokenStream>) -> TokenStream {
        let arguments: Vec<TokenStream> =
            arguments.into_iter().chain(self.start_type().map(|_| code!(start))).collect();
        match copies.filter(|_| self.is_unrolled()) {
            Some(copies) => {
                self.shared.call_with_constant(code!(Self::turns), Some(copies), &arguments, None, code!(without))
            }
            None => self.call_at("climb", &arguments, None),
        }
    }

    /// The loop in line with `copies` if `condition` holds and the rule's type suits that, and otherwise a call.
    fn climb_from(
        &self,
        arguments: [TokenStream; 3],
        copies: TokenStream,
        condition: Option<TokenStream>,
    ) -> TokenStream {
        let (ty, condition, call) = (&self.rule.ty, condition.into_iter(), self.call_climb(arguments.clone(), None));
        if !self.is_unrolled() {
            return call;
        }
        let in_line = self.call_climb(arguments, Some(copies));
        code!((if const { #(#condition &&)* __rt::unrolls::<#ty>() } { #in_line } else { #call }))
    }

    /// `body`, unless the stack is used up. Every recursion passes through a function that has this.
    pub fn guarding_stack(&self, retry: TokenStream, body: TokenStream) -> TokenStream {
        code! {
            if p.__stack_is_low() {
                return p.__out_of_stack(move |p| #retry);
            }
            #body
        }
    }

    pub fn parse(&self) -> TokenStream {
        let has_floor = self.rule.has_levels;
        let parameters = || has_floor.then(|| code!(floor: __rt::Level)).into_iter().collect();
        let function = |name| Function { parameters: parameters(), has_floor, ..Function::named(name) };
        let call = |name| if has_floor { self.call_at(name, &[code!(floor)], None) } else { self.call(name, &[]) };
        let mut functions = TokenStream::new();
        if self.grammar.source.declarations.traces {
            let (floor, call) = (if has_floor { code!(floor) } else { code!(__rt::Level::LOOSEST) }, call("untraced"));
            let body = code! {
                p.__trace_enter(Self::__TABLE, #floor);
                let value = #call;
                p.__trace_leave();
                value
            };
            functions = self.function(function("parse"), body);
        }
        if has_floor {
            let name = self.untraced_parse();
            functions.extend(self.function(function(name), self.guarding_stack(call(name), self.parse_body())));
        }
        functions
    }

    pub fn untraced_parse(&self) -> &'static str {
        if self.grammar.source.declarations.traces { "untraced" } else { "parse" }
    }

    fn parse_body(&self) -> TokenStream {
        if !self.has_operators() {
            return self.call("operand", &[]);
        }
        let operand = self.call(self.loop_operand(), &[]);
        let (start, operator, reaches) = (self.mark_start(), self.call("operator", &[]), self.reaches());
        let climb = self.climb_from([code!(left), code!(op), code!(floor)], code!(1), None);
        let (left, all) = (let_or_fail(code!(left), operand), let_or_fail(code!((all, _)), climb));
        code! {
            #start
            #left
            let op = #operator;
            if !#reaches {
                return __rt::Some(left);
            }
            #all
            __rt::Some(all)
        }
    }

    pub fn operators(&self) -> TokenStream {
        if !self.has_operators() {
            return code!();
        }
        let (binary, others, ty) = (self.operator_entries(true), self.operator_entries(false), &self.rule.ty);
        let inputs = Inputs::default()
            .with("op", Some(code!(__rt::Op)))
            .with("left", Some(ty.clone()))
            .with("start", self.start_type());
        let arms: Vec<_> =
            others.iter().map(|entry| (entry.id, self.call(&self.entry_name(entry), &inputs.arguments))).collect();
        let extend = self.by_id("extend", &inputs, None, &arms);
        let functions = others.iter().map(|entry| self.entry(entry, inputs.parameters.clone()));
        let other_turn = self.other_turn(&others, &inputs);
        let binary_inputs = inputs.clone().with("right", Some(ty.clone())).with("token", self.token_type(&binary));
        let (binary_turn, apply) =
            (self.binary_turn(&binary, &binary_inputs), self.apply("binary", &binary, &binary_inputs));
        let turn = match binary.last().map(|last| crate::emit::number(last.id)) {
            None => other_turn,
            Some(_) if others.is_empty() => binary_turn,
            Some(last) => code!(if op.id() <= #last { #binary_turn } else { #other_turn }),
        };
        let (operator, climb) = (self.operator(), self.climb(turn));
        let whole = self.call_climb([code!(left), code!(op), code!(__rt::Level::LOOSEST)], None);
        let grouped = self.grouped(self.mark_start(), whole);
        code!(#operator #grouped #climb #apply #extend #(#functions)*)
    }

    /// Applies `op` and what follows it to `left`, and gives the result with the first operator below `floor`.
    fn climb(&self, turn: TokenStream) -> TokenStream {
        let (ty, reaches) = (&self.rule.ty, self.reaches());
        let function = |name, mutable: TokenStream| Function {
            parameters: [code!(#mutable left: #ty), code!(#mutable op: __rt::Op), code!(floor: __rt::Level)]
                .into_iter()
                .chain(self.start_type().map(|ty| code!(start: #ty)))
                .collect(),
            has_floor: true,
            output: Some(code!(__rt::Option<(#ty, __rt::Op)>)),
            ..Function::named(name)
        };
        let call = |copies| self.call_climb([code!(left), code!(op), code!(floor)], copies);
        let check = self.checks_operands.then(|| code!(p.__check_left(Self::__CHECKS, op)?;));
        let turns = code! {
            loop {
                #check
                #turn
                if !#reaches {
                    return __rt::Some((left, op));
                }
            }
        };
        if !self.is_unrolled() {
            return self.function(function("climb", code!(mut)), self.guarding_stack(call(None), turns));
        }
        let climb = Function { attributes: code!(#[inline(never)]), ..function("climb", code!()) };
        let climb = self.function(climb, self.guarding_stack(call(None), call(Some(code!(1)))));
        let constant = Some(code!(const PRATT_COPIES: __rt::u8));
        let turns = self.function(Function { attributes: inline(), constant, ..function("turns", code!(mut)) }, turns);
        code!(#climb #turns)
    }

    fn replace_left(&self, function: &str, inputs: &Inputs) -> TokenStream {
        let call = self.recovering(self.call(function, &inputs.arguments), true);
        code!(match #call {
            __rt::Some(value) => left = value,
            __rt::None => return __rt::failed(),
        })
    }

    fn other_turn(&self, entries: &[&Entry], inputs: &Inputs) -> TokenStream {
        let (extend, operator) = (self.replace_left("extend", inputs), self.call("operator", &[]));
        let starts_with_token = |entry: &&Entry| {
            let first = entry.steps.iter().find(|step| !step.is_glue());
            matches!(first, Some(Step::Token(step)) if step.token.consumes)
        };
        if !self.grammar.may_stall() || entries.iter().all(starts_with_token) {
            return code!(#extend op = #operator;);
        }
        // A parselet that rewinds all the way has declined, and would be asked again for ever.
        code! {
            let before = p.__cursor();
            #extend
            op = if p.__cursor() > before { #operator } else { __rt::Op::NONE };
        }
    }

    /// Declares the frame in which the right operand of `op`, one of `entries`, is read.
    fn right_frame(&self, entries: &[&Entry]) -> Option<TokenStream> {
        let carried = self.shared.plan.carried.as_ref()?;
        let (first, last) = (entries.iter().map(|entry| entry.id).min()?, entries.iter().map(|entry| entry.id).max()?);
        let resumes = carried.right_operands[first..=last].iter();
        let resumes =
            resumes.map(|resume| self.shared.state(resume.unwrap_or(self.shared.plan.tables.automaton.matched)));
        let first = (first > 0).then(|| crate::emit::number(first)).into_iter();
        Some(
            code!(let frame = &__rt::Frame(const { &[#(#resumes),*] }[op.id() as __rt::usize #(- #first)*], __rt::Some(frame));),
        )
    }

    /// Binds `right` to the right operand of `op`, and `next` to the operator that ended it.
    fn right_operand(&self, entries: &[&Entry], next: TokenStream, is_in_loop: bool) -> TokenStream {
        let operand = self.call_at(self.loop_operand(), &[], Some(code!(op.right_floor())));
        let (start, right, operator) =
            (self.mark_start(), let_or_fail(code!(right), operand), self.call("operator", &[]));
        let (arguments, frame) = ([code!(right), code!(next), code!(op.right_floor())], self.right_frame(entries));
        let climb = match is_in_loop {
            true => self.climb_from(arguments, code!(0), Some(code!(PRATT_COPIES > 0))),
            false => self.call_climb(arguments, None),
        };
        code! {
            let __rt::Some((right, #next)) = ({
                #frame
                #start
                #right
                let next = #operator;
                if next.reaches(op.right_floor()) { #climb } else { __rt::Some((right, next)) }
            }) else {
                return __rt::failed();
            };
        }
    }

    /// Binds `right` to the operand of the prefix operator `op`. A leaf costs no call.
    pub fn prefixed_operand(&self, entries: &[&Entry]) -> TokenStream {
        if self.has_operators() {
            return self.right_operand(entries, code!(_), false);
        }
        let (frame, call) = (self.right_frame(entries), self.call_at("parse", &[code!(op.right_floor())], None));
        let_or_fail(code!(right), if frame.is_some() { code!(({ #frame #call })) } else { call })
    }

    fn binary_turn(&self, entries: &[&Entry], inputs: &Inputs) -> TokenStream {
        let (ty, consume) = (&self.rule.ty, self.consume_operator(entries));
        let (right, apply) = (self.right_operand(entries, code!(next), true), self.replace_left("binary", inputs));
        let (site, checks) = self.checks_around_right_operand(entries).unzip();
        let next = if self.is_changeable(&self.plan.operators.junction.decision) {
            self.call("operator", &[])
        } else {
            code!(next)
        };
        code! {
            let mut tallest = p.__height::<#ty>();
            #site
            #consume
            #right
            #checks
            p.__measure::<#ty>(&mut tallest);
            p.__node::<#ty>(tallest)?;
            #apply
            op = #next;
        }
    }

    /// What a rule that can refuse operands does before the operator of one of `entries`, and after its operand.
    pub fn checks_around_right_operand(&self, entries: &[&Entry]) -> Option<(TokenStream, TokenStream)> {
        let keeps_token = entries.iter().any(|entry| self.shared.plan.operator_names[entry.id].is_empty());
        let after = code! {
            p.__check_right(Self::__CHECKS, op, &site)?;
            p.__check_floor(Self::__CHECKS, op.right_floor(), __rt::Some((op, &site)))?;
            p.__root_is(op, site);
        };
        self.checks_operands.then(|| (code!(let site = p.__site(#keeps_token);), after))
    }
}
