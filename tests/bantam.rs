//! The `bantam` example.

#[path = "../examples/bantam/grammar.rs"]
mod grammar;
#[path = "../examples/bantam/print.rs"]
mod print;
mod support;
#[path = "../examples/bantam/token.rs"]
mod token;
#[path = "../examples/bantam/tree.rs"]
mod tree;

use grammar::parse;
use pratt_runtime::Error;
use print::{Parentheses, print};
use support::run_example;

fn both_ways(input: &str) -> Result<[String; 2], Error> {
    parse(input).map(|tree| [Parentheses::Full, Parentheses::Minimal].map(|style| print(&tree, style)))
}

#[test]
fn prints_with_all_parentheses_and_with_the_fewest() {
    for (input, full, minimal) in [
        ("((p))", "p", "p"),
        ("p - q - r * s", "((p - q) - (r * s))", "p - q - r * s"),
        ("p - (q - r)", "(p - (q - r))", "p - (q - r)"),
        ("(p ^ q) ^ (r ^ s)", "((p ^ q) ^ (r ^ s))", "(p ^ q) ^ r ^ s"),
        ("(-p) ^ (-q)", "((-p) ^ (-q))", "-p ^ -q"),
        ("~(p ^ q)", "(~(p ^ q))", "~(p ^ q)"),
        ("+(p!) / (+q)!", "((+(p!)) / ((+q)!))", "+p! / (+q)!"),
        ("(p) = (q = r)", "(p = (q = r))", "p = q = r"),
        ("(p ? q : r) ? (s = t) : (u = v)", "((p ? q : r) ? (s = t) : (u = v))", "(p ? q : r) ? s = t : (u = v)"),
        ("(p!)((q = r), s())", "(p!)((q = r), s())", "p!(q = r, s())"),
        ("(-p)(q)", "(-p)(q)", "(-p)(q)"),
        ("größe_2*名", "(größe_2 * 名)", "größe_2 * 名"),
    ] {
        assert_eq!(both_ways(input), Ok([full.into(), minimal.into()]), "{input}");
    }
}

#[test]
fn errors_have_byte_spans() {
    for (input, error) in [
        ("(p + q) * r = s", "only a name can be assigned to at 0..15"),
        ("é + 1", "unexpected character `1` at 5..6"),
        ("p ? q", "expected `:` or an operator, found end of input at 5..5"),
        ("f(p,)", "expected an expression after `,`, found `)` at 4..5"),
    ] {
        assert_eq!(parse(input).unwrap_err().to_string(), error);
    }
}

/// Every way to put one of `operands` into each operand of each level's row.
fn applications(operands: &[String]) -> Vec<String> {
    let rows = ["x = _", "_ ? x : x", "x ? _ : x", "x ? x : _", "_ - x", "x - _", "_ * x", "x * _", "_ ^ x", "x ^ _"];
    let rows = rows.into_iter().chain(["!_", "_!", "_(x)", "x(_, x)"]);
    rows.flat_map(|row| operands.iter().map(move |operand| row.replace('_', &format!("({operand})")))).collect()
}

#[test]
fn minimal_text_keeps_the_tree_and_needs_each_pair() {
    for input in applications(&applications(&applications(&["y".into()]))) {
        let tree = parse(&input).unwrap();
        let minimal = print(&tree, Parentheses::Minimal);
        assert_eq!(parse(&minimal).as_ref(), Ok(&tree), "{input} became {minimal}");
        let mut openers = Vec::new();
        for (at, character) in minimal.char_indices() {
            if character == '(' {
                openers.push(at);
            } else if character == ')' {
                let opener = openers.pop().unwrap();
                let bare = [&minimal[..opener], &minimal[opener + 1..at], &minimal[at + 1..]].join(" ");
                assert_ne!(parse(&bare).as_ref(), Ok(&tree), "{minimal} has a needless pair");
            }
        }
    }
}

#[test]
fn survives_depth_and_damage() {
    let shapes = [
        ["(", "a", ")"],
        ["f(", "a", ")"],
        ["-", "a", ""],
        ["a=", "a", ""],
        ["a^", "a", ""],
        ["a?a:", "a", ""],
        ["a?", "a", ":a"],
        ["", "a", "!"],
        ["", "f", "()"],
        ["a+", "a", ""],
    ];
    support::check_depth(&shapes, both_ways);
    support::check_hostile(&["x = p ? -q! : f(r, s ^ t)", "(p + ~q) * r / !s"], both_ways);
    for tallest in [["", "f", "()"], ["a+", "a", ""]] {
        support::on_small_stack(|| both_ways(&support::nested(tallest, 2_999)).unwrap());
    }
}

#[test]
fn the_command_line_prints_either_way() {
    assert_eq!(run_example("bantam", &["p + (q * r)"], b"").stdout, "(p + (q * r))\n");
    let run = run_example("bantam", &["--minimal"], b"p + (q * r)\n-p = q\n");
    assert_eq!((run.code, &*run.stdout), (1, "p + q * r\nerror: only a name can be assigned to (column 1)\n"));
}
