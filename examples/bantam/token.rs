//! Bantam's tokens, and a lexer that yields them with their spans.

use std::ops::Range;

use unicode_ident::{is_xid_continue, is_xid_start};

#[derive(Clone, Copy, Debug)]
pub enum Token<'src> {
    Name(&'src str),
    LeftParen,
    RightParen,
    Comma,
    Assign,
    Question,
    Colon,
    Plus,
    Minus,
    Star,
    Slash,
    Caret,
    Tilde,
    Bang,
}

pub fn lex(source: &str) -> impl Iterator<Item = (Result<Token<'_>, String>, Range<usize>)> {
    let mut characters = source.char_indices().peekable();
    std::iter::from_fn(move || {
        let (start, first) = characters.find(|(_, c)| !c.is_whitespace())?;
        let is_name = first == '_' || is_xid_start(first);
        while characters.next_if(|&(_, c)| is_name && is_xid_continue(c)).is_some() {}
        let span = start..characters.peek().map_or(source.len(), |&(end, _)| end);
        Some((if is_name { Ok(Token::Name(&source[span.clone()])) } else { punctuation(first) }, span))
    })
}

fn punctuation<'src>(character: char) -> Result<Token<'src>, String> {
    Ok(match character {
        '(' => Token::LeftParen,
        ')' => Token::RightParen,
        ',' => Token::Comma,
        '=' => Token::Assign,
        '?' => Token::Question,
        ':' => Token::Colon,
        '+' => Token::Plus,
        '-' => Token::Minus,
        '*' => Token::Star,
        '/' => Token::Slash,
        '^' => Token::Caret,
        '~' => Token::Tilde,
        '!' => Token::Bang,
        _ => return Err(format!("unexpected character `{character}`")),
    })
}
