//! The place and the list of each error, in grammars that lose no sentence.

use std::collections::BTreeSet;

use pratt_runtime::{Error, Expected};
use random_grammars::Expansion;
use random_grammars::model::bnf::Bnf;
use random_grammars::model::grammar::Letter;
use random_grammars::model::random;
use random_grammars::model::recogniser::Prefix;
use random_grammars::model::strong_ll::First;

use crate::sample::{Sample, accepted, assert_no_faults};

/// `judge` sees each error, its input, the longest start that is right, and the tokens that start each rule.
#[track_caller]
fn assert_each_error(judge: impl Fn(&Error, &str, &Prefix, &First) -> Option<String>) {
    let whole =
        accepted().filter(|(sample, expansion)| expansion.reports.is_empty() && sample.lost(expansion).is_none());
    assert_no_faults(whole.map(|(sample, expansion)| {
        let first = first_tokens(sample, expansion);
        let fault = sample.mistakes().find_map(|(input, prefix)| {
            let fault = judge(expansion.parse(&input).errors.first()?, &input, prefix, &first)?;
            Some(format!("`{input}`: {fault}"))
        });
        (expansion, fault)
    }));
}

fn first_tokens(sample: &Sample, expansion: &Expansion) -> First {
    let grammar = random::grammar(sample.case.seed);
    let moved = grammar.with_groups_as_rules().filter(|_| !std::ptr::eq(expansion, &sample.case.plain));
    First::new(&Bnf::new(&moved.unwrap_or(grammar)), 1)
}

/// The tokens that `list` stands for. A phrase is the name of a rule.
fn letters(list: &[Expected], first: &First) -> BTreeSet<Letter> {
    let mut letters = BTreeSet::new();
    for expected in list {
        match expected {
            Expected::Token(token) => letters.extend(token.chars()),
            Expected::Phrase(phrase) if phrase.starts_with('r') => {
                letters.extend(
                    first.of_rule[phrase[1..].parse::<usize>().unwrap()].iter().flat_map(|start| start.chars()),
                );
            }
            _ => {}
        }
    }
    letters
}

#[test]
fn an_error_stands_at_the_first_token_that_no_sentence_goes_on_with() {
    assert_each_error(|error, input, prefix, _| {
        let right = prefix.letters.len();
        let place = if input.len() > right { 2 * right } else { (2 * right).saturating_sub(1) };
        (error.span().start != place).then(|| format!("the error is at {:?}, not at {place}", error.span()))
    });
}

#[test]
fn an_error_expects_all_that_could_have_come_and_nothing_else() {
    assert_each_error(|error, _, prefix, first| {
        let list = error.expected();
        let is_true =
            letters(list, first) == prefix.next && list.contains(&Expected::End) == prefix.derivation.is_some();
        (!is_true).then(|| format!("expects {list:?}, not {:?}; the end: {}", prefix.next, prefix.derivation.is_some()))
    });
}

#[test]
fn the_tokens_of_an_error_are_those_that_could_have_come() {
    assert_each_error(|error, _, prefix, first| {
        let list = error.expected_tokens();
        let is_spelled_out = list.iter().all(|each| !matches!(each, Expected::Phrase(_)));
        (!is_spelled_out || letters(list, first) != prefix.next).then(|| format!("has {list:?}, not {:?}", prefix.next))
    });
}

#[test]
fn input_is_incomplete_exactly_if_a_sentence_starts_with_it() {
    assert_each_error(|error, input, prefix, _| {
        (error.is_incomplete() != (input == prefix.letters)).then(|| format!("incomplete: {}", error.is_incomplete()))
    });
}
