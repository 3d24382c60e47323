//! chumsky's `pratt`, with one entry for each level, since it tries entries in turn. Text is read
//! as bytes.

use chumsky::pratt::{infix, left, prefix, right};
use chumsky::prelude::*;
use harness::Contestant;
use workload::{Binary, Event, Input, Stateless, Token, Unary, contestant, decimal};

pub fn peer<A: Stateless>(event: Event<'_>) -> Contestant<'_> {
    let name = "chumsky";
    match event.input {
        Input::Tokens => {
            let parser = from_tokens::<A>();
            contestant(name, event.corpus.slices(), move |tokens, _: &mut A| parser.parse(tokens).into_result())
        }
        Input::Text => {
            let parser = from_text::<A>();
            contestant(name, event.corpus.texts(), move |text, _: &mut A| parser.parse(text.as_bytes()).into_result())
        }
    }
}

// Each closure must be written in place for its last parameter's lifetimes to be inferred.
macro_rules! binary {
    ($associativity:expr, $operators:expr) => {
        infix($associativity, $operators, |a, op, b, _| A::default().binary(op, a, b))
    };
}

fn from_tokens<'t, A: Stateless>() -> impl Parser<'t, &'t [Token], A::Value> {
    recursive(|expr| {
        let number = select! { Token::Number(n) => A::default().number(n) };
        let group = expr.delimited_by(just(Token::LParen), just(Token::RParen));
        let sign = select! { Token::Minus => Unary::Neg, Token::Bang => Unary::Not };
        number.or(group).pratt((
            binary!(left(1), select! { Token::OrOr => Binary::Or }),
            binary!(left(2), select! { Token::AndAnd => Binary::And }),
            binary!(left(3), select! { Token::Pipe => Binary::BitOr }),
            binary!(left(4), select! { Token::Caret => Binary::BitXor }),
            binary!(left(5), select! { Token::Amp => Binary::BitAnd }),
            binary!(left(6), select! { Token::EqEq => Binary::Eq, Token::BangEq => Binary::Ne }),
            binary!(left(7), select! { Token::Lt => Binary::Lt, Token::Gt => Binary::Gt }),
            binary!(left(8), select! { Token::LtLt => Binary::Shl, Token::GtGt => Binary::Shr }),
            binary!(left(9), select! { Token::Plus => Binary::Add, Token::Minus => Binary::Sub }),
            binary!(left(10), select! { Token::Star => Binary::Mul, Token::Slash => Binary::Div }),
            prefix(11, sign, |op, a, _| A::default().unary(op, a)),
            binary!(right(12), select! { Token::StarStar => Binary::Pow }),
        ))
    })
}

fn from_text<'t, A: Stateless>() -> impl Parser<'t, &'t [u8], A::Value> {
    let one = |byte: u8, op: Binary| just(byte).to(op);
    let two = |bytes: &'static [u8; 2], op: Binary| just(bytes).to(op);
    let undoubled = |byte: u8, op: Binary| just(byte).then(just(byte).not()).to(op);
    recursive(|expr| {
        let digits = any().filter(u8::is_ascii_digit).repeated().at_least(1);
        let number = digits.to_slice().map(|n| A::default().number(decimal(n)));
        let group = expr.delimited_by(just(b'('), just(b')'));
        let sign = select! { b'-' => Unary::Neg, b'!' => Unary::Not }.padded();
        number.or(group).padded().pratt((
            binary!(left(1), two(b"||", Binary::Or)),
            binary!(left(2), two(b"&&", Binary::And)),
            binary!(left(3), undoubled(b'|', Binary::BitOr)),
            binary!(left(4), one(b'^', Binary::BitXor)),
            binary!(left(5), undoubled(b'&', Binary::BitAnd)),
            binary!(left(6), two(b"==", Binary::Eq).or(two(b"!=", Binary::Ne))),
            binary!(left(7), undoubled(b'<', Binary::Lt).or(undoubled(b'>', Binary::Gt))),
            binary!(left(8), two(b"<<", Binary::Shl).or(two(b">>", Binary::Shr))),
            binary!(left(9), one(b'+', Binary::Add).or(one(b'-', Binary::Sub))),
            binary!(left(10), undoubled(b'*', Binary::Mul).or(one(b'/', Binary::Div))),
            prefix(11, sign, |op, a, _| A::default().unary(op, a)),
            binary!(right(12), two(b"**", Binary::Pow)),
        ))
    })
}
