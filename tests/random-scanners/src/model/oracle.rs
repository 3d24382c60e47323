//! "Which match wins" of the manual, on the engine of the `regex` crate, which can be asked for the longest match.

use std::ops::Range;

use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input, MatchKind};

use super::scanner::{FUNCTION, Role, Scanner};

/// Each token's spelling or class, with its span; and where the first fault starts.
pub type Tokens = (Vec<(String, Range<usize>)>, Option<usize>);

struct Rival {
    role: Role,
    name: String,
    engine: PikeVM,
    is_keyword: bool,
}

/// In the order in which they win ties.
pub struct Oracle(Vec<Rival>);

pub fn class_name(index: usize) -> String {
    format!("C{index}")
}

impl Rival {
    fn new(role: Role, name: &str, pattern: &str) -> Self {
        let engine = PikeVM::builder().configure(PikeVM::config().match_kind(MatchKind::All)).build(pattern).unwrap();
        Self { role, name: name.into(), engine, is_keyword: false }
    }

    fn spelling(text: &str, any_case: bool) -> Self {
        let each = text.chars().map(|c| {
            let other = if any_case { c.to_ascii_uppercase() } else { c };
            format!("[{}{}]", c.escape_unicode(), other.escape_unicode())
        });
        Self {
            is_keyword: text.starts_with(char::is_alphabetic),
            ..Self::new(Role::Class, text, &String::from_iter(each))
        }
    }

    fn end(&self, text: &str, start: usize) -> Option<usize> {
        let input = Input::new(text).range(start..).anchored(Anchored::Yes);
        let end = self.engine.find(&mut self.engine.create_cache(), input)?.end();
        (!self.is_keyword || !text[end..].starts_with(|c: char| c.is_alphanumeric() || c == '_')).then_some(end)
    }
}

impl Oracle {
    pub fn new(scanner: &Scanner) -> Self {
        let patterns = |wanted| {
            let all = scanner.patterns.iter().enumerate().filter(move |(_, (role, _))| *role == wanted);
            all.map(|(index, (role, pattern))| Rival::new(*role, &class_name(index), &pattern.to_string()))
        };
        // The inputs have no other letters and digits than these.
        let built_in = [
            ("Number", r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?"),
            ("Ident", "[a-zA-Z_éÉ名\u{212a}][a-zA-Z_éÉ名\u{212a}0-9٣]*"),
        ];
        let built_in = built_in.into_iter().filter(|_| scanner.has_built_ins);
        let all = (scanner.spellings.iter().map(|text| Rival::spelling(text, scanner.any_case)))
            .chain(patterns(Role::Class))
            .chain(scanner.function.map(|_| Rival::new(Role::Class, "Function", FUNCTION)))
            .chain(scanner.has_comments.then(|| Rival::new(Role::Skip, "comment", r"#[^\r\n]*")))
            .chain(patterns(Role::Skip))
            .chain(built_in.map(|(name, pattern)| Rival::new(Role::Class, name, pattern)))
            .chain(patterns(Role::Refuse));
        Self(all.collect())
    }

    fn winner(&self, text: &str, start: usize) -> Option<(&Rival, usize)> {
        self.0.iter().rev().filter_map(|rival| Some((rival, rival.end(text, start)?))).max_by_key(|&(_, end)| end)
    }

    /// Whether `text` starts with a match of the pattern with this index, other than a keyword.
    pub fn is_won_by(&self, index: usize, text: &str) -> bool {
        let is_spelling = |matched: &str| self.0.iter().any(|rival| rival.is_keyword && rival.name == matched);
        let wins = |(rival, end): (&Rival, usize)| rival.name == class_name(index) && !is_spelling(&text[..end]);
        !text.starts_with(char::is_whitespace) && self.winner(text, 0).is_some_and(wins)
    }

    pub fn tokens(&self, text: &str) -> Tokens {
        let (mut tokens, mut at) = (Vec::new(), 0);
        while let Some(blanks) = text[at..].find(|c: char| !c.is_whitespace()) {
            let start = at + blanks;
            let Some((rival, end)) = self.winner(text, start).filter(|(rival, _)| rival.role != Role::Refuse) else {
                return (tokens, Some(start));
            };
            tokens.extend((rival.role == Role::Class).then(|| (rival.name.clone(), start..end)));
            at = end;
        }
        (tokens, None)
    }
}
