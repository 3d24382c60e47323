//! Random trees and inputs for a table.

use fastrand::Rng;

use super::table::{GROUP, Table, Word};
use super::tree::{NAMES, Tree};

/// A word that no table spells.
pub const STRAY: Word = "$";

/// A tree with `size` rows, or fewer where one has no operand, and no grouping parentheses.
pub fn tree(table: &Table, size: usize, rng: &mut Rng) -> Tree {
    if size == 0 {
        return Tree::Name(NAMES[rng.usize(..NAMES.len())]);
    }
    let row = rng.usize(GROUP + 1..table.rows.len());
    let mut sizes = vec![0; table.rows[row].operands().count()];
    for _ in 1..size {
        if let Some(operand) = rng.choice(0..sizes.len()) {
            sizes[operand] += 1;
        }
    }
    Tree::Row(row, sizes.into_iter().map(|size| tree(table, size, rng)).collect())
}

/// Operators and operands in a possible order, with no regard for levels.
pub fn well_formed(table: &Table, rng: &mut Rng) -> Vec<Word> {
    let tree = tree(table, rng.usize(1..=6), rng);
    group_at_random(&tree, rng).words(table)
}

/// A well-formed input after one or two slips.
pub fn damaged(table: &Table, rng: &mut Rng) -> Vec<Word> {
    let vocabulary = [&table.spellings()[..], &NAMES[..2], &[STRAY]].concat();
    let mut words = well_formed(table, rng);
    for _ in 0..rng.usize(1..=2) {
        let Some(at) = rng.choice(0..words.len()) else {
            break;
        };
        let word = vocabulary[rng.usize(..vocabulary.len())];
        match rng.u8(..6) {
            0 => _ = words.remove(at),
            1 => words.insert(at, word),
            2 => words.push(word),
            3 => words[at] = word,
            4 => words.swap(at, at.saturating_sub(1)),
            _ => words.truncate(at),
        }
    }
    words
}

fn group_at_random(tree: &Tree, rng: &mut Rng) -> Tree {
    let tree = tree.map_operands(|operand| group_at_random(operand, rng));
    if rng.u8(..12) == 0 { tree.grouped() } else { tree }
}
