//! A choice between branches, made by looking at the next few tokens without consuming them.

use super::{Expectation, GuardId, RuleId, TerminalId, Terminals};

/// Looks at one token. If an arm has it, that arm's decision looks at the token after; otherwise the first outcome
/// whose conditions hold is taken, and if there is none, nothing matches.
#[derive(Clone, Default, PartialEq)]
pub struct Decision {
    /// Arms for specific terminals come before the arms that cover them.
    pub arms: Vec<(Vec<TerminalId>, Decision)>,
    pub outcomes: Vec<Outcome>,
    /// The branch for an assertion's atom, which starts any operand.
    pub on_atom: Option<usize>,
    /// What would have gone on with the tokens matched so far, where giving up on them may end in an error.
    pub partial: Vec<Expectation>,
}

#[derive(Clone, PartialEq)]
pub struct Outcome {
    pub conditions: Vec<Condition>,
    pub branch: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Condition {
    pub test: Test,
    /// How many tokens ahead it is tested. `None` if it was tested when the row's function began.
    pub depth: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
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
}

impl Decision {
    pub fn always(branch: usize) -> Self {
        Self { outcomes: vec![Outcome { conditions: Vec::new(), branch }], ..Self::default() }
    }

    /// The branch, if it is taken without looking at anything.
    pub fn constant(&self) -> Option<usize> {
        match (&self.arms[..], &self.outcomes[..]) {
            ([], [Outcome { conditions, branch }]) if conditions.is_empty() => Some(*branch),
            _ => None,
        }
    }

    pub fn is_total(&self) -> bool {
        self.outcomes.last().is_some_and(|outcome| outcome.conditions.is_empty())
    }

    /// Whether one token decides, with no condition to test.
    pub fn is_simple(&self) -> bool {
        let is_plain = |node: &Self| node.outcomes.iter().all(|outcome| outcome.conditions.is_empty());
        is_plain(self) && self.arms.iter().all(|(_, next)| next.arms.is_empty() && is_plain(next))
    }

    pub fn all_outcomes(&self) -> Vec<&Outcome> {
        self.outcomes.iter().chain(self.arms.iter().flat_map(|(_, next)| next.all_outcomes())).collect()
    }

    pub fn can_choose(&self, branch: usize) -> bool {
        self.outcomes.iter().any(|outcome| outcome.branch == branch)
            || self.arms.iter().any(|(_, next)| next.can_choose(branch))
    }

    /// Takes `branch` where nothing matches, so that the branch's own code reports the error or recovers.
    pub fn default_to(&mut self, branch: usize, terminals: &Terminals) {
        if !self.is_total() {
            self.outcomes.push(Outcome { conditions: Vec::new(), branch });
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
                let is_redundant = match covering {
                    Some((_, general)) => general == next,
                    None => next.arms.is_empty() && next.outcomes == self.outcomes,
                };
                match self.arms[first_of_kind..].iter_mut().find(|(_, other)| other == next) {
                    _ if is_redundant => {}
                    Some((ids, _)) => ids.push(id),
                    None => self.arms.push((vec![id], next.clone())),
                }
            }
        }
    }

    /// The arm that a token of exactly this terminal takes.
    pub fn arm(&self, terminal: TerminalId, terminals: &Terminals) -> Option<&Self> {
        let arm_of = |id: TerminalId| self.arms.iter().find(|(ids, _)| ids.contains(&id)).map(|(_, next)| next);
        arm_of(terminal).or_else(|| arm_of(terminals.general(terminal)?))
    }
}
