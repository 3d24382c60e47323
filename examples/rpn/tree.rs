//! A tree from the same table.

use pratt_runtime::Error;

use super::grammar::{Output, Rpn};
use super::operator::{Binary, Unary};

pub enum Tree {
    Number(f64),
    Unary(Unary, Box<Self>),
    Binary(Binary, Box<[Self; 2]>),
}

struct Builder;

impl Output for Builder {
    type Value = Tree;

    fn number(&mut self, value: f64) -> Tree {
        Tree::Number(value)
    }

    fn unary(&mut self, op: Unary, a: Tree) -> Tree {
        Tree::Unary(op, Box::new(a))
    }

    fn binary(&mut self, op: Binary, a: Tree, b: Tree) -> Tree {
        Tree::Binary(op, Box::new([a, b]))
    }
}

impl Tree {
    pub fn parse(input: &str) -> Result<Self, Error> {
        Rpn::expr(input, &mut Builder)
    }

    /// The parser's height limit bounds this recursion.
    pub fn evaluate(&self) -> f64 {
        match self {
            Self::Number(value) => *value,
            Self::Unary(op, a) => op.apply(a.evaluate()),
            Self::Binary(op, sides) => op.apply(sides[0].evaluate(), sides[1].evaluate()),
        }
    }
}
