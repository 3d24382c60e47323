//! Python's numbers and strings. The `_length` functions run at every token, so they say no from its first bytes.
//! They let a malformed literal through, for its row to refuse with a message that says what is wrong.

use super::nodes::{Checked, prepend};
use super::tree::Expr;

#[inline]
pub fn number_length(rest: &str) -> Option<usize> {
    matches!(rest.as_bytes(), [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..]).then(|| number_token_end(rest.as_bytes()))
}

/// Letters and digits that touch a number are part of its token, but for a keyword, as in `1if x else 2`.
fn number_token_end(bytes: &[u8]) -> usize {
    const KEYWORDS: [&[u8]; 8] = [b"and", b"else", b"for", b"if", b"in", b"is", b"not", b"or"];
    let end = number_end(bytes);
    let touching = bytes[end..].iter().take_while(|&&byte| byte.is_ascii_alphanumeric() || byte == b'_').count();
    let starts_octal = bytes.starts_with(b"0o") && end == 1;
    if touching == 0 || (KEYWORDS.contains(&&bytes[end..end + touching]) && !starts_octal) {
        end
    } else {
        end + touching
    }
}

/// The end of the longest number that starts `bytes`.
fn number_end(bytes: &[u8]) -> usize {
    let radix = match bytes {
        [b'0', b'x' | b'X', ..] => 16,
        [b'0', b'o' | b'O', ..] => 8,
        [b'0', b'b' | b'B', ..] => 2,
        _ => return decimal_end(bytes),
    };
    let start = if bytes.get(2) == Some(&b'_') { 3 } else { 2 };
    digits_end(bytes, start, radix).unwrap_or(1)
}

fn decimal_end(bytes: &[u8]) -> usize {
    let mut end = digits_end(bytes, 0, 10).unwrap_or(0);
    if bytes.get(end) == Some(&b'.') {
        end = digits_end(bytes, end + 1, 10).unwrap_or(end + 1);
    }
    end = match bytes[end..] {
        [b'e' | b'E', b'+' | b'-', ..] => digits_end(bytes, end + 2, 10).unwrap_or(end),
        [b'e' | b'E', ..] => digits_end(bytes, end + 1, 10).unwrap_or(end),
        _ => end,
    };
    end + usize::from(matches!(bytes.get(end), Some(b'j' | b'J')))
}

/// The end of one or more digits, with single underscores between them.
fn digits_end(bytes: &[u8], start: usize, radix: u32) -> Option<usize> {
    let is_digit = |at: usize| bytes.get(at).is_some_and(|&byte| char::from(byte).is_digit(radix));
    let (mut at, mut end) = (start, None);
    while is_digit(at) {
        end = Some(at + 1);
        at += if bytes.get(at + 1) == Some(&b'_') { 2 } else { 1 };
    }
    end
}

pub fn is_decimal_integer(number: &str) -> bool {
    number.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'_'))
}

pub fn number(text: &str) -> Checked<Expr<'_>> {
    if number_end(text.as_bytes()) < text.len() {
        Err("invalid number")
    } else if text.starts_with('0') && is_decimal_integer(text) && text.contains(|c| matches!(c, '1'..='9')) {
        Err("a decimal integer cannot start with 0; octal starts with `0o`")
    } else {
        Ok(Expr::Number(text))
    }
}

/// A string that never ends is cut after its opening quotes.
#[inline]
pub fn string_length(rest: &str) -> Option<usize> {
    let prefix = prefix_length(rest.as_bytes())?;
    Some(prefix + quoted_length(&rest.as_bytes()[prefix..]))
}

/// How many letters come before the opening quote, if a string starts here.
#[inline]
fn prefix_length(bytes: &[u8]) -> Option<usize> {
    match bytes {
        [b'\'' | b'"', ..] => Some(0),
        [b'r' | b'R' | b'b' | b'B' | b'f' | b'F' | b'u' | b'U', b'\'' | b'"', ..] => Some(1),
        [b'r' | b'R', b'b' | b'B' | b'f' | b'F', b'\'' | b'"', ..]
        | [b'b' | b'B' | b'f' | b'F', b'r' | b'R', b'\'' | b'"', ..] => Some(2),
        _ => None,
    }
}

fn quote_count(quoted: &[u8]) -> usize {
    if matches!(quoted, [b'"', b'"', b'"', ..] | [b'\'', b'\'', b'\'', ..]) { 3 } else { 1 }
}

/// `quoted` starts at the opening quote.
pub fn quoted_length(quoted: &[u8]) -> usize {
    let quotes = quote_count(quoted);
    let mut at = quotes;
    while let Some(&byte) = quoted.get(at) {
        match byte {
            b'\\' => at += if quoted[at + 1..].starts_with(b"\r\n") { 3 } else { 2 },
            b'\n' | b'\r' if quotes == 1 => break,
            _ if byte == quoted[0] && quote_count(&quoted[at..]) >= quotes => return at + quotes,
            _ => at += 1,
        }
    }
    quotes
}

/// One string, or several side by side. The fields of an f-string are not looked into.
pub fn strings<'src>(first: &'src str, rest: Vec<&'src str>) -> Checked<Expr<'src>> {
    let sort = check_string(first)?;
    for text in &rest {
        if check_string(text)? != sort {
            return Err("bytes and text cannot be joined");
        }
    }
    Ok(if rest.is_empty() { Expr::Str(first) } else { Expr::Concatenation(prepend(first, rest)) })
}

#[derive(Clone, Copy, PartialEq)]
enum Sort {
    Text,
    Bytes,
}

fn check_string(text: &str) -> Checked<Sort> {
    let (prefix, quoted) = text.as_bytes().split_at(prefix_length(text.as_bytes()).unwrap_or(0));
    let has = |letter: u8| prefix.iter().any(|byte| byte.eq_ignore_ascii_case(&letter));
    let sort = if has(b'b') { Sort::Bytes } else { Sort::Text };
    if quoted.len() == quote_count(quoted) {
        return Err("unterminated string");
    }
    if sort == Sort::Bytes && !text.is_ascii() {
        return Err("bytes can hold only ASCII characters");
    }
    if !has(b'r') {
        let mut rest = text;
        while let Some((_, escape)) = rest.split_once('\\') {
            check_escape(escape, sort)?;
            rest = escape.strip_prefix('\\').unwrap_or(escape);
        }
    }
    Ok(sort)
}

/// `escape` is what follows a backslash. The name in `\N{…}` is not looked up, which would take Unicode's database.
fn check_escape(escape: &str, sort: Sort) -> Checked<()> {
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
