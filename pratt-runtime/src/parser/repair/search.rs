//! Finds the cheapest repair after which the input goes on. Its work has a bound that no input changes.

use alloc::vec;
use alloc::vec::Vec;

use super::completion::{Spot, assumable};
use super::edit::{Edit, Repair};
use crate::Error;
use crate::automaton::{END, Frame, Role, Taker};
use crate::parser::callers::Caller;
use crate::parser::{Grammar, Parser};
use crate::recogniser::{Recogniser, Way};
use crate::stream::Stream;

/// Every repair is tried on this many tokens.
const NEAR: usize = 32;
/// A repair that gets through this many is believed, even if it then meets another mistake.
const CONVINCING: usize = 3;
/// The best few are followed this far, since a bracket too many or too few may show only much later.
const FAR: usize = 20_000;
const FINALISTS: usize = 4;
/// No more is skipped or assumed at once. If that does not help, the search starts again after those tokens.
const MOST_SKIPS: usize = 24;
const MOST_EDITS: usize = 12;

/// Costs, in the order in which guesses at one typo are preferred.
mod cost {
    pub const INNER: usize = 10;
    pub const STAND_IN: usize = 11;
    pub const SKIP: usize = 12;
    pub const OPENER: usize = 14;
    pub const GIVE_UP: usize = 18;
    /// What replacing a token costs beyond assuming one.
    pub const REPLACING: usize = 3;
    /// For joining a line to the one before, at the price of the opener that it starts with.
    pub const JOINING: usize = 10;
    pub const FURTHER_SKIP: usize = 8;
    /// Repairs of one token cost no more than this.
    pub const SINGLE: usize = OPENER + REPLACING;
    /// For meeting another mistake soon, and for each token that the repair falls short of convincing.
    pub const NOT_FAR: usize = 16;
    pub const UNCONVINCING: usize = 24;
    /// For coming to hand-written code, after no token, one, two, and more. That is no failure, and no proof either.
    pub const UNKNOWN: [usize; 4] = [48, 24, 12, 8];
}

/// Where the parse might go on, and what must be assumed to get there.
struct Place<'f> {
    edits: Vec<Edit>,
    ways: Vec<Way<'f>>,
    cost: usize,
}

/// How a repair fared.
struct Trial {
    /// The tokens that were read after it.
    tokens: usize,
    position: usize,
    has_failed: bool,
    /// Whether hand-written code might take the token at which it failed.
    is_unknown: bool,
    /// Of the ways that are left, if it neither failed nor finished.
    outline: Vec<usize>,
}

struct Candidate {
    place: usize,
    repair: Repair,
    cost: usize,
    trial: Trial,
}

fn cost_of(edit: Edit, roles: &[Role]) -> usize {
    match edit {
        Edit::Assume(terminal) if roles[usize::from(terminal)] == Role::Inner => cost::INNER,
        Edit::Assume(_) => cost::OPENER,
        Edit::StandIn => cost::STAND_IN,
        Edit::GiveUp => cost::GIVE_UP,
    }
}

/// Here, after any one token or a stand-in, and at each point of the shortest way to finish.
fn places<'f>(recogniser: &mut Recogniser<'f>, spot: Spot<'f>) -> Vec<Place<'f>> {
    let (automaton, way) = (recogniser.automaton, spot.way());
    let mut places = vec![Place { edits: Vec::new(), ways: vec![way], cost: 0 }];
    let sets: Vec<u32> =
        automaton.frontier(spot.state, spot.frame).take(MOST_EDITS * NEAR).map(|state| state.1).collect();
    recogniser.is_assuming = true;
    for (terminal, _) in assumable(automaton, |terminal| sets.iter().any(|&set| automaton.has(set, terminal))) {
        let (mut ways, edit) = (vec![way], Edit::Assume(terminal));
        recogniser.step(&mut ways, terminal);
        places.extend((!ways.is_empty()).then(|| Place {
            edits: vec![edit],
            ways,
            cost: cost_of(edit, automaton.roles),
        }));
    }
    recogniser.is_assuming = false;
    if let Some(state) = spot.default.filter(|&state| !automaton.can_end(state))
        && let Some((Edit::StandIn, way)) = (Spot { state, ..spot }).completion(recogniser).next()
    {
        places.push(Place { edits: vec![Edit::StandIn], ways: vec![way], cost: cost::STAND_IN });
    }
    let (mut edits, mut cost) = (Vec::new(), 0);
    for (edit, way) in spot.completion(recogniser).take(MOST_EDITS) {
        edits.insert(0, edit);
        cost += cost_of(edit, automaton.roles);
        if !matches!(edits[..], [Edit::Assume(_)]) {
            places.push(Place { edits: edits.clone(), ways: vec![way], cost });
        }
    }
    places
}

fn cost_of_skipping(skips: usize, place: &Place) -> usize {
    match (skips, &place.edits[..]) {
        (0, _) => 0,
        (1, [_]) => cost::REPLACING,
        _ => cost::SKIP + (skips - 1) * cost::FURTHER_SKIP,
    }
}

impl Place<'_> {
    fn cost_of_joining(&self, skips: usize, starts_row: bool) -> usize {
        let only_deletes = skips == 1 && self.edits.is_empty();
        if starts_row && skips > 0 && !only_deletes { cost::JOINING } else { 0 }
    }
}

impl Trial {
    fn cost(&self) -> usize {
        let nearness = NEAR.saturating_sub(self.tokens) / 4;
        if self.is_unknown {
            cost::UNKNOWN[self.tokens.min(CONVINCING)]
        } else if self.has_failed {
            cost::NOT_FAR + nearness + CONVINCING.saturating_sub(self.tokens) * cost::UNCONVINCING
        } else {
            0
        }
    }
}

impl<G: Grammar<S::Token>, S: Stream, E: From<Error<S::Span>>> Parser<G, S, E> {
    /// The repair for a parser that stands at `spot`, with at least `least_skips`. It is empty if there is none.
    pub(super) fn search(&mut self, spot: Spot, least_skips: usize) -> Repair {
        let mut recogniser = Recogniser::new(G::AUTOMATON);
        if self.at_end() && !G::AUTOMATON.has_overrides {
            let mut edits: Vec<Edit> = spot.completion(&mut recogniser).map(|(edit, _)| edit).collect();
            edits.reverse();
            return Repair { skips: 0, edits, then: END, is_doubtful: false };
        }
        let places = places(&mut recogniser, spot);
        let is_opener = G::AUTOMATON.roles.get(usize::from(self.terminal())) == Some(&Role::Opener);
        let starts_row = is_opener && self.line_break_before();
        let (start, mut candidates, mut skips) = (self.__mark(), Vec::<Candidate>::new(), 0);
        let most_skips = if G::AUTOMATON.has_overrides { 1 } else { MOST_SKIPS };
        // Every repair of one token is tried, and any other while it can still be the cheapest.
        let mut bound = if G::AUTOMATON.has_overrides { cost::SINGLE } else { usize::MAX };
        loop {
            for (index, place) in places.iter().enumerate().filter(|_| skips >= least_skips) {
                let cost = place.cost + cost_of_skipping(skips, place);
                if cost == 0 || cost > bound {
                    continue;
                }
                let (then, trial) = self.trial(&mut recogniser, place, NEAR.saturating_sub(skips).max(2 * CONVINCING));
                let least = if G::AUTOMATON.has_overrides { CONVINCING } else { 1 };
                if trial.tokens + usize::from(trial.is_unknown) * (CONVINCING - 1) >= least || !trial.has_failed {
                    let repair = Repair { skips, edits: place.edits.clone(), then, is_doubtful: trial.has_failed };
                    let cost = cost + trial.cost() + place.cost_of_joining(skips, starts_row);
                    bound = bound.min(cost.max(cost::SINGLE));
                    candidates.push(Candidate { place: index, repair, cost, trial });
                }
            }
            if self.at_end() || skips == most_skips || cost_of_skipping(skips + 1, &places[0]) > bound {
                break;
            }
            self.discard();
            skips += 1;
        }
        self.__back(start);
        candidates.sort_by_key(|candidate| candidate.cost);
        match self.furthest(&mut recogniser, &places, candidates) {
            Some(repair) => repair,
            None if G::AUTOMATON.has_overrides => Repair::default(),
            None => Repair { skips, edits: Vec::new(), then: G::AUTOMATON.roles.len() as u16, is_doubtful: true },
        }
    }

    /// Of the cheapest `candidates` that have met no mistake yet, the one that gets furthest.
    fn furthest<'f>(
        &mut self,
        recogniser: &mut Recogniser<'f>,
        places: &[Place<'f>],
        candidates: Vec<Candidate>,
    ) -> Option<Repair> {
        let mut finalists: Vec<&Candidate> = Vec::new();
        for candidate in candidates.iter().take_while(|candidate| !candidate.trial.has_failed) {
            if finalists.len() < FINALISTS
                && finalists.iter().all(|other| other.trial.outline != candidate.trial.outline)
            {
                finalists.push(candidate);
            }
        }
        let (mut best, mut furthest, position) = (candidates.first()?, 0, self.stream.position());
        if finalists.len() > 1 && self.repairs()?.compared_until <= position {
            for finalist in finalists {
                let start = self.__mark();
                (0..finalist.repair.skips).for_each(|_| self.discard());
                let (_, trial) = self.trial(recogniser, &places[finalist.place], FAR);
                self.__back(start);
                if trial.position > furthest || !trial.has_failed {
                    (best, furthest) = (finalist, trial.position);
                }
                if !trial.has_failed {
                    break;
                }
            }
            self.repairs()?.compared_until = furthest;
        }
        Some(best.repair.clone())
    }

    /// Reads up to `most` tokens from `place`, and goes back. Also gives the first of them.
    fn trial<'f>(&mut self, recogniser: &mut Recogniser<'f>, place: &Place<'f>, most: usize) -> (u16, Trial) {
        let start = self.__mark();
        // An assumed bracket can change where lines end.
        for edit in place.edits.iter().rev() {
            if let &Edit::Assume(terminal) = edit {
                self.assume(terminal, false);
                self.__bump();
            }
        }
        let (mut ways, mut tokens, mut first) = (place.ways.clone(), 0, None);
        let (mut has_failed, mut is_unknown) = (false, false);
        while tokens < most {
            let (terminal, reached) = self.recognise(recogniser, &mut ways);
            first.get_or_insert(terminal);
            if ways.is_empty() {
                has_failed = !(reached.caller && self.caller_takes(terminal, false));
                is_unknown = has_failed && (reached.unknown || (reached.caller && self.caller == Caller::ByHand));
                break;
            }
            tokens += 1;
            self.__bump();
        }
        let trial = Trial {
            tokens,
            position: self.stream.position(),
            has_failed,
            is_unknown,
            outline: recogniser.outline(&ways),
        };
        self.__back(start);
        (first.unwrap_or(END), trial)
    }

    /// Whether the parser gets to read a token of `terminal` if it goes on from `state`.
    pub(super) fn leads_to(&self, state: u32, frame: &Frame, terminal: u16) -> bool {
        match G::AUTOMATON.taker(state, frame, terminal) {
            Taker::Caller => self.caller_takes(terminal, self.caller == Caller::ByHand),
            taker => taker == Taker::Row,
        }
    }
}
