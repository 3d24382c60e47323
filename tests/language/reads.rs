//! Without a rewind of the user's, how often a token is read does not depend on the nesting.

use std::cell::Cell;

use pratt_runtime::pratt;
use pratt_runtime::stream::Tokens;

use crate::support::{MILLION, nested, on_stack};
use crate::token::{Counted, Token, lex};

pratt! {
    grammar G;
    tokens Token {
        "+" = Plus, "-" = Minus, "*" = Star, "!" = Bang, "=" = Equal, "=>" = Arrow, "<" = Less, "," = Comma, ";" = Semicolon,
        "(" = LParen, ")" = RParen, "[" = LBracket, "]" = RBracket, "not" = Not, "in" = In, "is" = Is,
    }
    pub column -> () { _:expr ("not" Int(_))? => () }
    expr -> () {
        right   assign  { _ "=" _ => () }
        left    compare { _ "not" "in" _ => (), _ "is" "not" _ => (), _ "is" _ => (), _ ("<" _)+ => () }
        left    sum     { _ "+" _ => () }
        left    product { _ "*" _ => (), _ "*" => () }
        prefix  sign    { "-" _ => () }
        right   power   { _ Op('^') _ => () }
        postfix index   { _ "[" _ "]" => (), _ "[" _ ";" _ "]" => () }
        atom {
            Name(_) => (),
            "!" _:ty => (),
            "(" _* sep(",") ")" => (),
            "(" _* sep(",") ")" "=>" Name(_) => (),
        }
    }
    ty -> () { "-" _:expr.sign => () }
}

/// How often each of these is read is what an unwinding nest would multiply.
const ENDS: [&str; 7] = ["", "+ a", "not in a", "is not a", "is a", "not 1", "not not"];

const SHAPES: [[&str; 3]; 9] = [
    ["(", "a", ")"],
    ["(a, ", "a", ") => a"],
    ["a[", "a", "; a]"],
    ["-", "a", ""],
    ["-", "a *", ""],
    ["a ^ ", "a", ""],
    ["a = ", "a", ""],
    ["! - ", "a", ""],
    ["a < a not in (", "a", ")"],
];

/// The most steps over any one token, and the looks at tokens in all.
fn reads(input: &str) -> (usize, usize) {
    let mut stream = Counted::new(lex(input));
    assert_eq!(G::column(&mut stream).is_ok(), !input.ends_with("not not"), "{input}");
    (stream.advances.iter().copied().max().unwrap(), stream.peeks.iter().map(Cell::get).sum())
}

#[test]
fn a_token_is_stepped_over_as_often_in_a_deep_nest_as_in_a_shallow_one() {
    for (shape, end) in SHAPES.into_iter().flat_map(|shape| ENDS.map(|end| (shape, end))) {
        let [shallow, middle, deep] = [10, 110, 210].map(|depth| reads(&format!("{} {end}", nested(shape, depth))));
        assert!(deep.0 == shallow.0 && deep.0 <= 4, "{shape:?} {end}: {shallow:?}, then {deep:?}");
        // Each level looks at the token after its operand, so looks are bounded in sum: they grow in a straight line.
        assert_eq!(deep.1 - middle.1, middle.1 - shallow.1, "{shape:?} {end}");
    }
}

#[test]
fn an_iterator_yields_each_token_once_even_across_a_rewind() {
    let (tokens, pulled) = (lex("(a not in b) is not c + d"), Cell::new(0));
    let mut parser = G::parser(Tokens(tokens.iter().cloned().inspect(|_| pulled.update(|pulled| pulled + 1))));
    for _ in 0..3 {
        let start = parser.checkpoint();
        G::parse_column(&mut parser).unwrap();
        assert!(parser.at_end());
        parser.rewind(start);
    }
    assert_eq!(pulled.get(), tokens.len());
}

#[test]
fn text_is_scanned_as_often_in_a_deep_nest_as_in_a_shallow_one() {
    thread_local!(static SCANS: Cell<usize> = const { Cell::new(0) });
    /// The scanner offers every token to a class.
    fn count_last_token(rest: &str) -> Option<usize> {
        SCANS.set(SCANS.get() + usize::from(rest == "z"));
        None
    }
    pratt! {
        grammar Text;
        scanner { class Never = count_last_token; }
        pub expr -> () {
            left   member  { _ "is" _ => (), _ "is" "not" _ => () }
            left   product { _ "%" _ => (), _ "%" => () }
            prefix sign    { "-" _ => () }
            atom           { Ident(_) => (), Never(_) => () }
        }
    }
    for end in ["a is z", "a is not z", "a % z"] {
        let [shallow, deep] =
            [2, 200].map(|depth| Text::expr(&nested(["-", end, ""], depth)).map(|()| SCANS.take()).unwrap());
        assert!(deep == shallow && (1..=3).contains(&deep), "{end}: {shallow}, then {deep}");
    }
}

/// In quadratic time, this would take hours.
#[test]
fn a_class_function_does_not_make_a_long_word_be_read_at_every_token() {
    pratt! {
        grammar Letters;
        scanner { class Ident = |rest: &str| rest.starts_with(char::is_alphabetic).then_some(1); }
        pub count -> usize { (Ident(_) | "in")* fold(n = 0) { n += 1 } => n }
    }
    assert_eq!(Letters::count(&"x".repeat(MILLION)), Ok(MILLION));
}

/// In quadratic time, this would take hours.
#[test]
fn a_nest_that_unwinds_reads_the_gap_after_it_once() {
    pratt! {
        grammar Lines;
        pub count -> usize { all:expr+ => all.len() }
        expr -> () {
            prefix sign { ("-" | "+") _ => () }
            left   sum  { _ "+" _ if !parser.line_break_before() => () }
            atom        { Ident(_) => () }
        }
    }
    let input = nested(["-", "a", ""], 100_000) + &" ".repeat(4 * MILLION) + "\n+ a";
    assert_eq!(on_stack(256 << 20, || Lines::parser(&input).stack_limit(250 << 20).whole(Lines::parse_count)), Ok(2));
}
