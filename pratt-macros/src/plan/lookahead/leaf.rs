//! What a decision does once it has looked far enough.

use std::cell::LazyCell;
use std::collections::BTreeSet;

use super::position::Position;
use super::question::{Path, Question};
use crate::plan::decision::{Condition, Decision, Missed, Outcome, Test, Wanted};
use crate::plan::tables::{Exits, Life, Node, Place, State, Walker};

/// Where the choice depends on the callers, the running parser looks this much further than the macro did.
pub const FURTHER_AT_RUN_TIME: usize = 5;

/// The step from `before` to `after`, by the token at index `depth`.
pub struct Arrival<'a> {
    pub question: &'a Question,
    pub before: &'a Position,
    pub after: &'a Position,
    pub depth: usize,
}

/// Nothing after an unconditional outcome matters, and nor does a conditional one that agrees with it.
pub fn simplified(all: impl IntoIterator<Item = Outcome>) -> Vec<Outcome> {
    let mut outcomes: Vec<Outcome> = Vec::new();
    for outcome in all {
        if outcome.conditions.is_empty() {
            let mut outcome = outcome;
            while let Some(last) = outcomes.pop_if(|last| last.branch == outcome.branch) {
                outcome.is_doomed &= last.is_doomed;
            }
            outcomes.push(outcome);
            break;
        }
        let is_implied = |earlier: &Outcome| earlier.conditions.iter().all(|each| outcome.conditions.contains(each));
        if !outcomes.iter().any(is_implied) {
            outcomes.push(outcome);
        }
    }
    outcomes
}

pub fn outcome(path: &Path) -> Outcome {
    Outcome { conditions: path.conditions.clone(), branch: path.branch, is_doomed: false }
}

/// The conditions of `path` that belong to its first `tokens`.
pub fn conditions_within(path: &Path, tokens: usize) -> Vec<Condition> {
    path.conditions.iter().copied().filter(|condition| condition.depth < Some(tokens)).collect()
}

impl Question {
    /// That `own` fits at least as far as `rival`, asked at the token with index `depth`.
    pub fn outlasts(&self, own: usize, rival: usize, depth: usize) -> Condition {
        let (starts, tokens) = (&self.starts, depth + 1 + FURTHER_AT_RUN_TIME);
        Condition { test: Test::Outlasts { own: starts[own], rival: starts[rival], tokens }, depth: Some(0) }
    }
}

impl Arrival<'_> {
    pub fn leaf(&self, walker: &Walker) -> Decision {
        let running = self.after.heads.iter().map(|head| &head.path);
        let mut all: Vec<Outcome> = running
            .map(|path| Outcome { conditions: conditions_within(path, self.depth + 1), ..outcome(path) })
            .collect();
        let doomed = LazyCell::new(|| self.doomed(walker));
        let mut compared = Vec::new();
        for claim in self.after.live_claims() {
            let mut outcome = outcome(&claim.head.path);
            if !self.after.is_sure(claim) {
                let mut rivals: Vec<usize> = self.after.challengers(claim).iter().map(|rival| rival.branch()).collect();
                // Repairs are made where the parser stands, so it should get as far as it can.
                if walker.tables.grammar.recovers() && self.has_left_the_table(claim.branch()) {
                    rivals.extend(doomed.first().map(|other| other.branch).filter(|&other| other != claim.branch()));
                }
                outcome
                    .conditions
                    .extend(rivals.iter().map(|&rival| self.question.outlasts(claim.branch(), rival, self.depth)));
                compared.extend(rivals.iter().flat_map(|&rival| [claim.branch(), rival]));
            }
            all.push(outcome);
        }
        let claims = self.after.claims.iter().map(|claim| outcome(&claim.head.path));
        let doomed = std::iter::once_with(|| doomed.iter().cloned()).flatten();
        let outcomes = simplified(all.into_iter().chain(doomed).chain(claims));
        let missed_on_arrival = self.missed(walker, &outcomes, &compared);
        Decision { outcomes, missed_on_arrival, ..Decision::default() }
    }

    /// Whether only hand-written code could have read the last two tokens after `branch`.
    fn has_left_the_table(&self, branch: usize) -> bool {
        self.depth > 0 && self.before.lives.get(&branch).is_none_or(|life| life.ways.is_empty())
    }

    /// The branches that fitted until this token. The parser takes one of them to get to the mistake.
    fn doomed(&self, walker: &Walker) -> Vec<Outcome> {
        if self.depth == 0 {
            return Vec::new();
        }
        let life = |branch| self.before.lives.get(&branch).filter(|life| !life.ways.is_empty());
        let claims = self.before.claims.iter().map(|claim| outcome(&claim.head.path));
        let runs = self.before.heads.iter().map(|head| &head.path).filter(|path| !path.is_rival).map(|path| Outcome {
            conditions: conditions_within(path, self.depth),
            is_doomed: true,
            ..outcome(path)
        });
        let mut all: Vec<Outcome> = claims.chain(runs).filter(|outcome| life(outcome.branch).is_some()).collect();
        if walker.tables.grammar.recovers() {
            // A repair has more ways to go on inside a list or an option than after it.
            all.sort_by_key(|outcome| !(outcome.branch == 0 && self.before.is_running(0)));
        } else {
            // What a branch wanted from its callers is cheapest to learn by taking it.
            let mut branches: BTreeSet<usize> = all.iter().map(|outcome| outcome.branch).collect();
            branches.retain(|&branch| life(branch).is_some_and(|life| self.sure_states(walker, life).is_some()));
            all.sort_by_key(|outcome| branches.contains(&outcome.branch));
        }
        all
    }

    /// What the branches that are not taken wanted here, unless the parser is sure to get past this token.
    fn missed(&self, walker: &Walker, outcomes: &[Outcome], compared: &[usize]) -> Vec<Missed> {
        let taken = outcomes.last().filter(|last| last.conditions.is_empty()).map(|last| last.branch);
        let goes_on = |life: &Life| life.ways.iter().any(|way| way.place != Place::Unsure);
        if self.depth == 0 || self.after.lives.values().any(goes_on) {
            return Vec::new();
        }
        let ways = taken.and_then(|taken| self.before.lives.get(&taken)).into_iter().flat_map(|life| &life.ways);
        let (told_anyway, _) = walker.opening(ways.filter(|way| way.place != Place::Unsure), Exits::Never);
        let mut all = Vec::new();
        for (&branch, life) in &self.before.lives {
            let (terminals, _) = walker.opening(&life.ways, self.question.exits);
            let peeks = life.ways.iter().any(|way| matches!(walker.tables.automaton[way.state], Node::Look { .. }));
            let is_told = terminals.is_subset(&told_anyway) && !(peeks && terminals.is_clear());
            if Some(branch) == taken || compared.contains(&branch) || is_told {
                continue;
            }
            let mut heads = self.before.heads.iter().chain(self.before.claims.iter().map(|claim| &claim.head));
            let path = heads.find(|head| head.path.branch == branch).map(|head| &head.path);
            all.push(Missed {
                conditions: path.map(|path| conditions_within(path, self.depth)).unwrap_or_default(),
                wanted: match self.sure_states(walker, life) {
                    Some(states) => Wanted::Known(walker.tables.expectations(states)),
                    None => Wanted::From(self.question.starts[branch]),
                },
            });
        }
        all
    }

    /// The states from which `life` reads its next token, if they are the same for every caller.
    fn sure_states(&self, walker: &Walker, life: &Life) -> Option<Vec<State>> {
        let mut all = Vec::new();
        for way in &life.ways {
            let (mut states, mut can_end) = walker.frontier(way);
            while can_end && self.question.exits == Exits::ToCallers {
                let sequel = walker.tables.sequel(*states.last()?).filter(|sequel| !sequel.is_called_by_hand)?;
                let [only] = sequel.resumes[..] else { return None };
                if states.contains(&only) {
                    break;
                }
                states.push(only);
                can_end = walker.tables.first[only].ending.is_some();
            }
            all.extend((way.place != Place::Unsure).then_some(states)?);
        }
        Some(all)
    }
}
