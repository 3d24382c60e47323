//! What typos cost a parser.

use std::collections::{HashMap, HashSet};
use std::fmt;

use crate::language::Reading;
use crate::typo::Typo;

pub const HEADER: &str = "| language | parser | exactly one error | no other statement lost | errors for each typo |\n\
                          |---|---|--:|--:|--:|";

/// Averages over the typos. Displays as the figures of a row under `HEADER`.
pub struct Score {
    pub with_one_error: f64,
    pub with_none_lost: f64,
    pub errors: f64,
}

impl fmt::Display for Score {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.1}% | {:.1}% | {:.2}", 100.0 * self.with_one_error, 100.0 * self.with_none_lost, self.errors)
    }
}

/// A statement is lost if the typo does not touch it, and yet the tree has none with the same first and last token.
pub fn of(typos: &[Typo<'_>], shows_bad: bool, mut read: impl FnMut(&str) -> Reading) -> Score {
    let (mut with_one_error, mut with_none_lost, mut all_errors) = (0, 0, 0);
    let mut originals = HashMap::new();
    for typo in typos {
        let Reading { errors, statements } = read(&typo.text);
        let kept: HashSet<_> = statements.into_iter().collect();
        let original = originals.entry(&typo.program.name).or_insert_with(|| read(&typo.program.text).statements);
        let lost =
            original.iter().filter_map(|span| typo.moved(span.clone())).filter(|span| !kept.contains(span)).count();
        all_errors += errors.len();
        with_one_error += usize::from(errors.len() == 1);
        with_none_lost += usize::from(lost == 0);
        if shows_bad && (errors.len() != 1 || lost > 0) {
            println!("{typo}\n  {} errors, {lost} statements lost", errors.len());
            errors.iter().take(4).for_each(|error| println!("  {}: {}", error.location(&typo.text), error.message()));
        }
    }
    let each = |sum: usize| sum as f64 / typos.len() as f64;
    Score { with_one_error: each(with_one_error), with_none_lost: each(with_none_lost), errors: each(all_errors) }
}
