//! FIRST and FOLLOW sets of `k` tokens, as the textbooks define them.

use std::collections::BTreeSet;

use super::bnf::{Bnf, Symbol};

/// A string of fewer than `k` tokens is all there is.
type Strings = BTreeSet<String>;

pub struct First {
    k: usize,
    pub of_rule: Vec<Strings>,
}

impl First {
    pub fn new(bnf: &Bnf, k: usize) -> Self {
        let mut first = Self { k, of_rule: vec![Strings::new(); bnf.rules.len()] };
        loop {
            let of_rule = |ways: &Vec<Vec<Symbol>>| ways.iter().flat_map(|way| first.of(way, &nothing())).collect();
            let next: Vec<Strings> = bnf.rules.iter().map(of_rule).collect();
            if next == first.of_rule {
                return first;
            }
            first.of_rule = next;
        }
    }

    /// The starts of `symbols` and then one of `after`.
    fn of(&self, symbols: &[Symbol], after: &Strings) -> Strings {
        symbols.iter().rev().fold(after.clone(), |ends, symbol| match *symbol {
            Symbol::Token(letter) => self.joined(&[letter.into()].into(), &ends),
            Symbol::Rule(rule) => self.joined(&self.of_rule[rule], &ends),
        })
    }

    fn joined(&self, starts: &Strings, ends: &Strings) -> Strings {
        let mut all = Strings::new();
        for start in starts {
            let room = self.k - start.len();
            let ends = ends.iter().take(if room == 0 { 1 } else { usize::MAX });
            all.extend(ends.map(|end| start.clone() + &end[..room.min(end.len())]));
        }
        all
    }
}

fn nothing() -> Strings {
    [String::new()].into()
}

/// Whether the next `k` tokens choose the way through each rule, wherever it was called.
pub fn is_strong_ll(bnf: &Bnf, k: usize) -> bool {
    let mut first = First { k, of_rule: vec![Strings::new(); bnf.rules.len()] };
    let mut follow = first.of_rule.clone();
    follow[0] = nothing();
    // The sets only grow, so a conflict need not wait until they are complete.
    loop {
        let size =
            |first: &First, follow: &[Strings]| first.of_rule.iter().chain(follow).map(Strings::len).sum::<usize>();
        let before = size(&first, &follow);
        for (rule, ways) in bnf.rules.iter().enumerate() {
            let mut seen = Strings::new();
            for way in ways {
                let (own, mut after) = (first.of(way, &nothing()), follow[rule].clone());
                first.of_rule[rule].extend(own);
                for symbol in way.iter().rev() {
                    if let Symbol::Rule(called) = *symbol {
                        follow[called].extend(after.iter().cloned());
                    }
                    after = first.of(&[*symbol], &after);
                }
                if !after.into_iter().all(|start| seen.insert(start)) {
                    return false;
                }
            }
        }
        if size(&first, &follow) == before {
            return true;
        }
    }
}
