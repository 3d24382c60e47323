//! Builds a [`Decision`] from the paths that each branch can take.
//!
//! A longer run of tokens wins. Of equal ones, a token beats an operand that starts with it, an exact pattern beats
//! one that covers more, and a guarded path beats an unguarded one. Any other tie is a [`Clash`].

use std::collections::BTreeMap;
use std::rc::Rc;

use super::first::{Certainty, Head, Path, expectations};
use super::planner::Planner;
use super::{Condition, Decision, Item, Operand, Outcome, Overrun, Repeat, Shadow, TerminalId, Test, item};

/// Rows that agree on this many tokens and still differ must be factored, or are in conflict.
const DEEPEST_LOOK: usize = 16;

pub struct Clash {
    pub heads: [Head; 2],
    pub tokens: Vec<TerminalId>,
    /// Whether a guard settles it. Factoring is still better, since the guarded row may fail later on.
    pub is_settled: bool,
}

#[derive(Default)]
pub struct Verdict {
    pub clashes: Vec<Clash>,
    pub shadows: Vec<Shadow>,
    pub overruns: Vec<Overrun>,
}

/// The paths that one token lets through.
#[derive(Default)]
struct Arrivals {
    /// Those that have it as a token.
    matched: Vec<Path>,
    /// Those that have it as the start of an operand or parselet, where looking ahead ends.
    started: Vec<Candidate>,
}

#[derive(Clone)]
struct Candidate {
    head: Head,
    /// Whether a guard inside the operand's rule applies.
    is_guarded: bool,
}

/// What holds on the way to a node.
#[derive(Clone, Default)]
struct Trail {
    tokens: Vec<TerminalId>,
    fallback: Vec<Outcome>,
    /// The operands and ends of rows that lose if a run of tokens wins, each with its depth.
    passed_over: Vec<(usize, Head)>,
}

impl Candidate {
    fn new(head: Head) -> Self {
        Self { is_guarded: !head.1.guards().is_empty(), head }
    }

    fn rank(&self) -> (bool, usize) {
        (self.head.1.is_rival, self.head.1.vagueness)
    }

    fn outcome(&self) -> Outcome {
        Outcome { conditions: self.head.1.conditions.clone(), branch: self.head.1.branch }
    }
}

fn operand_of(head: &Head) -> Option<&Operand> {
    if let Some(Item::Operand(operand)) = head.0.as_deref() { Some(operand) } else { None }
}

fn is_token(head: &Head) -> bool {
    matches!(head.0.as_deref(), Some(Item::Token(_)))
}

/// Nothing after an unconditional outcome matters, and nor does a conditional one that agrees with it.
fn simplified(all: impl IntoIterator<Item = Outcome>) -> Vec<Outcome> {
    let mut outcomes: Vec<Outcome> = Vec::new();
    for outcome in all {
        if outcome.conditions.is_empty() {
            while outcomes.pop_if(|last| last.branch == outcome.branch).is_some() {}
            outcomes.push(outcome);
            break;
        }
        if !outcomes.iter().any(|earlier| earlier.conditions == outcome.conditions) {
            outcomes.push(outcome);
        }
    }
    outcomes
}

impl Planner<'_> {
    pub fn decide(&mut self, paths: Vec<Path>) -> (Decision, Verdict) {
        let mut verdict = Verdict::default();

        (self.node(Arrivals { matched: paths, started: Vec::new() }, &Trail::default(), &mut verdict), verdict)
    }

    fn node(&mut self, Arrivals { matched, mut started }: Arrivals, trail: &Trail, verdict: &mut Verdict) -> Decision {
        let depth = trail.tokens.len();
        let heads = self.heads(matched, depth);
        let mut ended = self.ending_here(&heads, depth);
        self.rank(&mut ended, trail, verdict);
        self.rank(&mut started, trail, verdict);
        let mut calls: Vec<_> =
            heads.iter().filter(|head| operand_of(head).is_some()).cloned().map(Candidate::new).collect();
        calls.sort_by_key(|call| (call.rank(), !call.is_guarded));
        let settled = ended.iter().chain(&started).map(Candidate::outcome);
        let mut trail = trail.clone();
        trail.passed_over.extend(started.iter().map(|candidate| (depth - 1, candidate.head.clone())));

        if let Some(winners) = self.is_decided(&heads, &started, &trail, verdict) {
            self.note_shadows(&winners, &trail, verdict);
            self.note_overruns(&winners, &trail, verdict);
            let outcomes = winners.iter().map(Candidate::outcome).chain(settled).chain(trail.fallback);
            return Decision { outcomes: simplified(outcomes), ..Decision::default() };
        }
        self.note_shadows(&[&ended[..], &calls[..]].concat(), &trail, verdict);
        let ends = ended.iter().filter(|candidate| candidate.head.0.is_none());
        trail.passed_over.extend(ends.map(|candidate| (depth, candidate.head.clone())));
        // Once a run of tokens has matched, a missing operand is that row's error.
        let committed = calls.iter().filter(|_| depth > 0).map(Candidate::outcome);
        trail.fallback = simplified(settled.chain(committed).chain(trail.fallback));

        let on_atom = calls.first().map(|call| call.head.1.branch);
        let mut decision = Decision { outcomes: trail.fallback.clone(), on_atom, ..Decision::default() };
        for (terminal, arrivals) in self.arrivals(&heads, depth) {
            trail.tokens.push(terminal);
            decision.arms.push((vec![terminal], self.node(arrivals, &trail, verdict)));
            trail.tokens.pop();
        }
        decision.prune(&self.grammar.terminals);
        if depth > 0 && ended.is_empty() && started.is_empty() && calls.is_empty() && !decision.arms.is_empty() {
            decision.partial = expectations(&heads);
        }
        decision
    }

    /// The paths that any next token suits: those at their row's end, and those before a parselet.
    fn ending_here(&mut self, heads: &[Head], depth: usize) -> Vec<Candidate> {
        let mut ended = Vec::new();
        for head in heads.iter().filter(|head| !is_token(head)) {
            match operand_of(head) {
                Some(operand) => {
                    ended.extend(self.first_of(operand).anything.map(|certainty| starting(head, certainty, depth)))
                }
                None => ended.push(Candidate::new(head.clone())),
            }
        }
        ended
    }

    /// The paths that win, if no further token can change that.
    fn is_decided(
        &self,
        heads: &[Head],
        started: &[Candidate],
        trail: &Trail,
        verdict: &mut Verdict,
    ) -> Option<Vec<Candidate>> {
        let all = || heads.iter().cloned().map(Candidate::new).collect();
        let (first, others) = heads.split_first().filter(|_| !trail.tokens.is_empty())?;
        let other_branch = others.iter().find(|(_, path)| path.branch != first.1.branch);
        if trail.tokens.len() >= DEEPEST_LOOK {
            let clash = |other: &Head| Clash {
                heads: [first.clone(), other.clone()],
                tokens: trail.tokens.clone(),
                is_settled: false,
            };
            verdict.clashes.extend(other_branch.filter(|other| !other.1.is_rival).map(clash));
            return Some(all());
        }
        let depth = Some(trail.tokens.len());
        let is_tested_here = |(_, path): &Head| path.conditions.iter().any(|condition| condition.depth == depth);
        if other_branch.is_some()
            || started.iter().any(|other| other.head.1.branch != first.1.branch)
            || heads.iter().any(is_tested_here)
        {
            return None;
        }
        let has_fallback = trail.fallback.iter().any(|outcome| outcome.branch != first.1.branch);
        let run_is_over = |head: &Head| !is_token(head) || head.1.looped_at.is_some_and(|at| at < trail.tokens.len());
        let is_complete = |head: &Head| {
            let covers =
                |other: &Head| other.1.conditions.iter().all(|condition| head.1.conditions.contains(condition));
            heads.iter().any(|other| run_is_over(other) && covers(other))
        };
        (!has_fallback || heads.iter().all(is_complete)).then(all)
    }

    fn arrivals(&mut self, heads: &[Head], depth: usize) -> BTreeMap<TerminalId, Arrivals> {
        let mut arrivals: BTreeMap<TerminalId, Arrivals> = BTreeMap::new();
        for head @ (item, path) in heads {
            match item.as_deref() {
                Some(Item::Token(token)) => {
                    let mut path = path.clone();
                    if !token.consumes {
                        // What reads the token next is opaque, like the parselet that usually does.
                        path.rest = vec![Rc::clone(&self.opaque)];
                    }
                    token
                        .terminals()
                        .for_each(|terminal| arrivals.entry(terminal).or_default().matched.push(path.clone()));
                }
                Some(Item::Operand(operand)) => {
                    for (&terminal, &certainty) in self.first_of(operand).terminals.iter() {
                        arrivals.entry(terminal).or_default().started.push(starting(head, certainty, depth));
                    }
                }
                _ => {}
            }
        }
        let specifics: Vec<_> =
            arrivals.keys().filter_map(|&id| Some((id, self.grammar.terminals.general(id)?))).collect();
        for (specific, general) in specifics {
            let Some(general) = arrivals.get(&general) else { continue };
            let (mut matched, mut started) = (general.matched.clone(), general.started.clone());
            matched
                .iter_mut()
                .chain(started.iter_mut().map(|candidate| &mut candidate.head.1))
                .for_each(|path| path.vagueness += 1);
            let own = arrivals.entry(specific).or_default();
            own.matched.append(&mut matched);
            own.started.append(&mut started);
        }
        let parselets = heads.iter().filter(|(item, _)| matches!(item.as_deref(), Some(Item::Parselet { .. })));
        for arrival in arrivals.values_mut().filter(|arrival| !arrival.started.is_empty()) {
            arrival.started.extend(parselets.clone().cloned().map(Candidate::new));
        }
        arrivals
    }

    /// Sorts `candidates`, best first, and notes the ties.
    fn rank(&mut self, candidates: &mut [Candidate], trail: &Trail, verdict: &mut Verdict) {
        candidates.sort_by_key(|candidate| (candidate.rank(), !candidate.is_guarded));
        for (index, second) in candidates.iter().enumerate().filter(|(_, second)| !second.head.1.is_rival) {
            let ties =
                |first: &&Candidate| first.rank() == second.rank() && first.head.1.branch != second.head.1.branch;
            let is_settled = |first: &Candidate| {
                let guards = first.head.1.guards();
                guards != second.head.1.guards() || (guards.is_empty() && first.is_guarded)
            };
            if let Some(first) = candidates[..index].iter().filter(ties).min_by_key(|first| is_settled(first))
                && self.spend(first.head.1.row)
            {
                let heads = [first.head.clone(), second.head.clone()];
                verdict.clashes.push(Clash { heads, tokens: trail.tokens.clone(), is_settled: is_settled(first) });
            }
        }
    }

    /// Lookahead is bounded, so a run that reaches a list's second turn wins unfinished.
    fn note_overruns(&self, winners: &[Candidate], trail: &Trail, verdict: &mut Verdict) {
        let is_unfinished = |winner: &Candidate| is_token(&winner.head) && !winner.is_guarded;
        let mut looped = winners.iter().map(|winner| &winner.head.1).filter(|path| path.looped_at.is_some());
        let Some(winner) = looped.find(|path| !path.is_rival).filter(|_| winners.iter().all(is_unfinished)) else {
            return;
        };
        for (depth, loser @ (_, path)) in &trail.passed_over {
            let tokens = trail.tokens[*depth..].to_vec();
            let Some(last) = tokens.last().filter(|_| path.branch != winner.branch && !path.is_rival) else { continue };
            let goes_on = item::any(&path.rest, |item| match item {
                Item::Token(token) | Item::Repeat(Repeat { separator: Some(token), .. }) => {
                    token.terminals().any(|own| own == *last)
                }
                _ => false,
            });
            let operand = operand_of(loser).cloned();
            verdict.overruns.push(Overrun { winner: winner.row, loser: path.row, operand, goes_on, tokens });
        }
    }

    fn note_shadows(&self, winners: &[Candidate], trail: &Trail, verdict: &mut Verdict) {
        for winner in winners.iter().filter(|winner| !winner.is_guarded && !winner.head.1.is_rival) {
            for (depth, loser) in &trail.passed_over {
                let is_other_rule = |operand: &&Operand| operand.rule != self.grammar.rows[loser.1.row].rule;
                // A contextual keyword is meant to win over a name.
                let is_unintended = loser.1.branch != winner.head.1.branch
                    && !loser.1.is_rival
                    && loser.1.vagueness <= winner.head.1.vagueness;
                if let Some(operand) = operand_of(loser).filter(is_other_rule).filter(|_| is_unintended) {
                    let tokens = trail.tokens[*depth..].to_vec();
                    verdict.shadows.push(Shadow {
                        winner: winner.head.1.row,
                        loser: loser.1.row,
                        operand: operand.clone(),
                        tokens,
                    });
                }
            }
        }
    }
}

/// `head`'s operand, starting at the token `depth` ahead.
fn starting(head: &Head, certainty: Certainty, depth: usize) -> Candidate {
    let mut candidate = Candidate::new(head.clone());
    if let Some(operand) = operand_of(head).filter(|_| certainty != Certainty::Certain) {
        let test = Test::Starts { rule: operand.rule, without: operand.without, inherits: operand.inherits };
        candidate.head.1.conditions.push(Condition { test, depth: Some(depth) });
        candidate.is_guarded |= certainty == Certainty::Guarded;
    }
    candidate
}
