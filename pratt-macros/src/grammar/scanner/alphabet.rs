//! The characters that no pattern tells apart are one *letter*.

use std::collections::BTreeMap;

use regex_syntax::hir::{HirKind, Look};
use unicode_ident::{is_xid_continue, is_xid_start};

use super::nfa::{Nfa, Node, Set, SetId, ranges};

pub type Letter = usize;

/// The runtime's symbol for either end of the input. Those below are ASCII. Above it are three for each group of other
/// characters: for those that are no part of a name, those that only go on with one, and those that also start one.
pub const EDGE: usize = 128;

/// What an assertion can ask about the character on one side.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Side {
    pub kind: SideKind,
    pub is_name_part: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum SideKind {
    #[default]
    Other,
    Edge,
    LineFeed,
    CarriageReturn,
    AsciiWord,
    UnicodeWord,
}

#[derive(Default)]
pub struct Alphabet {
    /// The letter of each symbol.
    pub letters: Vec<Letter>,
    pub sides: Vec<Side>,
    /// The letters of each set.
    pub members: Vec<Vec<Letter>>,
    /// Where each range of characters beyond ASCII starts, but for the first, and each range's first symbol.
    pub bounds: Vec<u32>,
    pub groups: Vec<usize>,
}

/// Whether `look` holds between two characters.
pub fn holds(look: Look, before: SideKind, after: SideKind) -> bool {
    use SideKind::{AsciiWord, CarriageReturn, Edge, LineFeed, UnicodeWord};
    let [was_word, is_word] =
        [before, after].map(|side| side == AsciiWord || (side == UnicodeWord && is_unicode(look)));
    let is_inside_line_end = before == CarriageReturn && after == LineFeed;
    match look {
        Look::Start => before == Edge,
        Look::End => after == Edge,
        Look::StartLF => matches!(before, Edge | LineFeed),
        Look::EndLF => matches!(after, Edge | LineFeed),
        Look::StartCRLF => matches!(before, Edge | LineFeed | CarriageReturn) && !is_inside_line_end,
        Look::EndCRLF => matches!(after, Edge | LineFeed | CarriageReturn) && !is_inside_line_end,
        Look::WordAscii | Look::WordUnicode => was_word != is_word,
        Look::WordAsciiNegate | Look::WordUnicodeNegate => was_word == is_word,
        Look::WordStartAscii | Look::WordStartUnicode => !was_word && is_word,
        Look::WordEndAscii | Look::WordEndUnicode => was_word && !is_word,
        Look::WordStartHalfAscii | Look::WordStartHalfUnicode => !was_word,
        Look::WordEndHalfAscii | Look::WordEndHalfUnicode => !is_word,
    }
}

fn is_unicode(look: Look) -> bool {
    regex_syntax::hir::LookSet::singleton(look).contains_word_unicode()
}

fn name_rank(c: char) -> usize {
    usize::from(is_xid_continue(c)) + usize::from(is_xid_start(c) || c == '_')
}

impl Alphabet {
    pub fn new(nfa: &mut Nfa) -> Self {
        let looks_at_words = nfa.nodes.iter().any(|node| matches!(node, Node::Look(look, _) if is_unicode(*look)));
        let words = looks_at_words.then(|| match regex_syntax::parse(r"\w").map(|hir| hir.into_kind()) {
            Ok(HirKind::Class(class)) => nfa.set(Set::Ranges(ranges(&class))),
            _ => nfa.set(Set::NamePart),
        });
        let mut alphabet = Self { members: vec![Vec::new(); nfa.sets.len()], ..Self::default() };
        let (ascii, groups) = alphabet.partition(nfa);
        let mut known = BTreeMap::new();
        let mut add = |mut sets: Vec<SetId>, kind, name_rank: usize| {
            sets.extend(nfa.sets.get(&Set::NamePart).filter(|_| name_rank > 0));
            sets.extend(nfa.sets.get(&Set::NameStart).filter(|_| name_rank > 1));
            let side = Side { kind, is_name_part: name_rank > 0 };
            let letter = *known.entry((sets, side)).or_insert_with_key(|(sets, _)| {
                sets.iter().for_each(|&set| alphabet.members[set].push(alphabet.sides.len()));
                alphabet.sides.push(side);
                alphabet.sides.len() - 1
            });
            alphabet.letters.push(letter);
        };
        for (c, sets) in ('\0'..).zip(ascii) {
            let kind = match c {
                '\n' => SideKind::LineFeed,
                '\r' => SideKind::CarriageReturn,
                _ if is_xid_continue(c) => SideKind::AsciiWord,
                _ => SideKind::Other,
            };
            add(sets, kind, name_rank(c));
        }
        add(Vec::new(), SideKind::Edge, 0);
        for (sets, only) in groups {
            let kind =
                if words.is_some_and(|set| sets.contains(&set)) { SideKind::UnicodeWord } else { SideKind::Other };
            (0..3).for_each(|rank| add(sets.clone(), kind, only.map_or(rank, name_rank)));
        }
        alphabet
    }

    /// The sets of each ASCII character; and those of each group of others, with its character if it has but one.
    #[allow(clippy::type_complexity)]
    fn partition(&mut self, nfa: &Nfa) -> (Vec<Vec<SetId>>, Vec<(Vec<SetId>, Option<char>)>) {
        let all = || {
            nfa.sets.iter().flat_map(|(set, &id)| {
                let ranges = if let Set::Ranges(ranges) = set { &ranges[..] } else { &[] };
                ranges.iter().map(move |&(first, last)| (u32::from(first), u32::from(last) + 1, id))
            })
        };
        let mut starts: Vec<u32> = all().flat_map(|(start, end, _)| [start, end]).chain(0..=EDGE as u32).collect();
        starts.retain(|&start| start <= u32::from(char::MAX));
        starts.sort_unstable();
        starts.dedup();
        let mut sets = vec![Vec::new(); starts.len()];
        for (start, end, id) in all() {
            let [start, end] = [start, end].map(|bound| starts.partition_point(|&other| other < bound));
            sets[start..end].iter_mut().for_each(|sets| sets.push(id));
        }
        let (mut groups, mut known) = (Vec::new(), BTreeMap::new());
        for (index, sets) in sets.split_off(EDGE).into_iter().enumerate() {
            let start = starts[EDGE + index];
            let only = char::from_u32(start).filter(|_| starts.get(EDGE + index + 1) == Some(&(start + 1)));
            let group = *known.entry(sets.clone()).or_insert(groups.len());
            match groups.get_mut(group) {
                Some((_, only)) => *only = None,
                None => groups.push((sets, only)),
            }
            self.bounds.extend((index > 0).then_some(start));
            self.groups.push(EDGE + 1 + 3 * group);
        }
        (sets, groups)
    }

    pub fn letter(&self, c: char) -> Letter {
        if c.is_ascii() {
            return self.letters[c as usize];
        }
        self.letters[self.groups[self.bounds.partition_point(|&bound| bound <= u32::from(c))] + name_rank(c)]
    }
}
