//! The generated parsers against the oracle, and against their own `assert` lines.

use std::collections::BTreeMap;

use fastrand::Rng;
use random_tables::model::inputs;
use random_tables::model::oracle::{self, Refusal};
use random_tables::model::table::{Table, Word};
use random_tables::{Assertion, Grammar, random_grammars, small_grammars};

const WELL_FORMED_PER_TABLE: usize = 300;
const DAMAGED_PER_TABLE: usize = 100;

#[test]
fn parsers_agree_with_the_oracle() {
    let mut accepted = 0;
    let mut refused = BTreeMap::from(Refusal::ALL.map(|refusal| (refusal, 0)));
    for (seed, (table, grammar)) in (1000..).zip(random_grammars().chain(small_grammars())) {
        let rng = &mut Rng::with_seed(seed);
        for draw in 0..WELL_FORMED_PER_TABLE + DAMAGED_PER_TABLE {
            let input = if draw < WELL_FORMED_PER_TABLE {
                inputs::well_formed(&table, rng)
            } else {
                inputs::damaged(&table, rng)
            };
            match agreed_verdict(&table, grammar, &input) {
                Ok(()) => accepted += 1,
                Err(refusal) => *refused.entry(refusal).or_default() += 1,
            }
        }
    }
    println!("accepted {accepted}, refused {refused:?}");
    assert!(accepted >= 10_000, "only {accepted} inputs were accepted");
    assert!(refused.values().all(|&count| count >= 200), "a kind of refusal is rare: {refused:?}");
}

/// That the `assert` lines compiled shows that the macro holds them true; here the parser does.
#[test]
fn parsers_agree_with_their_assert_lines() {
    for (_, grammar) in random_grammars().chain(small_grammars()) {
        let Grammar { source, parse, assertions } = grammar;
        for assertion in *assertions {
            let holds = match assertion {
                Assertion::Same(left, right) => parse(left).is_ok() && parse(left) == parse(right),
                Assertion::Error(input) => parse(input).is_err(),
            };
            assert!(holds, "the parser denies {assertion:?} in\n{source}");
        }
        let errors = assertions.iter().filter(|assertion| matches!(assertion, Assertion::Error(_))).count();
        assert!(errors >= 2 && assertions.len() - errors >= 3, "too few assert lines in\n{source}");
    }
}

fn agreed_verdict(table: &Table, grammar: &Grammar, input: &[Word]) -> Result<(), Refusal> {
    let expected = oracle::read(table, input).map(|tree| tree.without_groups());
    let parsed = (grammar.parse)(input);
    let agree = match (&expected, &parsed) {
        (Ok(expected), Ok(parsed)) => expected == parsed,
        // Where two operators clash, the message must give the cure.
        (Err(refusal), Err(message)) => !refusal.is_clash() || message.contains("parenthes"),
        (Err(refusal), Ok(parsed)) => !refusal.is_clash() && oracle::allows(table, input, parsed),
        (Ok(_), Err(_)) => false,
    };
    assert!(agree, "input:  {}\noracle: {expected:?}\nparser: {parsed:?}\n{}", input.join(" "), grammar.source);
    expected.map(drop)
}
