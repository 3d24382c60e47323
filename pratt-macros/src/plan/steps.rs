//! What a rule's parser does, step by step. The emitter writes it out, and assertions are run on it.

use std::rc::Rc;

use proc_macro2::Ident;

use super::decision::{Decision, Rescan};
use super::tables::{Expectation, LookId, State};
use crate::grammar::{Glue, GuardId, Item, Operand, Repeat, RowId, Token};

/// An index into the plan's lists of what was expected.
pub type NoteId = usize;

pub struct RulePlan {
    /// The rows that start an operand.
    pub operands: Dispatch,
    /// The rows that go on from a left operand.
    pub operators: Dispatch,
}

/// A decision in its place.
#[derive(Clone)]
pub struct Junction {
    pub decision: Decision,
    /// All that can come here.
    pub state: State,
    /// What can come on each branch.
    pub starts: Vec<State>,
    /// For each branch that is taken by default, what else could have come. The parser notes it for an error.
    pub notes: Vec<Option<NoteId>>,
    pub rescans: Vec<Rescan>,
}

pub struct Dispatch {
    /// Its branches are indices into `entries`.
    pub junction: Junction,
    pub entries: Vec<Entry>,
}

/// Rows with a common start, read by one function.
pub struct Entry {
    pub rows: Vec<RowId>,
    /// Its index in the plan's operator names.
    pub id: usize,
    /// Whether it is one token and a right operand. All such operators share one path.
    pub is_simple: bool,
    /// Guards to test before the first token is consumed, for later decisions between the rows.
    pub guards: Vec<GuardId>,
    pub steps: Vec<Step>,
}

pub enum Step {
    Token(TokenStep),
    Operand(OperandStep),
    /// A lookahead that no decision has tested.
    Look {
        look: LookId,
        /// Where the row goes on.
        next: State,
        /// The tokens of a `!` that looks at only one.
        barred: Vec<Expectation>,
        expected: Vec<Expectation>,
    },
    /// An action, a parselet or glue.
    Plain(Rc<Item>),
    /// Binds `names` to nothing. `ghost` never runs: it only gives them their types.
    Absent {
        names: Vec<Ident>,
        is_list: bool,
        ghost: Vec<Step>,
    },
    /// Reads an item on behalf of several rows, and keeps its `names` as `kept`.
    Shared {
        steps: Vec<Step>,
        names: Vec<Ident>,
        kept: Vec<Ident>,
    },
    /// The alternatives of `item`, which meet again.
    Choice {
        item: Rc<Item>,
        branches: Branches,
    },
    Loop(Box<Loop>),
    /// Rows part ways. Each branch ends in a `Finish`.
    Fork(Branches),
    Finish(RowId),
}

pub struct TokenStep {
    pub token: Token,
    pub state: State,
    /// Whether a decision has already seen the token.
    pub is_seen: bool,
    /// For the error if it is not there.
    pub expected: Vec<Expectation>,
    pub rescans: Vec<Rescan>,
}

pub struct OperandStep {
    pub operand: Operand,
    /// Where its call comes back to.
    pub resume: State,
    /// The operators that could have followed it, unless the next step or a caller says so itself.
    pub note: Option<NoteId>,
}

pub struct Branches {
    pub junction: Junction,
    pub steps: Vec<Vec<Step>>,
}

/// In each of its junctions, branch 0 goes on and branch 1 stops.
pub struct Loop {
    pub repeat: Repeat,
    /// Whether an element stands here: at the start of a list that may be empty, and after a trailing separator.
    pub has_element: Junction,
    /// Whether the list goes on after an element.
    pub has_more: Junction,
    pub body: Vec<Step>,
    /// The closer that a recovering parse looks for after each element, if a `recover` line names it.
    pub assumed_closer: Option<Token>,
    /// Whether it has no separator, and recovery can stand in for its elements.
    pub holds_statements: bool,
    /// Whether a turn may consume nothing, through a parselet or recovery.
    pub may_stall: bool,
}

impl Junction {
    pub fn new(decision: Decision, state: State, starts: Vec<State>) -> Self {
        Self { decision, state, notes: vec![None; starts.len()], starts, rescans: Vec::new() }
    }
}

impl Step {
    /// Calls `visit` with each of `steps` and the steps inside them that can run.
    pub fn walk<'a>(steps: &'a [Self], visit: &mut impl FnMut(&'a Self)) {
        for step in steps {
            visit(step);
            match step {
                Self::Shared { steps, .. } => Self::walk(steps, visit),
                Self::Loop(repeat) => Self::walk(&repeat.body, visit),
                Self::Choice { branches, .. } | Self::Fork(branches) => {
                    branches.reachable().for_each(|(_, steps)| Self::walk(steps, visit));
                }
                _ => {}
            }
        }
    }

    /// Calls `visit` with `steps` and each sequence inside them, those of ghosts included.
    pub fn each_sequence(steps: &mut [Self], visit: &mut dyn FnMut(&mut [Self])) {
        visit(steps);
        for step in steps {
            match step {
                Self::Shared { steps, .. } | Self::Absent { ghost: steps, .. } => Self::each_sequence(steps, visit),
                Self::Loop(repeat) => Self::each_sequence(&mut repeat.body, visit),
                Self::Choice { branches, .. } | Self::Fork(branches) => {
                    branches.steps.iter_mut().for_each(|steps| Self::each_sequence(steps, visit));
                }
                _ => {}
            }
        }
    }

    /// Its own junctions.
    pub fn junctions(&mut self) -> Vec<&mut Junction> {
        match self {
            Self::Choice { branches, .. } | Self::Fork(branches) => vec![&mut branches.junction],
            Self::Loop(repeat) => vec![&mut repeat.has_element, &mut repeat.has_more],
            _ => Vec::new(),
        }
    }

    pub fn any(steps: &[Self], test: impl Fn(&Self) -> bool) -> bool {
        let mut found = false;
        Self::walk(steps, &mut |step| found |= test(step));
        found
    }

    /// Whether it runs another rule, and so may recurse.
    pub fn is_call(&self) -> bool {
        matches!(self, Self::Operand(_)) || matches!(self, Self::Plain(item) if matches!(**item, Item::Parselet { .. }))
    }

    pub fn glue(&self) -> Option<&Glue> {
        let Self::Plain(item) = self else { return None };
        if let Item::Glue(glue) = &**item { Some(glue) } else { None }
    }

    /// Whether it is bookkeeping, and reads nothing.
    pub fn is_glue(&self) -> bool {
        matches!(self, Self::Absent { .. }) || self.glue().is_some()
    }
}

impl Branches {
    pub fn reachable(&self) -> impl Iterator<Item = (usize, &Vec<Step>)> {
        self.steps.iter().enumerate().filter(|(branch, _)| self.junction.decision.can_choose(*branch))
    }
}

impl Dispatch {
    pub fn reachable(&self) -> Vec<(usize, &Entry)> {
        let mut is_chosen = vec![false; self.entries.len()];
        self.junction.decision.all_outcomes().iter().for_each(|outcome| is_chosen[outcome.branch] = true);
        self.entries.iter().enumerate().filter(|(branch, _)| is_chosen[*branch]).collect()
    }
}

impl RulePlan {
    /// Calls `visit` with each sequence of steps in it.
    pub fn each_sequence(&mut self, visit: &mut dyn FnMut(&mut [Step])) {
        let entries = self.operands.entries.iter_mut().chain(&mut self.operators.entries);
        entries.for_each(|entry| Step::each_sequence(&mut entry.steps, visit));
    }

    pub fn each_junction(&mut self, visit: &mut dyn FnMut(&mut Junction)) {
        visit(&mut self.operands.junction);
        visit(&mut self.operators.junction);
        self.each_sequence(&mut |steps| steps.iter_mut().flat_map(Step::junctions).for_each(&mut *visit));
    }
}
