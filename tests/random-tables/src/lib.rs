//! Seeded random tables, put through `pratt!` by the build script, and an oracle to judge them by.
//!
//! | test | shows |
//! |---|---|
//! | `oracle` | the oracle gives the documented readings, and the tables cover every form |
//! | `parser` | each parser agrees with the oracle, and with its table's `assert` lines |
//! | `printer` | printing adds every pair of parentheses that is needed, and no other |

pub mod model;

use model::table::{Table, Word};
use model::tree::Tree;

/// The `pratt!` invocations, one module for each table.
pub mod grammars {
    include!(concat!(env!("OUT_DIR"), "/grammars.rs"));
}

/// What `pratt!` made of one table.
pub struct Grammar {
    /// The invocation, to show when a test fails.
    pub source: &'static str,
    /// Runs the generated parser. An error is given as its message.
    pub parse: fn(&[Word]) -> Result<Tree, String>,
    /// The `assert` lines that held while the macro expanded.
    pub assertions: &'static [Assertion],
}

#[derive(Debug)]
pub enum Assertion {
    Same(&'static [Word], &'static [Word]),
    Error(&'static [Word]),
}

pub fn random_grammars() -> impl Iterator<Item = (Table, &'static Grammar)> {
    model::random::tables().into_iter().zip(&grammars::RANDOM)
}

pub fn small_grammars() -> impl Iterator<Item = (Table, &'static Grammar)> {
    model::small::tables().into_iter().zip(&grammars::SMALL)
}
