//! Reads the common start of several rows once.
//!
//! Each row is a [`Thread`]. Threads whose next items are alike read it together; where they differ, lookahead
//! chooses. Where it cannot, their groups and lists are unfolded by one turn, in the hope of a common start inside.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::rc::Rc;

use proc_macro2::Ident;

use super::first::Path;
use super::lookahead::Verdict;
use super::planner::Planner;
use super::sequence::Context;
use super::{Conflict, Decision, Glue, Item, Items, Operand, Repeat, RowId, Step, Token, TokenChoice, bound_names};
use crate::syntax::Variant;

/// Two lists that are still together after this many turns would stay so for ever.
const MOST_UNFOLDINGS: usize = 8;

#[derive(Clone)]
pub struct Thread {
    pub row: RowId,
    rest: Items,
    /// What to do for this row once it is the only one left.
    deferred: Items,
    unfoldings: usize,
    /// Whether it is an operator that has read only tokens so far. There, the longest spelling is meant to win.
    is_in_operator: bool,
    after_operand: bool,
}

impl Thread {
    pub fn new(row: RowId, items: &Items, left: Option<Glue>, is_operator: bool) -> Self {
        let deferred = left.into_iter().map(Item::glue).collect();
        Self { row, rest: items.clone(), deferred, unfoldings: 0, is_in_operator: is_operator, after_operand: false }
    }

    fn defer_glue(&mut self) {
        let count = self.rest.iter().take_while(|item| matches!(***item, Item::Glue(_))).count();
        self.deferred.extend(self.rest.drain(..count));
    }

    fn replacing_next(&self, items: Items) -> Self {
        Self { rest: [&items[..], &self.rest[1..]].concat(), unfoldings: self.unfoldings + 1, ..self.clone() }
    }
}

/// Equal for items that the same code can read. `None` for those with code of their own.
fn likeness(item: &Item, is_nested: bool, key: &mut String) -> Option<()> {
    let all = |items: &Items, key: &mut String| items.iter().try_for_each(|item| likeness(item, true, key));
    match item {
        Item::Token(token) => {
            write!(key, "T{:?}{}", token.terminals().collect::<Vec<_>>(), token.consumes).ok()?;
            let payloads = token.choices.iter().filter_map(|choice| choice.pattern.as_ref()?.payload.as_ref());
            // A lone binding is alike under any name.
            let shapes: Vec<String> =
                payloads.filter(|group| group.stream().into_iter().count() > 1).map(ToString::to_string).collect();
            if is_nested {
                write!(key, "{}{}{shapes:?}", token.name.is_some(), token.binds.len()).ok()
            } else {
                Some(())
            }
        }
        Item::Operand(Operand { name, rule, floor, inherits, without, .. }) => {
            write!(key, "O{rule}{floor:?}{without}{}", is_nested && name.is_some()).ok()?;
            if is_nested { write!(key, "{inherits}").ok() } else { Some(()) }
        }
        Item::Choice { name: None, alternatives, .. } => alternatives.iter().try_for_each(|alternative| {
            let names = bound_names(&alternative.items);
            let places: Vec<bool> = item.names().iter().map(|name| names.contains(name)).collect();
            (alternative.guard.is_none() && alternative.value.is_none()).then_some(())?;
            write!(key, "({places:?}").ok().and_then(|()| all(&alternative.items, key)).map(|()| key.push(')'))
        }),
        Item::Repeat(Repeat { body, at_least_one, is_started, separator, trailing, fold: None, .. }) => {
            let separator = separator.as_ref().map(|token| token.terminals().collect::<Vec<_>>());
            write!(key, "[{}{is_started}{separator:?}{trailing}", *at_least_one && !is_started).ok()?;
            all(body, key).map(|()| key.push(']'))
        }
        Item::Glue(Glue::CheckRight { is_written, .. }) => write!(key, "C{is_written}").ok(),
        _ => None,
    }
}

impl Planner<'_> {
    /// Groups `threads` by their next item, and decides between the groups.
    pub fn part_ways(
        &mut self,
        mut threads: Vec<Thread>,
        is_start: bool,
        is_operator: bool,
    ) -> (Decision, Vec<Vec<Thread>>) {
        loop {
            let groups = self.grouped(threads, is_start, is_operator);
            let mut paths = Vec::new();
            for (branch, thread) in
                groups.iter().enumerate().flat_map(|(branch, group)| group.iter().map(move |thread| (branch, thread)))
            {
                let conditions = self.row_conditions(thread.row, is_start.then_some(0));
                paths.push(Path { conditions, ..Path::new(branch, thread.row, &[&thread.rest]) });
            }
            let first = groups.first().and_then(|group| group.first());
            let is_in_operator = first.is_some_and(|thread| thread.is_in_operator);
            if let Some(thread) = first.filter(|thread| thread.after_operand) {
                let rivals = self.rivals(thread.row, &paths);
                paths.extend(rivals);
            }
            if is_start && is_operator {
                // The way out: the token is no operator.
                paths.push(Path { is_rival: true, ..Path::new(groups.len(), 0, &[]) });
            }
            let (mut decision, verdict) = self.decide(paths);
            let mut is_clashing = vec![false; groups.len()];
            verdict.clashes.iter().flat_map(|clash| &clash.heads).for_each(|(_, path)| is_clashing[path.branch] = true);
            let mut has_changed = false;
            threads = Vec::new();
            for (thread, is_clashing) in
                groups.iter().zip(is_clashing).flat_map(|(group, clashes)| group.iter().map(move |t| (t, clashes)))
            {
                let unfolded = if is_clashing && self.spend(thread.row) { self.unfolded(thread) } else { None };
                has_changed |= unfolded.is_some();
                threads.extend(unfolded.unwrap_or_else(|| vec![thread.clone()]));
            }
            if !has_changed {
                forget_branch(&mut decision, groups.len());
                self.record(verdict, None, is_in_operator);
                return (decision, groups);
            }
        }
    }

    fn grouped(&self, threads: Vec<Thread>, is_start: bool, is_operator: bool) -> Vec<Vec<Thread>> {
        let mut keys = BTreeMap::new();
        let mut groups: Vec<Vec<Thread>> = Vec::new();
        for mut thread in threads {
            thread.defer_glue();
            let row = &self.grammar.rows[thread.row];
            let binding = self.grammar.binding(row);
            // The loop must know an operator's level before it consumes anything.
            let level = is_operator.then_some((binding.rank, binding.left_floor, binding.refuses_own_left));
            let mut key = format!("{:?}", is_start.then_some((level, row.fixity)));
            let is_shareable = thread.rest.first().and_then(|next| likeness(next, false, &mut key)).is_some();
            if let Some(Item::Operand(operand)) =
                thread.rest.first().map(|next| &**next).filter(|_| self.grammar.has_restrictions)
            {
                key.push(if operand.inherits { 'e' } else { 'i' });
            }
            let index = if is_shareable { *keys.entry(key).or_insert(groups.len()) } else { groups.len() };
            groups.resize_with(groups.len().max(index + 1), Vec::new);
            groups[index].push(thread);
        }
        groups
    }

    pub fn record(
        &mut self,
        verdict: Verdict,
        group: Option<(proc_macro2::TokenStream, Vec<super::Symbol>)>,
        is_in_operator: bool,
    ) {
        if self.is_ghost {
            return;
        }
        for clash in verdict.clashes.into_iter().filter(|clash| !clash.is_settled) {
            let [(first, one), (second, other)] = clash.heads;
            let conflict = Conflict {
                rows: [one.row, other.row],
                group: group.clone(),
                tokens: clash.tokens,
                next: [first, second],
            };
            self.findings.conflicts.push(conflict);
        }
        self.findings.overruns.extend(verdict.overruns);
        if !is_in_operator {
            self.findings.shadows.extend(verdict.shadows);
        }
    }

    /// The steps for threads whose next items are alike.
    pub fn threads(&mut self, mut threads: Vec<Thread>) -> Vec<Step> {
        let mut steps = Vec::new();
        loop {
            if let [thread] = &threads[..] {
                let mut context = Context::new(thread.row, vec![Vec::new()], thread.after_operand);
                steps.extend(self.sequence(&thread.deferred, &mut context));
                steps.extend(self.sequence(&thread.rest, &mut context));
                steps.push(Step::Finish(thread.row));
                return steps;
            }
            steps.extend(self.share_next(&mut threads));
            let (decision, mut groups) = self.part_ways(threads, false, false);
            if groups.len() == 1 {
                threads = groups.remove(0);
                continue;
            }
            let paths =
                groups.iter().enumerate().flat_map(|(branch, group)| group.iter().map(move |thread| (branch, thread)));
            let paths = paths.map(|(branch, thread)| Path {
                conditions: self.row_conditions(thread.row, None),
                ..Path::new(branch, thread.row, &[&thread.rest])
            });
            let paths = paths.collect();
            let branches = groups.into_iter().map(|group| self.threads(group)).collect();
            steps.push(Step::Fork(self.branches(decision, paths, branches)));
            return steps;
        }
    }

    fn share_next(&mut self, threads: &mut [Thread]) -> Vec<Step> {
        let items: Items = threads.iter_mut().map(|thread| thread.rest.remove(0)).collect();
        let follows = threads.iter().map(|thread| thread.rest.clone()).collect();
        let mut context = Context::new(threads[0].row, follows, threads[0].after_operand);
        let steps = if let Item::Token(_) = &*items[0] {
            let token = self.shared_token(&items, threads);
            self.sequence(&[Rc::new(Item::Token(token))], &mut context)
        } else {
            let item = items.iter().max_by_key(|item| item.names().len()).unwrap_or(&items[0]);
            let names = item.names();
            let kept: Vec<Ident> = names.iter().map(|_| self.temporary("shared")).collect();
            for (thread, item) in threads.iter_mut().zip(&items) {
                // The operand that such a check was about is no longer the latest, nor the row's last.
                thread.deferred.retain(|glue| !matches!(**glue, Item::Glue(Glue::CheckRight { .. })));
                let renames = kept.iter().zip(item.names()).map(|(from, to)| Glue::Rename { from: from.clone(), to });
                thread.deferred.extend(renames.map(Item::glue));
                thread.is_in_operator = false;
            }
            vec![Step::Shared { steps: self.sequence(std::slice::from_ref(item), &mut context), names, kept }]
        };
        threads.iter_mut().for_each(|thread| thread.after_operand = context.after_operand);
        steps
    }

    /// A token that keeps whatever any of the threads binds.
    fn shared_token(&mut self, items: &Items, threads: &mut [Thread]) -> Token {
        let tokens: Vec<&Token> =
            items.iter().filter_map(|item| if let Item::Token(token) = &**item { Some(token) } else { None }).collect();
        let (lexeme, payload) = (self.temporary("token"), self.temporary("payload"));
        let is_enum = self.grammar.terminals.input == super::Input::Enum;
        let keeps_payload = !is_enum && tokens.iter().any(|token| !token.binds.is_empty());
        let keeps_lexeme = tokens.iter().any(|token| token.name.is_some() || (is_enum && !token.binds.is_empty()));
        for (thread, token) in
            threads.iter_mut().zip(&tokens).filter(|(_, token)| token.name.is_some() || !token.binds.is_empty())
        {
            thread.deferred.push(Item::glue(Glue::Unpack {
                token: (*token).clone(),
                lexeme: lexeme.clone(),
                payload: payload.clone(),
            }));
        }
        let pattern = |terminal: usize| {
            self.grammar.terminals[terminal]
                .variant
                .clone()
                .filter(|_| keeps_payload)
                .map(|Variant { name, .. }| Variant { name, payload: None })
        };
        Token {
            choices: tokens[0]
                .terminals()
                .map(|terminal| TokenChoice { terminal, pattern: pattern(terminal) })
                .collect(),
            name: keeps_lexeme.then_some(lexeme),
            binds: keeps_payload.then_some(payload).into_iter().collect(),
            consumes: tokens[0].consumes,
            opens: tokens.iter().flat_map(|token| token.opens.clone()).collect(),
            closes: tokens.iter().find_map(|token| token.closes.clone()),
        }
    }

    /// One thread for each way into the next item, if that is a plain group or list.
    fn unfolded(&mut self, thread: &Thread) -> Option<Vec<Thread>> {
        let item = thread.rest.first().filter(|_| thread.unfoldings < MOST_UNFOLDINGS)?;
        let absent =
            |names: Vec<Ident>| (!names.is_empty()).then(|| Item::glue(Glue::Absent { names, item: Rc::clone(item) }));
        let ways: Vec<Items> = match &**item {
            Item::Token(token) if token.choices.len() > 1 => {
                let single = |choice: &TokenChoice| {
                    vec![Rc::new(Item::Token(Token { choices: vec![choice.clone()], ..token.clone() }))]
                };
                token.choices.iter().map(single).collect()
            }
            Item::Choice { alternatives, .. }
                if alternatives.iter().all(|way| way.guard.is_none() && way.value.is_none()) =>
            {
                let way = |items: &Items| {
                    let (present, missing): (Vec<_>, _) =
                        item.optional_names().into_iter().partition(|name| bound_names(items).contains(name));
                    items
                        .iter()
                        .cloned()
                        .chain(present.into_iter().map(Glue::WrapInSome).map(Item::glue))
                        .chain(absent(missing))
                        .collect()
                };
                alternatives.iter().map(|alternative| way(&alternative.items)).collect()
            }
            Item::Repeat(repeat) if repeat.fold.is_none() => {
                let names = item.names();
                let kept: Vec<Ident> = names.iter().map(|_| self.temporary("element")).collect();
                let pairs = || names.iter().cloned().zip(kept.iter().cloned());
                let separator = repeat.separator_item().filter(|_| repeat.is_started);
                let mut turn: Items = separator.iter().chain(&repeat.body).cloned().collect();
                turn.extend(pairs().map(|(from, to)| Item::glue(Glue::Rename { from, to })));
                turn.push(repeat.started());
                turn.extend(pairs().map(|(list, element)| Item::glue(Glue::Prepend { list, element })));
                let ending = separator
                    .filter(|_| repeat.trailing)
                    .map(|separator| [separator].into_iter().chain(absent(names.clone())).collect());
                let empty = repeat.may_be_empty().then(|| absent(names.clone()).into_iter().collect());
                [turn].into_iter().chain(ending).chain(empty).collect()
            }
            _ => return None,
        };
        Some(ways.into_iter().map(|items| thread.replacing_next(items)).collect())
    }
}

/// Turns `branch` into "nothing matches".
fn forget_branch(decision: &mut Decision, branch: usize) {
    decision.outcomes.retain(|outcome| outcome.branch != branch);
    decision.arms.iter_mut().for_each(|(_, next)| forget_branch(next, branch));
}
