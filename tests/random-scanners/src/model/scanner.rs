//! Random sets of patterns and spellings, and inputs for them.

use fastrand::Rng;

use super::oracle::Oracle;
use super::pattern::{Pattern, pick};

const SPELLINGS: [&str; 20] = [
    "<", "<=", "<<", "<=>", "=", "==", "-", "->", ".", "...", "'", "🦀", "🦀=", "→", "a", "ab", "b1", "éa", "abababab",
    "abababa",
];
const ODDS: [&str; 14] =
    [" ", " ", "\n", "\r\n", "\u{a0}", "                  ", "a", "AB", "1", "1.5", "é", "_", ">", "#"];

/// What the grammars' one function matches.
pub const FUNCTION: &str = "=[ab=]*";

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Class,
    Skip,
    Refuse,
}

pub struct Scanner {
    pub spellings: Vec<&'static str>,
    /// The classes come first, then what is skipped, then what is refused.
    pub patterns: Vec<(Role, Pattern)>,
    /// How the last class is declared, if it is a function.
    pub function: Option<&'static str>,
    /// Whether `Ident` and `Number` are built in. Otherwise they are classes that match nothing in the inputs.
    pub has_built_ins: bool,
    pub any_case: bool,
    pub has_comments: bool,
}

impl Scanner {
    /// Each of its patterns is known to win somewhere, so the macro must accept it.
    pub fn new(seed: u64) -> Self {
        let random = &mut Rng::with_seed(seed);
        let counts = [(Role::Class, random.u8(2..6)), (Role::Skip, random.u8(..2)), (Role::Refuse, random.u8(..3) / 2)];
        let roles = counts.into_iter().flat_map(|(role, count)| (0..count).map(move |_| role));
        let mut scanner = Self {
            spellings: SPELLINGS.into_iter().filter(|_| random.u8(..3) == 0).collect(),
            patterns: roles.map(|role| (role, Pattern::random(random))).collect(),
            function: pick(random, &[None, None, None, Some("function"), Some("function at \"=\"")]),
            has_built_ins: random.u8(..5) > 0,
            any_case: random.u8(..4) == 0,
            has_comments: random.u8(..4) == 0,
        };
        let (oracle, mut index) = (Oracle::new(&scanner), 0);
        scanner.patterns.retain(|(_, pattern)| {
            index += 1;
            (0..20).any(|_| oracle.is_won_by(index - 1, &(pattern.sample(random) + pick(random, &ODDS))))
        });
        scanner
    }

    /// Matches and spellings, whole or cut short, with odd text between some.
    pub fn input(&self, random: &mut Rng) -> String {
        let piece = |random: &mut Rng| match random.u8(..8) {
            0..4 if !self.patterns.is_empty() => {
                let mut text = self.patterns[random.usize(..self.patterns.len())].1.sample(random);
                if random.u8(..6) == 0 {
                    text.pop();
                }
                text
            }
            4..6 if !self.spellings.is_empty() => pick(random, &self.spellings).into(),
            _ => pick(random, &ODDS).into(),
        };
        (0..random.u8(1..10)).map(|_| piece(random) + pick(random, &["", " "])).collect()
    }
}
