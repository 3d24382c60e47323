use std::ops::Range;

use logos::Logos;
use pratt_runtime::stream::{Fallible, IntoStream};
use pratt_runtime::{Error, pratt};

use super::builder::Builder;
use super::syntax::{Kind, Node};

pratt! {
    /// Definitions and arithmetic. Each action names the node that its row's span becomes.
    pub grammar Lossless<'src>(tree: &mut Builder<'src>);

    tokens Kind {
        "let" = Let, "(" = LeftParen, ")" = RightParen, "," = Comma, "." = Dot, ";" = Semicolon, "=" = Equals,
        "+" = Plus, "-" = Minus, "*" = Star, "/" = Slash, "^" = Caret,
    }

    // The values are `()`, so the parser cannot tell by their type that a tree is growing.
    limit height;
    recover ")";

    pub file -> () { _:statement* => () }

    statement -> () {
        "let" Name "=" _:expr ";" => tree.node(Kind::Definition, span),
        _:expr ";" => tree.node(Kind::Statement, span),
        recover after ";" before "let" => tree.node(Kind::Error, span);
    }

    expr -> () {
        left sum     { _ ("+" | "-") _ => tree.node(Kind::Binary, span) }
        left product { _ ("*" | "/") _ => tree.node(Kind::Binary, span) }
        prefix sign  { "-" _ => tree.node(Kind::Negation, span) }
        right power  { _ "^" _ => tree.node(Kind::Binary, span) }
        postfix access {
            _ "(" _* sep(",", trailing) ")" => tree.node(Kind::Call, span),
            _ "." _:field => tree.node(Kind::Field, span),
        }
        atom {
            Name => tree.node(Kind::Variable, span),
            Number => tree.node(Kind::Literal, span),
            "(" _ ")" => tree.node(Kind::Group, span),
        }
        recover => tree.node(Kind::Error, span);
    }

    // A rule of its own, so that `a.` is a field with its name missing, which an editor can complete.
    #[expected("a field's name")]
    field -> () {
        Name => (),
        recover => tree.node(Kind::Error, span);
    }
}

/// A tree whose text is `source`, whatever that holds, and the errors.
pub fn parse(source: &str) -> (Node, Vec<Error>) {
    let mut tree = Builder::new(source);
    let outcome = Lossless::parser(tokens(source)).recovering(|parser| Lossless::parse_file(parser, &mut tree));
    (tree.finish(), outcome.errors)
}

/// The tokens that the rows see.
pub fn tokens(source: &str) -> impl IntoStream<Token = Kind, Span = Range<usize>> {
    let all = Kind::lexer(source).spanned();
    let meaningful = all.filter(|(token, _)| !matches!(token, Ok(Kind::Space | Kind::Comment)));
    Fallible(
        meaningful.map(|(token, span)| {
            (token.map_err(|()| format!("unexpected character `{}`", &source[span.clone()])), span)
        }),
    )
}
