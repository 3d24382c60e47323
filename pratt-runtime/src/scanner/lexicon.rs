//! What the macro tells the scanner about a grammar's tokens.
#![allow(missing_docs)]

use super::automaton::Automaton;
use super::comment::BlockComment;
use super::piece::Piece;
use super::set::Set;
use crate::stream::Kind;

/// A token's kind and its length, as generated code gives them.
pub type Found = (Kind, usize);

/// A class that the grammar declares.
#[derive(Debug)]
pub struct Class {
    pub kind: Kind,
    /// What messages call it, without an article.
    pub noun: &'static str,
    /// For a contextual class, its entry into the automaton.
    pub entry: Option<u16>,
}

/// What a token means to the lines around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    None,
    /// It opens a pair that holds a line together.
    Joins,
    /// It opens a pair inside which lines end.
    Parts,
    Closes,
}

/// A perfect hash table of keywords. See `word::key`.
#[derive(Debug)]
pub struct Keywords {
    pub multiplier: u64,
    /// Indices into `entries`. The length is a power of two.
    pub slots: &'static [u8],
    pub entries: &'static [(u64, Kind)],
}

/// Where the scanner goes on after a token's first byte.
pub trait Follower {
    /// Finds the token with `state`, which is given the input from the token's start on, and the offset 1.
    fn follow(self, state: impl FnOnce(&[u8], usize) -> Found);
}

pub trait Lexicon {
    /// In the order of [`Kind::__own`]. The grammar's classes come after them.
    const SPELLINGS: &'static [&'static str];
    /// In the order in which they win ties.
    const CLASSES: &'static [Class] = &[];
    const AUTOMATON: &'static Automaton = &Automaton::EMPTY;
    /// The messages of the patterns that refuse their text.
    const REFUSALS: &'static [&'static str] = &[];
    const LINE_COMMENTS: &'static [&'static str] = &[];
    const BLOCK_COMMENTS: &'static [BlockComment] = &[];
    /// `None` is Unicode's.
    const WHITE_SPACE: Option<&'static str> = None;
    /// The white space in ASCII. With `NEWLINES`, a line end is none.
    const BLANKS: Set = Set { ranges: &[[0, b' ', b' '], [0, b'\t', b'\r']], is_inverted: false };
    const ANY_CASE: bool = false;
    /// Whether the grammar has written a pattern for a class or a `skip`.
    const PATTERNS: bool = false;

    const KEYWORDS: Option<Keywords> = None;
    const LONGEST_KEYWORD: usize = 0;
    /// Whether some keyword is no match of any pattern, so that generated code would not come across it.
    const LOOSE_KEYWORDS: bool = false;
    /// Whether some function must be asked at every token.
    const ASKS: bool = false;
    /// Whether a pattern can run arbitrarily far beyond the token that is taken.
    const OVERRUNS: bool = false;

    const NEWLINES: bool = false;
    const INDENTATION: bool = false;
    const JOINERS: &'static [&'static str] = &[];
    /// Whether tokens may be assumed.
    const REPAIRS: bool = false;

    /// For a token's first byte: a row of [`Self::PAIRS`], or beyond those an argument for [`Self::follow`].
    const ROWS: &'static [u8; 256] = &[u8::MAX; 256];
    /// For the byte after it.
    const COLUMNS: &'static [u8; 256] = &[0; 256];
    /// A power of two.
    const WIDTH: usize = 1;
    /// The kind and length of the token that starts with two bytes. The length is 0 if they cannot tell.
    const PAIRS: &'static [[u8; 2]] = &[];

    /// Hands `_follower` a token that cannot be skipped, and says whether `_row` starts one.
    #[inline(always)]
    fn follow(_row: u8, _follower: impl Follower) -> bool {
        false
    }

    /// The automaton as code, for whatever neither of the above finds.
    #[inline(always)]
    fn token(_rest: &[u8], _start: usize) -> Found {
        (Kind::__UNSURE, 0)
    }

    /// The longest spelling that starts `rest`, and its length.
    fn symbol(rest: &[u8]) -> (Kind, usize) {
        let spellings = (0..).map(Kind::__own).zip(Self::SPELLINGS);
        let matches = spellings.filter(|(_, spelling)| rest.starts_with(spelling.as_bytes()));
        matches.map(|(kind, spelling)| (kind, spelling.len())).max_by_key(|found| found.1).unwrap_or(Kind::__NO_MATCH)
    }

    /// The keywords that [`Self::KEYWORDS`] cannot tell.
    #[inline]
    fn keyword(_word: &[u8]) -> Kind {
        Kind::IDENT
    }

    /// The longest match of the class functions.
    #[inline]
    fn class(_rest: &str) -> Piece {
        Piece::NONE
    }

    /// The longest match of the `skip` functions.
    #[inline]
    fn skip(_rest: &str) -> Piece {
        Piece::NONE
    }

    /// The match of a contextual class's function.
    #[inline]
    fn contextual(_class: Kind, _rest: &str) -> Piece {
        Piece::NONE
    }

    /// Whether a token of a contextual class may start with `_byte`.
    #[inline]
    fn may_start(_class: Kind, _byte: u8) -> bool {
        false
    }

    #[inline]
    fn bracket(_kind: Kind) -> Bracket {
        Bracket::None
    }

    /// Whether a line goes on from one token to the other.
    #[inline]
    fn joins(_previous: Kind, _next: Kind) -> bool {
        false
    }
}

/// The table that gives each byte of a group the group's index, and every other byte `otherwise`.
#[must_use]
pub const fn by_byte(groups: &[&[u8]], otherwise: u8) -> [u8; 256] {
    let (mut table, mut group) = ([otherwise; 256], 0);
    while group < groups.len() {
        let mut index = 0;
        while index < groups[group].len() {
            table[groups[group][index] as usize] = group as u8;
            index += 1;
        }
        group += 1;
    }
    table
}
