//! The same tokens for `logos`: the example's patterns, and its functions for long brackets.

use logos::{Lexer, Logos};
use pratt_runtime::Malformed;

use super::literal::{long_comment, long_string};

#[rustfmt::skip]
#[allow(clippy::duplicated_attributes, reason = "`allow_greedy` belongs to one pattern")]
#[derive(Logos, Clone, Copy, PartialEq, Eq, Hash)]
#[logos(skip r"[ \t\r\n\x0b\x0c]+")]
// The longest match would take a long comment's first line, so these leave out its opener.
#[logos(skip(r"--([^\[\r\n][^\r\n]*)?", allow_greedy = true))]
#[logos(skip(r"--\[=*([^=\[\r\n][^\r\n]*)?", allow_greedy = true))]
#[logos(skip(r"--\[=*\[", |lexer| finish(lexer, long_comment)))]
pub enum Token {
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Ident,
    #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?", priority = 9)]
    #[regex(r"0[xX]([0-9a-fA-F]+\.?[0-9a-fA-F]*|\.[0-9a-fA-F]+)([pP][+-]?[0-9]+)?", priority = 9)]
    Number,
    #[regex(r"(\.?[0-9][0-9.]*([eE][+-])?|0[xX][0-9a-fA-F.]*[pP][+-])[A-Za-z0-9_.]*", |_| false)]
    MalformedNumber,
    #[regex(r#""([^"\\\r\n]|\\(?s:.|\r\n|\n\r|z[[:space:]]*))*""#)]
    #[regex(r"'([^'\\\r\n]|\\(?s:.|\r\n|\n\r|z[[:space:]]*))*'")]
    #[regex(r"\[[\[=]", |lexer| finish(lexer, long_string))]
    Str,
    #[token("and")] And,
    #[token("break")] Break,
    #[token("do")] Do,
    #[token("else")] Else,
    #[token("elseif")] Elseif,
    #[token("end")] End,
    #[token("false")] False,
    #[token("for")] For,
    #[token("function")] Function,
    #[token("goto")] Goto,
    #[token("if")] If,
    #[token("in")] In,
    #[token("local")] Local,
    #[token("nil")] Nil,
    #[token("not")] Not,
    #[token("or")] Or,
    #[token("repeat")] Repeat,
    #[token("return")] Return,
    #[token("then")] Then,
    #[token("true")] True,
    #[token("until")] Until,
    #[token("while")] While,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("//")] SlashSlash,
    #[token("%")] Percent,
    #[token("^")] Caret,
    #[token("#")] Hash,
    #[token("&")] Ampersand,
    #[token("~")] Tilde,
    #[token("|")] Bar,
    #[token("<<")] ShiftLeft,
    #[token(">>")] ShiftRight,
    #[token("==")] Equal,
    #[token("~=")] NotEqual,
    #[token("<=")] LessOrEqual,
    #[token(">=")] GreaterOrEqual,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("=")] Assign,
    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("::")] ColonColon,
    #[token(";")] Semicolon,
    #[token(":")] Colon,
    #[token(",")] Comma,
    #[token(".")] Dot,
    #[token("..")] DotDot,
    #[token("...")] Ellipsis,
}

/// Lets `function` find the end of what has started.
fn finish(lexer: &mut Lexer<Token>, function: fn(&str) -> Result<Option<usize>, Malformed>) -> Result<(), ()> {
    let length = function(&lexer.source()[lexer.span().start..]).ok().flatten().ok_or(())?;
    lexer.bump(length - lexer.span().len());
    Ok(())
}
