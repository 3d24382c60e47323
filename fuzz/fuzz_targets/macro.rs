//! Expands arbitrary source: no panic and no hang, the same output twice, and Rust wherever the input's Rust is sound.

#![no_main]

// A procedural macro cannot be linked as a library.
#[path = "../../pratt-macros/src/check/mod.rs"]
mod check;
#[path = "../../pratt-macros/src/diagnostic.rs"]
mod diagnostic;
#[path = "../../pratt-macros/src/emit/mod.rs"]
mod emit;
#[path = "../../pratt-macros/src/grammar/mod.rs"]
mod grammar;
#[path = "../../pratt-macros/src/pipeline.rs"]
mod pipeline;
#[path = "../../pratt-macros/src/plan/mod.rs"]
mod plan;
#[path = "../../pratt-macros/src/tests/promises.rs"]
mod promises;
#[path = "../../pratt-macros/src/syntax/mod.rs"]
mod syntax;

use libfuzzer_sys::{Corpus, fuzz_target};

/// The costly checks run on one input in this many, chosen by its length so that a crash can be replayed.
const THOROUGH_ONE_IN: usize = 4;

fuzz_target!(|source: &str| -> Corpus {
    // The compiler refuses what is not made of tokens, before any macro sees it.
    let Ok(grammar) = source.parse() else { return Corpus::Reject };
    let output = promises::expand(&grammar);
    let messages = [promises::errors(&output), promises::warnings(&output)].concat();
    messages.iter().for_each(|message| promises::assert_is_plain_text(message));
    if source.len().is_multiple_of(THOROUGH_ONE_IN) {
        promises::assert_repeatable(&grammar, &output);
        promises::assert_is_rust(&grammar, &output);
    }
    Corpus::Keep
});
