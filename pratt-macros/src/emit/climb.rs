//! The operator loop.
//!
//! A token is classified once, into an `Op`. All plain binary operators then share one path, which reads a leaf in
//! line and recurses only when the next operator binds tighter; a second `match` picks the action afterwards. An arm
//! and a call for each operator would cost an unpredictable jump for each.

use proc_macro2::TokenStream;

use super::decision::flag;
use super::signature::Function;
use super::{RuleEmitter, inline, number};
use crate::grammar::{Condition, Decision, Entry, Input, Item, Step, Test};

/// In a debug build each arm has its own copies of the values, so one big `match` would make a huge stack frame.
const MOST_ARMS: usize = 24;

impl RuleEmitter<'_> {
    fn operator_entries(&self, is_binary: bool) -> Vec<&Entry> {
        self.plan
            .operators
            .reachable()
            .into_iter()
            .map(|(_, entry)| entry)
            .filter(|entry| entry.is_binary == is_binary)
            .collect()
    }

    /// Whether the loop must know where its left operand started.
    fn tracks_start(&self) -> bool {
        let mut operators = self.grammar.rows_of(self.id).filter(|(_, row)| row.left.is_some());
        operators.any(|(_, row)| self.row_needs_start(row))
            || self.rule.recovery.as_ref().is_some_and(|recovery| self.needs_start(&recovery.value))
    }

    /// `start`, as a parameter and as an argument, if it is tracked.
    fn start(&self) -> (Option<TokenStream>, Option<TokenStream>) {
        let span = &self.shared.signature.span;
        self.tracks_start().then(|| (code!(start: &#span), code!(start))).unzip()
    }

    fn reaches(&self, op: TokenStream) -> TokenStream {
        match self.grammar.source.declarations.traces {
            true => code!(p.__trace_reaches(Self::__TABLE, #op, floor)),
            false => code!(#op.reaches(floor)),
        }
    }

    fn call_climb(&self, left: TokenStream, op: TokenStream, floor: TokenStream) -> TokenStream {
        let arguments: Vec<TokenStream> = [left, op, floor].into_iter().chain(self.start().1).collect();
        self.call_at("climb", &arguments, None)
    }

    pub fn parse(&self) -> TokenStream {
        let has_floor = self.rule.has_levels;
        let function = |name| Function {
            parameters: has_floor.then(|| code!(floor: __rt::Level)).into_iter().collect(),
            has_floor,
            ..Function::named(name)
        };
        let traces = self.grammar.source.declarations.traces;
        let mut functions = TokenStream::new();
        if traces {
            let (floor, call) = match has_floor {
                true => (code!(floor), self.call_at("untraced", &[code!(floor)], None)),
                false => (code!(__rt::Level::LOOSEST), self.call("untraced", &[])),
            };
            functions = self.function(
                function("parse"),
                code! {
                    p.__trace_enter(Self::__TABLE, #floor);
                    let value = #call;
                    p.__trace_leave();
                    value
                },
            );
        }
        if has_floor {
            functions.extend(self.function(function(if traces { "untraced" } else { "parse" }), self.parse_body()));
        }
        functions
    }

    fn parse_body(&self) -> TokenStream {
        let operand = self.call("operand", &[]);
        if self.plan.operators.reachable().is_empty() {
            return operand;
        }
        let start = self.tracks_start().then(|| code!(let start = &p.span();));
        let (operator, reaches, climb) = (
            self.call("operator", &[]),
            self.reaches(code!(op)),
            self.call_climb(code!(left), code!(op), code!(floor)),
        );
        code! {
            #start
            let left = #operand?;
            let op = #operator;
            if #reaches { #climb } else { __rt::Some(left) }
        }
    }

    pub fn operators(&self) -> TokenStream {
        let (binary, others) = (self.operator_entries(true), self.operator_entries(false));
        if binary.is_empty() && others.is_empty() {
            return code!();
        }
        let (ty, (start_parameter, start)) = (&self.rule.ty, self.start());
        let parameters: Vec<TokenStream> =
            [code!(op: __rt::Op), code!(left: #ty)].into_iter().chain(start_parameter).collect();
        let arguments: Vec<TokenStream> = [code!(op), code!(left)].into_iter().chain(start).collect();
        let arms: Vec<_> =
            others.iter().map(|entry| (entry.id, self.call(&self.entry_name(entry), &arguments))).collect();
        let extend = self.by_id("extend", &parameters, &arguments, &arms);
        let functions = others.iter().map(|entry| self.entry(entry, parameters.clone()));
        let apply = self.apply(&binary, parameters.clone(), arguments.clone());
        let turn = match (binary.last(), self.other_turn(&others, &arguments)) {
            (None, other) => other,
            (Some(_), _) if others.is_empty() => self.binary_turn(&binary, arguments),
            (Some(last), other) => {
                let (last, binary) = (number(last.id), self.binary_turn(&binary, arguments));
                code!(if op.id() <= #last { #binary } else { #other })
            }
        };
        let (operator, climb) = (self.operator(), self.climb(turn));
        code!(#operator #climb #apply #extend #(#functions)*)
    }

    fn operator(&self) -> TokenStream {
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
        // What looks further ahead is rare and bulky, so it is kept out of the loop.
        let (far, near): (Vec<_>, Vec<_>) = dispatch.decision.arms.iter().partition(|(_, next)| !next.arms.is_empty());
        let function =
            |name, attributes| Function { attributes, output: Some(code!(__rt::Op)), ..Function::named(name) };
        if far.is_empty() {
            return self.function(function("operator", inline()), self.decide(&dispatch.decision, &leaf));
        }
        let call_far = self.remembered(self.call("longest_operator", &[]));
        let arms = dispatch.decision.arms.iter().map(|arm @ (ids, next)| {
            let is_near = near.iter().any(|other| std::ptr::eq(*other, arm));
            self.shared.arm(ids, &if is_near { self.arm_body(next, 0, &leaf) } else { call_far.clone() })
        });
        let (next_token, otherwise) =
            (self.shared.next_token(), self.decide(&Decision { arms: Vec::new(), ..dispatch.decision.clone() }, &leaf));
        let operator =
            self.function(function("operator", inline()), code!(match #next_token { #(#arms)* _ => #otherwise }));
        let far = Decision { arms: far.into_iter().cloned().collect(), ..Decision::default() };
        let longest = self.function(function("longest_operator", code!(#[inline(never)])), self.decide(&far, &leaf));
        code!(#operator #longest)
    }

    fn remembered(&self, classify: TokenStream) -> TokenStream {
        if self.grammar.guards.iter().any(|guard| guard.code.variable("floor").is_some()) {
            return classify;
        }
        let (rule, without) = (number(self.id), if self.grammar.has_restrictions { code!(without) } else { code!(0) });
        code!(p.__remember(#rule, #without, |p| #classify))
    }

    fn climb(&self, turn: TokenStream) -> TokenStream {
        let ty = &self.rule.ty;
        let parameters = [code!(mut left: #ty), code!(mut op: __rt::Op), code!(floor: __rt::Level)]
            .into_iter()
            .chain(self.start().0)
            .collect();
        let (retry, reaches) = (self.call_climb(code!(left), code!(op), code!(floor)), self.reaches(code!(op)));
        let check = self.checks_operands.then(|| code!(p.__check_left(Self::__CHECKS, op)?;));
        self.function(
            Function { parameters, has_floor: true, ..Function::named("climb") },
            code! {
                if p.__stack_is_low() {
                    return p.__out_of_stack(move |p| #retry);
                }
                loop {
                    #check
                    #turn
                    if !#reaches {
                        return __rt::Some(left);
                    }
                }
            },
        )
    }

    fn other_turn(&self, entries: &[&Entry], arguments: &[TokenStream]) -> TokenStream {
        let (extend, operator) =
            (self.recovering(self.call("extend", arguments), code!(start)), self.call("operator", &[]));
        let starts_with_token = |entry: &&Entry| {
            let first =
                entry.steps.iter().find(|step| !matches!(step, Step::Plain(item) if matches!(**item, Item::Glue(_))));
            matches!(first, Some(Step::Token { token, .. }) if token.consumes)
        };
        if !self.grammar.may_stall() || entries.iter().all(starts_with_token) {
            return code!(left = #extend?; op = #operator;);
        }
        // A parselet that rewinds all the way has declined, and would be asked again for ever.
        code! {
            let before = p.__cursor();
            left = #extend?;
            op = if p.__cursor() > before { #operator } else { __rt::Op::NONE };
        }
    }

    fn binds_operator(&self, entries: &[&Entry]) -> bool {
        entries
            .iter()
            .flat_map(|entry| &entry.steps)
            .any(|step| matches!(step, Step::Token { token, .. } if token.name.is_some()))
    }

    fn binary_turn(&self, entries: &[&Entry], mut arguments: Vec<TokenStream>) -> TokenStream {
        let ty = &self.rule.ty;
        let consume = match (self.binds_operator(entries), self.grammar.terminals.input) {
            (false, _) => code!(p.__bump();),
            (true, Input::Enum) => code!(let token = p.__take()?;),
            (true, _) => code!(let token = p.__lexeme(); p.__bump();),
        };
        arguments.push(code!(right));
        arguments.extend(self.binds_operator(entries).then(|| code!(token)));
        let right_floor = || code!(op.right_floor());
        let (operand, operator) = (self.call_at("operand", &[], Some(right_floor())), self.call("operator", &[]));
        let (climb, apply) = (
            self.call_climb(code!(right), code!(next), right_floor()),
            self.recovering(self.call("apply", &arguments), code!(start)),
        );
        let start = self.tracks_start().then(|| code!(let start = &p.span();));
        let keeps_token = entries.iter().any(|entry| self.grammar.operator_names[entry.id].is_empty());
        let (site, checks) = self
            .checks_operands
            .then(|| {
                let checks = code! {
                    p.__check_right(Self::__CHECKS, op, &site)?;
                    p.__check_floor(Self::__CHECKS, op.right_floor(), __rt::Some((op, &site)))?;
                    p.__root_is(op, site);
                };
                (code!(let site = p.__site(#keeps_token);), checks)
            })
            .unzip();
        code! {
            let mut tallest = p.__height::<#ty>();
            #site
            #consume
            let (right, next) = {
                #start
                let right = #operand?;
                let next = #operator;
                if next.reaches(op.right_floor()) { (#climb?, #operator) } else { (right, next) }
            };
            #checks
            p.__measure::<#ty>(&mut tallest);
            p.__node::<#ty>(tallest)?;
            left = #apply?;
            op = next;
        }
    }

    fn apply(
        &self,
        entries: &[&Entry],
        mut parameters: Vec<TokenStream>,
        mut arguments: Vec<TokenStream>,
    ) -> TokenStream {
        let (ty, signature) = (&self.rule.ty, &self.shared.signature);
        parameters.push(code!(right: #ty));
        arguments.push(code!(right));
        if self.binds_operator(entries) {
            let (span, token) = (
                &signature.span,
                match self.grammar.terminals.input {
                    Input::Text => code!(&'src __rt::str),
                    Input::Trees => code!(&'static __rt::str),
                    Input::Enum => signature.token.clone(),
                },
            );
            parameters.push(code!(token: __rt::Lexeme<#token, #span>));
            arguments.push(code!(token));
        }
        let arm = |entry: &&Entry| {
            let row = self.first_row(entry);
            let left = row.left.iter().filter_map(|left| left.name.as_ref());
            let right = row.right.iter().filter_map(|right| right.name.as_ref());
            let token = row
                .items
                .iter()
                .filter_map(|item| if let Item::Token(token) = &**item { token.name.as_ref() } else { None });
            let action = self.action(row);
            (entry.id, code!({ #(let #left = left;)* #(let #token = token;)* #(let #right = right;)* #action }))
        };
        self.by_id("apply", &parameters, &arguments, &entries.iter().map(arm).collect::<Vec<_>>())
    }

    /// A function that runs the arm for `op`'s id. The ids ascend.
    fn by_id(
        &self,
        name: &str,
        parameters: &[TokenStream],
        arguments: &[TokenStream],
        arms: &[(usize, TokenStream)],
    ) -> TokenStream {
        let mut functions = TokenStream::new();
        let mut each: Vec<(TokenStream, TokenStream)> = Vec::new();
        if arms.len() > MOST_ARMS {
            for (index, chunk) in arms.chunks(MOST_ARMS.max(arms.len().div_ceil(MOST_ARMS))).enumerate() {
                let (name, first, last) =
                    (format!("{name}_{index}"), number(chunk[0].0), number(chunk[chunk.len() - 1].0));
                functions.extend(self.by_id(&name, parameters, arguments, chunk));
                each.push((code!(#first..=#last), self.call(&name, arguments)));
            }
        } else {
            each.extend(arms.iter().map(|(id, body)| (number(*id), body.clone())).map(|(id, body)| (code!(#id), body)));
        }
        let Some((_, last)) = each.pop() else { return functions };
        let (patterns, bodies): (Vec<_>, Vec<_>) = each.into_iter().unzip();
        let body =
            if patterns.is_empty() { last } else { code!(match op.id() { #(#patterns => #bodies,)* _ => #last }) };
        let function = self.function(
            Function { attributes: inline(), parameters: parameters.to_vec(), ..Function::named(name) },
            body,
        );
        code!(#function #functions)
    }
}
