//! A choice between branches, made by looking at the next few tokens without consuming them.

use super::tables::{Expectation, LookId, State};
use crate::grammar::{GuardId, RuleId, TerminalId, Terminals};

/// Looks at one token. If an arm has it, that arm's decision looks at the token after; otherwise the first outcome
/// whose conditions hold is taken, and if there is none, nothing matches.
#[derive(Clone, Default, PartialEq)]
pub struct Decision {
    /// Arms for specific terminals come before the arms that cover them.
    pub arms: Vec<(Vec<TerminalId>, Decision)>,
    pub outcomes: Vec<Outcome>,
    /// The branch for an assertion's atom, which starts any operand.
    pub on_atom: Option<usize>,
    /// The branches that fitted up to the token which led here, and not that token.
    pub missed_on_arrival: Vec<Missed>,
    /// The same where no arm has the token that this decision looks at.
    pub missed_otherwise: Vec<Missed>,
    /// How the scanner may have to read that token anew, if it is not the first.
    pub rescans: Vec<Rescan>,
}

#[derive(Clone, PartialEq)]
pub struct Outcome {
    pub conditions: Vec<Condition>,
    pub branch: usize,
    /// Whether the branch is taken only to read up to the mistake in the input.
    pub is_doomed: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Condition {
    pub test: Test,
    /// How many tokens ahead it is tested. `None` if it was tested when the row's function began.
    pub depth: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Test {
    Guard(GuardId),
    /// No restriction in force names one of these bits.
    Allowed(u32),
    /// The guards and restrictions of `rule` let it start here.
    Starts {
        rule: RuleId,
        without: u32,
        inherits: bool,
    },
    Look(LookId),
    /// After the real callers are taken into account, `own` fits the next `tokens` at least as far as `rival` does.
    Outlasts {
        own: State,
        rival: State,
        tokens: usize,
    },
}

/// A branch that was not taken, but explains an error further on, if there is one.
#[derive(Clone, PartialEq)]
pub struct Missed {
    pub conditions: Vec<Condition>,
    pub wanted: Wanted,
}

#[derive(Clone, PartialEq)]
pub enum Wanted {
    Known(Vec<Expectation>),
    /// It depends on the callers, so the parser must follow the branch from this state.
    From(State),
}

/// A token that is read differently where a row can take it so.
#[derive(Clone, PartialEq)]
pub enum Rescan {
    /// A contextual class. With `over`, only a caller could take it, and it matters only where the token is one of these.
    Prefer { class: TerminalId, over: Option<Vec<TerminalId>> },
    /// The start of a token that is named in `split`, unless a caller can take the whole.
    Split { whole: TerminalId, start: TerminalId, asks_callers: bool },
}

impl Outcome {
    pub fn always(branch: usize) -> Self {
        Self { conditions: Vec::new(), branch, is_doomed: false }
    }
}

impl Rescan {
    pub fn asks_callers(&self) -> bool {
        matches!(self, Self::Prefer { over: Some(_), .. } | Self::Split { asks_callers: true, .. })
    }
}

impl Decision {
    pub fn always(branch: usize) -> Self {
        Self { outcomes: vec![Outcome::always(branch)], ..Self::default() }
    }

    /// Whether it needs no further token.
    pub fn is_leaf(&self) -> bool {
        self.arms.is_empty() && self.missed_otherwise.is_empty()
    }

    /// The branch, if it is taken without looking at anything.
    pub fn constant(&self) -> Option<usize> {
        match &self.outcomes[..] {
            [only] if only.conditions.is_empty() && self.is_leaf() && self.missed_on_arrival.is_empty() => {
                Some(only.branch)
            }
            _ => None,
        }
    }

    pub fn is_total(&self) -> bool {
        self.outcomes.last().is_some_and(|outcome| outcome.conditions.is_empty())
    }

    /// Whether one token decides, with no condition to test.
    pub fn is_simple(&self) -> bool {
        let is_plain = |node: &Self| node.outcomes.iter().all(|outcome| outcome.conditions.is_empty());
        is_plain(self) && self.arms.iter().all(|(_, next)| next.is_leaf() && is_plain(next))
    }

    /// It and every decision under it.
    pub fn nodes(&self) -> Vec<&Self> {
        [self].into_iter().chain(self.arms.iter().flat_map(|(_, next)| next.nodes())).collect()
    }

    pub fn all_outcomes(&self) -> Vec<&Outcome> {
        self.nodes().into_iter().flat_map(|node| &node.outcomes).collect()
    }

    pub fn missed(&self) -> impl Iterator<Item = &Missed> {
        self.missed_on_arrival.iter().chain(&self.missed_otherwise)
    }

    /// Its own conditions, without those of the decisions under it.
    pub fn conditions(&self) -> impl Iterator<Item = &Condition> {
        let of_missed = self.missed().flat_map(|missed| &missed.conditions);
        self.outcomes.iter().flat_map(|outcome| &outcome.conditions).chain(of_missed)
    }

    pub fn can_choose(&self, branch: usize) -> bool {
        self.outcomes.iter().any(|outcome| outcome.branch == branch)
            || self.arms.iter().any(|(_, next)| next.can_choose(branch))
    }

    /// The decision that only tells whether some branch starts here. It leaves no notes, and asks no callers.
    pub fn without_errors(&self) -> Self {
        let mut outcomes: Vec<Outcome> = self.outcomes.iter().filter(|outcome| !outcome.is_doomed).cloned().collect();
        outcomes.iter_mut().for_each(|own| own.conditions.retain(|each| !matches!(each.test, Test::Outlasts { .. })));
        let arms = self.arms.iter().map(|(ids, next)| (ids.clone(), next.without_errors())).collect();
        Self { arms, outcomes, on_atom: self.on_atom, rescans: self.rescans.clone(), ..Self::default() }
    }

    /// Takes `branch` where nothing matches, so that the branch's own code reports the error or recovers.
    pub fn default_to(&mut self, branch: usize, terminals: &Terminals) {
        if !self.is_total() {
            self.outcomes.push(Outcome::always(branch));
        }
        self.arms.iter_mut().for_each(|(_, next)| next.default_to(branch, terminals));
        self.prune(terminals);
    }

    /// Drops the arms that change nothing, and joins those that agree.
    pub fn prune(&mut self, terminals: &Terminals) {
        let arms = std::mem::take(&mut self.arms);
        let each = || arms.iter().flat_map(|(ids, next)| ids.iter().map(move |&id| (id, next)));
        for is_specific in [true, false] {
            let first_of_kind = self.arms.len();
            for (id, next) in each().filter(|&(id, _)| terminals[id].specific.is_some() == is_specific) {
                let covering = terminals.general(id).and_then(|general| each().find(|&(other, _)| other == general));
                let is_redundant = covering.map_or_else(|| self.stands_for(next), |(_, general)| general == next);
                match self.arms[first_of_kind..].iter_mut().find(|(_, other)| other == next) {
                    _ if is_redundant => {}
                    Some((ids, _)) => ids.push(id),
                    None => self.arms.push((vec![id], next.clone())),
                }
            }
        }
    }

    /// Whether having no arm does as well as an arm that leads to `next`. A needless note of what was missed does no
    /// harm, since the parser gets past its token.
    fn stands_for(&self, next: &Self) -> bool {
        let is_same = |(a, b): (&Outcome, &Outcome)| a.branch == b.branch && a.conditions == b.conditions;
        next.is_leaf()
            && next.outcomes.len() == self.outcomes.len()
            && next
                .outcomes
                .iter()
                .zip(&self.outcomes)
                .all(|pair| is_same(pair) && pair.0.is_doomed >= pair.1.is_doomed)
            && next.missed_on_arrival.iter().all(|missed| self.missed_otherwise.contains(missed))
    }

    /// The arm that a token of exactly this terminal takes.
    pub fn arm(&self, terminal: TerminalId, terminals: &Terminals) -> Option<&Self> {
        let arm_of = |id: TerminalId| self.arms.iter().find(|(ids, _)| ids.contains(&id)).map(|(_, next)| next);
        arm_of(terminal).or_else(|| arm_of(terminals.general(terminal)?))
    }
}
