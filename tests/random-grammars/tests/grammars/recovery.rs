//! The same grammars with `recover` lines, against their plain parsers.

use fastrand::Rng;
use random_grammars::Outcome;
use random_grammars::model::grammar::LETTERS;

use crate::sample::{SAMPLES, Sample, assert_no_faults};

/// The sentences, and long inputs that go wrong again and again.
fn inputs(sample: &Sample) -> Vec<String> {
    let mut rng = Rng::with_seed(sample.case.seed);
    let mut inputs: Vec<String> = sample.sentences().map(|sentence| sentence.letters.clone()).collect();
    for pieces in (0..300).map(|count| 1 + count / 60) {
        let mut input = String::new();
        for _ in 0..pieces {
            let piece = &sample.prefixes[rng.usize(..sample.prefixes.len())].letters;
            input += &piece[if input.is_empty() { 0 } else { rng.usize(..=piece.len()) }..];
            input.extend(rng.choice(LETTERS).filter(|_| rng.bool()));
        }
        inputs.push(input);
    }
    inputs.sort_by_key(String::len);
    inputs
}

fn fault(plain: &Outcome, recovered: &Outcome) -> Option<String> {
    let places = |outcome: &Outcome| outcome.errors.iter().map(|error| error.span().start).collect::<Vec<_>>();
    let (plain_places, places) = (places(plain), places(recovered));
    if plain_places.first() != places.first() || !places.is_sorted() {
        return Some(format!("has errors at {places:?}, and the plain parse at {plain_places:?}"));
    }
    (places.is_empty() && plain.value != recovered.value)
        .then(|| format!("gives {:?}, not {:?}", recovered.value, plain.value))
}

#[test]
fn recovery_ends_and_starts_where_the_plain_parse_stops() {
    assert_no_faults(SAMPLES.iter().filter(|sample| sample.case.plain.parser.is_some()).map(|sample| {
        let (plain, recovering) = (&sample.case.plain, &sample.case.recovering);
        if recovering.parser.is_none() {
            return (recovering, Some(format!("is refused: {:?}", recovering.reports)));
        }
        let at = |input: &String| Some(format!("`{input}` {}", fault(&plain.parse(input), &recovering.parse(input))?));
        (recovering, inputs(sample).iter().find_map(at))
    }));
}
