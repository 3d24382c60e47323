//! Mends wrong input before the parser reads it, so that no action runs twice.
//!
//! Where no row can take the next token, `search` tries edits on the grammar's automaton and picks the cheapest after
//! which the input goes on. `apply` makes it at the step where it belongs, and `wording` says so in the error.

mod abandon;
mod apply;
mod completion;
mod edit;
mod search;
mod wording;

pub use apply::{Choice, Mended};
pub(super) use edit::Repairs;
