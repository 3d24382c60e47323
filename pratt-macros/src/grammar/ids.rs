//! How the parts of the model refer to each other.

pub type RuleId = usize;
pub type RowId = usize;
pub type GuardId = usize;

/// One more than a binding power, as in the runtime's `Level`.
pub type Rank = u32;
pub const LOOSEST: Rank = 1;
pub const ATOM: Rank = u16::MAX as Rank;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Floor {
    At(Rank),
    /// That which follows from the fixity of the run-time operator being read.
    Dynamic,
}

impl Floor {
    /// A run-time floor may be as low as any.
    pub fn rank(self) -> Rank {
        if let Self::At(rank) = self { rank } else { LOOSEST }
    }
}
