//! Follows every way through the automaton at once, into rules and back out of them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::automaton::{Callee, Ending, Node, State};
use super::first::TerminalSet;
use super::set::Tables;
use crate::grammar::{RuleId, TerminalId};

/// Rules that start with each other in several ways make exponentially many stacks. No real table comes near this.
const LONGEST_WALK: usize = 100_000;
/// Trying more states than this takes longer than looking up the answer.
const WIDE_FORK: usize = 4;

/// Zero is the empty stack.
type Stack = usize;

/// How far a way has come from the row in which it started.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Place {
    /// Still in that row, or in a rule that it called.
    Inside,
    /// In the only caller that the row can have.
    Sure,
    /// In one of several callers. Only the running parser knows whether it is the right one.
    Unsure,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Way {
    pub state: State,
    pub stack: Stack,
    pub place: Place,
    /// How many of its tokens were matched by a pattern that covers more.
    pub vagueness: usize,
}

/// All the ways that fit the tokens so far.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Life {
    pub ways: Vec<Way>,
    /// Set once hand-written code may have taken over, which any tokens fit.
    pub open: Option<Place>,
}

/// What a way does at the end of the row in which it started.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Exits {
    ToCallers,
    /// Anything may follow.
    Open,
    Never,
}

/// What walking leaves behind for later walks.
#[derive(Default)]
pub struct Memory {
    /// Each stack but the empty one, as its top and the rest.
    frames: Vec<(State, Stack)>,
    stacks: FxHashMap<(State, Stack), Stack>,
    /// Where a token leads in all the callers of a rule.
    exits: FxHashMap<(RuleId, TerminalId), Life>,
    /// The states of a wide fork that a token may suit.
    forks: FxHashMap<(State, TerminalId), Vec<State>>,
    /// Where ways may have met in the latest walk. It is kept for its capacity.
    joins: FxHashSet<Way>,
    /// The number of states visited so far.
    pub work: usize,
    /// Whether a walk was too long. It and all later ones say that any tokens fit.
    pub is_lost: bool,
}

pub struct Walker<'t> {
    pub tables: &'t Tables<'t>,
    pub memory: &'t mut Memory,
}

impl Life {
    pub fn at(states: impl IntoIterator<Item = State>) -> Self {
        let ways = states.into_iter().map(|state| Way { state, stack: 0, place: Place::Inside, vagueness: 0 });
        Self { ways: ways.collect(), open: None }
    }

    /// Any tokens fit it.
    pub fn endless() -> Self {
        Self { ways: Vec::new(), open: Some(Place::Inside) }
    }

    pub fn is_alive(&self) -> bool {
        !self.ways.is_empty() || self.open.is_some()
    }

    /// Whether it is alive whoever called the row.
    pub fn is_sure(&self) -> bool {
        self.is_endless() || self.ways.iter().any(|way| way.place != Place::Unsure)
    }

    /// Whether no tokens can end it.
    pub fn is_endless(&self) -> bool {
        self.open.is_some_and(|place| place != Place::Unsure)
    }

    pub fn inside(&self) -> impl Iterator<Item = &Way> {
        self.ways.iter().filter(|way| way.place == Place::Inside)
    }

    /// Keeps, of the ways that have met, the surest and least vague.
    pub fn tidy(&mut self) {
        self.ways.sort_unstable();
        self.ways.dedup_by_key(|way| (way.state, way.stack));
    }

    fn opens(&mut self, place: Place) {
        self.open = Some(self.open.map_or(place, |known| known.min(place)));
    }
}

impl Walker<'_> {
    fn push(&mut self, state: State, stack: Stack) -> Stack {
        *self.memory.stacks.entry((state, stack)).or_insert_with(|| {
            self.memory.frames.push((state, stack));
            self.memory.frames.len()
        })
    }

    /// The state of `way`, then those that its calls come back to.
    pub fn states(&self, way: &Way) -> impl Iterator<Item = State> {
        let below = |&(_, stack): &(State, Stack)| Some(self.memory.frames[stack.checked_sub(1)?]);
        std::iter::successors(Some((way.state, way.stack)), below).map(|(state, _)| state)
    }

    /// `life`, given that its row comes back to `callers`, innermost first.
    pub fn called_from(&mut self, life: &Life, callers: &[State]) -> Life {
        let mut life = life.clone();
        for way in &mut life.ways {
            let states: Vec<State> = self.states(way).skip(1).chain(callers.iter().copied()).collect();
            way.stack = states.into_iter().rev().fold(0, |stack, state| self.push(state, stack));
        }
        life
    }

    /// The states from which `way` can read its next token, and whether its outermost row can end instead.
    pub fn frontier(&self, way: &Way) -> (Vec<State>, bool) {
        let mut states = Vec::new();
        for state in self.states(way) {
            states.push(state);
            if self.tables.first[state].ending.is_none() {
                return (states, false);
            }
        }
        (states, true)
    }

    pub fn can_end(&self, way: &Way) -> bool {
        self.states(way).all(|state| self.tables.first[state].ending.is_some())
    }

    /// The tokens that `ways` can read next, and whether one of them can come to hand-written code instead.
    pub fn opening<'w>(&self, ways: impl IntoIterator<Item = &'w Way>, exits: Exits) -> (TerminalSet, bool) {
        let (mut terminals, mut is_open) = (self.tables.first.empty_set(), false);
        for way in ways {
            let (states, can_end) = self.frontier(way);
            for opening in states.iter().map(|&state| &self.tables.first[state]) {
                terminals.union_with(&opening.terminals);
                is_open |= opening.is_open;
            }
            is_open |= states.iter().any(|&state| self.tables.can_refuse(state));
            match states.last().filter(|_| can_end).and_then(|&last| self.tables.sequel(last)) {
                Some(sequel) if exits == Exits::ToCallers => {
                    terminals.union_with(&sequel.terminals);
                    is_open |= sequel.is_open;
                }
                sequel => is_open |= sequel.is_some() && exits == Exits::Open,
            }
        }
        (terminals, is_open)
    }

    /// What is left of `life` after a token of exactly this terminal.
    pub fn step(&mut self, life: &Life, terminal: TerminalId, exits: Exits) -> Life {
        let mut after = Life { ways: Vec::new(), open: life.open };
        for (rule, vagueness) in self.walk(life.ways.clone(), terminal, exits, &mut after) {
            let outside = self.in_callers(rule, terminal);
            after.ways.extend(outside.ways.iter().map(|&way| Way { vagueness: vagueness + way.vagueness, ..way }));
            outside.open.into_iter().for_each(|place| after.opens(place));
        }
        after.tidy();
        after
    }

    /// Where `terminal` leads after any call of `rule`.
    fn in_callers(&mut self, rule: RuleId, terminal: TerminalId) -> &Life {
        if !self.memory.exits.contains_key(&(rule, terminal)) {
            let Tables { first, follow, .. } = self.tables;
            let mut after = Life { ways: Vec::new(), open: follow[rule].is_open.then_some(Place::Unsure) };
            let (mut pending, mut left) = (vec![rule], FxHashSet::default());
            while let Some(rule) = pending.pop() {
                if first.admits(&follow[rule].terminals, terminal) && left.insert(rule) {
                    let at = |&state| Way { state, stack: 0, place: Place::Unsure, vagueness: 0 };
                    let ways = follow[rule].resumes.iter().map(at).collect();
                    pending.extend(self.walk(ways, terminal, Exits::ToCallers, &mut after).iter().map(|exit| exit.0));
                }
            }
            after.tidy();
            self.memory.exits.insert((rule, terminal), after);
        }
        &self.memory.exits[&(rule, terminal)]
    }

    /// `way`, out of the rows that it has finished. The words of a rule of keywords then all lead to one place.
    fn returned(&self, mut way: Way) -> Way {
        while way.stack > 0
            && matches!(self.tables.automaton[way.state], Node::End(_))
            && !self.tables.can_refuse(way.state)
        {
            (way.state, way.stack) = self.memory.frames[way.stack - 1];
        }
        way
    }

    /// Adds to `after` the ways that read `terminal`. Returns the rules with several callers that ended instead, each
    /// with the vagueness of its way.
    fn walk(
        &mut self,
        mut pending: Vec<Way>,
        terminal: TerminalId,
        exits: Exits,
        after: &mut Life,
    ) -> Vec<(RuleId, usize)> {
        let Tables { automaton, first, follow, grammar, .. } = self.tables;
        let (mut ended, bound) = (Vec::new(), self.memory.work + LONGEST_WALK);
        let may_fit = |state: State| {
            let opening = &first[state];
            opening.is_open || opening.ending.is_some() || first.admits(&opening.terminals, terminal)
        };
        self.memory.joins.clear();
        while let Some(way) = pending.pop() {
            self.memory.work += 1;
            self.memory.is_lost |= self.memory.work > bound;
            if self.memory.is_lost {
                *after = Life::endless();
                return Vec::new();
            }
            let at = |state| Way { state, ..way };
            if !may_fit(way.state) {
                continue;
            }
            match &automaton[way.state] {
                Node::Token { terminals, next } => {
                    let vagueness = way.vagueness + usize::from(!terminals.contains(&terminal));
                    after.ways.push(self.returned(Way { vagueness, ..at(*next) }));
                }
                &Node::Look { look, next } => {
                    pending.extend(first.may_hold(automaton, look, terminal).then(|| at(next)))
                }
                // An expression has many callers. Forgetting which one it was keeps one way for each operator.
                &Node::Call { callee: Callee::Operators { .. }, start, .. }
                    if way.place == Place::Unsure && way.stack == 0 =>
                {
                    pending.push(at(start));
                }
                &Node::Call { start, resume, .. } => {
                    pending.push(Way { stack: self.push(resume, way.stack), ..at(start) })
                }
                Node::Parselet => after.opens(way.place),
                Node::End(_) if self.tables.can_refuse(way.state) => after.opens(way.place),
                Node::Fork(_) | Node::End(_) if !self.memory.joins.insert(way) => {}
                Node::Fork(states) if states.len() > WIDE_FORK => {
                    let fitting = || states.iter().copied().filter(|&state| may_fit(state)).collect();
                    let fitting = self.memory.forks.entry((way.state, terminal)).or_insert_with(fitting);
                    pending.extend(fitting.iter().map(|&next| at(next)));
                }
                Node::End(_) if way.stack > 0 => pending.push(self.returned(way)),
                Node::End(_) if exits == Exits::Open => after.opens(Place::Inside),
                &Node::End(Ending::Row(row)) if exits == Exits::ToCallers => {
                    let rule = grammar.rows[row].rule;
                    match follow[rule].resumes[..] {
                        [state] if !follow[rule].is_called_by_hand => {
                            pending.push(Way { state, place: way.place.max(Place::Sure), ..way });
                        }
                        _ => ended.push((rule, way.vagueness)),
                    }
                }
                other => other.successors().iter().for_each(|&next| pending.push(at(next))),
            }
        }
        ended.sort_unstable();
        ended.dedup_by_key(|(rule, _)| *rule);
        ended
    }
}
