//! Seeded random grammars of plain rules, put through `pratt!` by the build script, and an oracle to judge them by.
//!
//! A quick share is built by default. `RANDOM_GRAMMARS=300 cargo test -p random-grammars` builds that many.

pub mod model;
mod tree;

use pratt_runtime::{Error, Recovered, pratt};

pub use tree::Tree;

pub static CASES: &[Case] = include!(concat!(env!("OUT_DIR"), "/cases.rs"));

/// One grammar, written in three ways.
pub struct Case {
    pub seed: u64,
    pub plain: Expansion,
    /// With its groups moved into rules, if it has any.
    pub moved: Option<Expansion>,
    /// With `recover` lines in some rules.
    pub recovering: Expansion,
}

/// What `pratt!` made of a grammar.
pub struct Expansion {
    pub source: &'static str,
    /// Its errors and warnings.
    pub reports: &'static [&'static str],
    /// `None` if it was refused.
    pub parser: Option<fn(&str) -> Outcome>,
}

pub struct Outcome {
    pub value: Option<Tree>,
    pub errors: Vec<Error>,
}

impl Expansion {
    /// Parses `letters` with a space after each but the last, so that the token at index `i` starts at byte `2 * i`.
    pub fn parse(&self, letters: &str) -> Outcome {
        let words: Vec<String> = letters.chars().map(String::from).collect();
        self.parser.expect("the grammar was accepted")(&words.join(" "))
    }
}

impl From<Result<Tree, Error>> for Outcome {
    fn from(result: Result<Tree, Error>) -> Self {
        Self { errors: result.as_ref().err().cloned().into_iter().collect(), value: result.ok() }
    }
}

impl From<Recovered<Tree, Error>> for Outcome {
    fn from(recovered: Recovered<Tree, Error>) -> Self {
        Self { value: recovered.value, errors: recovered.errors }
    }
}
