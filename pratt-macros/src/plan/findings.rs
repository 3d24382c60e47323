//! What planning learned for the checks.

use proc_macro2::TokenStream;

use super::tables::State;
use crate::grammar::{Operand, RowId, Symbol, TerminalId};

#[derive(Default)]
pub struct Findings {
    pub conflicts: Vec<Conflict>,
    pub shadows: Vec<Shadow>,
    pub overruns: Vec<Overrun>,
    pub doubts: Vec<Doubt>,
    /// A row that took more work to plan than any real table needs.
    pub too_intricate: Option<RowId>,
    /// A row whose choices were made without looking into rules, since that took too much work.
    pub unexplored: Option<RowId>,
}

impl Findings {
    pub fn append(&mut self, later: Self) {
        self.conflicts.extend(later.conflicts);
        self.shadows.extend(later.shadows);
        self.overruns.extend(later.overruns);
        self.doubts.extend(later.doubts);
    }
}

/// Two ways to go on that lookahead cannot choose between.
pub struct Conflict {
    pub rows: [RowId; 2],
    /// The group where one row conflicts with itself, and a shortest input that leads up to it.
    pub group: Option<(TokenStream, Vec<Symbol>)>,
    /// The tokens looked at.
    pub tokens: Vec<TerminalId>,
    /// What each way was about to read; `None` at the end of its row.
    pub next: [Option<Symbol>; 2],
}

/// A run of tokens that wins over an operand which can read the same tokens, and which no lookahead rules out.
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
    pub tokens: Vec<TerminalId>,
}

/// A branch that was given up while it still fitted. Sentences can be lost only at such a place.
pub struct Doubt {
    /// The row of the branch that wins, and the group or list in it if the other branch is its own too.
    pub row: RowId,
    pub group: Option<TokenStream>,
    pub losing_row: RowId,
    /// A shortest input from the start of the row to the choice.
    pub trail: Vec<Symbol>,
    pub winner: State,
    pub loser: State,
    /// Some of the runs of tokens at which it was given up.
    pub samples: Vec<Vec<TerminalId>>,
    /// How many tokens the parser may look at before it does.
    pub reach: usize,
}
