//! Reads the common start of several rows once.
//!
//! Each row is a [`Thread`]. Threads whose next items are alike read it together; where they differ, lookahead
//! chooses. Where their own tokens tie, their groups and lists are unfolded by one turn, in the hope of a common start.

use std::collections::BTreeMap;
use std::rc::Rc;

use proc_macro2::Ident;

use super::inline::inlined;
use super::planning::Planning;
use super::sequence::{Context, branches, sequence};
use super::thread::{Likeness, Thread};
use crate::grammar::{Glue, Grammar, Input, Item, Items, Token, TokenChoice};
use crate::plan::decision::Decision;
use crate::plan::lookahead::{Path, Question, decide, ties};
use crate::plan::steps::{Junction, Step};
use crate::plan::tables::Exits;
use crate::syntax::Variant;

/// Sharing is faster than looking ahead, but each unfolding copies code. After these, lookahead is tried first.
const EAGER_UNFOLDINGS: usize = 2;

/// Where threads part.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Parting {
    Operands,
    Operators,
    MidRow,
}

fn paths(planning: &mut Planning, groups: &[Vec<Thread>], parting: Parting) -> Vec<Path> {
    let each = groups.iter().enumerate().flat_map(|(branch, group)| group.iter().map(move |thread| (branch, thread)));
    let path = |(branch, thread): (usize, &Thread)| Path {
        conditions: planning.row_conditions(thread.row, (parting != Parting::MidRow).then_some(0)),
        ..Path::new(branch, thread.row, planning.before_end(&thread.rest, thread.row))
    };
    each.map(path).collect()
}

fn question(planning: &mut Planning, groups: &[Vec<Thread>], parting: Parting) -> Question {
    let paths = paths(planning, groups, parting);
    let mut question =
        planning.question(paths, groups.iter().flatten().next().is_some_and(|thread| thread.after_operand));
    if parting == Parting::Operators {
        // The way out: the token is no operator. What may follow has no say, since an operand takes all it can.
        question.paths.push(Path { is_rival: true, ..Path::new(groups.len(), 0, planning.tables.automaton.matched) });
        question.exits = Exits::Open;
    }
    question
}

/// Groups `threads` by their next item, and decides between the groups.
pub fn part_ways(planning: &mut Planning, mut threads: Vec<Thread>, parting: Parting) -> (Junction, Vec<Vec<Thread>>) {
    let mut round = 0;
    loop {
        let groups = grouped(planning.grammar, threads, parting);
        let question = question(planning, &groups, parting);
        let mut is_tied = vec![false; groups.len()];
        let tied = if groups.len() > 1 { ties(&planning.tables, &question, &mut planning.fuel) } else { Vec::new() };
        tied.iter().flat_map(|tie| &tie.paths).for_each(|path| is_tied[path.branch] = true);
        let mut has_changed = false;
        threads = Vec::new();
        for (group, is_tied) in groups.iter().zip(is_tied) {
            for thread in group {
                let unfolded =
                    (is_tied && planning.fuel.spend(thread.row)).then(|| thread.unfolded(planning)).flatten();
                has_changed |= unfolded.is_some();
                threads.extend(unfolded.unwrap_or_else(|| vec![thread.clone()]));
            }
        }
        round += 1;
        if has_changed && round <= EAGER_UNFOLDINGS {
            continue;
        }
        let (mut decision, verdict) = decide(&planning.tables, &question, &mut planning.fuel);
        let unsettled = verdict.ties.iter().filter(|tie| planning.copies && !has_changed && !tie.is_settled);
        let tied: Vec<usize> = unsettled.flat_map(|tie| &tie.paths).map(|path| path.branch).collect();
        if let Some(inlined) = inlined(planning, &groups, &tied) {
            threads = inlined;
        } else if !has_changed || (verdict.ties.is_empty() && !verdict.gave_up) {
            forget_branch(&mut decision, groups.len());
            if let Some(thread) = groups.iter().flatten().next() {
                planning.record(verdict, None, &thread.trail, thread.is_in_operator);
            }
            return (Junction::new(decision, planning.fork(question.starts.clone()), question.starts), groups);
        }
    }
}

fn grouped(grammar: &Grammar, threads: Vec<Thread>, parting: Parting) -> Vec<Vec<Thread>> {
    // For each way to read the next item, its groups, and which names each of them binds.
    let mut known: BTreeMap<String, Vec<(usize, Option<String>)>> = BTreeMap::new();
    let mut groups: Vec<Vec<Thread>> = Vec::new();
    for mut thread in threads {
        thread.defer_glue();
        let row = &grammar.rows[thread.row];
        let mut index = groups.len();
        if let Some(next) = thread.rest.first()
            && let Some(Likeness { reads, binds }) = Likeness::of(next)
        {
            // The loop must know an operator's level before it consumes anything.
            let binding = grammar.binding(row);
            let level =
                (parting == Parting::Operators).then_some((binding.rank, binding.left_floor, binding.refuses_own_left));
            let inherits = matches!(&**next, Item::Operand(operand) if grammar.has_restrictions && operand.inherits);
            let key = format!("{:?}{inherits}{reads}", (parting != Parting::MidRow).then_some((level, row.fixity)));
            let (alike, binds) = (known.entry(key).or_default(), (!next.names().is_empty()).then_some(binds));
            match alike.iter_mut().find(|(_, other)| other.is_none() || binds.is_none() || *other == binds) {
                Some((group, other)) => (index, *other) = (*group, other.take().or(binds)),
                None => alike.push((index, binds)),
            }
        }
        groups.resize_with(groups.len().max(index + 1), Vec::new);
        groups[index].push(thread);
    }
    groups
}

/// The steps for threads whose next items are alike.
pub fn steps_of(planning: &mut Planning, mut threads: Vec<Thread>) -> Vec<Step> {
    let mut steps = Vec::new();
    loop {
        if let [thread] = &threads[..] {
            let Some(split) = split_at_conflict(planning, thread) else {
                let end = planning.tables.add(|automaton, _| automaton.end(thread.row));
                let mut context = Context::of(thread, end);
                steps.extend(sequence(planning, &[&thread.deferred[..], &thread.rest].concat(), &mut context));
                steps.push(Step::Finish(thread.row));
                return steps;
            };
            threads = split;
        } else {
            steps.extend(share_next(planning, &mut threads));
        }
        let (junction, mut groups) = part_ways(planning, threads, Parting::MidRow);
        if groups.len() == 1 {
            threads = groups.remove(0);
            continue;
        }
        let paths = paths(planning, &groups, Parting::MidRow);
        let each = groups.into_iter().map(|group| steps_of(planning, group)).collect();
        steps.push(Step::Fork(branches(planning, junction, &paths, each)));
        return steps;
    }
}

/// `thread` as several, one for each way through its first group or list that lookahead cannot choose in.
fn split_at_conflict(planning: &mut Planning, thread: &Thread) -> Option<Vec<Thread>> {
    if !planning.copies || !planning.row_conditions(thread.row, None).is_empty() {
        return None;
    }
    let has_conflict = |planning: &mut Planning, index: usize| {
        let rest = planning.before_end(&thread.rest[index + 1..], thread.row);
        let outer = std::mem::take(&mut planning.findings);
        sequence(planning, &thread.rest[index..=index], &mut Context::of(thread, rest));
        !std::mem::replace(&mut planning.findings, outer).conflicts.is_empty()
    };
    let index = (0..thread.rest.len()).find(|&index| has_conflict(planning, index))?;
    split_at(planning, thread, index)
}

/// One thread for each way into the group or list at `index`.
fn split_at(planning: &mut Planning, thread: &Thread, index: usize) -> Option<Vec<Thread>> {
    let mut from_there = thread.clone();
    from_there.rest.drain(..index);
    let mut threads = from_there.unfolded(planning).or_else(|| inlined(planning, &[vec![from_there]], &[0]))?;
    threads.iter_mut().for_each(|each| each.rest = [&thread.rest[..index], &each.rest].concat());
    Some(threads)
}

fn share_next(planning: &mut Planning, threads: &mut [Thread]) -> Vec<Step> {
    let is_mark = |item: &mut Rc<Item>| matches!(**item, Item::Glue(Glue::Mark { .. }));
    let marks = threads.iter_mut().flat_map(|thread| thread.deferred.extract_if(.., is_mark)).map(Step::Plain);
    let marks: Vec<Step> = marks.collect();
    let items: Items = threads.iter_mut().map(|thread| thread.rest.remove(0)).collect();
    let rests = threads.iter().map(|thread| planning.before_end(&thread.rest, thread.row)).collect();
    let mut context = Context::of(&threads[0], planning.fork(rests));
    let steps = if let Item::Token(_) = &*items[0] {
        let token = shared_token(planning, &items, threads);
        sequence(planning, &[Rc::new(Item::Token(token))], &mut context)
    } else {
        let item = items.iter().max_by_key(|item| item.names().len()).unwrap_or(&items[0]);
        let names = item.names();
        let kept: Vec<Ident> = names.iter().map(|_| planning.temporary("shared")).collect();
        for (thread, item) in threads.iter_mut().zip(&items) {
            // The operand that such a check was about is no longer the latest, nor the row's last.
            thread.deferred.retain(|glue| !matches!(**glue, Item::Glue(Glue::CheckRight { .. })));
            let renames = kept.iter().zip(item.names()).map(|(from, to)| Glue::Rename { from: from.clone(), to });
            thread.deferred.extend(renames.map(Item::glue));
            thread.is_in_operator = false;
        }
        vec![Step::Shared { steps: sequence(planning, std::slice::from_ref(item), &mut context), names, kept }]
    };
    threads
        .iter_mut()
        .for_each(|thread| (thread.after_operand, thread.trail) = (context.after_operand, context.trail.clone()));
    marks.into_iter().chain(steps).collect()
}

/// A token that keeps whatever any of the threads binds.
fn shared_token(planning: &mut Planning, items: &Items, threads: &mut [Thread]) -> Token {
    let tokens: Vec<&Token> =
        items.iter().filter_map(|item| if let Item::Token(token) = &**item { Some(token) } else { None }).collect();
    let (lexeme, payload) = (planning.temporary("token"), planning.temporary("payload"));
    let is_enum = planning.grammar.terminals.input == Input::Enum;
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
        planning.grammar.terminals[terminal]
            .variant
            .clone()
            .filter(|_| keeps_payload)
            .map(|Variant { name, .. }| Variant { name, payload: None })
    };
    Token {
        choices: tokens[0].terminals().map(|terminal| TokenChoice { terminal, pattern: pattern(terminal) }).collect(),
        name: keeps_lexeme.then_some(lexeme),
        binds: keeps_payload.then_some(payload).into_iter().collect(),
        consumes: tokens[0].consumes,
        opens: tokens.iter().flat_map(|token| token.opens.clone()).collect(),
        closes: tokens.iter().find_map(|token| token.closes.clone()),
    }
}

/// Turns `branch` into "nothing matches".
fn forget_branch(decision: &mut Decision, branch: usize) {
    decision.outcomes.retain(|outcome| outcome.branch != branch);
    decision.arms.iter_mut().for_each(|(_, next)| forget_branch(next, branch));
}
