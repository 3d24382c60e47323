//! Tables, built at compile time, that find most tokens without a jump.
//!
//! A `match` on an operator's bytes becomes a jump that no processor predicts. Two loads do the same work.

use super::Lexicon;
use super::word::{ascii_word_end, is_ascii_word_byte};
use crate::stream::Kind;

/// What a token that starts with a given byte can be. Each punctuation character has a value of its own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Start(u8);

/// The 31 ASCII punctuation characters other than `_`, and one index for all other bytes.
const INDICES: usize = 32;
const NOT_PUNCTUATION: u8 = 31;

impl Start {
    pub const DIGIT: Self = Self(NOT_PUNCTUATION);
    pub const WORD: Self = Self(NOT_PUNCTUATION | 1 << 5);
    /// White space, non-ASCII text, or more than one kind of token.
    const OTHER: Self = Self(NOT_PUNCTUATION | 1 << 6);

    #[inline]
    pub const fn is_punctuation(self) -> bool {
        self.0 < NOT_PUNCTUATION
    }

    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize % INDICES
    }
}

/// The symbol that two bytes start with.
#[derive(Clone, Copy)]
pub struct Symbol {
    kind: u8,
    length: u8,
}

impl Symbol {
    /// There is none, or two bytes cannot tell.
    const UNKNOWN: Self = Self { kind: 0, length: 0 };

    #[inline]
    pub fn get(self) -> Option<(Kind, usize)> {
        (self.length > 0).then_some((Kind(self.kind.into()), self.length.into()))
    }
}

type Pairs = [[Symbol; INDICES]; INDICES];

pub trait Tables: Lexicon {
    const STARTS: &'static [Start; 256] = &starts::<Self>();
    const PAIRS: &'static Pairs = &pairs::<Self>();
}

impl<L: Lexicon + ?Sized> Tables for L {}

/// What starts a comment or a string, one after another.
const fn opener<L: Lexicon + ?Sized>(index: usize) -> Option<&'static [u8]> {
    match index.checked_sub(L::LINE_COMMENTS.len()) {
        None => Some(L::LINE_COMMENTS[index].as_bytes()),
        Some(block) if block < L::BLOCK_COMMENTS.len() => Some(L::BLOCK_COMMENTS[block].open.as_bytes()),
        Some(block) if block == L::BLOCK_COMMENTS.len() && L::STRINGS => Some(b"\""),
        Some(_) => None,
    }
}

const fn starts<L: Lexicon + ?Sized>() -> [Start; 256] {
    let mut table = [Start::OTHER; 256];
    let (mut byte, mut punctuation): (u8, u8) = (0, 0);
    while byte.is_ascii() {
        table[byte as usize] = match byte {
            b'0'..=b'9' if L::NUMBERS => Start::DIGIT,
            b'a'..=b'z' | b'A'..=b'Z' | b'_' => Start::WORD,
            _ if byte.is_ascii_punctuation() => {
                punctuation += 1;
                Start(punctuation - 1)
            }
            _ => Start::OTHER,
        };
        byte += 1;
    }
    let mut index = 0;
    while index < L::SPELLINGS.len() {
        let spelling = L::SPELLINGS[index].as_bytes();
        let is_word = !spelling[0].is_ascii_digit() && ascii_word_end(spelling, 0) == spelling.len();
        if is_ascii_word_byte(spelling[0]) && !is_word {
            table[spelling[0] as usize] = Start::OTHER;
        }
        index += 1;
    }
    index = 0;
    while let Some(opener) = opener::<L>(index) {
        if is_ascii_word_byte(opener[0]) {
            table[opener[0] as usize] = Start::OTHER;
        }
        index += 1;
    }
    table
}

const fn pairs<L: Lexicon + ?Sized>() -> Pairs {
    let mut table = [[Symbol::UNKNOWN; INDICES]; INDICES];
    // Longer spellings overwrite shorter ones.
    let mut length = 1;
    while length <= 3 {
        let mut index = 0;
        while index < L::SPELLINGS.len() {
            let (spelling, Kind(kind)) = (L::SPELLINGS[index].as_bytes(), Kind::__own(index as u16));
            let is_short = spelling.len() <= 2 && L::STARTS[spelling[spelling.len() - 1] as usize].is_punctuation();
            if is_short && spelling.len() == length && kind <= u8::MAX as u16 {
                enter::<L>(&mut table, spelling, Symbol { kind: kind as u8, length: length as u8 });
            } else if (is_short && spelling.len() == length) || (!is_short && length == 3) {
                enter::<L>(&mut table, spelling, Symbol::UNKNOWN);
            }
            index += 1;
        }
        length += 1;
    }
    let mut index = 0;
    while let Some(opener) = opener::<L>(index) {
        enter::<L>(&mut table, opener, Symbol::UNKNOWN);
        index += 1;
    }
    table
}

/// Sets every pair of bytes that `text` can start with.
const fn enter<L: Lexicon + ?Sized>(table: &mut Pairs, text: &[u8], symbol: Symbol) {
    let row = &mut table[L::STARTS[text[0] as usize].index()];
    match text {
        [_, second, ..] => row[L::STARTS[*second as usize].index()] = symbol,
        _ => *row = [symbol; INDICES],
    }
}
