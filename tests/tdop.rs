//! The `tdop` example.

#[path = "../examples/tdop/grammar.rs"]
mod grammar;
mod support;

use grammar::Tdop;

#[test]
fn prints_a_tree_or_an_error() {
    for (input, output) in [
        ("7 - x - 2.5 * y", "(- (- 7 x) (* 2.5 y))"),
        ("-x ^ +y ^ z", "(^ (- x) (^ (+ y) z))"),
        ("(x + y) / z", "(/ (+ x y) z)"),
        ("p ? q ? 1 : 2 : r ? 3 : 4 + 5", "(? p (? q 1 2) (? r 3 (+ 4 5)))"),
        ("-f()(x, y,)", "(- (call (call f) x y))"),
        ("x * / y", "expected an expression after `*`, found `/` at 4..5"),
        ("p ? 1", "expected `:` or an operator, found end of input at 5..5"),
        ("x y", "expected an operator or end of input, found `y` at 2..3"),
    ] {
        assert_eq!(Tdop::expr(input).unwrap_or_else(|error| error.to_string()), output, "{input}");
    }
}

#[test]
fn a_trailing_comma_needs_an_argument() {
    assert_eq!(["f(,)", "f(x,,)"].map(|input| Tdop::expr(input).unwrap_err().span()), [2..3, 4..5]);
}

#[test]
fn levels_have_the_written_powers() {
    let levels = [Tdop::EXPR_CONDITIONAL, Tdop::EXPR_SUM, Tdop::EXPR_POWER, Tdop::EXPR_CALL];
    assert_eq!(levels.map(pratt_runtime::Level::power), [30, 120, 140, 180]);
}

#[test]
fn survives_depth_and_damage() {
    let shapes = [
        ["(", "1", ")"],
        ["f(", "1", ",)"],
        ["-", "1", ""],
        ["1^", "1", ""],
        ["1?1:", "1", ""],
        ["1?", "1", ":1"],
        ["", "f", "()"],
        ["1+", "1", ""],
    ];
    support::check_depth(&shapes, Tdop::expr);
    support::check_hostile(&["p ? -1.5 : f(x, y ^ 2,)", "(x + 1) * y / 3"], Tdop::expr);
}

#[test]
fn the_command_line_prints_an_s_expression() {
    assert_eq!(support::run_example("tdop", &["f(x) * -2"], b"").stdout, "(* (call f x) (- 2))\n");
}
