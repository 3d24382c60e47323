//! pest's `PrattParser`.

use harness::Contestant;
use pest::Parser;
use pest::iterators::Pairs;
use pest::pratt_parser::{Assoc, Op, PrattParser};
use workload::{Binary, Event, Input, Stateless, Unary, contestant, decimal};

#[derive(pest_derive::Parser)]
#[grammar = "expr.pest"]
struct Grammar;

pub fn peer<A: Stateless>(event: Event<'_>) -> Option<Contestant<'_>> {
    let Input::Text = event.input else {
        return None;
    };
    let table = table();
    Some(contestant("pest", event.corpus.texts(), move |text, _: &mut A| {
        Grammar::parse(Rule::whole, text).map(|mut pairs| {
            let expr = pairs.next().expect("`whole` starts with an `expr`");
            build::<A>(&table, expr.into_inner())
        })
    }))
}

fn table() -> PrattParser<Rule> {
    let left = |rule| Op::infix(rule, Assoc::Left);
    PrattParser::new()
        .op(left(Rule::or))
        .op(left(Rule::and))
        .op(left(Rule::bit_or))
        .op(left(Rule::bit_xor))
        .op(left(Rule::bit_and))
        .op(left(Rule::eq) | left(Rule::ne))
        .op(left(Rule::lt) | left(Rule::gt))
        .op(left(Rule::shl) | left(Rule::shr))
        .op(left(Rule::add) | left(Rule::sub))
        .op(left(Rule::mul) | left(Rule::div))
        .op(Op::prefix(Rule::neg) | Op::prefix(Rule::not))
        .op(Op::infix(Rule::pow, Assoc::Right))
}

fn build<A: Stateless>(table: &PrattParser<Rule>, pairs: Pairs<'_, Rule>) -> A::Value {
    table
        .map_primary(|pair| match pair.as_rule() {
            Rule::number => A::default().number(decimal(pair.as_str().as_bytes())),
            _ => build::<A>(table, pair.into_inner()),
        })
        .map_prefix(|op, a| match op.as_rule() {
            Rule::neg => A::default().unary(Unary::Neg, a),
            _ => A::default().unary(Unary::Not, a),
        })
        .map_infix(|a, op, b| A::default().binary(binary(op.as_rule()), a, b))
        .parse(pairs)
}

fn binary(rule: Rule) -> Binary {
    match rule {
        Rule::or => Binary::Or,
        Rule::and => Binary::And,
        Rule::bit_or => Binary::BitOr,
        Rule::bit_xor => Binary::BitXor,
        Rule::bit_and => Binary::BitAnd,
        Rule::eq => Binary::Eq,
        Rule::ne => Binary::Ne,
        Rule::lt => Binary::Lt,
        Rule::gt => Binary::Gt,
        Rule::shl => Binary::Shl,
        Rule::shr => Binary::Shr,
        Rule::add => Binary::Add,
        Rule::sub => Binary::Sub,
        Rule::mul => Binary::Mul,
        Rule::div => Binary::Div,
        Rule::pow => Binary::Pow,
        _ => unreachable!("{rule:?} is not an infix operator"),
    }
}
