//! How a grammar's errors name what could have come.

use alloc::vec::Vec;

use crate::Expected;
use crate::error::Facts;
use crate::message::LONGEST_LIST;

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
    #[inline(never)]
    pub(crate) fn name(&self, word: u16) -> Expected {
        self.all[usize::from(word)]
    }

    /// The tokens of a phrase; `None` for a token.
    fn phrase(&self, word: u16) -> Option<Wanted> {
        self.phrases.get((usize::from(word) + self.phrases.len()).checked_sub(self.all.len())?).copied()
    }

    /// Those of a phrase, or the token itself.
    #[inline(never)]
    pub(crate) fn tokens<'a>(&self, word: &'a u16) -> &'a [u16] {
        self.phrase(*word).unwrap_or(core::slice::from_ref(word))
    }

    /// Whether a phrase among `words` says already what the one at `index` says.
    fn is_implied(&self, words: &[u16], index: usize, own: &[u16]) -> bool {
        words.iter().enumerate().any(|(at, &other)| {
            let tokens = self.phrase(other).filter(|_| self.name(other) != AN_OPERATOR).unwrap_or(&[]);
            let says_more = tokens.len() > own.len() || (tokens.len() == own.len() && at < index);
            says_more && !own.is_empty() && own.iter().all(|&token| has(tokens, token))
        })
    }

    /// Fills both lists of an error from `words`, and from what hand-written code wanted besides.
    #[inline(never)]
    pub(crate) fn list(&self, words: &[u16], by_hand: Option<Expected>, facts: &mut Facts) {
        let (mut operator, mut end) = (None, None);
        for (index, word) in words.iter().enumerate() {
            let (name, tokens) = (self.name(*word), self.tokens(word));
            tokens.iter().for_each(|&token| add_once(&mut facts.expected_tokens, &[self.name(token)]));
            if name == AN_OPERATOR {
                operator = Some(name);
            } else if !self.is_implied(words, index, tokens) {
                match name {
                    Expected::End => end = Some(name),
                    _ => add_once(&mut facts.expected, &[name]),
                }
            }
        }
        add_once(&mut facts.expected, operator.as_slice());
        add_once(&mut facts.expected, end.as_slice());
        add_once(&mut facts.expected_tokens, by_hand.as_slice());
        if let Some(own) = by_hand.filter(|&own| !has(&facts.expected, own)) {
            facts.expected.insert(0, own);
        }
    }

    fn is_operator(&self, token: Expected) -> bool {
        let mut operators = (0..self.all.len() as u16).filter(|&word| self.name(word) == AN_OPERATOR);
        operators.any(|word| self.tokens(&word).iter().any(|&each| self.name(each) == token))
    }

    /// `expected` for a message, where a long list says "an operator" once in place of each, `needed` apart. If an
    /// operator was `found`, that phrase would mislead, and is left out.
    #[inline(never)]
    pub(crate) fn in_brief(
        &self,
        expected: &[Expected],
        needed: Option<u16>,
        found: Option<&'static str>,
    ) -> Vec<Expected> {
        let (mut shown, mut has_operators) = (Vec::new(), false);
        for &each in expected {
            let is_spared = expected.len() <= LONGEST_LIST || needed.map(|word| self.name(word)) == Some(each);
            if each == AN_OPERATOR || !is_spared && self.is_operator(each) {
                has_operators = true;
            } else if each != Expected::End {
                add_once(&mut shown, &[each]);
            }
        }
        let may_end = has(expected, Expected::End);
        if has_operators && !found.is_some_and(|found| self.is_operator(Expected::Token(found))) {
            add_once(&mut shown, &[AN_OPERATOR]);
        } else if shown.is_empty() && !may_end {
            add_once(&mut shown, expected);
        }
        add_once(&mut shown, may_end.then_some(Expected::End).as_slice());
        shown
    }
}

/// `contains`, which for numbers would be unrolled to several times the size.
#[inline(never)]
#[allow(clippy::manual_contains)]
pub(crate) fn has<T: Copy + PartialEq>(list: &[T], item: T) -> bool {
    list.iter().any(|&each| each == item)
}

/// Appends those of `items` that `list` lacks.
#[inline(never)]
pub(crate) fn add_once<T: Copy + PartialEq>(list: &mut Vec<T>, items: &[T]) {
    for &item in items {
        if !has(list, item) {
            list.push(item);
        }
    }
}
