//! Rows that apply only where a condition holds.

use pratt_runtime::pratt;

use crate::check::{Show, check};
use crate::token::Token;

#[test]
fn dialects() {
    pratt! {
        grammar G(modern: bool);
        pub expr -> String {
            left   or     { a "||" b if !modern => node!("or", a, b) }
            left   sum    { a "+" b => node!("+", a, b), a "+" b if modern => node!("add", a, b) }
            left   concat { a "||" b if modern => node!("concat", a, b) }
            prefix sign   { "~" a if modern => node!("~", a) }
            atom          { Ident(x) => x.show(), "[" e ("," f if modern)? "]" => node!("list", e, f) }
        }
    }
    check(|input| G::expr(input, true), &[("a + b || ~c", "(add a (concat b (~ c)))"), ("[a, b]", "(list a b)")]);
    check(
        |input| G::expr(input, false),
        &[
            ("a + b || c", "(or (+ a b) c)"),
            ("a + ~c", "MissingOperand at 4..5"),
            ("[a]", "(list a _)"),
            ("[a, b]", "UnexpectedToken at 2..3"),
        ],
    );
}

#[test]
fn the_earlier_guard_wins_and_sees_the_first_token() {
    pratt! {
        grammar Text(types: &[&str]);
        pub expr -> String {
            left product { a "*" b => node!("*", a, b), a Ident(op) b if op.ends_with('_') => node!(op, a, b) }
            atom {
                Ident(x) => x.show(),
                Ident(t) if types.contains(&t) => node!("type", t),
                Ident(x) if x.len() == 3 => node!("three", x),
                Ident(t) "*" "*" if types.contains(&t) => node!("handle", t),
            }
        }
    }
    check(
        |input| Text::expr(input, &["int"]),
        &[
            ("int * abc * x", "(* (* (type int) (three abc)) x)"),
            ("int * * * x", "(* (handle int) x)"),
            ("x * * x", "MissingOperand at 4..5"),
            ("a by_ b", "(by_ a b)"),
            ("a by b", "TrailingInput at 2..4"),
        ],
    );

    pratt! {
        grammar Enum;
        tokens Token;
        pub expr -> String {
            left sum { a Name(op) b if op == "plus" => node!(op, a, b) }
            atom {
                Name(x) => x,
                Name(f) LParen e RParen if f.len() == 1 => node!("short", f, e),
                Name(f) LParen e RParen => node!("long", f, e),
                Int(n) if *n < 10 => node!("digit", n),
            }
        }
    }
    check(
        on_every_stream!(|input| Enum::expr(input)),
        &[
            ("plus plus 1", "(plus plus (digit 1))"),
            ("f(gg(x))", "(short f (long gg x))"),
            ("10", "MissingOperand at 0..1"),
            ("a b", "TrailingInput at 1..2"),
        ],
    );
}

#[test]
fn line_breaks_and_spaces() {
    pratt! {
        grammar G;
        scanner { line_comment "#"; }
        pub program -> Vec<String> { all:expr* => all }
        expr -> String {
            prefix  jump { "return" (a if !parser.line_break_before())? => node!("return", a) }
            left    sum  { a "-" b if !parser.line_break_before() => node!("-", a, b) }
            prefix  sign { "-" a => node!("-", a) }
            postfix call { f "(" x ")" if parser.gap().is_empty() => node!(f, x) }
            atom         { Ident(x) => x.show(), "(" e ")" => e }
        }
    }
    check(
        G::program,
        &[
            ("a - b", "[(- a b)]"),
            ("a -\nb", "[(- a b)]"),
            ("a\n- b", "[a (- b)]"),
            ("a # note\r\n- b", "[a (- b)]"),
            ("f(x) g (y)", "[(f x) g y]"),
            ("return a return\nb", "[(return a) (return _) b]"),
        ],
    );
}

#[test]
fn a_guard_reads_the_floor() {
    pratt! {
        grammar G;
        pub expr -> String {
            left sum { a "+" b => node!("+", a, b) }
            atom     { Ident(x) => x.show(), "_" if floor <= G::EXPR_SUM => "hole".show(), "(" e ")" => e }
        }
    }
    check(G::expr, &[("_ + a", "(+ hole a)"), ("a + (_)", "(+ a hole)"), ("a + _", "MissingOperand at 4..5")]);
}

#[test]
fn a_guard_sees_what_an_action_has_just_changed() {
    pratt! {
        grammar G(open: &mut bool);
        pub expr -> String {
            left   member { a "not" "in" b if *open => node!("out", a, b) }
            prefix toggle { "open" a => { *open = true; a }, "close" a => { *open = false; a } }
            atom          { Ident(x) => x.show() }
        }
    }
    check(|input| G::expr(input, &mut false).ok(), &[("open a not in b", "(out a b)"), ("a not in b", "_")]);
    check(|input| G::expr(input, &mut true).ok(), &[("close a not in b", "_"), ("a not in b", "(out a b)")]);
}
