//! The baseline: one recursive function, one `match` from a token to its operator and binding
//! powers, one recursive call for all infix operators, a depth check and a real error.

use std::ops::Range;

use harness::Contestant;
use logos::{Lexer, Logos};

use crate::{Actions, Arena, Binary, Boxed, Event, Fold, Input, Output, Token, Unary, contestant};

const MAX_DEPTH: u32 = 256;
const PREFIX_POWER: u8 = 21;

/// The textbook loop, behind `logos` where the input is text.
pub fn baseline(event: Event<'_>) -> Contestant<'_> {
    match event.output {
        Output::Number => with_actions::<Fold>(event),
        Output::Tree => with_actions::<Boxed>(event),
        Output::Arena => with_actions::<Arena>(event),
    }
}

fn with_actions<A: Actions>(event: Event<'_>) -> Contestant<'_> {
    let name = "textbook";
    match event.input {
        Input::Tokens => contestant(name, event.corpus.slices(), |tokens, actions: &mut A| {
            parse(Slice { tokens, index: 0 }, actions)
        }),
        Input::Text => contestant(name, event.corpus.texts(), |text, actions: &mut A| parse(Lexed::new(text), actions)),
    }
}

#[derive(Debug)]
#[expect(dead_code, reason = "only `Debug` reads the fields")]
struct Error {
    problem: Problem,
    found: Option<Token>,
    span: Range<usize>,
}

#[derive(Debug)]
enum Problem {
    MissingOperand,
    MissingCloser,
    TrailingInput,
    TooDeep,
}

/// The error is boxed so that a result fits in registers.
type Parsed<T> = Result<T, Box<Error>>;

fn parse<A: Actions>(source: impl Source, actions: &mut A) -> Parsed<A::Value> {
    let mut parser = Parser { source, actions };
    let value = parser.expr(0, 0)?;
    if parser.source.at_end() { Ok(value) } else { Err(parser.error(Problem::TrailingInput)) }
}

struct Parser<'a, S, A> {
    source: S,
    actions: &'a mut A,
}

impl<S: Source, A: Actions> Parser<'_, S, A> {
    fn expr(&mut self, floor: u8, depth: u32) -> Parsed<A::Value> {
        if depth > MAX_DEPTH {
            return Err(self.error(Problem::TooDeep));
        }
        let mut left = match self.source.peek() {
            Some(&Token::Number(n)) => {
                self.source.advance();
                self.actions.number(n)
            }
            Some(token @ (Token::Minus | Token::Bang)) => {
                let op = if matches!(token, Token::Minus) { Unary::Neg } else { Unary::Not };
                self.source.advance();
                let operand = self.expr(PREFIX_POWER, depth + 1)?;
                self.actions.unary(op, operand)
            }
            Some(Token::LParen) => {
                self.source.advance();
                let inner = self.expr(0, depth + 1)?;
                if !matches!(self.source.peek(), Some(Token::RParen)) {
                    return Err(self.error(Problem::MissingCloser));
                }
                self.source.advance();
                inner
            }
            _ => return Err(self.error(Problem::MissingOperand)),
        };
        while let Some((op, left_power, right_power)) = self.source.peek().and_then(infix)
            && left_power >= floor
        {
            self.source.advance();
            let right = self.expr(right_power, depth + 1)?;
            left = self.actions.binary(op, left, right);
        }
        Ok(left)
    }

    #[cold]
    fn error(&self, problem: Problem) -> Box<Error> {
        let (found, span) = (self.source.peek().copied(), self.source.span());
        Box::new(Error { problem, found, span })
    }
}

#[inline]
fn infix(token: &Token) -> Option<(Binary, u8, u8)> {
    Some(match token {
        Token::OrOr => (Binary::Or, 1, 2),
        Token::AndAnd => (Binary::And, 3, 4),
        Token::Pipe => (Binary::BitOr, 5, 6),
        Token::Caret => (Binary::BitXor, 7, 8),
        Token::Amp => (Binary::BitAnd, 9, 10),
        Token::EqEq => (Binary::Eq, 11, 12),
        Token::BangEq => (Binary::Ne, 11, 12),
        Token::Lt => (Binary::Lt, 13, 14),
        Token::Gt => (Binary::Gt, 13, 14),
        Token::LtLt => (Binary::Shl, 15, 16),
        Token::GtGt => (Binary::Shr, 15, 16),
        Token::Plus => (Binary::Add, 17, 18),
        Token::Minus => (Binary::Sub, 17, 18),
        Token::Star => (Binary::Mul, 19, 20),
        Token::Slash => (Binary::Div, 19, 20),
        Token::StarStar => (Binary::Pow, 24, 23),
        _ => return None,
    })
}

/// Tokens with one of lookahead.
trait Source {
    /// The next token; `None` at the end, and at a character that starts no token.
    fn peek(&self) -> Option<&Token>;
    fn advance(&mut self);
    fn at_end(&self) -> bool;
    fn span(&self) -> Range<usize>;
}

struct Slice<'t> {
    tokens: &'t [Token],
    index: usize,
}

impl Source for Slice<'_> {
    #[inline]
    fn peek(&self) -> Option<&Token> {
        self.tokens.get(self.index)
    }

    #[inline]
    fn advance(&mut self) {
        self.index += 1;
    }

    #[inline]
    fn at_end(&self) -> bool {
        self.index == self.tokens.len()
    }

    fn span(&self) -> Range<usize> {
        self.index..self.tokens.len().min(self.index + 1)
    }
}

struct Lexed<'t> {
    lexer: Lexer<'t, Token>,
    next: Option<Result<Token, ()>>,
}

impl<'t> Lexed<'t> {
    #[inline]
    fn new(text: &'t str) -> Self {
        let mut lexed = Self { lexer: Token::lexer(text), next: None };
        lexed.advance();
        lexed
    }
}

impl Source for Lexed<'_> {
    #[inline]
    fn peek(&self) -> Option<&Token> {
        self.next.as_ref()?.as_ref().ok()
    }

    #[inline]
    fn advance(&mut self) {
        self.next = self.lexer.next();
    }

    #[inline]
    fn at_end(&self) -> bool {
        self.next.is_none()
    }

    fn span(&self) -> Range<usize> {
        self.lexer.span()
    }
}
