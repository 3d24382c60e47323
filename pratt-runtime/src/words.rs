//! How a grammar's errors name what could have come.

use alloc::vec::Vec;

use crate::Expected;

pub(crate) const AN_OPERATOR: Expected = Expected::Phrase("an operator");

/// Indices into [`Words::all`].
pub type Wanted = &'static [u16];

/// All that a grammar can expect.
#[derive(Debug)]
pub struct Words {
    /// Its tokens, of which the end of the input is the first, and then phrases that stand for several.
    pub all: &'static [Expected],
    /// The tokens that each of those phrases stands for.
    pub phrases: &'static [Wanted],
    /// The lists that choices leave behind them, by number.
    pub notes: &'static [Wanted],
}

impl Words {
    /// The tokens of a phrase; `None` for a token.
    fn phrase(&self, word: u16) -> Option<Wanted> {
        self.phrases.get((usize::from(word) + self.phrases.len()).checked_sub(self.all.len())?).copied()
    }

    /// `words`, with each phrase replaced by its tokens.
    pub(crate) fn tokens(&self, words: &[u16]) -> Vec<u16> {
        let mut tokens = Vec::new();
        for word in words {
            for &token in self.phrase(*word).unwrap_or(core::slice::from_ref(word)) {
                add_once(&mut tokens, token);
            }
        }
        tokens
    }

    pub(crate) fn named(&self, tokens: &[u16], by_hand: Option<Expected>) -> Vec<Expected> {
        let mut named = Vec::new();
        for &token in tokens {
            add_once(&mut named, self.all[usize::from(token)]);
        }
        by_hand.into_iter().for_each(|own| add_once(&mut named, own));
        named
    }

    /// `words`, without those that a phrase among them says already.
    pub(crate) fn summary(&self, words: &[u16]) -> Vec<Expected> {
        let mut summary = Vec::new();
        for (index, word) in words.iter().enumerate() {
            let own = self.phrase(*word).unwrap_or(core::slice::from_ref(word));
            let says_it = |(at, &other): (usize, &u16)| {
                let tokens = self.phrase(other).filter(|_| self.all[usize::from(other)] != AN_OPERATOR).unwrap_or(&[]);
                let says_more = tokens.len() > own.len() || (tokens.len() == own.len() && at < index);
                says_more && !own.is_empty() && own.iter().all(|token| tokens.contains(token))
            };
            if self.all[usize::from(*word)] == AN_OPERATOR || !words.iter().enumerate().any(says_it) {
                add_once(&mut summary, self.all[usize::from(*word)]);
            }
        }
        for last in [AN_OPERATOR, Expected::End] {
            if let Some(at) = summary.iter().position(|&each| each == last) {
                summary.remove(at);
                summary.push(last);
            }
        }
        summary
    }
}

pub(crate) fn add_once<T: PartialEq>(list: &mut Vec<T>, item: T) {
    if !list.contains(&item) {
        list.push(item);
    }
}
