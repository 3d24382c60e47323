//! A lexer by hand, for the ASCII that `program` writes.

use std::ops::Range;

#[rustfmt::skip]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token<'src> {
    Name(&'src str), Number(&'src str), Text(&'src str),
    Var, Function, If, Else, While, For, Return, Break, Throw, Try, Catch, New, Typeof, This, Null,
    Open, Close, OpenBracket, CloseBracket, OpenBrace, CloseBrace, Comma, Semicolon, Colon, Dot, Question,
    Assign, Or, And, Equal, Unequal, Less, Greater, Plus, Minus, Star, Slash, Not, Increment,
}

pub struct Lexer<'src> {
    source: &'src str,
    at: usize,
}

impl<'src> Lexer<'src> {
    pub fn new(source: &'src str) -> Self {
        Self { source, at: 0 }
    }

    fn skip(&mut self, wanted: impl Fn(u8) -> bool) {
        while self.source.as_bytes().get(self.at).is_some_and(|&byte| wanted(byte)) {
            self.at += 1;
        }
    }

    fn pair(&mut self, second: u8, both: Token<'src>, alone: Token<'src>) -> Token<'src> {
        let is_pair = self.source.as_bytes().get(self.at) == Some(&second);
        self.at += usize::from(is_pair);
        if is_pair { both } else { alone }
    }
}

impl<'src> Iterator for Lexer<'src> {
    type Item = (Token<'src>, Range<usize>);

    fn next(&mut self) -> Option<Self::Item> {
        use Token::*;
        self.skip(|byte| byte <= b' ');
        let (start, first) = (self.at, *self.source.as_bytes().get(self.at)?);
        self.at += 1;
        let token = match first {
            b'(' => Open,
            b')' => Close,
            b'[' => OpenBracket,
            b']' => CloseBracket,
            b'{' => OpenBrace,
            b'}' => CloseBrace,
            b',' => Comma,
            b';' => Semicolon,
            b':' => Colon,
            b'.' => Dot,
            b'?' => Question,
            b'<' => Less,
            b'>' => Greater,
            b'-' => Minus,
            b'*' => Star,
            b'/' => Slash,
            b'|' => self.pair(b'|', Or, Or),
            b'&' => self.pair(b'&', And, And),
            b'=' => self.pair(b'=', Equal, Assign),
            b'!' => self.pair(b'=', Unequal, Not),
            b'+' => self.pair(b'+', Increment, Plus),
            b'"' => {
                self.skip(|byte| byte != b'"');
                self.at += 1;
                Text(&self.source[start..self.at])
            }
            b'0'..=b'9' => {
                self.skip(|byte| byte.is_ascii_digit());
                Number(&self.source[start..self.at])
            }
            _ => {
                self.skip(|byte| byte.is_ascii_alphanumeric());
                word(&self.source[start..self.at])
            }
        };
        Some((token, start..self.at))
    }
}

fn word(text: &str) -> Token<'_> {
    use Token::*;
    match text {
        "var" => Var,
        "function" => Function,
        "if" => If,
        "else" => Else,
        "while" => While,
        "for" => For,
        "return" => Return,
        "break" => Break,
        "throw" => Throw,
        "try" => Try,
        "catch" => Catch,
        "new" => New,
        "typeof" => Typeof,
        "this" => This,
        "null" => Null,
        _ => Name(text),
    }
}
