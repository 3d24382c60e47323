//! Damages valid grammars, token by token, and expands what is left.

use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use super::promises::{assert_is_plain_text, assert_is_rust, assert_repeatable, errors, expand};

/// Between them they use every feature. They are small, since the time goes into emitting code.
const GRAMMARS: [&str; 11] = [
    include_str!("grammars/dynamic.pratt"),
    include_str!("grammars/enum.pratt"),
    include_str!("grammars/factoring.pratt"),
    include_str!("grammars/groups.pratt"),
    include_str!("grammars/levels.pratt"),
    include_str!("grammars/lists.pratt"),
    include_str!("grammars/order.pratt"),
    include_str!("grammars/parselets.pratt"),
    include_str!("grammars/restrictions.pratt"),
    include_str!("grammars/rules.pratt"),
    include_str!("grammars/scanner.pratt"),
];

/// Tokens that no valid grammar would supply.
const ODDITIES: &str = r##"
    "" " " "a b" "1x" "\"" "\0" "\u{1b}[2J" "\u{202e}" "é" r#"{"# 'c' b"x" c"x" 1.5 60001 99999999999999999999 0x10 7u8
    r#type r#a _ __ _1 é É Self self crate true ref $ ~ () [] {}
"##;

const MUTANTS: usize = 5_500;
/// A second expansion, and reading one back, cost several times what the first does, so they are sampled.
const REPEAT_ONE_IN: usize = 32;
const READ_ONE_IN: usize = 4;
const READ_ONE_STUB_IN: usize = 32;

fn tokens(source: &str) -> TokenStream {
    source.parse().unwrap()
}

/// Every tree, at any depth.
fn all_trees(stream: TokenStream) -> Vec<TokenTree> {
    let with_inside = |tree: TokenTree| {
        let inside = if let TokenTree::Group(group) = &tree { all_trees(group.stream()) } else { Vec::new() };
        [tree].into_iter().chain(inside)
    };
    stream.into_iter().flat_map(with_inside).collect()
}

struct Mutator {
    random: Rng,
    donors: Vec<TokenTree>,
}

impl Mutator {
    /// Changes one place, with every token at every depth as likely as another.
    fn mutate(&mut self, stream: TokenStream) -> TokenStream {
        let count = all_trees(stream.clone()).len();
        let mut countdown = Some(self.random.usize(..count.max(1)));
        self.descend(stream, &mut countdown)
    }

    fn descend(&mut self, stream: TokenStream, countdown: &mut Option<usize>) -> TokenStream {
        let mut trees: Vec<TokenTree> = stream.into_iter().collect();
        for at in 0..trees.len() {
            let Some(left) = *countdown else { break };
            *countdown = left.checked_sub(1);
            if left == 0 {
                self.edit(&mut trees, at);
            } else if let TokenTree::Group(group) = &trees[at] {
                trees[at] = Group::new(group.delimiter(), self.descend(group.stream(), countdown)).into();
            }
        }
        trees.into_iter().collect()
    }

    fn edit(&mut self, trees: &mut Vec<TokenTree>, at: usize) {
        let run = at..trees.len().min(at + self.random.usize(1..8));
        let donor = self.random.choice(&self.donors).unwrap().clone();
        match (self.random.u8(..10), trees[at].clone()) {
            (0, _) => drop(trees.remove(at)),
            (1, _) => drop(trees.drain(run)),
            (2, _) => trees.insert(at + self.random.usize(..2), donor),
            (3, _) => trees[at] = donor,
            (4, _) => trees.swap(at, run.end - 1),
            (5, _) => drop(trees.splice(at..at, trees[run].to_vec())),
            (6, _) => {
                let delimiters = [Delimiter::Parenthesis, Delimiter::Brace, Delimiter::Bracket];
                let group = Group::new(self.random.choice(delimiters).unwrap(), trees.drain(run).collect());
                trees.insert(at, group.into());
            }
            (7, TokenTree::Group(group)) => drop(trees.splice(at..=at, group.stream())),
            // A token of the same sort tends to get past the syntax, to the checks and the emitter.
            (_, old) => {
                let is_alike = |tree: &&TokenTree| std::mem::discriminant(*tree) == std::mem::discriminant(&old);
                let pool = if self.random.bool() { &*trees } else { &self.donors };
                let alike: Vec<&TokenTree> = pool.iter().filter(is_alike).collect();
                trees[at] = self.random.choice(alike).unwrap().clone();
            }
        }
    }
}

#[derive(Debug, Default)]
struct Tally {
    refused: usize,
    read_as_rust: usize,
}

fn check_mutants(seed: u64, source: &str, count: usize) -> Tally {
    let donors = GRAMMARS.into_iter().chain([ODDITIES]).map(tokens).flat_map(all_trees).collect();
    let mut mutator = Mutator { random: Rng::with_seed(seed), donors };
    let (original, mut seen, mut tally) = (tokens(source), BTreeSet::new(), Tally::default());
    while seen.len() < count {
        let edits = mutator.random.choice([1, 1, 1, 2, 3]).unwrap();
        let mutant = (0..edits).fold(original.clone(), |stream, _| mutator.mutate(stream));
        if !seen.insert(mutant.to_string()) {
            continue;
        }
        let check = AssertUnwindSafe(|| {
            let output = expand(&mutant);
            let errors = errors(&output);
            errors.iter().for_each(|message| assert_is_plain_text(message));
            tally.refused += usize::from(!errors.is_empty());
            if seen.len() % REPEAT_ONE_IN == 0 {
                assert_repeatable(&mutant, &output);
            }
            if seen.len() % (if errors.is_empty() { READ_ONE_IN } else { READ_ONE_STUB_IN }) == 0 {
                tally.read_as_rust += usize::from(assert_is_rust(&mutant, &output));
            }
        });
        assert!(catch_unwind(check).is_ok(), "the mutant was:\n{mutant}");
    }
    tally
}

#[test]
fn the_originals_are_valid() {
    for grammar in GRAMMARS.map(tokens) {
        let output = expand(&grammar);
        assert_eq!(errors(&output), [""; 0], "{grammar}");
        assert!(assert_is_rust(&grammar, &output), "{grammar}");
        assert_repeatable(&grammar, &output);
    }
}

#[test]
fn every_mutant_expands() {
    let count = MUTANTS.div_ceil(GRAMMARS.len());
    std::thread::scope(|scope| {
        for (seed, source) in (0..).zip(GRAMMARS) {
            scope.spawn(move || {
                let tally = check_mutants(seed, source, count);
                println!("{tally:?} of {count}");
                assert!(tally.refused > count / 2 && tally.read_as_rust > 0, "{tally:?} for\n{source}");
            });
        }
    });
}
