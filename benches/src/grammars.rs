//! The twelve-level grammar in `pratt!`.

use harness::Contestant;
use pratt_runtime::pratt;
use workload::{Actions, Arena, Binary, Boxed, Event, Fold, Input, Output, Token, Unary};
use workload::{contestant, decimal};

pratt! {
    grammar FromTokens<A: Actions>(actions: &mut A);
    tokens Token;

    pub expr -> A::Value {
        left or         { a OrOr b => actions.binary(Binary::Or, a, b) }
        left and        { a AndAnd b => actions.binary(Binary::And, a, b) }
        left bit_or     { a Pipe b => actions.binary(Binary::BitOr, a, b) }
        left bit_xor    { a Caret b => actions.binary(Binary::BitXor, a, b) }
        left bit_and    { a Amp b => actions.binary(Binary::BitAnd, a, b) }
        left equality   { a EqEq b => actions.binary(Binary::Eq, a, b),
                          a BangEq b => actions.binary(Binary::Ne, a, b) }
        left comparison { a Lt b => actions.binary(Binary::Lt, a, b),
                          a Gt b => actions.binary(Binary::Gt, a, b) }
        left shift      { a LtLt b => actions.binary(Binary::Shl, a, b),
                          a GtGt b => actions.binary(Binary::Shr, a, b) }
        left sum        { a Plus b => actions.binary(Binary::Add, a, b),
                          a Minus b => actions.binary(Binary::Sub, a, b) }
        left product    { a Star b => actions.binary(Binary::Mul, a, b),
                          a Slash b => actions.binary(Binary::Div, a, b) }
        prefix sign     { Minus a => actions.unary(Unary::Neg, a),
                          Bang a => actions.unary(Unary::Not, a) }
        right power     { a StarStar b => actions.binary(Binary::Pow, a, b) }
        atom            { Number(n) => actions.number(n),
                          LParen e RParen => e }
    }
}

pratt! {
    grammar FromText<A: Actions>(actions: &mut A);

    pub expr -> A::Value {
        left or         { a "||" b => actions.binary(Binary::Or, a, b) }
        left and        { a "&&" b => actions.binary(Binary::And, a, b) }
        left bit_or     { a "|" b => actions.binary(Binary::BitOr, a, b) }
        left bit_xor    { a "^" b => actions.binary(Binary::BitXor, a, b) }
        left bit_and    { a "&" b => actions.binary(Binary::BitAnd, a, b) }
        left equality   { a "==" b => actions.binary(Binary::Eq, a, b),
                          a "!=" b => actions.binary(Binary::Ne, a, b) }
        left comparison { a "<" b => actions.binary(Binary::Lt, a, b),
                          a ">" b => actions.binary(Binary::Gt, a, b) }
        left shift      { a "<<" b => actions.binary(Binary::Shl, a, b),
                          a ">>" b => actions.binary(Binary::Shr, a, b) }
        left sum        { a "+" b => actions.binary(Binary::Add, a, b),
                          a "-" b => actions.binary(Binary::Sub, a, b) }
        left product    { a "*" b => actions.binary(Binary::Mul, a, b),
                          a "/" b => actions.binary(Binary::Div, a, b) }
        prefix sign     { "-" a => actions.unary(Unary::Neg, a),
                          "!" a => actions.unary(Unary::Not, a) }
        right power     { a "**" b => actions.binary(Binary::Pow, a, b) }
        atom            { Number(n) => actions.number(decimal(n.as_bytes())),
                          "(" e ")" => e }
    }
}

pub fn subject(event: Event<'_>) -> Contestant<'_> {
    match event.output {
        Output::Number => with_actions::<Fold>(event),
        Output::Tree => with_actions::<Boxed>(event),
        Output::Arena => with_actions::<Arena>(event),
    }
}

fn with_actions<A: Actions>(event: Event<'_>) -> Contestant<'_> {
    let name = "pratt";
    match event.input {
        Input::Tokens => {
            contestant(name, event.corpus.slices(), |tokens, actions: &mut A| FromTokens::expr(tokens, actions))
        }
        Input::Text => contestant(name, event.corpus.texts(), |text, actions: &mut A| FromText::expr(text, actions)),
    }
}
