//! The oracle on grammars whose answers are known.

use random_grammars::model::bnf::{Bnf, Symbol};
use random_grammars::model::grammar::{Grammar, Item, List};
use random_grammars::model::recogniser::prefixes;
use random_grammars::model::strong_ll::is_strong_ll;

/// Each rule is its ways with `|` between them, in which a digit is a rule.
fn bnf(rules: &[&str]) -> Bnf {
    let symbol = |c: char| c.to_digit(10).map_or(Symbol::Token(c), |rule| Symbol::Rule(rule as usize));
    let ways = |rule: &&str| rule.split('|').map(|way| way.chars().map(symbol).collect()).collect();
    Bnf { rules: rules.iter().map(ways).collect(), own_rules: rules.len() }
}

/// The first sentences, with `?` after an ambiguous one.
fn sentences(bnf: &Bnf, count: usize) -> Vec<String> {
    let mark = |is_ambiguous| if is_ambiguous { "?" } else { "" };
    let all = prefixes(bnf).into_iter().filter_map(|prefix| Some(prefix.letters + mark(prefix.derivation?.is_none())));
    all.take(count).collect()
}

#[test]
fn sentences_and_their_ambiguity() {
    assert_eq!(sentences(&bnf(&["a0b|"]), 3), ["", "ab", "aabb"]);
    assert_eq!(sentences(&bnf(&["11", "a|"]), 9), ["", "a?", "aa"]);
    let element = Item::Token { letter: 'a', is_named: false };
    let list = Item::List(Box::new(List { element, at_least_one: false, separator: Some(','), trailing: true }));
    assert_eq!(sentences(&Bnf::new(&Grammar { rules: vec![vec![vec![list]]] }), 5), ["", "a", "a,", "a,a", "a,a,"]);
}

#[test]
fn the_lookahead_that_a_grammar_needs() {
    let needs = |rules: &[&str]| (1..=3).find(|&k| is_strong_ll(&bnf(rules), k));
    assert_eq!(needs(&["a0b|"]), Some(1));
    assert_eq!(needs(&["1a", "a|"]), Some(2));
    // Two tokens decide this only for a parser that knows which call it is in.
    assert_eq!(needs(&["a1aa|b1ba", "b|"]), Some(3));
    assert_eq!(needs(&["1b|1c", "a1|"]), None);
}

#[test]
fn improper_grammars() {
    assert!(bnf(&["a0|1", "b"]).is_proper());
    for rules in [&["10a|b", "c|"][..], &["a0"], &["a", "b"]] {
        assert!(!bnf(rules).is_proper(), "{rules:?}");
    }
}
