//! `assert` lines for a table, with the oracle's verdicts.

use fastrand::Rng;

use crate::model::inputs::{self, STRAY};
use crate::model::oracle;
use crate::model::table::{Table, Word};
use crate::model::tree::{NAMES, Piece};

const ACCEPTED: usize = 8;
const REFUSED_OF_EACH_KIND: usize = 2;
const DRAWS: usize = 60;

pub enum Assertion {
    Same(Vec<Piece>, Vec<Piece>),
    Error(Vec<Word>),
}

pub fn choose(table: &Table, seed: u64) -> Vec<Assertion> {
    let rng = &mut Rng::with_seed(seed);
    let (mut accepted, mut refused) = (Vec::new(), Vec::new());
    for draw in 0..DRAWS {
        let input = if draw % 4 == 0 { inputs::damaged(table, rng) } else { inputs::well_formed(table, rng) };
        // An `assert` needs a row, and a spelling that the table lacks is a mistake in it.
        if input.is_empty() || input.contains(&STRAY) {
            continue;
        }
        match oracle::read(table, &input) {
            Ok(tree) => {
                let explicit = tree.without_groups().fully_grouped();
                if explicit != tree && accepted.len() < ACCEPTED {
                    accepted.push(Assertion::Same(tree.pieces(table), explicit.pieces(table)));
                }
            }
            Err(refusal) => {
                if refused.iter().filter(|(kind, _)| *kind == refusal).count() < REFUSED_OF_EACH_KIND {
                    refused.push((refusal, Assertion::Error(input)));
                }
            }
        }
    }
    accepted.extend(refused.into_iter().map(|(_, assertion)| assertion));
    accepted
}

impl Assertion {
    /// The line in the grammar.
    pub fn as_line(&self) -> String {
        match self {
            Self::Same(left, right) => {
                format!("assert {} == {};", row(left.iter().copied()), row(right.iter().copied()))
            }
            // Parentheses stay tokens here, since damage may have unbalanced them.
            Self::Error(words) => {
                let piece = |&word| {
                    if NAMES.contains(&word) { Piece::Name(word) } else { Piece::Token(word) }
                };
                format!("assert error {};", row(words.iter().map(piece)))
            }
        }
    }

    /// The same inputs as a constant, for the generated parser.
    pub fn as_data(&self) -> String {
        let words = |pieces: &[Piece]| pieces.iter().map(|piece| piece.word()).collect::<Vec<_>>();
        match self {
            Self::Same(left, right) => format!("crate::Assertion::Same(&{:?}, &{:?})", words(left), words(right)),
            Self::Error(words) => format!("crate::Assertion::Error(&{words:?})"),
        }
    }
}

fn row(pieces: impl Iterator<Item = Piece>) -> String {
    let items = pieces.map(|piece| match piece {
        Piece::Name(word) | Piece::Grouping(word) => word.to_owned(),
        Piece::Token(word) => format!("{word:?}"),
    });
    items.collect::<Vec<_>>().join(" ")
}
