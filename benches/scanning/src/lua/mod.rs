//! The tokens of the `lua` example, without its parser. Each side hands over every token's kind and span.

#![allow(dead_code, unused_imports, reason = "the example's grammar is included whole")]

#[path = "../../../../examples/lua/grammar.rs"]
mod grammar;
#[path = "../../../../examples/lua/literal.rs"]
mod literal;
#[path = "../../../../examples/common/syntax/mod.rs"]
mod syntax;
mod token;
#[path = "../../../../examples/lua/tree.rs"]
mod tree;

use std::ops::Range;

use logos::Logos;
use pratt_runtime::stream::Kind;
use token::Token;

#[inline(never)]
pub fn with_pratt(text: &str, mut visit: impl FnMut(Kind, Range<usize>)) {
    let mut parser = grammar::Lua::parser(text);
    while let Some(&kind) = parser.peek() {
        visit(kind, parser.span());
        parser.advance();
    }
    assert!(parser.at_end(), "no token at {:?}", parser.span());
}

#[inline(never)]
pub fn with_logos(text: &str, mut visit: impl FnMut(Token, Range<usize>)) {
    let mut lexer = Token::lexer(text);
    if text.starts_with('#') {
        lexer.bump(text.find(['\r', '\n']).unwrap_or(text.len()));
    }
    while let Some(token) = lexer.next() {
        visit(token.expect("a token"), lexer.span());
    }
}
