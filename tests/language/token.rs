//! One token enum for the tests of enum input, and every kind of stream over it.

use std::cell::Cell;
use std::ops::Range;

use logos::Logos;
use pratt_runtime::stream::Stream;

use crate::check::Show;

#[derive(Clone, Debug, PartialEq, Logos)]
#[logos(skip r"\s+")]
pub enum Token {
    #[regex("[a-z]+", |lexer| lexer.slice().to_string())]
    Name(String),
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
    Int(i64),
    #[regex("[%^&|~]", |lexer| lexer.slice().chars().next())]
    Op(char),
    #[token("not")]
    Not,
    #[token("in")]
    In,
    #[token("is")]
    Is,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("!")]
    Bang,
    #[token("=")]
    Equal,
    #[token("=>")]
    Arrow,
    #[token("<")]
    Less,
    #[token(">")]
    Greater,
    #[token(">>")]
    Shift,
    #[token(">>=")]
    ShiftEqual,
    #[token(">=")]
    GreaterEqual,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token("(")]
    LParen,
    #[token(")")]
    RParen,
    #[token("[")]
    LBracket,
    #[token("]")]
    RBracket,
}

impl Show for Token {
    fn show(&self) -> String {
        format!("{self:?}")
    }
}

pub fn lex(input: &str) -> Vec<Token> {
    Token::lexer(input).map(Result::unwrap).collect()
}

/// A stream of the user's own, with only the required methods. It counts what the parser asks of it.
pub struct Counted {
    tokens: Vec<Token>,
    position: usize,
    pub peeks: Vec<Cell<usize>>,
    pub advances: Vec<usize>,
}

impl Counted {
    pub fn new(tokens: Vec<Token>) -> Self {
        Self { position: 0, peeks: vec![Cell::new(0); tokens.len() + 1], advances: vec![0; tokens.len()], tokens }
    }
}

impl Stream for Counted {
    type Token = Token;
    type Span = Range<usize>;

    fn peek(&self) -> Option<&Token> {
        self.peeks[self.position].update(|peeks| peeks + 1);
        self.tokens.get(self.position)
    }

    fn advance(&mut self) {
        assert!(self.position < self.tokens.len(), "advanced at the end of the input");
        self.advances[self.position] += 1;
        self.position += 1;
    }

    fn span(&self) -> Range<usize> {
        self.position..self.tokens.len().min(self.position + 1)
    }

    fn previous_span(&self) -> Range<usize> {
        self.position.saturating_sub(1)..self.position
    }

    fn position(&self) -> usize {
        self.position
    }

    fn rewind(&mut self, position: usize) {
        self.position = position;
    }
}

/// A parse function for `check` that runs `$parse` on each kind of stream whose spans are indices, and requires
/// that they agree. A `logos` lexer counts bytes, so it must agree with an iterator that does.
macro_rules! on_every_stream {
    (|$stream:ident| $parse:expr) => {
        |input: &str| {
            use logos::Logos;
            use pratt_runtime::stream::{Fallible, Spanned, Tokens};
            use $crate::token::{Counted, Token, lex};

            macro_rules! on {
                ($source:expr) => {{
                    let $stream = $source;
                    $crate::check::Show::show(&$parse)
                }};
            }
            let tokens = lex(input);
            let indexed = || tokens.iter().cloned().zip((0_usize..).map(|index| index..index + 1));
            let result = on!(&tokens[..]);
            assert_eq!(on!(Tokens(tokens.iter().cloned())), result, "{input:?} from an iterator");
            assert_eq!(on!(Spanned(indexed())), result, "{input:?} from an iterator with spans");
            let fallible = indexed().map(|(token, span)| (Ok::<_, String>(token), span));
            assert_eq!(on!(Fallible(fallible)), result, "{input:?} from a fallible iterator");
            assert_eq!(on!(&mut Counted::new(tokens.clone())), result, "{input:?} from the user's stream");
            let in_bytes = Token::lexer(input).spanned().map(|(token, span)| (token.unwrap(), span));
            assert_eq!(on!(Token::lexer(input)), on!(Spanned(in_bytes)), "{input:?} from a lexer");
            result
        }
    };
}
