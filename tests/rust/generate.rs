//! Seeded random expressions: operands and operators strung together with no regard for precedence.

use fastrand::Rng;

const INFIX: [&[&str]; 12] = [
    &["=", "=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>="],
    &["..", "..="],
    &["||"],
    &["&&"],
    &["==", "!=", "<", ">", "<=", ">="],
    &["|"],
    &["^"],
    &["&"],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
    &["+", "-", "*", "<", "==", "&&"],
];
const PREFIX: &[&str] = &["-", "-", "!", "*", "&", "&&", "& mut", "&& mut", "& raw const", "..", "..=", "return"];
const CLOSURES: &[&str] = &["||", "| x |", "move | mut x , _ , |", "| x : Vec < u8 > |"];
const NAMES: &[&str] = &["a", "b", "c", "Q", "raw", "r#if", "self", "m :: n", ":: m", "V :: < u8 > :: new"];
const LEAVES: &[&str] = &["1", "2.5", "7u8", "\"s\"", "'c'", "true", "_", "( )", "..", "return"];
const MEMBERS: &[&str] = &[". x", ". y", ". 0", ". 1.2", ". await", "?", "?"];
const STRAYS: &[&str] = &[",", ";", ":", ".", "::", "?", "as", "else", "if", "mut", "...", "=>", "x", "1"];

pub struct Generator {
    random: Rng,
    tokens: Vec<&'static str>,
}

impl Generator {
    pub fn new(seed: u64) -> Self {
        Self { random: Rng::with_seed(seed), tokens: Vec::new() }
    }

    pub fn input(&mut self) -> String {
        let operators = self.random.usize(1..6);
        self.sequence(operators, 2);
        if self.chance(20) {
            self.damage();
        }
        let tokens = std::mem::take(&mut self.tokens);
        if self.chance(80) {
            return tokens.join(" ");
        }
        // Without spaces, neighbouring operators are glued, and must be split again.
        tokens.iter().fold(String::new(), |text, token| {
            let space = if would_merge(&text, token) { " " } else { "" };
            text + space + token
        })
    }

    /// Drops, replaces or adds a token. Brackets stay balanced, or there would be no tokens to parse.
    fn damage(&mut self) {
        let at = self.random.usize(..self.tokens.len());
        let dropped = usize::from(self.chance(60) && !"()[]{}".contains(self.tokens[at]));
        let choices = if self.chance(50) { STRAYS } else { self.pick(&INFIX) };
        let added = (dropped == 0 || self.chance(40)).then(|| self.pick(choices));
        self.tokens.splice(at..at + dropped, added);
    }

    fn chance(&mut self, percent: u8) -> bool {
        self.random.u8(..100) < percent
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }

    /// Writes one of `templates`, where `E` is an expression, `L` a list of them and `T` a type.
    fn write(&mut self, templates: &[&'static str], depth: u8) {
        for token in self.pick(templates).split(' ') {
            match token {
                "E" => self.inner(depth),
                "L" => self.list(depth),
                "T" => self.ty(),
                _ => self.tokens.push(token),
            }
        }
    }

    fn sequence(&mut self, operators: usize, depth: u8) {
        self.operand(depth);
        for _ in 0..operators {
            match self.random.u8(..20) {
                0..2 => self.write(&["as T"], depth),
                2..5 => self.write(MEMBERS, depth),
                5 => self.write(&["( L )", ". f ( L )", ". f :: < T > ( L )", "[ E ]", ".."], depth),
                _ => {
                    let level = self.pick(&INFIX);
                    self.write(level, depth);
                    self.operand(depth);
                }
            }
        }
    }

    fn inner(&mut self, depth: u8) {
        let operators = if depth == 0 { 0 } else { self.pick(&[0, 0, 1, 1, 2]) };
        self.sequence(operators, depth.saturating_sub(1));
    }

    fn list(&mut self, depth: u8) {
        if self.chance(80) {
            self.write(&["E", "E", "E ,", "E , E", "E , E ,"], depth);
        }
    }

    fn operand(&mut self, depth: u8) {
        while self.chance(22) {
            let prefixes = if self.chance(80) { PREFIX } else { CLOSURES };
            self.write(prefixes, depth);
        }
        let templates = match self.random.u8(..20) {
            0 if depth > 0 => &["( E )", "( E )", "( L )", "[ L ]", "[ E ; E ]"][..],
            1 if depth > 0 => &["S { }", "S { x }", "m :: S { x : E , 0 : E , }", "S { x , .. E }"],
            2 if depth > 0 => &["if E { E }", "if E { E } else { E }", "if E { } else if E { x } else { }"],
            3..7 => LEAVES,
            _ => NAMES,
        };
        self.write(templates, depth);
    }

    fn ty(&mut self) {
        let simple = &["u8", "usize", "m :: U", "_", "( )"][..];
        let nested = &["* const T", "* mut T", "& T", "&& mut T", "V < T >", "V :: < T , T >", "( T , )", "[ T ; 2 ]"];
        let templates = if self.chance(60) { simple } else { nested };
        self.write(templates, 0);
    }
}

/// Whether the two would make one word, one number or a comment.
fn would_merge(text: &str, token: &str) -> bool {
    let is_word = |c: char| c.is_alphanumeric() || "_\"'".contains(c);
    (text.ends_with(is_word) && token.starts_with(is_word))
        || (text.ends_with(|c: char| c.is_ascii_digit()) && token == ".")
        || (text.ends_with('/') && token.starts_with(['/', '*']))
}
