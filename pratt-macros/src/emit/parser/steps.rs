//! The function that reads one [`Entry`].

use proc_macro2::{Ident, TokenStream, TokenTree};

use super::decision::restrictions;
use super::empty::Leaning;
use crate::emit::function::Function;
use crate::emit::{RuleEmitter, ident, inline, let_or_fail, number};
use crate::grammar::{ATOM, Alternative, Floor, Glue, Inner, Item, LOOSEST, Operand, Row, RowId, bound_names};
use crate::plan::{Branches, Condition, Entry, Expectation, Loop, OperandStep, Step, Test};
use crate::syntax::{notation, text};

struct EntryEmitter<'a> {
    rule: &'a RuleEmitter<'a>,
    entry: &'a Entry,
    /// The names that its rows bind.
    bound: Vec<Ident>,
    /// Whether it keeps the place of its operator, for errors that name it.
    has_site: bool,
    /// Whether it has operands, whose heights count.
    has_operands: bool,
    leaning: Leaning<'a>,
}

/// `a`, or `(a, b)`: a pattern or an expression.
fn tuple<T: quote::ToTokens>(parts: &[T]) -> TokenStream {
    if let [only] = parts { code!(#only) } else { code!((#(#parts),*)) }
}

fn bind(names: &[Ident], value: TokenStream) -> TokenStream {
    let pattern = tuple(names);
    code!(let #pattern = #value;)
}

fn or_wildcard(name: Option<&Ident>) -> TokenStream {
    name.map_or_else(|| code!(_), |name| code!(#name))
}

impl RuleEmitter<'_> {
    pub fn entry_name(&self, entry: &Entry) -> String {
        let owner =
            if self.rule.has_levels { &self.grammar.level_of(self.first_row(entry)).name } else { &self.rule.name };
        format!("{}_{}", text(owner).to_lowercase(), entry.id)
    }

    /// Whether it reads a few tokens and nothing else, and so is cheap to write in line.
    pub fn is_leaf(&self, entry: &Entry) -> bool {
        entry.steps.iter().all(|step| matches!(step, Step::Token(_) | Step::Finish(_)))
    }

    /// `parameters` are those of an operator's function; an operand's has none.
    pub fn entry(&self, entry: &Entry, parameters: Vec<TokenStream>) -> TokenStream {
        let rows = || entry.rows.iter().map(|&row| &self.grammar.rows[row]);
        let (is_operator, ty) = (!parameters.is_empty(), &self.rule.ty);
        let has_site = self.checks_operands && rows().any(|row| row.rank != ATOM || row.fixity.is_some());
        let has_operands = is_operator
            || Step::any(&entry.steps, Step::is_call)
            || has_ghost(&entry.steps)
            || has_nesting_fold(&entry.steps);
        let mut leaning = Leaning { rule: self, rows: rows().collect() };
        Step::walk(&entry.steps, &mut |step| {
            if let Some(&Glue::Mark { row, .. }) = step.glue() {
                leaning.rows.push(&self.grammar.rows[row]);
            }
        });
        let entered = leaning.enter();
        let emitter = EntryEmitter {
            rule: self,
            entry,
            bound: rows().flat_map(Row::bound_names).collect(),
            has_site,
            has_operands,
            leaning,
        };
        let start =
            (!is_operator && rows().any(|row| self.row_needs_start(row))).then(|| code!(let start = &p.span();));
        let tallest = has_operands.then(|| {
            if is_operator { code!(let mut tallest = p.__height::<#ty>();) } else { code!(let mut tallest = 0;) }
        });
        let keeps_token = self.shared.plan.operator_names[entry.id].is_empty();
        let site = has_site.then(|| code!(let site = p.__site(#keeps_token);));
        let op = self.first_row(entry).fixity.filter(|_| !is_operator).map(|id| {
            let op = self.dynamic_op(entry, self.guard(id));
            code!(let op = #op;)
        });
        let guards = entry.guards.iter().map(|&id| self.test(Condition { test: Test::Guard(id), depth: None }));
        let steps = emitter.steps(&entry.steps);
        let docs = rows().map(|row| format!(" `{}`", notation(&row.notation)));
        let lints = (entry.rows.len() == 1).then(|| &self.first_row(entry).lints);
        // Written into the function that chooses it, a long row would add its values to the frame of every other.
        let calls: Vec<_> =
            entry.steps.iter().filter(|&step| Step::any(std::slice::from_ref(step), Step::is_call)).collect();
        let is_short = calls.is_empty() || (self.rule.has_levels && matches!(calls[..], [Step::Operand(_)]));
        let is_apart = self.plan.operands.entries.len() > 1 && !is_short;
        let inline = match self.is_leaf(entry) {
            true => (!is_operator).then(inline),
            false => is_apart.then(|| code!(#[inline(never)])),
        };
        let function = Function {
            attributes: code!(#(#[doc = #docs])* #lints #inline),
            parameters,
            ..Function::named(&self.entry_name(entry))
        };
        self.function(function, code!(#start #entered #tallest #site #op #(#guards)* #steps))
    }

    pub fn dynamic_op(&self, entry: &Entry, fixity: TokenStream) -> TokenStream {
        let (id, strict) = (number(entry.id), self.rule.is_strict);
        code!(__rt::Op::dynamic(#id, #fixity, #strict))
    }
}

/// A ghost never runs, but must compile.
fn has_ghost(steps: &[Step]) -> bool {
    Step::any(steps, |step| matches!(step, Step::Absent { .. }))
}

fn has_nesting_fold(steps: &[Step]) -> bool {
    Step::any(
        steps,
        |step| matches!(step, Step::Loop(list) if list.repeat.fold.as_ref().is_some_and(|fold| fold.nests)),
    )
}

impl EntryEmitter<'_> {
    fn steps(&self, steps: &[Step]) -> TokenStream {
        let (mut code, mut outer) = (TokenStream::new(), Vec::new());
        for step in steps {
            match step.glue() {
                Some(Glue::Open) => outer.push(std::mem::take(&mut code)),
                Some(Glue::Close { name, inner }) => {
                    let inside = std::mem::replace(&mut code, outer.pop().unwrap_or_default());
                    let (name, value) = (or_wildcard(name.as_ref()), self.value_of(inner, inside));
                    code.extend(code!(let #name = { #value };));
                }
                _ => code.extend(self.step(step)),
            }
        }
        code
    }

    /// `steps`, which read `inner` in line, and then its value.
    fn value_of(&self, inner: &Inner, steps: TokenStream) -> TokenStream {
        let (row, start) = match inner {
            Inner::Row { row, start } => (&self.rule.grammar.rows[*row], start),
            Inner::Alternative { group, index } => {
                let Item::Choice { alternatives, .. } = &**group else { return steps };
                let value = self.alternative_value(&alternatives[*index]);
                return code!(#steps #value);
            }
        };
        let rule = self.rule.shared.rule(row.rule);
        let (ty, action) = (&rule.rule.ty, rule.action(row, &row.action));
        let start = rule.row_needs_start(row).then(|| code!(let start = &#start;));
        let height = self.has_operands.then(|| code!(p.__node::<#ty>(tallest)?; p.__measure::<#ty>(&mut tallest);));
        code!(#steps #start #height let value = { #action }; value?)
    }

    fn alternative_value(&self, Alternative { items, value, .. }: &Alternative) -> Option<TokenStream> {
        let (own, value) = (bound_names(items), value.as_ref()?);
        let excused = self.rule.excuse_unused(&own, items, value);
        let value = self.rule.run(value, &code!(_), &[&self.bound[..], &own].concat());
        Some(code!(#excused #value))
    }

    fn step(&self, step: &Step) -> TokenStream {
        match step {
            Step::Token(step) => self.rule.shared.read(step),
            Step::Look { look, next, barred, expected } => {
                let shared = self.rule.shared;
                let (holds, wanted, next) = (self.rule.look(*look), shared.wanted(expected), shared.state(*next));
                let bar = (!barred.is_empty()).then(|| shared.wanted(barred)).map(|barred| code!(p.__bar(#barred);));
                let callers = (bar.is_some() && shared.plan.carried.is_some()).then(|| code!(p.__want(#next, frame);));
                code!(#bar let holds = #holds; if !holds { #callers p.__unexpected(#wanted); return __rt::None; })
            }
            Step::Operand(operand) => self.operand(operand),
            Step::Plain(item) => self.plain(item),
            Step::Absent { names, is_list, ghost } => {
                let nothing = if *is_list { code!(__rt::Vec::new()) } else { code!(__rt::None) };
                let nothings = tuple(&vec![nothing; names.len()]);
                // The ghost of a choice also binds the names that are present.
                let all = if let [Step::Choice { item, .. }] = &ghost[..] { item.names() } else { Vec::new() };
                let (ghost, values) = (self.steps(ghost), tuple(names));
                bind(names, code!(if false { #ghost #(let _ = &#all;)* #values } else { #nothings }))
            }
            Step::Shared { steps, names, .. } if names.is_empty() => self.steps(steps),
            Step::Shared { steps, names, kept } => {
                let (steps, values) = (self.steps(steps), tuple(names));
                bind(kept, code!({ #steps #values }))
            }
            Step::Choice { item, branches } => self.choice(item, branches),
            Step::Loop(repeat) => self.repeat(repeat),
            Step::Fork(branches) => self.branches(branches, |branch| self.steps(&branches.steps[branch])),
            Step::Finish(row) => self.finish(&self.rule.grammar.rows[*row]),
        }
    }

    fn op(&self, row: &Row, refuses_own_right: bool) -> TokenStream {
        if row.fixity.is_some() {
            return code!(op);
        }
        let op = self.rule.op(self.entry.id, row, refuses_own_right);
        code!(const { #op })
    }

    fn operand(&self, OperandStep { operand, resume, note }: &OperandStep) -> TokenStream {
        let Operand { name, rule, floor, inherits, without, .. } = operand;
        let (callee, namespace) = (&self.rule.grammar.rules[*rule], self.rule.namespace(*rule));
        let (level, without) = (self.rule.floor(*rule, *floor), restrictions(*without, *inherits));
        let call = match callee.has_levels {
            true => self.rule.shared.call(code!(#namespace::parse), std::slice::from_ref(&level), None, without),
            false => self.rule.shared.call(code!(#namespace::parse), &[], Some(level.clone()), without),
        };
        let check = (callee.is_strict && *floor != Floor::At(LOOSEST)).then(|| {
            let op = self.op(self.rule.first_row(self.entry), false);
            let parent = if self.has_site { code!(__rt::Some((#op, &site))) } else { code!(__rt::None) };
            code!(p.__check_floor(#namespace::__CHECKS, #level, #parent)?;)
        });
        let (call, note) = (self.rule.shared.calling(*resume, call), self.rule.shared.pass(*note));
        let (read, ty) = (let_or_fail(or_wildcard(name.as_ref()), call), &callee.ty);
        let (before, after) = self.leaning.around_call(*rule);
        code! {
            #before
            #read
            #after
            #check
            #note
            p.__measure::<#ty>(&mut tallest);
        }
    }

    fn plain(&self, item: &Item) -> TokenStream {
        match item {
            Item::Action { name, code } => {
                let (name, value) = (or_wildcard(name.as_ref()), self.rule.run(code, &code!(_), &self.bound));
                code!(let #name = #value;)
            }
            Item::Parselet { name, function, arguments } => {
                let span = self.rule.offer("span", arguments, &self.bound, code!(p.span_since(start)));
                let (name, floor) =
                    (or_wildcard(name.as_ref()), self.rule.offer("floor", arguments, &self.bound, code!(floor)));
                code!(let #name = { #span #floor p.__parselet(&mut tallest, |p| #function(p, #arguments))? };)
            }
            Item::Glue(glue) => self.glue(glue),
            _ => code!(),
        }
    }

    fn glue(&self, glue: &Glue) -> TokenStream {
        let ty = &self.rule.rule.ty;
        match glue {
            Glue::Left { name, is_optional: false } => code!(let #name = left;),
            Glue::Left { name, is_optional: true } => code!(let #name = __rt::Some(left);),
            Glue::NoLeft(name) => code!(let #name: __rt::Option<#ty> = __rt::None;),
            Glue::CheckRight { row, is_written } => self.check_right(*row, *is_written),
            Glue::Rename { from, to } => code!(let #to = #from;),
            Glue::Unpack { token, lexeme, payload } => self.rule.shared.unpack(token, lexeme, payload),
            Glue::WrapInSome(name) => code!(let #name = __rt::Some(#name);),
            Glue::Prepend { list, element } => {
                code!(let #list = { let mut list = #list; list.insert(0, #element); list };)
            }
            Glue::Mark { row, start } if self.rule.row_needs_start(&self.rule.grammar.rows[*row]) => {
                code!(let #start = p.span();)
            }
            Glue::Absent { .. } | Glue::Mark { .. } | Glue::Open | Glue::Close { .. } => code!(),
        }
    }

    fn check_right(&self, row: RowId, is_written: bool) -> TokenStream {
        let (grammar, rule) = (self.rule.grammar, self.rule.rule);
        let row = &grammar.rows[row];
        let refuses_own = grammar.is_nonassoc(row) && !is_written;
        let is_unordered = rule.unordered.iter().any(|&(a, b)| a == row.rank || b == row.rank);
        if !self.has_site || !(refuses_own || is_unordered || rule.is_dynamic()) {
            return code!();
        }
        let op = self.op(row, refuses_own);
        code!(p.__check_right(Self::__CHECKS, #op, &site)?;)
    }

    fn branches(&self, branches: &Branches, body: impl Fn(usize) -> TokenStream) -> TokenStream {
        let (shared, junction) = (self.rule.shared, &branches.junction);
        let wanted = shared.wanted(&shared.plan.tables.expectations([junction.state]));
        let report = if self.rule.grammar.recovers() {
            // The approach has made any repair that would lead to a branch. This makes one that gives the row up.
            let state = shared.state(junction.state);
            code!(p.__mend_token(#wanted, __rt::None, #state, frame);)
        } else {
            code!(p.__unexpected(#wanted);)
        };
        let choice = self.rule.branch(&junction.decision, &|branch| {
            let Some(branch) = branch else { return code!({ #report return __rt::None; }) };
            let (note, body) = (shared.pass(junction.notes[branch]), body(branch));
            code!({ #note #body })
        });
        let approach = self.rule.approach(junction, false);
        if approach.is_empty() { choice } else { code!({ #approach #choice }) }
    }

    fn choice(&self, item: &Item, branches: &Branches) -> TokenStream {
        let Item::Choice { alternatives, .. } = item else { return code!() };
        let (names, optional) = (item.names(), item.optional_names());
        let chosen = self.branches(branches, |branch| {
            let (alternative, steps) = (&alternatives[branch], self.steps(&branches.steps[branch]));
            let own = bound_names(&alternative.items);
            if let Some(value) = self.alternative_value(alternative) {
                return code!(#steps #value);
            }
            let value = |name: &Ident| match (optional.contains(name), own.iter().find(|own| *own == name)) {
                (false, own) => code!(#own),
                (true, Some(own)) => code!(__rt::Some(#own)),
                (true, None) => code!(__rt::None),
            };
            let values = (!names.is_empty()).then(|| tuple(&names.iter().map(value).collect::<Vec<_>>()));
            code!(#steps #values)
        });
        if names.is_empty() { code!(#chosen;) } else { bind(&names, chosen) }
    }

    fn repeat(
        &self,
        Loop { repeat, has_element, has_more, body, assumed_closer, holds_statements, may_stall }: &Loop,
    ) -> TokenStream {
        let shared = self.rule.shared;
        let names = bound_names(&repeat.body);
        let lists: Vec<Ident> = (0..names.len()).map(|index| ident(&format!("list_{index}"))).collect();
        let [(before_element, has_element), (before_more, has_more)] = [has_element, has_more].map(|junction| {
            (self.rule.approach(junction, *holds_statements), self.rule.goes_on(junction, *holds_statements))
        });
        let body = self.steps(body);
        let (start, step, values) = match &repeat.fold {
            Some(fold) => {
                let (start, step) = self.rule.fold(fold, &repeat.body, &self.bound);
                (start, step, vec![fold.name.clone()])
            }
            None => {
                let list = if repeat.at_least_one { code!(__rt::roomy()) } else { code!(__rt::Vec::new()) };
                (code!(#(let mut #lists = #list;)*), code!(#(#lists.push(#names);)*), lists.clone())
            }
        };
        // A step's span, and so its error's, is that of its element.
        let mut element = match repeat.fold.as_ref().is_some_and(|fold| self.rule.needs_start(&fold.step)) {
            true => code!({ let element_start = p.span(); #body let start = &element_start; #step }),
            false => code!({ #body #step }),
        };
        if *may_stall {
            element = code!(let before = p.__cursor(); #element p.__progress(before)?;);
        }
        let resynchronise = assumed_closer.as_ref().map(|closer| {
            let either = || [closer].into_iter().chain(&repeat.separator).flat_map(|token| token.terminals());
            let expected: Vec<Expectation> = either().map(Expectation::Token).collect();
            let (is_there, report) = (shared.is_at(either()), shared.report_missing(closer, &expected));
            code!(if !#is_there && p.__recovers() { #report p.__resynchronise()?; })
        });
        let separator = repeat.separator.as_ref().map(|_| code!(p.__bump();));
        let trailing = repeat.trailing.then(|| code!(#before_element if !#has_element { break; }));
        let between = code!(#before_more #resynchronise if !#has_more { break; } #separator #trailing);
        let turns = match (repeat.is_started, repeat.at_least_one) {
            (true, _) => code!(loop { #between #element }),
            (false, true) => code!(loop { #element #between }),
            (false, false) => {
                let room = repeat.fold.is_none().then(|| code!(#(#lists = __rt::roomy();)*));
                code!(#before_element if #has_element { #room loop { #element #between } })
            }
        };
        let names = if repeat.fold.is_some() { &values } else { &names };
        let values = tuple(&values);
        if names.is_empty() { turns } else { bind(names, code!({ #start #turns; #values })) }
    }

    fn finish(&self, row: &Row) -> TokenStream {
        let ty = &self.rule.rule.ty;
        let height = if self.has_operands { code!(p.__node::<#ty>(tallest)?;) } else { code!(p.__leaf::<#ty>();) };
        let root = self.rule.checks_operands.then(|| {
            let op = self.op(row, false);
            if row.rank == ATOM && row.fixity.is_none() {
                code!(p.__root_is_atom();)
            } else {
                code!(p.__root_is(#op, site);)
            }
        });
        let mut action = self.rule.action(row, &row.action);
        if self.has_operands && row.action.0.clone().into_iter().any(|tree| matches!(tree, TokenTree::Group(_))) {
            action = code!(__rt::apart(|| { #action }));
        }
        let settle = self.leaning.settle();
        code!(#settle #height #root #action)
    }
}
