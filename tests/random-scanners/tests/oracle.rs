//! Every scanner cuts text as the oracle does.

use fastrand::Rng;
use random_scanners::model::oracle::Oracle;
use random_scanners::model::scanner::Scanner;
use random_scanners::{CASES, Case};

const INPUTS: usize = 200;

#[test]
fn the_longest_match_wins() {
    let (mut of_patterns, mut faults) = (0, 0);
    for Case { seed, source, tokens } in CASES {
        let (scanner, random) = (Scanner::new(*seed), &mut Rng::with_seed(*seed));
        let oracle = Oracle::new(&scanner);
        for input in (0..INPUTS).map(|_| scanner.input(random)) {
            let expected = oracle.tokens(&input);
            assert_eq!(tokens(&input), expected, "{input:?} by scanner {seed}: {source}");
            of_patterns += expected.0.iter().filter(|(name, _)| name.starts_with('C')).count();
            faults += usize::from(expected.1.is_some());
        }
    }
    let inputs = CASES.len() * INPUTS;
    assert!(of_patterns > inputs && (inputs / 10..inputs * 9 / 10).contains(&faults), "{of_patterns}, {faults}");
}
