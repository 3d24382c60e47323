//! What the grammar allows, before any choice is made: one file for each table.

mod automaton;
mod first;
mod follow;
mod set;
mod starts;
mod walker;

pub use automaton::{Callee, LookId, LookKind, Node, State};
pub use first::TerminalSet;
pub use set::{Expectation, Tables};
pub use starts::Certainty;
pub use walker::{Exits, Life, Memory, Place, Walker, Way};
