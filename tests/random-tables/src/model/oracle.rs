//! What a table means, worked out with no precedence loop.
//!
//! The oracle enumerates the trees over every stretch of the input and keeps those that the floors
//! allow. At most one may cover the whole input, and that one is then accepted or refused.

use std::iter::successors;
use std::rc::Rc;

use super::table::{Item, Kind, Operand, Row, Side, Table, Word};
use super::tree::{NAMES, Tree};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Refusal {
    /// No tree is written this way.
    Malformed,
    /// An enclosed operand ends at an operator below its floor, short of its closer.
    EnclosedFloor,
    Nonassoc,
    Unordered,
    Strict,
    LeftFloor,
}

impl Refusal {
    pub const ALL: [Self; 6] =
        [Self::Malformed, Self::EnclosedFloor, Self::Nonassoc, Self::Unordered, Self::Strict, Self::LeftFloor];

    /// Whether the input has a tree, in which two operators may not meet as they do.
    pub fn is_clash(self) -> bool {
        !matches!(self, Self::Malformed | Self::EnclosedFloor)
    }
}

/// The tree of `input`, with a node for each pair of grouping parentheses.
///
/// Panics if the floors allow more than one.
pub fn read(table: &Table, input: &[Word]) -> Result<Tree, Refusal> {
    let encloses_floor = || table.rows.iter().any(|row| row.writes_floor(Side::Enclosed));
    let trees = |sides| Chart::new(table, input, sides).trees(0, input.len());
    match &*trees(&[Side::Left, Side::Enclosed, Side::Right]) {
        [tree] => clash(table, tree).map_or_else(|| Ok(tree.clone()), Err),
        [] if encloses_floor() && !trees(&[Side::Left, Side::Right]).is_empty() => Err(Refusal::EnclosedFloor),
        [] => Err(Refusal::Malformed),
        several => panic!("`{}` has several trees in {}: {several:?}", input.join(" "), table.name),
    }
}

/// Whether `tree` is one for `input` with any choice of rows. A preferred row that is sure to fail may yield to those.
pub fn allows(table: &Table, input: &[Word], tree: &Tree) -> bool {
    let mut chart = Chart::new(table, input, &[Side::Left, Side::Enclosed, Side::Right]);
    let rows =
        |is_operator| (0..table.rows.len()).filter(move |&row| table.rows[row].has_left_operand() == is_operator);
    chart.operand_rows.fill(rows(false).collect());
    chart.operator_rows.fill(rows(true).collect());
    chart.trees(0, input.len()).iter().any(|own| own.without_groups() == *tree && clash(table, own).is_none())
}

struct Chart<'a> {
    table: &'a Table,
    input: &'a [Word],
    /// The sides on which floors are heeded.
    sides: &'a [Side],
    /// For each word, the rows tried if an operand starts there.
    operand_rows: Vec<Vec<usize>>,
    /// For each word, the rows tried if an operand ends before it.
    operator_rows: Vec<Vec<usize>>,
    /// The trees found so far, by start and end.
    found: Vec<Vec<Option<Rc<[Tree]>>>>,
}

impl<'a> Chart<'a> {
    fn new(table: &'a Table, input: &'a [Word], sides: &'a [Side]) -> Self {
        let choose = |after_operand| {
            (0..=input.len()).map(|at| Vec::from_iter(longest_row(table, &input[at..], after_operand))).collect()
        };
        Self {
            table,
            input,
            sides,
            operand_rows: choose(false),
            operator_rows: choose(true),
            found: vec![vec![None; input.len() + 1]; input.len() + 1],
        }
    }

    /// Every tree over `input[start..end]` that the floors allow.
    fn trees(&mut self, start: usize, end: usize) -> Rc<[Tree]> {
        if let Some(trees) = &self.found[start][end] {
            return Rc::clone(trees);
        }
        let mut trees = Vec::new();
        if let [word] = self.input[start..end]
            && NAMES.contains(&word)
        {
            trees.push(Tree::Name(word));
        }
        for row in self.operand_rows[start].clone() {
            let ways = self.ways_to_match(self.table.rows[row].body(), start, end);
            trees.extend(ways.iter().map(|operands| Tree::row(row, operands)));
        }
        for split in start + 1..end {
            for row in self.operator_rows[split].clone() {
                let ways = self.operand_then(self.table.rows[row].body(), start, split, end);
                trees.extend(ways.iter().map(|operands| Tree::row(row, operands)));
            }
        }
        trees.retain(|tree| self.floors_allow(tree));
        Rc::clone(self.found[start][end].insert(trees.into()))
    }

    /// Every list of operands with which `items` cover `input[start..end]`.
    fn ways_to_match(&mut self, items: &[Item], start: usize, end: usize) -> Vec<Vec<Tree>> {
        match items {
            [] if start == end => vec![Vec::new()],
            [Item::Token(word), rest @ ..] if start < end && self.input[start] == *word => {
                self.ways_to_match(rest, start + 1, end)
            }
            [Item::Operand(_), rest @ ..] => {
                (start + 1..=end).flat_map(|split| self.operand_then(rest, start, split, end)).collect()
            }
            _ => Vec::new(),
        }
    }

    /// The same, for an operand that ends at `split` and the items that follow it.
    fn operand_then(&mut self, rest: &[Item], start: usize, split: usize, end: usize) -> Vec<Vec<Tree>> {
        let mut ways = Vec::new();
        for later in self.ways_to_match(rest, split, end) {
            for first in self.trees(start, split).iter() {
                ways.push([std::slice::from_ref(first), &later].concat());
            }
        }
        ways
    }

    /// An operand takes in every following operator at or above its floor, and no other.
    fn floors_allow(&self, tree: &Tree) -> bool {
        let table = self.table;
        operands(table, tree).all(|(row, operand, child)| match operand.side {
            side if !self.sides.contains(&side) => true,
            Side::Left => edge(table, child, Side::Right)
                .all(|open| table.right_floor(open).is_some_and(|floor| row.level < floor)),
            Side::Enclosed | Side::Right => {
                edge(table, child, Side::Left).all(|taken| taken.level >= table.floor(row, operand))
            }
        })
    }
}

/// The longest row that matches at the start of `rest`, whatever its level.
fn longest_row(table: &Table, rest: &[Word], after_operand: bool) -> Option<usize> {
    let match_length = |row: &Row| {
        let run: Vec<_> = row.body().iter().map_while(Item::token).collect();
        let after = rest.strip_prefix(&run[..])?;
        if run.len() == row.body().len() {
            return Some((run.len(), false));
        }
        let next = *after.first()?;
        let starts_operand = NAMES.contains(&next) || starts_row(table, next, false);
        let juxtaposes_operator = run.is_empty() && starts_row(table, next, true);
        (starts_operand && !juxtaposes_operator).then_some((run.len(), true))
    };
    let rows = table.rows.iter().enumerate();
    rows.filter(|(_, row)| row.has_left_operand() == after_operand)
        .filter_map(|(index, row)| Some((match_length(row)?, index)))
        .max()
        .map(|(_, index)| index)
}

fn starts_row(table: &Table, word: Word, after_operand: bool) -> bool {
    table.rows.iter().any(|row| row.has_left_operand() == after_operand && row.body()[0] == Item::Token(word))
}

/// The operands of the root, each with the root's row.
fn operands<'a>(table: &'a Table, tree: &'a Tree) -> impl Iterator<Item = (&'a Row, Operand, &'a Tree)> {
    let root = match tree {
        Tree::Name(_) => None,
        Tree::Row(row, children) => Some((&table.rows[*row], children)),
    };
    root.into_iter().flat_map(|(row, children)| {
        row.operands().zip(children.iter()).map(move |(operand, child)| (row, operand, child))
    })
}

/// The rows down one edge of a tree that have an operand on that side.
fn edge<'a>(table: &'a Table, tree: &'a Tree, side: Side) -> impl Iterator<Item = &'a Row> {
    let step = move |tree| operands(table, tree).find(|(_, operand, _)| operand.side == side);
    successors(step(tree), move |(_, _, child)| step(child)).map(|(row, ..)| row)
}

/// The first place in the tree where an operator may not be the operand of another.
fn clash(table: &Table, tree: &Tree) -> Option<Refusal> {
    operands(table, tree).find_map(|(row, operand, child)| {
        let Tree::Row(inner, _) = child else {
            return None;
        };
        clash(table, child).or_else(|| refuse_operand(table, row, operand, table.rows[*inner].level))
    })
}

fn refuse_operand(table: &Table, row: &Row, operand: Operand, level: usize) -> Option<Refusal> {
    let at_edge = operand.side != Side::Enclosed;
    let written = operand.written.is_some();
    let below_floor = level < table.floor(row, operand);
    let unordered = |pair| table.unordered.contains(&pair);
    if at_edge && !written && level == row.level && table.levels[level].kind == Kind::Nonassoc {
        Some(Refusal::Nonassoc)
    } else if at_edge && (unordered((level, row.level)) || unordered((row.level, level))) {
        Some(Refusal::Unordered)
    } else if below_floor && written && operand.side == Side::Left {
        Some(Refusal::LeftFloor)
    } else if below_floor && table.strict {
        Some(Refusal::Strict)
    } else {
        None
    }
}
