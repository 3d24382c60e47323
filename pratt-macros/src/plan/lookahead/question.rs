//! What a decision is asked, and what it reports besides its answer.

use crate::grammar::{RowId, Symbol, TerminalId};
use crate::plan::decision::{Condition, Test};
use crate::plan::findings::{Doubt, Overrun, Shadow};
use crate::plan::tables::{Exits, Memory, State};

/// Steps that following the rows' own tokens may take. The largest example needs under a tenth of this.
const RUN_FUEL: usize = 300_000;
/// Steps that looking into rules and callers may take.
const LIFE_FUEL: usize = 4_000_000;
/// As many more are left to finish the plan without that.
const ALL_FUEL: usize = 2 * LIFE_FUEL;
/// Steps of the first kind for one second try at a rule, and for all such tries.
const RESERVE_EACH: usize = 20_000;
const RESERVE: usize = 100_000;

/// One way through what is left of a row.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Path {
    pub branch: usize,
    pub row: RowId,
    pub state: State,
    pub conditions: Vec<Condition>,
    /// Whether it is another operator's path, which takes over only with a longer or firmer match.
    pub is_rival: bool,
    /// How many of its tokens were matched by a pattern that covers more.
    pub vagueness: usize,
    /// The depth at which it first started a further turn of a list.
    pub looped_at: Option<usize>,
}

pub struct Question {
    pub paths: Vec<Path>,
    /// For each branch, all of its paths as one state.
    pub starts: Vec<State>,
    pub exits: Exits,
}

/// Two branches that the order of preference cannot tell apart.
#[derive(Clone)]
pub struct Tie {
    pub paths: [Path; 2],
    /// What each was about to read; `None` at the end of its row.
    pub next: [Option<Symbol>; 2],
    pub tokens: Vec<TerminalId>,
    /// Whether a guard settles it. Factoring is still better, since the guarded row may fail later on.
    pub is_settled: bool,
}

#[derive(Default)]
pub struct Verdict {
    pub ties: Vec<Tie>,
    pub shadows: Vec<Shadow>,
    pub overruns: Vec<Overrun>,
    pub doubts: Vec<Doubt>,
    /// Whether any branch was given up while it still fitted.
    pub gave_up: bool,
}

/// Bounds the work on a table that would take exponential time.
pub struct Fuel {
    runs: usize,
    reserve: usize,
    pub memory: Memory,
    /// The row at which the fuel for runs ran out.
    pub too_intricate: Option<RowId>,
    /// The first row that was planned without looking into rules.
    pub unexplored: Option<RowId>,
}

impl Path {
    pub fn new(branch: usize, row: RowId, state: State) -> Self {
        Self { branch, row, state, conditions: Vec::new(), is_rival: false, vagueness: 0, looped_at: None }
    }

    /// The conditions that the user wrote.
    pub fn guards(&self) -> impl Iterator<Item = Test> {
        let tests = self.conditions.iter().map(|condition| condition.test);
        tests.filter(|test| matches!(test, Test::Guard(_) | Test::Look(_)))
    }

    /// Whether it applies wherever `other` does.
    pub fn covers(&self, other: &Self) -> bool {
        self.conditions.iter().all(|condition| other.conditions.contains(condition))
    }
}

impl Default for Fuel {
    fn default() -> Self {
        Self { runs: RUN_FUEL, reserve: RESERVE, memory: Memory::default(), too_intricate: None, unexplored: None }
    }
}

impl Fuel {
    pub fn can_explore(&self) -> bool {
        self.memory.work < LIFE_FUEL && !self.memory.is_lost
    }

    /// Counts other work as so many steps of a walk.
    pub fn charge(&mut self, steps: usize) {
        self.memory.work += steps;
        if self.memory.work > ALL_FUEL {
            self.runs = 0;
        }
    }

    /// Spends from the reserve until [`Self::leave_reserve`] is given what this returns.
    pub fn use_reserve(&mut self) -> usize {
        let taken = self.reserve.min(RESERVE_EACH);
        self.reserve -= taken;
        std::mem::replace(&mut self.runs, taken)
    }

    /// Returns whether it was enough.
    pub fn leave_reserve(&mut self, runs: usize) -> bool {
        self.reserve += std::mem::replace(&mut self.runs, runs);
        self.too_intricate.take().is_none()
    }

    /// Whether there is any left after one step in `row`.
    pub fn spend(&mut self, row: RowId) -> bool {
        self.runs = self.runs.saturating_sub(1);
        if self.runs == 0 {
            self.too_intricate.get_or_insert(row);
        }
        self.runs > 0
    }
}
