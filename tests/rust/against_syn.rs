//! Compares the example with `syn`, on tree or refusal.

use std::collections::BTreeMap;

use proc_macro2::TokenStream;

use crate::departures::{self, Departure};
use crate::from_syn;
use crate::generate::Generator;
use crate::grammar::Rust;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    SameTree,
    BothRefuse,
    /// Damage made other syntax of the input, such as a macro call. The example refuses it.
    OutsideTheSubset,
    SynDeparts(Departure),
}

fn compare(input: &str) -> Verdict {
    let tokens: TokenStream = input.parse().unwrap_or_else(|error| panic!("{input}: {error}"));
    let (ours, theirs) = (Rust::expr(tokens.clone()), syn::parse2(tokens));
    match (&ours, theirs.as_ref().map(from_syn::expr)) {
        (Ok(ours), Ok(Some(theirs))) if *ours == theirs => Verdict::SameTree,
        (Err(_), Err(_)) => Verdict::BothRefuse,
        (Err(_), Ok(None)) => Verdict::OutsideTheSubset,
        (_, copy) => Verdict::SynDeparts(departures::explain(input, &ours, &theirs).unwrap_or_else(|| {
            let ours = ours.as_ref().map(ToString::to_string);
            panic!("{input}\nthe example: {ours:?}\nsyn: {:?}", copy.map(|tree| tree.map(|tree| tree.to_string())))
        })),
    }
}

#[test]
fn agrees_on_random_expressions() {
    let (mut generator, mut counts, mut agreements) = (Generator::new(1), BTreeMap::new(), 0);
    while agreements < 20_000 {
        let verdict = compare(&generator.input());
        *counts.entry(verdict).or_insert(0) += 1;
        agreements += usize::from(matches!(verdict, Verdict::SameTree | Verdict::BothRefuse));
    }
    println!("{counts:?}");
    assert!(counts[&Verdict::SameTree] > 12_000 && counts[&Verdict::BothRefuse] > 4_000, "{counts:?}");
    assert!(counts.values().sum::<usize>() < 21_000, "too many inputs were excused: {counts:?}");
}

#[test]
fn differs_where_syn_departs_from_the_reference() {
    for (departure, input) in departures::LISTED {
        assert_eq!(compare(input), Verdict::SynDeparts(departure), "{input}");
    }
}

#[test]
fn agrees_on_the_neighbours_of_those_departures() {
    for input in ["-..a = b", "a * .. + b", "a..-..b", "a = b..c", "return > a", "return <= a", "if (return a) { b }"] {
        assert_eq!(compare(input), Verdict::SameTree, "{input}");
    }
}

#[test]
fn syn_reads_the_printed_text_as_the_same_tree() {
    let mut generator = Generator::new(2);
    for tree in std::iter::repeat_with(|| Rust::expr(generator.input().parse().unwrap())).flatten().take(3_000) {
        let printed = tree.to_string();
        assert_eq!(syn::parse_str(&printed).ok().and_then(|read| from_syn::expr(&read)), Some(tree), "{printed}");
    }
}
