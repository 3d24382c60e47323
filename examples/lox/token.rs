//! Lox's tokens.

use logos::Logos;

#[derive(Clone, Copy, Debug, Logos)]
#[logos(error = Fault, skip r"\s+", skip(r"//[^\n]*", allow_greedy = true))]
#[rustfmt::skip]
pub enum Token<'src> {
    #[token("(")] LeftParen,
    #[token(")")] RightParen,
    #[token(",")] Comma,
    #[token(";")] Semicolon,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("!")] Bang,
    #[token("!=")] BangEqual,
    #[token("=")] Equal,
    #[token("==")] EqualEqual,
    #[token("<")] Less,
    #[token("<=")] LessEqual,
    #[token(">")] Greater,
    #[token(">=")] GreaterEqual,
    #[token("and")] And,
    #[token("or")] Or,
    #[token("true")] True,
    #[token("false")] False,
    #[token("nil")] Nil,
    #[token("var")] Var,
    #[token("print")] Print,

    /// A keyword of the full language. No row reads it.
    #[regex("class|else|for|fun|if|return|super|this|while")]
    Reserved,

    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name(&'src str),

    #[regex(r"[0-9]+(\.[0-9]+)?", |lexer| lexer.slice().parse().ok())]
    Number(f64),

    /// What is between the quotes. It may span lines, and has no escapes.
    #[regex(r#""[^"]*"?"#, |lexer| lexer.slice()[1..].strip_suffix('"').ok_or(Fault::UnclosedString))]
    Text(&'src str),
}

/// The parser's message puts the variant's name into words.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Fault {
    #[default]
    UnknownCharacter,
    UnclosedString,
}
