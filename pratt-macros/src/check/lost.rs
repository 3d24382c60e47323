//! Sentences of the grammar that a greedy choice refuses.
//!
//! Planning notes each branch that it gave up while it still fitted. From there this looks for tokens that only that
//! branch can finish, under one chain of callers after another, and confirms the loss by running the plan on them.

use std::collections::{BTreeSet, VecDeque};

use rustc_hash::FxHashSet;

use super::interpreter::{Refusal, leaves, parse};
use super::samples::{Call, Samples, Tokens};
use super::wording;
use crate::diagnostic::Diagnostics;
use crate::grammar::{RowId, RuleId, TerminalId, Terminals};
use crate::plan::{Doubt, Exits, Life, Memory, Plan, State, Walker};

/// Steps through the automaton: for all doubts together, and for one.
const MOST_WORK: usize = 400_000;
const MOST_WORK_EACH: usize = 60_000;
/// Chains of callers that are tried for one doubt, and runs of tokens under one chain.
const MOST_CHAINS: usize = 24;
const MOST_RUNS: usize = 96;

struct Loss {
    rule: RuleId,
    sentence: Tokens,
    /// The index of the token at which the choice is made.
    at: usize,
}

struct Search<'a> {
    plan: &'a Plan<'a>,
    samples: &'a Samples<'a>,
    doubt: &'a Doubt,
    walker: Walker<'a>,
    /// The count of work at which it ends.
    bound: usize,
}

/// Returns the rows that it has warned of.
pub fn check(plan: &Plan, is_unsound: &[bool], diagnostics: &mut Diagnostics) -> BTreeSet<RowId> {
    let grammar = plan.grammar;
    let is_open = |doubt: &&Doubt| !grammar.rows[doubt.row].is_greedy && !is_unsound[grammar.rows[doubt.row].rule];
    let doubts: Vec<&Doubt> = plan.findings.doubts.iter().filter(is_open).collect();
    if doubts.is_empty() {
        return BTreeSet::new();
    }
    let (samples, mut memory, mut reported) = (Samples::new(plan), Memory::default(), BTreeSet::<RowId>::new());
    for (index, &doubt) in doubts.iter().enumerate() {
        let bound = memory.work + MOST_WORK_EACH.min(MOST_WORK.saturating_sub(memory.work) / (doubts.len() - index));
        let walker = Walker { tables: &plan.tables, memory: &mut memory };
        let mut search = Search { plan, samples: &samples, doubt, walker, bound };
        if !reported.contains(&doubt.row)
            && let Some(loss) = search.shortest_loss().filter(|loss| !is_unsound[loss.rule])
        {
            reported.insert(doubt.row);
            diagnostics
                .warn(doubt.group.as_ref().unwrap_or(&grammar.rows[doubt.row].notation), message(plan, doubt, &loss));
        }
    }
    reported
}

fn message(Plan { grammar, .. }: &Plan, doubt: &Doubt, Loss { rule, sentence, at }: &Loss) -> String {
    let (rule, input) = (&grammar.rules[*rule].name, wording::tokens(grammar, sentence));
    let place = match at {
        0 => "at its start".into(),
        _ => format!("after `{}`", wording::tokens(grammar, &sentence[..*at])),
    };
    let choice = match &doubt.group {
        Some(group) => format!("{} takes what the rest needs", wording::quoted(group)),
        None => format!("this row is chosen over {}", wording::row(grammar, doubt.losing_row)),
    };
    format!(
        "`{rule}` refuses `{input}`, though its rows allow it: {place}, {choice}, and only tokens beyond any lookahead \
         tell; settle it with `&(…)` or `!(…)`, or mark the row `#[greedy]` if the loss is meant"
    )
}

impl<'a> Search<'a> {
    fn has_work(&self) -> bool {
        self.walker.memory.work < self.bound && !self.walker.memory.is_lost
    }

    fn shortest_loss(&mut self) -> Option<Loss> {
        let (samples, row) = (self.samples, &self.plan.grammar.rows[self.doubt.row]);
        let left = if row.can_start_operand() { &[] } else { samples.of_rule(row.rule)? };
        let lead = [left, &samples.of_symbols(&self.doubt.trail)?].concat();
        let (mut chains, mut tried, mut losses) =
            (VecDeque::from([Vec::<&Call>::new()]), FxHashSet::default(), Vec::new());
        while let Some(chain) = chains.pop_front().filter(|_| self.has_work() && tried.len() < MOST_CHAINS) {
            let outermost = chain.last().map_or(row.rule, |call| call.caller);
            if losses.iter().any(|&(depth, _)| depth + 1 < chain.len()) {
                break;
            }
            if !self.suits_loser(&chain) {
                continue;
            }
            let whole: Vec<&Call> = chain.iter().copied().chain(samples.way_to(outermost)).collect();
            if tried.insert(resumes(&whole)) {
                losses.extend(self.loss_under(&whole, &lead).map(|loss| (chain.len(), loss)));
            }
            chains.extend(samples.calls[outermost].iter().map(|call| [&chain[..], &[call]].concat()));
        }
        losses.into_iter().map(|(_, loss)| loss).min_by_key(|loss| loss.sentence.len())
    }

    /// Whether the losing branch still fits under `chain` where it was given up.
    fn suits_loser(&mut self, chain: &[&Call]) -> bool {
        let loser = self.walker.called_from(&Life::at([self.doubt.loser]), &resumes(chain));
        self.doubt.samples.iter().any(|sample| self.after(&loser, sample, Exits::Open).is_alive())
    }

    fn after(&mut self, life: &Life, tokens: &[TerminalId], exits: Exits) -> Life {
        tokens.iter().fold(life.clone(), |life, &terminal| self.walker.step(&life, terminal, exits))
    }

    fn accepts(&mut self, life: &Life, tokens: &[TerminalId]) -> bool {
        self.after(life, &[tokens, &[Terminals::END]].concat(), Exits::Never).is_alive()
    }

    /// `lead` goes from the start of the doubtful row to its choice.
    fn loss_under(&mut self, chain: &[&Call], lead: &[TerminalId]) -> Option<Loss> {
        let grammar = self.plan.grammar;
        let rule = chain.last().map_or(grammar.rows[self.doubt.row].rule, |call| call.caller);
        grammar.rules[rule].is_public().then_some(())?;
        let before: Tokens = chain.iter().rev().flat_map(|call| &call.before).chain(lead).copied().collect();
        let callers = [resumes(chain), vec![self.plan.tables.follow[rule].whole]].concat();
        let lives =
            [self.doubt.loser, self.doubt.winner].map(|state| self.walker.called_from(&Life::at([state]), &callers));
        let samples = &self.doubt.samples;
        let start = |run: &Tokens| (run.clone(), lives.each_ref().map(|life| self.after(life, run, Exits::Never)));
        let mut runs: VecDeque<(Tokens, [Life; 2])> = samples.iter().map(start).collect();
        let (mut seen, mut shortest) = (FxHashSet::default(), None::<Loss>);
        while let Some((run, [loser, winner])) = runs.pop_front().filter(|_| self.has_work() && seen.len() < MOST_RUNS)
        {
            let longest = shortest.as_ref().map_or(usize::MAX, |known| known.sentence.len() - before.len());
            let is_covered = winner.open.is_some() || loser.ways.iter().all(|way| winner.ways.contains(way));
            // Until the parser has looked as far as it can, the same lives after more tokens are something new.
            if is_covered
                || run.len() >= longest
                || !seen.insert((loser.clone(), winner.clone(), run.len().min(self.doubt.reach)))
            {
                continue;
            }
            let endings = loser.ways.iter().filter_map(|way| self.samples.finishing(self.walker.states(way)));
            if let Some(ending) = endings.min_by_key(Vec::len).filter(|ending| run.len() + ending.len() < longest)
                && !self.accepts(&winner, &ending)
            {
                let loss = Loss { rule, sentence: [&before[..], &run, &ending].concat(), at: before.len() };
                shortest = if self.is_real(&loss) { Some(loss) } else { shortest };
            }
            // Where the winner ends within the parser's sight, it yields.
            if winner.is_alive() {
                for terminal in
                    self.walker.opening(&loser.ways, Exits::Never).0.ones().filter(|&id| id != Terminals::END)
                {
                    let lives = [&loser, &winner].map(|life| self.walker.step(life, terminal, Exits::Never));
                    runs.push_back(([&run[..], &[terminal]].concat(), lives));
                }
            }
        }
        shortest
    }

    /// Whether the rows allow the sentence, and the plan refuses it after making the doubtful choice.
    fn is_real(&mut self, Loss { rule, sentence, at }: &Loss) -> bool {
        let (outcome, log) = parse(self.plan, *rule, &leaves(sentence));
        self.walker.memory.work += log.choices.len();
        let tables = &self.plan.tables;
        let start =
            self.walker.called_from(&Life::at([tables.automaton.rule_starts[*rule]]), &[tables.follow[*rule].whole]);
        matches!(outcome, Err(Refusal::Syntax(_)))
            && !log.was_steered
            && log.choices.contains(&(*at, self.doubt.winner))
            && self.accepts(&start, sentence)
            && !self.walker.memory.is_lost
    }
}

fn resumes(chain: &[&Call]) -> Vec<State> {
    chain.iter().map(|call| call.resume).collect()
}
