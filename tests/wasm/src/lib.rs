//! Parsers of each size and kind of value, and the ways to nest their input. `deep.js` calls them.

#[allow(dead_code, unused_imports)]
#[path = "../../../examples/lua/language.rs"]
mod lua;

#[allow(dead_code)]
#[path = "../../../examples/sql"]
mod sql {
    pub mod grammar;
    mod tokens;
    mod tree;
}

use std::hint::black_box;

use pratt_runtime::{Error, ErrorKind, pratt};

#[allow(dead_code)]
enum Tree {
    Leaf,
    Unary(Box<Self>),
    Binary(Box<Self>, Box<Self>),
    List(Vec<Self>),
}

pratt! {
    grammar Small;

    pub number -> f64 {
        left sum     { a "+" b => a + b,  a "-" b => a - b }
        left product { a "*" b => a * b,  a "/" b => a / b }
        prefix sign  { "-" a => -a }
        right power  { a "^" b => a.powf(b) }
        atom         { Number(n) => n.parse()?,  "(" e ")" => e }
    }

    pub tree -> Tree {
        left sum     { a "+" b => Tree::Binary(a.into(), b.into()) }
        prefix sign  { "-" a => Tree::Unary(a.into()) }
        right power  { a "^" b => Tree::Binary(a.into(), b.into()) }
        postfix list { a "!" => Tree::List(vec![a]) }
        atom         { Number(_) => Tree::Leaf,  "(" e ")" => e,  "[" all* sep(",") "]" => Tree::List(all) }
    }

    pub unit -> () { "(" _:unit? ")" => () }
}

type Parse = fn(&str) -> Result<(), Error>;

fn dropped<T>(value: T) {
    drop(black_box(value));
}

const NUMBER: Parse = |input| Small::number(input).map(dropped);
const TREE: Parse = |input| Small::tree(input).map(dropped);
const UNIT: Parse = |input| Small::unit(input);
const SQL: Parse = |input| sql::grammar::Sql::expr(input).map(dropped);
const LUA: Parse = |input| lua::parse(&format!("return {input}"), &lua::Arena::for_source(input)).map(dropped);

/// A parser, and `[before, middle, after]`, of which the outer two are repeated.
const SHAPES: &[(Parse, [&str; 3])] = &[
    (NUMBER, ["(", "1", ")"]),
    (NUMBER, ["-", "1", ""]),
    (NUMBER, ["1^", "1", ""]),
    (NUMBER, ["1+1*(", "1", ")"]),
    (UNIT, ["(", "", ")"]),
    (TREE, ["(", "1", ")"]),
    (TREE, ["-", "1", ""]),
    (TREE, ["1^", "1", ""]),
    (TREE, ["[1,", "1", "]"]),
    (TREE, ["", "1", "+1"]),
    (TREE, ["", "1", "!"]),
    (SQL, ["(", "a", ")"]),
    (SQL, ["f(", "a", ")"]),
    (SQL, ["CASE WHEN ", "a", " THEN b END"]),
    (SQL, ["a OR ", "a", ""]),
    (LUA, ["(", "a", ")"]),
    (LUA, ["{", "a", "}"]),
    (LUA, ["a..", "a", ""]),
    (LUA, ["f(function() return ", "a", " end)"]),
];

fn nested([before, middle, after]: [&str; 3], depth: usize) -> String {
    before.repeat(depth) + middle + &after.repeat(depth)
}

/// Panics, which traps, at any error but a limit.
fn is_within_limits(result: Result<(), Error>) -> bool {
    result
        .inspect_err(|error| assert!(matches!(error.kind(), ErrorKind::NestingLimit | ErrorKind::HeightLimit)))
        .is_ok()
}

#[unsafe(no_mangle)]
extern "C" fn shapes() -> usize {
    SHAPES.len()
}

#[unsafe(no_mangle)]
extern "C" fn parses(shape: usize, depth: usize) -> bool {
    let (parse, shape) = SHAPES[shape];
    is_within_limits(parse(&nested(shape, depth)))
}

/// Whether the parser gets to an error `depth` brackets down, where it has to drop a tree of this `height`.
#[unsafe(no_mangle)]
extern "C" fn drops_at(depth: usize, height: usize) -> bool {
    let input = "(".repeat(depth) + &nested(["", "1", "!"], height) + "+)";
    TREE(&input).is_err_and(|error| error.kind() == ErrorKind::MissingOperand)
}

#[unsafe(no_mangle)]
extern "C" fn parses_with_limit(bytes: usize, depth: usize) -> bool {
    let input = nested(["(", "1", ")"], depth);
    is_within_limits(Small::parser(&input).stack_limit(bytes).whole(Small::parse_number).map(dropped))
}
