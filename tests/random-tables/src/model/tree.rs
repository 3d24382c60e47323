//! The trees that both the oracle and the generated parsers build.

use std::rc::Rc;

use super::table::{GROUP, Item, Table, Word};

/// The names that inputs use.
pub const NAMES: [Word; 8] = ["a", "b", "c", "d", "e", "f", "g", "h"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Tree {
    Name(Word),
    /// A row, by its index in the table, and its operands from left to right.
    Row(usize, Rc<[Tree]>),
}

/// One word of a tree that is written out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece {
    Name(Word),
    Token(Word),
    /// A grouping parenthesis, unlike the token `(` of a call.
    Grouping(Word),
}

impl Piece {
    pub fn word(self) -> Word {
        let (Self::Name(word) | Self::Token(word) | Self::Grouping(word)) = self;
        word
    }
}

impl Tree {
    /// The leaf for one of [`NAMES`].
    pub fn name(text: &str) -> Self {
        let name = NAMES.into_iter().find(|name| *name == text);
        Self::Name(name.unwrap_or_else(|| panic!("`{text}` was read as a name")))
    }

    pub fn row(row: usize, operands: &[Self]) -> Self {
        Self::Row(row, operands.into())
    }

    pub fn grouped(self) -> Self {
        Self::row(GROUP, &[self])
    }

    /// The tree as a parser builds it, where parentheses leave no node.
    pub fn without_groups(&self) -> Self {
        match self {
            Self::Row(GROUP, inner) => inner[0].without_groups(),
            _ => self.map_operands(Self::without_groups),
        }
    }

    /// The tree with parentheses around every operand that is not a name.
    pub fn fully_grouped(&self) -> Self {
        self.map_operands(|operand| match operand {
            Self::Name(_) => operand.clone(),
            Self::Row(..) => operand.fully_grouped().grouped(),
        })
    }

    pub fn map_operands(&self, change: impl FnMut(&Self) -> Self) -> Self {
        match self {
            Self::Name(_) => self.clone(),
            Self::Row(row, operands) => Self::Row(*row, operands.iter().map(change).collect()),
        }
    }

    /// Writes the tree out, adding no parentheses to those it holds.
    pub fn pieces(&self, table: &Table) -> Vec<Piece> {
        let mut pieces = Vec::new();
        self.write(table, &mut pieces);
        pieces
    }

    pub fn words(&self, table: &Table) -> Vec<Word> {
        self.pieces(table).into_iter().map(Piece::word).collect()
    }

    fn write(&self, table: &Table, pieces: &mut Vec<Piece>) {
        let (row, mut operands) = match self {
            Self::Name(name) => return pieces.push(Piece::Name(name)),
            Self::Row(row, operands) => (*row, operands.iter()),
        };
        for item in &table.rows[row].items {
            match item {
                Item::Token(word) if row == GROUP => pieces.push(Piece::Grouping(word)),
                Item::Token(word) => pieces.push(Piece::Token(word)),
                Item::Operand(_) => operands.next().expect("a tree for each operand").write(table, pieces),
            }
        }
    }
}
