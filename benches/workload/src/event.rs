//! The kinds of work, and the one driver that puts every parser through them.

use std::fmt::{self, Debug};
use std::hint::black_box;

use harness::{Contestant, Pass};

use crate::{Actions, Corpus};

#[derive(Clone, Copy, Debug)]
pub enum Input {
    Tokens,
    Text,
}

#[derive(Clone, Copy, Debug)]
pub enum Output {
    Number,
    Tree,
    Arena,
}

/// Displays as a race's name, such as `tokens/number/short`.
#[derive(Clone, Copy)]
pub struct Event<'c> {
    pub input: Input,
    pub output: Output,
    pub corpus: &'c Corpus,
}

impl<'c> Event<'c> {
    pub fn all(corpora: &'c [Corpus]) -> Vec<Self> {
        let mut events = Vec::new();
        for input in [Input::Tokens, Input::Text] {
            for output in [Output::Number, Output::Tree, Output::Arena] {
                events.extend(corpora.iter().map(|corpus| Self { input, output, corpus }));
            }
        }
        events
    }
}

impl fmt::Display for Event<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = format!("{:?}/{:?}/{}", self.input, self.output, self.corpus.name);
        f.write_str(&name.to_lowercase())
    }
}

/// A contestant that parses each of `inputs`. Its time includes dropping the results.
pub fn contestant<'c, I: Copy + 'c, A: Actions, E: Debug>(
    name: &'static str,
    inputs: Vec<I>,
    parse: impl Fn(I, &mut A) -> Result<A::Value, E> + 'c,
) -> Contestant<'c> {
    let mut actions = A::default();
    Contestant::new(name, move |pass| {
        let mut digest = 0_u64;
        for &input in &inputs {
            actions.reset();
            let value = match enter(&parse, input, &mut actions) {
                Ok(value) => black_box(value),
                Err(error) => panic!("{name} refused a valid expression: {error:?}"),
            };
            if pass == Pass::Check {
                digest = digest.wrapping_mul(31).wrapping_add(actions.digest(&value));
            }
        }
        digest
    })
}

/// Every parse starts here, so that none is merged with the driver's loop or sheds its errors.
#[inline(never)]
fn enter<I, A, R>(parse: &impl Fn(I, &mut A) -> R, input: I, actions: &mut A) -> R {
    parse(input, actions)
}
