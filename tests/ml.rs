//! The `ml` example.

#[path = "../examples/ml/evaluate.rs"]
mod evaluate;
#[path = "../examples/ml/grammar.rs"]
mod grammar;
#[path = "../examples/ml/operator.rs"]
mod operator;
mod support;
#[path = "../examples/ml/tree.rs"]
mod tree;
#[path = "../examples/ml/value.rs"]
mod value;

use pratt_runtime::Error;
use support::{nested, on_small_stack};

fn run(input: &str) -> Result<String, Error> {
    Ok(evaluate::evaluate(&grammar::Ml::program(input)?)?.to_string())
}

#[test]
fn evaluates() {
    for (input, value) in [
        ("1 + 2 * 3 - 4", "3"),
        ("2 ^ 3 ^ 2", "64"),
        ("7 / 2", "3"),
        ("7 / 2.0 + 0.5", "4.0"),
        ("2 ^ (0 - 1)", "0.5"),
        ("(0 - 1) ^ 9000000001 + 1 ^ 9000000000", "0"),
        ("9007199254740993 > 9007199254740992", "True"),
        ("1 <= 1.0 && 2 >= 3", "False"),
        ("False && False = False", "True"),
        ("False && True || True", "False"),
        ("True = 1 != 2", "True"),
        ("True || 1 / 0", "True"),
        ("1 + if 1 < 2 then 10 else 20 + 300", "11"),
        ("if False then 1 / 0 else if True then 2 else 3", "2"),
        ("let x = 1; let x = x + 1; x;", "2"),
        ("let same = 1 = 1; same", "True"),
        ("let x = 1; (let x = 20; x) + x", "21"),
        ("fun sub a b = a - b; sub 5 2 ^ 2 * sub 3 1", "18"),
        ("fun f x = 2 * x; let y = 5; y -1 + f y", "14"),
        ("fun fib n = if n < 2 then n else fib (n - 1) + fib (n - 2); fib 12", "144"),
        ("let n = 1; fun f x = x + n; let n = 100; f 1", "2"),
        ("fun größe x = x; größe", "<fun größe>"),
        ("let sub = a b -> a - b; sub 5 2", "3"),
        ("fun add n = x -> x + n; (add 1) 2", "3"),
        ("fun twice f x = f (f x); twice (x -> x * x) 3", "81"),
        ("(if True then x -> x + 1 else x -> x) 1", "2"),
    ] {
        assert_eq!(run(input).as_deref(), Ok(value), "{input}");
    }
}

#[test]
fn errors_point_at_their_cause() {
    for (input, message, cause) in [
        ("1 + 6 / (2 - 2)", "division by zero", "6 / (2 - 2)"),
        ("1.5 / 0", "division by zero", "1.5 / 0"),
        ("0 ^ (0 - 1)", "division by zero", "0 ^ (0 - 1)"),
        ("9223372036854775807 + 1", "integer overflow", "9223372036854775807 + 1"),
        ("let min = (0 - 2) ^ 63; min / (0 - 1)", "integer overflow", "min / (0 - 1)"),
        ("2 ^ 9000000000", "integer overflow", "2 ^ 9000000000"),
        ("1e308 * 10", "float overflow", "1e308 * 10"),
        ("(0 - 1) ^ 0.5", "the result is not a real number", "(0 - 1) ^ 0.5"),
        ("1 + 9223372036854775808", "the integer is too large", "9223372036854775808"),
        ("1e999", "the float is too large", "1e999"),
        ("(let x = 1); x", "`x` is not defined", "x"),
        ("1 + True", "expected a number, found `True`", "1 + True"),
        ("1 = True", "cannot compare `1` with `True`", "1 = True"),
        ("if 1 then 2 else 3", "expected `True` or `False`, found `1`", "1"),
        ("True && 2", "expected `True` or `False`, found `2`", "2"),
        ("1 2", "`1` is not a function", "1 2"),
        ("fun f a b = a; (f 1) 2", "`<fun f>` takes 2 arguments, not 1", "f 1"),
        ("fun f x = f x; f 1", "the recursion is too deep", "f x"),
        ("fun f x = 1 + f x; f 1", "the recursion is too deep", "f x"),
        ("(f -> f f) (g -> g g)", "the recursion is too deep", "g g"),
        ("f (1 +)", "expected an expression after `+`, found `)`", ")"),
        ("x y -> ;", "expected an expression after `->`, found `;`", ";"),
        ("if True then 1", "expected `else` or an operator, found end of input", ""),
    ] {
        let error = on_small_stack(|| run(input)).unwrap_err();
        assert_eq!((error.message(), &input[error.span()]), (message, cause), "{input}");
    }
}

#[test]
fn an_arrow_function_is_no_bare_operand() {
    for input in ["1 + x -> x", "f 1 x -> x", "a = x -> x"] {
        assert_eq!(run(input).unwrap_err().found(), Some("->"), "{input}");
    }
}

#[test]
fn long_programs_cost_no_stack() {
    for (input, value) in [
        ("fun sum n = if n = 0 then 0 else n + sum (n - 1); sum 100000".to_string(), "5000050000"),
        ("fun wrap f n = if n = 0 then f else wrap (x -> f x) (n - 1); (wrap (x -> x) 50000) 7".to_string(), "7"),
        (format!("let x = 0; {} x", "let x = x + 1;".repeat(50_000)), "50000"),
        (format!("fun f {0} = 3; let x = 1; f {0}", "x ".repeat(50_000)), "3"),
        (nested(["1+", "1", ""], 2_990), "2991"),
    ] {
        assert_eq!(on_small_stack(|| run(&input)).as_deref(), Ok(value));
    }
}

#[test]
fn survives_depth_and_damage() {
    let shapes = [
        ["(", "1", ")"],
        ["f(", "1", ")"],
        ["(let x=", "1", ";x)"],
        ["(fun g x=", "1", ")"],
        ["x->", "1", ""],
        ["if ", "t", " then t else t"],
        ["if t then ", "1", " else 1"],
        ["if t then 1 else ", "1", ""],
        ["t=", "t", ""],
        ["t&&", "t", ""],
        ["1^", "1", ""],
    ];
    support::check_depth(&shapes, |input| run(&format!("let t = True; fun f x = x; {input}")));
    let valid = ["fun f a b = if a < b then a ^ 2 else b / 2.5; f 3 (4 - 1)", "let g = x -> x != 1; g 2 && True"];
    support::check_hostile(&valid, run);
}

#[test]
fn the_command_line_prints_the_last_value() {
    let run = support::run_example("ml", &[], b"fun double x = 2 * x; double 21\ndouble 1\n");
    assert_eq!((run.code, &*run.stdout), (1, "42\nerror: `double` is not defined (column 1)\n"));
}
