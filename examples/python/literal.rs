//! The values of numbers, and what a string may hold.

use std::num::ParseFloatError;

use super::tree::{Expr, Expression};

pub fn integer(text: &str) -> Expr<'_> {
    let (radix, digits) = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => (16, &text[2..]),
        [b'0', b'o' | b'O', ..] => (8, &text[2..]),
        [b'0', b'b' | b'B', ..] => (2, &text[2..]),
        _ => (10, text),
    };
    let value = u64::from_str_radix(digits, radix).or_else(|_| u64::from_str_radix(&digits.replace('_', ""), radix));
    value.map_or(Expr::BigInteger(text), |value| Expr::Integer(text, value))
}

pub fn float(text: &str) -> Result<f64, ParseFloatError> {
    text.parse().or_else(|_| text.replace('_', "").parse())
}

#[derive(Clone, Copy, PartialEq)]
enum Sort {
    Text,
    Bytes,
}

impl Sort {
    fn of(string: &str) -> Self {
        if has_prefix(string, b'b') { Self::Bytes } else { Self::Text }
    }
}

fn has_prefix(string: &str, letter: u8) -> bool {
    string.bytes().take_while(u8::is_ascii_alphabetic).any(|byte| byte.eq_ignore_ascii_case(&letter))
}

/// The fields of an f-string are not looked into.
pub fn string(text: &str) -> Result<Expr<'_>, &'static str> {
    let sort = Sort::of(text);
    if sort == Sort::Bytes && !text.is_ascii() {
        return Err("bytes can hold only ASCII characters");
    }
    if !has_prefix(text, b'r') {
        let mut rest = text;
        while let Some((_, escape)) = rest.split_once('\\') {
            check_escape(escape, sort)?;
            rest = escape.strip_prefix('\\').unwrap_or(escape);
        }
    }
    Ok(Expr::Str(text))
}

pub fn concatenation<'a>(first: Expression<'a>, rest: &'a [Expression<'a>]) -> Result<Expr<'a>, &'static str> {
    let is_bytes = |part: Expression<'_>| matches!(part.kind, Expr::Str(text) if Sort::of(text) == Sort::Bytes);
    if rest.iter().any(|part| is_bytes(part) != is_bytes(first)) {
        return Err("bytes and text cannot be joined");
    }
    Ok(Expr::Concatenation(first, rest))
}

/// `escape` is what follows a backslash. The name in `\N{…}` is not looked up, which would take Unicode's database.
fn check_escape(escape: &str, sort: Sort) -> Result<(), &'static str> {
    let is_code_point = |length: usize| {
        let value = |digits: &str| digits.chars().try_fold(0, |value, digit| Some(value * 16 + digit.to_digit(16)?));
        escape.get(1..=length).and_then(value).is_some_and(|value| value <= u32::from(char::MAX))
    };
    let has_name = || {
        let name = escape.strip_prefix("N{").and_then(|rest| rest.split_once('}'));
        name.is_some_and(|(name, _)| !name.is_empty() && !name.contains('\\'))
    };
    match (escape.as_bytes(), sort) {
        ([b'x', ..], _) if !is_code_point(2) => Err(r"`\x` needs two hexadecimal digits"),
        ([b'u', ..], Sort::Text) if !is_code_point(4) => Err(r"`\u` needs four hexadecimal digits"),
        ([b'U', ..], Sort::Text) if !is_code_point(8) => Err(r"`\U` needs eight hexadecimal digits, up to 0010FFFF"),
        ([b'N', ..], Sort::Text) if !has_name() => Err(r"`\N` needs a character's name in braces"),
        _ => Ok(()),
    }
}
