//! Seeded random expressions, as text and as tokens.

use std::ops::{Range, RangeInclusive};

use fastrand::Rng;
use logos::Logos;

use crate::Token;

const SEED: u64 = 1973;
const TOKENS: usize = 1_000_000;
const SHORT: RangeInclusive<u32> = 2..=8;
const LONG: RangeInclusive<u32> = 300..=500;
const MAX_NESTING: u32 = 6;

const PREFIX: [&str; 2] = ["-", "!"];
const INFIX: [&str; 16] = ["||", "&&", "|", "^", "&", "==", "!=", "<", ">", "<<", ">>", "+", "-", "*", "/", "**"];

/// About a million tokens. Expressions lie end to end, as in a source file.
pub struct Corpus {
    pub name: &'static str,
    text: String,
    tokens: Vec<Token>,
    /// Each expression's place in `text` and in `tokens`.
    places: Vec<(Range<usize>, Range<usize>)>,
}

impl Corpus {
    /// Short expressions, long ones, and a hundred short ones repeated, which a branch predictor
    /// can learn.
    pub fn all() -> [Self; 3] {
        let hundred: Vec<_> = expressions(SHORT).take(100).collect();
        [
            Self::new("short", expressions(SHORT)),
            Self::new("long", expressions(LONG)),
            Self::new("repeated", hundred.into_iter().cycle()),
        ]
    }

    fn new(name: &'static str, expressions: impl Iterator<Item = String>) -> Self {
        let (mut text, mut tokens, mut places) = (String::new(), Vec::new(), Vec::new());
        for expression in expressions {
            let (first_byte, first_token) = (text.len(), tokens.len());
            text.push_str(&expression);
            tokens.extend(Token::lexer(&expression).map(|token| token.expect("a valid token")));
            places.push((first_byte..text.len(), first_token..tokens.len()));
            if tokens.len() >= TOKENS {
                break;
            }
        }
        Self { name, text, tokens, places }
    }

    pub fn token_count(&self) -> usize {
        self.tokens.len()
    }

    pub fn texts(&self) -> Vec<&str> {
        self.places.iter().map(|(bytes, _)| &self.text[bytes.clone()]).collect()
    }

    pub fn slices(&self) -> Vec<&[Token]> {
        self.places.iter().map(|(_, tokens)| &self.tokens[tokens.clone()]).collect()
    }
}

/// Endless expressions, each with a number of operands in `operands` outside any parentheses.
fn expressions(operands: RangeInclusive<u32>) -> impl Iterator<Item = String> {
    let mut rng = Rng::with_seed(SEED);
    std::iter::repeat_with(move || {
        let mut text = String::new();
        write_expression(&mut text, &mut rng, operands.clone(), 0);
        text
    })
}

fn write_expression(text: &mut String, rng: &mut Rng, operands: RangeInclusive<u32>, nesting: u32) {
    for index in 0..rng.u32(operands) {
        if index > 0 {
            text.extend([" ", pick(rng, &INFIX), " "]);
        }
        while rng.u32(..10) == 0 {
            text.push_str(pick(rng, &PREFIX));
        }
        if nesting < MAX_NESTING && rng.u32(..10) == 0 {
            text.push('(');
            write_expression(text, rng, 2..=4, nesting + 1);
            text.push(')');
        } else {
            let digits = rng.u32(1..=4);
            text.push_str(&rng.u32(..10_u32.pow(digits)).to_string());
        }
    }
}

fn pick(rng: &mut Rng, spellings: &[&'static str]) -> &'static str {
    rng.choice(spellings).expect("at least one spelling")
}
