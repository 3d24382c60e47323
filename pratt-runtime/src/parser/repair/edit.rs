//! A repair, and what a parse remembers between repairs.

use alloc::vec::Vec;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Edit {
    /// A token of this terminal is taken to be there.
    Assume(u16),
    /// An operand is missing, and its rule's stand-in takes its place.
    StandIn,
    /// The row needs a token that carries a value, and so it fails as far as the nearest rule with a stand-in.
    GiveUp,
}

#[derive(Clone, Default)]
pub struct Repair {
    /// The number of tokens to step over first.
    pub skips: usize,
    /// The last is made first.
    pub edits: Vec<Edit>,
    /// The terminal of the first token that is read after all that.
    pub then: u16,
    /// Whether the input goes wrong again soon after it.
    pub is_doubtful: bool,
}

#[derive(Default)]
pub struct Repairs {
    /// What is left of the latest repair, and the cursor at which it goes on. An empty one says that none was found.
    pub pending: Option<(usize, Repair)>,
    /// The cursor after the latest edit.
    pub latest: Option<usize>,
    /// Whether the failure in the parser is that of an action.
    pub has_action_failed: bool,
    /// The searches since a token of the input was last read.
    pub stalls: usize,
    /// The cursor before the latest token that was assumed. To skip that token is to get no further.
    pub assumed_at: Option<usize>,
    /// The stream's position up to which repairs have been compared already.
    pub compared_until: usize,
    /// The closers that are still to come of rows which were skipped or given up.
    pub owed: Vec<u16>,
}

impl Repair {
    pub fn is_empty(&self) -> bool {
        self.skips == 0 && self.edits.is_empty()
    }

    /// The token that it puts in place of the next one.
    pub fn replacement(&self) -> Option<u16> {
        if let (1, [Edit::Assume(terminal)]) = (self.skips, &self.edits[..]) { Some(*terminal) } else { None }
    }
}
