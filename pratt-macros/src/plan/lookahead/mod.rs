//! Builds a [`Decision`](super::decision::Decision) from the paths that each branch can take.
//!
//! Two things are followed side by side. *Runs* are the tokens that the rows spell out themselves, and give the order
//! of preference: see `claims`. *Lives* are all that a branch can read, in the rules that it calls and in its callers.
//! The preferred branch is taken unless its life has ended, so looking further only rescues input that would fail.

mod claims;
mod halves;
mod leaf;
mod losers;
mod position;
mod question;
mod runs;
mod search;

pub use question::{Fuel, Path, Question, Verdict};
pub use runs::{Head, heads_of};
pub use search::{decide, ties};
