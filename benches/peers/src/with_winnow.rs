//! winnow's `expression`, with `dispatch!`. Text is read as bytes.

use harness::Contestant;
use winnow::ascii::multispace0;
use winnow::combinator::{Infix, Prefix, alt, delimited, dispatch, expression, fail, peek, preceded, terminated};
use winnow::error::EmptyError;
use winnow::token::{any, one_of, take_while};
use winnow::{Parser, Result};
use workload::{Binary, Event, Input, Stateless, Token, Unary, contestant, decimal};

pub fn peer<A: Stateless>(event: Event<'_>) -> Contestant<'_> {
    let name = "winnow";
    match event.input {
        Input::Tokens => contestant(name, event.corpus.slices(), |tokens, _: &mut A| from_tokens::<A>.parse(tokens)),
        Input::Text => contestant(name, event.corpus.texts(), |text, _: &mut A| from_text::<A>.parse(text.as_bytes())),
    }
}

// winnow takes actions as function pointers, so each operator needs a closure of its own.
macro_rules! infix {
    ($associativity:ident, $power:literal, $op:ident) => {
        Infix::$associativity($power, |_, a, b| Ok(A::default().binary(Binary::$op, a, b)))
    };
}

macro_rules! prefix {
    ($op:ident) => {
        Prefix(22, |_, a| Ok(A::default().unary(Unary::$op, a)))
    };
}

fn from_tokens<A: Stateless>(input: &mut &[Token]) -> Result<A::Value, EmptyError> {
    let operand = |input: &mut &[Token]| match any(input)? {
        Token::Number(n) => Ok(A::default().number(n)),
        Token::LParen => terminated(from_tokens::<A>, one_of(|token| token == Token::RParen)).parse_next(input),
        _ => Err(EmptyError),
    };
    expression(operand)
        .prefix(dispatch! { any;
            Token::Minus => prefix!(Neg),
            Token::Bang => prefix!(Not),
            _ => fail,
        })
        .infix(dispatch! { any;
            Token::OrOr => infix!(Left, 2, Or),
            Token::AndAnd => infix!(Left, 4, And),
            Token::Pipe => infix!(Left, 6, BitOr),
            Token::Caret => infix!(Left, 8, BitXor),
            Token::Amp => infix!(Left, 10, BitAnd),
            Token::EqEq => infix!(Left, 12, Eq),
            Token::BangEq => infix!(Left, 12, Ne),
            Token::Lt => infix!(Left, 14, Lt),
            Token::Gt => infix!(Left, 14, Gt),
            Token::LtLt => infix!(Left, 16, Shl),
            Token::GtGt => infix!(Left, 16, Shr),
            Token::Plus => infix!(Left, 18, Add),
            Token::Minus => infix!(Left, 18, Sub),
            Token::Star => infix!(Left, 20, Mul),
            Token::Slash => infix!(Left, 20, Div),
            Token::StarStar => infix!(Right, 24, Pow),
            _ => fail,
        })
        .parse_next(input)
}

fn from_text<A: Stateless>(input: &mut &[u8]) -> Result<A::Value, EmptyError> {
    let operand = dispatch! { peek(any);
        b'0'..=b'9' => take_while(1.., b'0'..=b'9').map(|n| A::default().number(decimal(n))),
        b'(' => delimited(any, from_text::<A>, b')'),
        _ => fail,
    };
    let prefix = dispatch! { any;
        b'-' => prefix!(Neg),
        b'!' => prefix!(Not),
        _ => fail,
    };
    let infix = dispatch! { any;
        b'|' => alt((preceded(b'|', infix!(Left, 2, Or)), infix!(Left, 6, BitOr))),
        b'&' => alt((preceded(b'&', infix!(Left, 4, And)), infix!(Left, 10, BitAnd))),
        b'^' => infix!(Left, 8, BitXor),
        b'=' => preceded(b'=', infix!(Left, 12, Eq)),
        b'!' => preceded(b'=', infix!(Left, 12, Ne)),
        b'<' => alt((preceded(b'<', infix!(Left, 16, Shl)), infix!(Left, 14, Lt))),
        b'>' => alt((preceded(b'>', infix!(Left, 16, Shr)), infix!(Left, 14, Gt))),
        b'+' => infix!(Left, 18, Add),
        b'-' => infix!(Left, 18, Sub),
        b'*' => alt((preceded(b'*', infix!(Right, 24, Pow)), infix!(Left, 20, Mul))),
        b'/' => infix!(Left, 20, Div),
        _ => fail,
    };
    let expr = expression(terminated(operand, multispace0))
        .prefix(terminated(prefix, multispace0))
        .infix(terminated(infix, multispace0));
    preceded(multispace0, expr).parse_next(input)
}
