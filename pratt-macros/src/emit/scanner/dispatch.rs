//! What the scanner does with a token's first byte: a look-up by two bytes, one of the commonest classes, or a `match`.

use std::collections::BTreeMap;

use proc_macro2::{Literal, TokenStream};

use super::bytes;
use super::kinds::Kinds;
use super::moves::{Match, Move, Moves};
use super::states::{States, unsure};
use crate::emit::number;
use crate::grammar::scanner::{Outcome, StateId};

/// A byte that stands for names, for strings and for numbers.
const COMMONEST: [u8; 3] = *b"n\"1";
/// The runtime takes `\A` to match only here or before: after a byte-order mark.
const LATEST_ORIGIN: usize = 3;

/// A kind and a length, which is 0 if two bytes cannot tell.
type Pair = [u8; 2];

pub struct Dispatch<'a> {
    pub moves: &'a Moves<'a>,
    pub kinds: &'a Kinds<'a>,
    pub spellings: Vec<&'a str>,
    /// Whether a function may skip any text.
    pub asks_to_skip: bool,
    /// Whether something outside the automaton may match at any token.
    pub has_rivals: bool,
}

fn by_byte(groups: &[Vec<u8>], otherwise: usize) -> TokenStream {
    let (groups, otherwise) = (groups.iter().map(|group| Literal::byte_string(group)), number(otherwise));
    code!(&__rt::by_byte(&[#(#groups),*], #otherwise))
}

impl Dispatch<'_> {
    /// The items of `Lexicon`, and the functions that they call.
    pub fn items(&self) -> (TokenStream, TokenStream) {
        let mut states = States::new(self.moves, self.kinds);
        let firsts: Vec<(Move, bool)> = (0..=u8::MAX).map(|byte| self.moves.first(byte)).collect();
        let state_of =
            |byte: u8| if let (Move::Go(state, _), false) = firsts[usize::from(byte)] { Some(state) } else { None };
        let rows: Vec<(u8, Vec<Pair>)> =
            (0..0x80).filter_map(|byte| Some((byte, self.row(byte, state_of(byte))?))).collect();
        let has_row = |byte: u8| rows.iter().any(|(first, _)| *first == byte);
        let mut groups: Vec<Vec<u8>> = rows.iter().map(|(first, _)| vec![*first]).collect();
        let mut followed = Vec::new();
        for state in COMMONEST.into_iter().filter(|&byte| !has_row(byte) && !self.asks_to_skip).filter_map(state_of) {
            let group: Vec<u8> = (0..0x80).filter(|&byte| state_of(byte) == Some(state) && !has_row(byte)).collect();
            if !self.moves.may_skip(state) && !groups.contains(&group) {
                let (row, function) = (number(groups.len()), states.function(state));
                followed.push(code!(#row => follower.follow(#function::<Self>),));
                groups.push(group);
            }
        }
        let is_done = |byte: u8| match rows.iter().find(|(first, _)| *first == byte) {
            Some((_, row)) => row.iter().all(|[_, length]| *length > 0),
            None => groups.iter().any(|group| group.contains(&byte)),
        };
        let token = self.token(&mut states, |byte| (!is_done(byte)).then_some(firsts[usize::from(byte)]));
        let is_other = |&byte: &u8| {
            !groups.iter().any(|group| group.contains(&byte))
                && state_of(byte).is_some_and(|state| !self.asks_to_skip && !self.moves.may_skip(state))
        };
        let others: Vec<u8> = (0..0x80).filter(is_other).collect();
        // As one more arm, these would make the `match` a jump through a table.
        let other =
            (!others.is_empty()).then(|| code!(follower.follow(|bytes, at| __Token::token::<Self>(bytes, 0, at))));
        let follow = (!followed.is_empty() || other.is_some()).then(|| {
            code! {
                #[inline(always)]
                fn follow(row: __rt::u8, follower: impl __rt::Follower) -> __rt::bool {
                    match row { #(#followed)* __rt::u8::MAX => return false, _ => { #other } }
                    true
                }
            }
        });
        groups.push(others);
        let (pairs, groups) = (Self::pairs(&rows), by_byte(&groups, u8::MAX.into()));
        let items = code! {
            const ROWS: &'static [__rt::u8; 256] = #groups;
            #pairs
            #follow

            #[inline(always)]
            fn token(bytes: &[__rt::u8], start: __rt::usize) -> __rt::Found {
                __Token::token::<Self>(bytes, start, 1)
            }
        };
        let functions = states.into_functions();
        (items, code!(#token #functions))
    }

    /// For each byte after `first`, the token that the two start; if that is what `first` mostly leads to.
    fn row(&self, first: u8, state: Option<StateId>) -> Option<Vec<Pair>> {
        let state = state.filter(|_| !first.is_ascii_alphanumeric() && first != b'_')?;
        let pair = |matched: Option<Match>, length| match matched?.outcome {
            Outcome::Skip | Outcome::Blank => None,
            outcome => Some([u8::try_from(self.kinds.number(outcome)).ok()?, length]),
        };
        let moves = self.moves.of(state);
        let each = moves.iter().zip(0..=u8::MAX).map(|(&chosen, second)| match chosen {
            Move::Stop(matched) => pair(matched, 1),
            Move::Go(next, _) if second.is_ascii() => pair(self.moves.leaf(next), 2),
            _ => None,
        });
        let row: Vec<Pair> = each.map(Option::unwrap_or_default).collect();
        let is_text = matches!(moves[usize::from(b' ')], Move::Go(..));
        (!is_text && row.iter().any(|[_, length]| *length > 0)).then_some(row)
    }

    fn pairs(rows: &[(u8, Vec<Pair>)]) -> TokenStream {
        let mut columns: BTreeMap<Vec<Pair>, Vec<u8>> = BTreeMap::new();
        for second in 0..=u8::MAX {
            columns.entry(rows.iter().map(|(_, row)| row[usize::from(second)]).collect()).or_default().push(second);
        }
        let mut columns: Vec<(Vec<Pair>, Vec<u8>)> = columns.into_iter().collect();
        columns.sort_by_key(|(_, seconds)| seconds.len());
        let width = columns.len().next_power_of_two();
        let cell = |index: usize| columns.get(index % width).map_or([0; 2], |(column, _)| column[index / width]);
        let cells = Literal::byte_string(&(0..rows.len() * width).flat_map(cell).collect::<Vec<_>>());
        // The largest column takes whatever is not listed.
        let listed: Vec<Vec<u8>> = columns[..columns.len() - 1].iter().map(|(_, seconds)| seconds.clone()).collect();
        let (columns, width) = (by_byte(&listed, listed.len()), number(width));
        code! {
            const COLUMNS: &'static [__rt::u8; 256] = #columns;
            const WIDTH: __rt::usize = #width;
            const PAIRS: &'static [[__rt::u8; 2]] = #cells.as_chunks().0;
        }
    }

    fn token(&self, states: &mut States, first: impl Fn(u8) -> Option<(Move, bool)>) -> TokenStream {
        let mut all: Vec<(Move, bool)> = (0..=u8::MAX).filter_map(&first).collect();
        all.sort_unstable();
        all.dedup();
        let (unsure, mut arms) = (unsure(), Vec::new());
        for (chosen, differs_at_origin) in all {
            let mut body = match chosen {
                Move::Go(state, _) => states.after_first(state),
                Move::Stop(_) if self.has_rivals => code!((__rt::Kind::__INVALID, 0)),
                _ => continue,
            };
            if differs_at_origin {
                let origin = number(LATEST_ORIGIN);
                body = code!(if start <= #origin { #unsure } else { #body });
            }
            let pattern = bytes::pattern(|byte| first(byte) == Some((chosen, differs_at_origin)));
            arms.push(code!(#pattern => #body,));
        }
        // States go by bytes, which cannot tell one character beyond ASCII from another.
        let wide = self.spellings.iter().filter(|text| text.starts_with(|c: char| !c.is_ascii())).filter_map(|text| {
            let found = states.found(self.moves.certain(text)?, text.len() - 1);
            let bytes = text.bytes().map(Literal::byte_character);
            Some(code!([#(#bytes,)* ..] => #found,))
        });
        code! {
            #[inline(never)]
            fn token<L: __rt::Lexicon>(bytes: &[__rt::u8], start: __rt::usize, at: __rt::usize) -> __rt::Found {
                let _ = (start, at);
                match __rt::byte(bytes, 0) { #(#arms)* _ => match bytes { #(#wide)* _ => #unsure }, }
            }
        }
    }
}
