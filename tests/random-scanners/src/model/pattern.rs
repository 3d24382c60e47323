//! Random patterns, and texts that they are likely to match.

use std::fmt::{self, Display, Formatter};

use fastrand::Rng;

/// Each with some of its characters.
const CLASSES: [(&str, &str); 24] = [
    ("a", "a"),
    ("b", "b"),
    ("1", "1"),
    ("é", "é"),
    ("<", "<"),
    ("=", "="),
    ("-", "-"),
    ("'", "'"),
    (r"\.", "."),
    ("🦀", "🦀"),
    ("[ab]", "ab"),
    ("[a-z]", "abkz"),
    ("(?i:[a-k])", "aAkK\u{212a}"),
    ("[A-Za-z0-9_]", "aZ09_"),
    ("[0-9]", "019"),
    ("[<=>]", "<=>"),
    ("[^']", "a1 <\né🦀"),
    (r"[^a\n]", "b' \r名"),
    (r"[^\x00-\x7F]", "é名🦀"),
    (".", "a1'= é"),
    (r"\w", "a1_é名"),
    (r"\d", "1٣"),
    (r"\s", " \n\u{a0}"),
    (r"\p{Lu}", "AÉ"),
];
const ASSERTIONS: [&str; 7] = [r"\b", r"\B", r"(?-u:\b)", "(?m:^)", "(?m:$)", r"\A", r"\z"];

pub enum Pattern {
    Class(&'static str, &'static str),
    Assertion(&'static str),
    Sequence(Vec<Pattern>),
    Either(Vec<Pattern>),
    Repeat(Box<Pattern>, usize, Option<usize>),
}

pub fn pick<T: Copy>(random: &mut Rng, all: &[T]) -> T {
    all[random.usize(..all.len())]
}

impl Pattern {
    /// It takes at least one character.
    pub fn random(random: &mut Rng) -> Self {
        let mut parts: Vec<Self> = (0..random.u8(..4)).map(|_| Self::part(random, 2)).collect();
        let place = if random.u8(..4) > 0 { 0 } else { random.usize(..=parts.len()) };
        parts.insert(place, Self::class(random));
        Self::Sequence(parts)
    }

    fn class(random: &mut Rng) -> Self {
        let (class, members) = pick(random, &CLASSES);
        Self::Class(class, members)
    }

    fn part(random: &mut Rng, depth: u8) -> Self {
        let two = |random: &mut Rng| vec![Self::part(random, depth - 1), Self::part(random, depth - 1)];
        match random.u8(..if depth == 0 { 5 } else { 16 }) {
            0..5 => Self::class(random),
            5 => Self::Assertion(pick(random, &ASSERTIONS)),
            6..8 => Self::Sequence(two(random)),
            8..10 => Self::Either(two(random)),
            _ => {
                let (least, most) = pick(random, &[(0, None), (0, None), (1, None), (0, Some(1)), (2, Some(3))]);
                Self::Repeat(Box::new(Self::part(random, depth - 1)), least, most)
            }
        }
    }

    /// Some repetitions are longer than a wide step, and than a block of remembered failures.
    pub fn sample(&self, random: &mut Rng) -> String {
        match self {
            Self::Class(_, members) => pick(random, &Vec::from_iter(members.chars())).into(),
            Self::Assertion(_) => String::new(),
            Self::Sequence(parts) => parts.iter().map(|part| part.sample(random)).collect(),
            Self::Either(ways) => ways[random.usize(..ways.len())].sample(random),
            Self::Repeat(body, least, most) => {
                let most = most.unwrap_or_else(|| if random.u8(..8) == 0 { 70 } else { 3 });
                (0..random.usize(*least..=most)).map(|_| body.sample(random)).collect()
            }
        }
    }
}

impl Display for Pattern {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Class(text, _) | Self::Assertion(text) => f.write_str(text),
            Self::Sequence(parts) => parts.iter().try_for_each(|part| part.fmt(f)),
            Self::Either(ways) => write!(f, "({})", Vec::from_iter(ways.iter().map(Self::to_string)).join("|")),
            Self::Repeat(body, least, Some(most)) => write!(f, "({body}){{{least},{most}}}"),
            Self::Repeat(body, least, None) => write!(f, "({body}){{{least},}}"),
        }
    }
}
