//! What the input has declared about each operator.

use std::collections::HashMap;

use pratt_runtime::{Associativity, Fixity, Level};

/// The level of an undeclared operator, and of a declaration that gives none.
pub const TIGHTEST: Level = Level::new(9).unwrap();

#[derive(Default)]
pub struct Fixities<'src>(HashMap<&'src str, Fixity>);

impl<'src> Fixities<'src> {
    pub fn declare(&mut self, operators: &[&'src str], fixity: Fixity) -> Result<(), String> {
        operators.iter().try_for_each(|&operator| match self.0.insert(operator, fixity) {
            Some(_) => Err(format!("the fixity of `{operator}` is declared twice")),
            None => Ok(()),
        })
    }

    pub fn of(&self, operator: &str) -> Fixity {
        self.0.get(operator).copied().unwrap_or(Fixity::new(TIGHTEST, Associativity::Left))
    }
}

pub fn level(digits: &str) -> Result<Level, &'static str> {
    let level = digits.parse().ok().and_then(Level::new);
    level.filter(|&level| level <= TIGHTEST).ok_or("a level is a whole number from 0 to 9")
}
