//! Seeded grammars.

use std::collections::VecDeque;

use fastrand::Rng;

use super::bnf::Bnf;
use super::grammar::{Grammar, Item, LETTERS, List, Sequence};
use super::strong_ll::is_strong_ll;

/// Larger grammars take long to classify, and are nearly all ambiguous.
const MOST_CHOICES: usize = 12;

/// Seeds for `count` grammars. Of each six, one is LL(1), two need two tokens, one needs three, and two need more.
pub fn seeds(count: usize) -> Vec<u64> {
    let (mut rng, mut by_lookahead) = (Rng::with_seed(1), [const { VecDeque::new() }; 4]);
    let seed = |class: usize| loop {
        if let Some(seed) = by_lookahead[class].pop_front() {
            break seed;
        }
        let seed = rng.u64(..);
        let bnf = Bnf::new(&grammar(seed));
        if (3..=MOST_CHOICES).contains(&bnf.rules.len()) && bnf.is_proper() {
            by_lookahead[(1..=3).take_while(|&k| !is_strong_ll(&bnf, k)).count()].push_back(seed);
        }
    };
    [0, 1, 1, 2, 3, 3].into_iter().cycle().take(count).map(seed).collect()
}

pub fn grammar(seed: u64) -> Grammar {
    let mut rng = Rng::with_seed(seed);
    let mut writer = Writer { rules: [1, 2, 2, 3, 3, 3, 4, 4][rng.usize(..8)], letters: rng.usize(3..=4), rng };
    Grammar { rules: (0..writer.rules).map(|_| writer.rows()).collect() }
}

struct Writer {
    rng: Rng,
    rules: usize,
    letters: usize,
}

impl Writer {
    fn rows(&mut self) -> Vec<Sequence> {
        let mut rows: Vec<Sequence> = (0..self.rng.usize(1..=3)).map(|_| self.sequence(0)).collect();
        if rows.len() > 1 && self.rng.u8(..4) == 0 {
            let index = self.rng.usize(..rows.len());
            rows[index].clear();
        }
        rows
    }

    fn sequence(&mut self, depth: usize) -> Sequence {
        (0..self.rng.usize(1..=if depth == 0 { 3 } else { 2 })).map(|_| self.item(depth)).collect()
    }

    fn group(&mut self, depth: usize) -> Item {
        let mut ways = vec![self.sequence(depth)];
        if ways[0].len() == 1 || self.rng.bool() {
            ways.push(self.sequence(depth));
        }
        Item::Group(ways)
    }

    fn item(&mut self, depth: usize) -> Item {
        let element = match self.rng.u8(..20) {
            0..5 => Item::Rule(self.rng.usize(..self.rules)),
            5..8 if depth < 2 => self.group(depth + 1),
            8 => Item::Token { letter: ',', is_named: false },
            _ => Item::Token { letter: LETTERS[self.rng.usize(..self.letters)], is_named: self.rng.bool() },
        };
        match self.rng.u8(..10) {
            0 => Item::Optional(Box::new(element)),
            1 | 2 => {
                let separator = [None, None, None, Some(','), Some(','), Some('a')][self.rng.usize(..6)];
                let (at_least_one, trailing) = (self.rng.bool(), separator.is_some() && self.rng.u8(..3) == 0);
                Item::List(Box::new(List { element, at_least_one, separator, trailing }))
            }
            _ => element,
        }
    }
}
