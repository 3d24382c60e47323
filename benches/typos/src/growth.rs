//! How the time of a recovering parse grows with the number of its errors.

use std::time::{Duration, Instant};

use crate::language::Language;
use crate::typo::{SEED, Typo};

pub const HEADER: &str = "| language | input | errors | µs for each | tenfold: errors | time |\n\
                          |---|---|--:|--:|--:|--:|";

const ROUNDS: usize = 7;

/// Fifty programs whose typo is still one error when the program is followed by others.
pub fn with_typos(language: &Language, typos: &[Typo<'_>]) -> Vec<String> {
    let stays_one = |text: &&String| (language.read)(&(language.join)(&[text.as_str(); 3])).errors.len() == 3;
    typos.iter().map(|typo| &typo.text).filter(stays_one).take(50).cloned().collect()
}

/// A hundred lines that are nowhere right. None leaves a bracket open, or the limit on nesting would end the parse.
pub fn random_tokens(language: &Language) -> Vec<String> {
    let is_bracket = |token: &&str| "()[]{}".contains(token);
    let vocabulary: Vec<&str> = language.vocabulary.split_whitespace().filter(|token| !is_bracket(token)).collect();
    let mut random = fastrand::Rng::with_seed(SEED);
    let mut line = || [(); 8].map(|()| vocabulary[random.usize(..vocabulary.len())]).join(" ");
    (0..100).map(|_| line()).collect()
}

/// The figures of a row under `HEADER`: for `parts` as one program, and for ten times those parts.
pub fn figures(language: &Language, parts: &[String]) -> String {
    let parts: Vec<&str> = parts.iter().map(String::as_str).collect();
    let texts = [(language.join)(&parts), (language.join)(&parts.repeat(10))];
    let (mut errors, mut best) = ([0.0; 2], [Duration::MAX; 2]);
    // The short one runs ten times, so that a busy machine disturbs both alike.
    for (size, runs) in (0..ROUNDS).flat_map(|_| [(0, 10), (1, 1)]) {
        let start = Instant::now();
        (0..runs).for_each(|_| errors[size] = (language.read)(&texts[size]).errors.len() as f64);
        best[size] = best[size].min(start.elapsed() / runs);
    }
    let each = best[0].as_secs_f64() * 1e6 / errors[0];
    format!("{} | {each:.0} | {:.1}× | {:.1}×", errors[0], errors[1] / errors[0], best[1].div_duration_f64(best[0]))
}
