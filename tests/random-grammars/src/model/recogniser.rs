//! Follows every leftmost derivation at once, and so reads any grammar without left recursion.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use super::bnf::{Bnf, Symbol};
use super::grammar::Letter;

const LONGEST_PREFIX: usize = 12;
const MOST_PREFIXES: usize = 400;

/// The rows that a derivation has used, each as its rule and its index. `None` if there are several derivations.
pub type Rows = Option<Vec<(usize, usize)>>;

/// What is left to read, the next symbol last, with the derivation that led there.
type Stacks = BTreeMap<Vec<Symbol>, Rows>;

/// A string that some sentence starts with.
pub struct Prefix {
    pub letters: String,
    /// The tokens with which some sentence goes on.
    pub next: BTreeSet<Letter>,
    /// Set if it is a sentence.
    pub derivation: Option<Rows>,
}

/// Expands `pending` until each stack is empty or has a token on top.
fn expanded(bnf: &Bnf, mut pending: Vec<(Vec<Symbol>, Rows)>) -> Stacks {
    let mut stacks = Stacks::new();
    while let Some((stack, rows)) = pending.pop() {
        let [below @ .., Symbol::Rule(rule)] = &stack[..] else {
            stacks.entry(stack).and_modify(|other| *other = None).or_insert(rows);
            continue;
        };
        for (index, way) in bnf.rules[*rule].iter().enumerate() {
            let mut rows = rows.clone();
            rows.iter_mut().filter(|_| *rule < bnf.own_rules).for_each(|rows| rows.push((*rule, index)));
            pending.push((below.iter().chain(way.iter().rev()).copied().collect(), rows));
        }
    }
    stacks
}

/// The shortest prefixes of the language.
pub fn prefixes(bnf: &Bnf) -> Vec<Prefix> {
    let mut found = Vec::new();
    let mut pending = VecDeque::from([(String::new(), vec![(vec![Symbol::Rule(0)], Some(Vec::new()))])]);
    while let Some((letters, stacks)) = pending.pop_front().filter(|_| found.len() < MOST_PREFIXES) {
        let (mut after, mut derivation) = (BTreeMap::<Letter, Vec<_>>::new(), None);
        for (mut stack, rows) in expanded(bnf, stacks) {
            match stack.pop() {
                Some(Symbol::Token(letter)) => after.entry(letter).or_default().push((stack, rows)),
                _ => derivation = Some(rows),
            }
        }
        let next = after.keys().copied().collect();
        if letters.len() < LONGEST_PREFIX {
            pending.extend(after.into_iter().map(|(letter, stacks)| (format!("{letters}{letter}"), stacks)));
        }
        found.push(Prefix { letters, next, derivation });
    }
    found
}
