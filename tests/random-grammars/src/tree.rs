//! The value of every rule.

use std::fmt::{Debug, Write};

use pratt_runtime::Lexeme;

#[derive(Debug, Default, PartialEq)]
pub struct Tree {
    /// Each row in it, as its rule and its index.
    pub rows: Vec<(usize, usize)>,
    /// All that the rows' names held.
    pub shape: String,
}

impl Tree {
    pub fn new(rule: usize, row: usize) -> Self {
        Self { rows: vec![(rule, row)], shape: format!("r{rule}.{row}") }
    }

    pub fn with(mut self, child: impl Child) -> Self {
        child.add_to(&mut self);
        self
    }
}

/// What a name can hold.
pub trait Child {
    fn add_to(self, parent: &mut Tree);
}

impl Child for Tree {
    fn add_to(self, parent: &mut Tree) {
        parent.rows.extend(self.rows);
        let _ = write!(parent.shape, " ({})", self.shape);
    }
}

impl<S: Debug> Child for Lexeme<&str, S> {
    fn add_to(self, parent: &mut Tree) {
        let _ = write!(parent.shape, " {:?}", self.span);
    }
}

impl<T: Child> Child for Option<T> {
    fn add_to(self, parent: &mut Tree) {
        Vec::from_iter(self).add_to(parent);
    }
}

impl<T: Child> Child for Vec<T> {
    fn add_to(self, parent: &mut Tree) {
        parent.shape += " [";
        self.into_iter().for_each(|child| child.add_to(parent));
        parent.shape += " ]";
    }
}
