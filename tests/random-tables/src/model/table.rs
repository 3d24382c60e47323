//! An operator table as plain data.

/// A token's spelling, or a name.
pub type Word = &'static str;

/// The index of `"(" e ")"` among the rows of every table.
pub const GROUP: usize = 0;

#[derive(Clone, Debug)]
pub struct Table {
    pub name: String,
    /// Loosest first. The atom level is the index after the last.
    pub levels: Vec<Level>,
    pub rows: Vec<Row>,
    pub strict: bool,
    pub unordered: Vec<(usize, usize)>,
    /// The levels in source order with their binding powers, if they go by number.
    pub numbering: Option<Vec<(usize, u16)>>,
    pub input: Input,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Input {
    Text,
    Tokens,
}

#[derive(Clone, Debug)]
pub struct Level {
    pub name: String,
    pub kind: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Left,
    Right,
    Nonassoc,
    Prefix,
    Postfix,
}

#[derive(Clone, Debug)]
pub struct Row {
    pub level: usize,
    pub items: Vec<Item>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Item {
    Token(Word),
    Operand(Option<WrittenFloor>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WrittenFloor {
    Level(usize),
    /// The rule's own name, which stands for the loosest floor.
    Rule,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Infix,
    Prefix,
    Postfix,
    Atom,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Enclosed,
    Right,
}

#[derive(Clone, Copy, Debug)]
pub struct Operand {
    pub side: Side,
    pub written: Option<WrittenFloor>,
}

impl Table {
    /// The loosest level that may stand as this operand of `row`.
    pub fn floor(&self, row: &Row, operand: Operand) -> usize {
        match (operand.written, operand.side) {
            (Some(WrittenFloor::Level(level)), _) => level,
            (Some(WrittenFloor::Rule), _) | (None, Side::Enclosed) => 0,
            (None, side) => match (self.levels[row.level].kind, side) {
                (Kind::Left | Kind::Postfix, Side::Left) | (Kind::Right | Kind::Prefix, Side::Right) => row.level,
                _ => row.level + 1,
            },
        }
    }

    /// The floor of the right operand of `row`, if it has one.
    pub fn right_floor(&self, row: &Row) -> Option<usize> {
        let right = row.operands().find(|operand| operand.side == Side::Right)?;
        Some(self.floor(row, right))
    }

    /// Every spelling that the rows use, once.
    pub fn spellings(&self) -> Vec<Word> {
        let mut spellings: Vec<_> = self.rows.iter().flat_map(Row::tokens).collect();
        spellings.sort_unstable();
        spellings.dedup();
        spellings
    }
}

impl Kind {
    pub const ALL: [Self; 5] = [Self::Left, Self::Right, Self::Nonassoc, Self::Prefix, Self::Postfix];

    pub fn keyword(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Right => "right",
            Self::Nonassoc => "nonassoc",
            Self::Prefix => "prefix",
            Self::Postfix => "postfix",
        }
    }

    pub fn takes(self, shape: Shape) -> bool {
        match self {
            Self::Left | Self::Right | Self::Nonassoc => true,
            Self::Prefix => shape == Shape::Prefix,
            Self::Postfix => shape == Shape::Postfix,
        }
    }
}

impl Item {
    pub fn token(&self) -> Option<Word> {
        match self {
            Self::Token(spelling) => Some(spelling),
            Self::Operand(_) => None,
        }
    }
}

impl Row {
    pub fn has_left_operand(&self) -> bool {
        matches!(self.items.first(), Some(Item::Operand(_)))
    }

    pub fn shape(&self) -> Shape {
        let has_right_operand = matches!(self.items.last(), Some(Item::Operand(_)));
        match (self.has_left_operand(), has_right_operand) {
            (true, true) => Shape::Infix,
            (false, true) => Shape::Prefix,
            (true, false) => Shape::Postfix,
            (false, false) => Shape::Atom,
        }
    }

    /// The items after the left operand, if there is one.
    pub fn body(&self) -> &[Item] {
        &self.items[usize::from(self.has_left_operand())..]
    }

    pub fn tokens(&self) -> impl Iterator<Item = Word> {
        self.items.iter().filter_map(Item::token)
    }

    pub fn operands(&self) -> impl Iterator<Item = Operand> {
        self.items.iter().enumerate().filter_map(|(index, item)| {
            let &Item::Operand(written) = item else {
                return None;
            };
            let side = match index {
                0 => Side::Left,
                _ if index + 1 == self.items.len() => Side::Right,
                _ => Side::Enclosed,
            };
            Some(Operand { side, written })
        })
    }

    pub fn writes_floor(&self, side: Side) -> bool {
        self.operands().any(|operand| operand.side == side && operand.written.is_some())
    }
}
