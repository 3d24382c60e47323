//! What a rule's parser does, step by step. The emitter writes it out, and assertions are run on it.

use std::rc::Rc;

use proc_macro2::{Ident, TokenStream};

use super::{Decision, GuardId, Item, Operand, Repeat, RowId, RuleId, Symbol, TerminalId, Token};

pub struct Plan {
    /// The rows that start an operand.
    pub operands: Dispatch,
    /// The rows that go on from a left operand.
    pub operators: Dispatch,
}

pub struct Dispatch {
    /// Its branches are indices into `entries`.
    pub decision: Decision,
    pub entries: Vec<Entry>,
}

/// Rows with a common start, read by one function.
pub struct Entry {
    pub rows: Vec<RowId>,
    /// Its index in the grammar's operator names.
    pub id: usize,
    /// Whether it is one token and a right operand. All such operators share one path.
    pub is_simple: bool,
    /// Guards to test before the first token is consumed, for later decisions between the rows.
    pub guards: Vec<GuardId>,
    pub steps: Vec<Step>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Expectation {
    Token(TerminalId),
    Rule(RuleId),
}

pub enum Step {
    /// `expected` is empty if a decision has already seen the token.
    Token {
        token: Token,
        expected: Vec<Expectation>,
    },
    Operand(Operand),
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

pub struct Branches {
    pub decision: Decision,
    pub steps: Vec<Vec<Step>>,
    /// For the error when nothing matches.
    pub expected: Vec<Expectation>,
}

/// In each of its decisions, branch 0 goes on and branch 1 stops.
pub struct Loop {
    pub repeat: Repeat,
    /// Whether an element stands here: at the start of a list that may be empty, and after a trailing separator.
    pub has_element: Decision,
    /// Whether the list goes on after an element.
    pub has_more: Decision,
    pub body: Vec<Step>,
    /// The closer that a recovering parse looks for after each element.
    pub assumed_closer: Option<(Token, Vec<Expectation>)>,
    /// Set if a recovering parse tries an element at any token but these, having nothing else to do with it.
    pub runs_until: Option<Vec<TerminalId>>,
    /// Whether a turn may consume nothing, through a parselet or recovery.
    pub may_stall: bool,
}

/// What planning learned for the checks.
#[derive(Default)]
pub struct Findings {
    pub conflicts: Vec<Conflict>,
    pub shadows: Vec<Shadow>,
    pub overruns: Vec<Overrun>,
    /// Rows that took more work to plan than any real table needs.
    pub too_intricate: Option<RowId>,
}

/// Two ways to go on that lookahead cannot choose between.
pub struct Conflict {
    pub rows: [RowId; 2],
    /// The group where one row conflicts with itself, and a shortest input that leads up to it.
    pub group: Option<(TokenStream, Vec<Symbol>)>,
    /// The tokens looked at.
    pub tokens: Vec<TerminalId>,
    /// The item that each way was about to read; `None` at the end of its row.
    pub next: [Option<Rc<Item>>; 2],
}

/// A run of tokens that wins over an operand which starts with the same token.
pub struct Shadow {
    pub winner: RowId,
    pub loser: RowId,
    pub operand: Operand,
    pub tokens: Vec<TerminalId>,
}

/// A run of tokens that wins in the middle of a list, before it is known to match.
pub struct Overrun {
    pub winner: RowId,
    pub loser: RowId,
    /// What the loser reads where `tokens` start; `None` if it ends there.
    pub operand: Option<Operand>,
    /// Whether the loser has the last of `tokens` after that operand.
    pub goes_on: bool,
    pub tokens: Vec<TerminalId>,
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

    /// Calls `visit` with each decision in `steps`, those of ghosts included.
    pub fn each_decision(steps: &[Self], visit: &mut dyn FnMut(&Decision)) {
        Self::walk(steps, &mut |step| match step {
            Self::Choice { branches, .. } | Self::Fork(branches) => visit(&branches.decision),
            Self::Loop(repeat) => [&repeat.has_element, &repeat.has_more].into_iter().for_each(&mut *visit),
            Self::Absent { ghost, .. } => Self::each_decision(ghost, visit),
            _ => {}
        });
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
}

impl Branches {
    pub fn reachable(&self) -> impl Iterator<Item = (usize, &Vec<Step>)> {
        self.steps.iter().enumerate().filter(|(branch, _)| self.decision.can_choose(*branch))
    }
}

impl Dispatch {
    pub fn reachable(&self) -> Vec<(usize, &Entry)> {
        let mut is_chosen = vec![false; self.entries.len()];
        self.decision.all_outcomes().iter().for_each(|outcome| is_chosen[outcome.branch] = true);
        self.entries.iter().enumerate().filter(|(branch, _)| is_chosen[*branch]).collect()
    }
}
