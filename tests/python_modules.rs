//! The `python` example's statements. `tests/reference/python_modules.py` compares it with CPython on real modules.

#[allow(dead_code, reason = "`python.rs` tests the rest")]
#[path = "../examples/python/language.rs"]
mod language;
mod support;

use language::Arena;
use language::syntax::Printer;
use language::tree::{Expr, Stmt};
use pratt_runtime::{Error, ErrorKind};
use support::Run;

const SAMPLE: &str = include_str!("../examples/python/sample.py");

fn parenthesise(input: &str) -> Result<String, Error> {
    language::parse(input, &Arena::for_source(input)).map(|tree| Printer::to_string(&tree, true))
}

const MODULES: &[(&str, &str)] = &[
    ("a = *b, c = yield d; e += 1, 2;", "a = (*b, c) = (yield d); e += (1, 2)"),
    ("(a): int = -1; b.c: d", "(a): int = (-1); b.c: d"),
    ("del a, (b, [c.d]),; raise a from b; assert a, b", "del a, (b, [c.d]); raise a from b; assert a, b"),
    ("import a.b as c, d; from .... import (e as f,)", "import a.b as c, d; from .... import e as f"),
    ("from .a import *; global a, b; nonlocal c", "from .a import *; global a, b; nonlocal c"),
    ("if a := b: pass\nelif c:\n\tpass\nelse: d", "if (a := b):\n    pass\nelif c:\n    pass\nelse:\n    d"),
    ("async for a, *b in *c, d: break\nelse: e", "async for (a, *b) in (*c, d):\n    break\nelse:\n    e"),
    ("with (a as b, c,): d", "with a as b, c:\n    d"),
    ("with (a, b): c", "with a, b:\n    c"),
    ("with ((a, b)): c", "with ((a, b)):\n    c"),
    ("with (a, b) as c, (d).e: f", "with (a, b) as c, d.e:\n    f"),
    ("try: a\nexcept* B as c: d\nfinally: e", "try:\n    a\nexcept* B as c:\n    d\nfinally:\n    e"),
    (
        "@a | b\nasync def f(a, /, b: c = 1, *d: *e) -> g: h",
        "@(a | b)\nasync def f(a, /, b: c = 1, *d: *e) -> g:\n    h",
    ),
    ("class A(B, c=d): e", "class A(B, c=d):\n    e"),
    ("match(a); match -b; match[c]: case; match = _", "match(a); (match - b); match[c]: case; match = _"),
    ("match -a:\n case -1 - 2j | b.c if d: e", "match (-a):\n    case -1 - 2j | b.c if d:\n        e"),
    ("match (a), b:\n case (a | b) | (), *_: c", "match (a, b):\n    case [(a | b) | [], *_]:\n        c"),
    ("match[a]:\n case {1: A(b, c=_), **d} as e: f", "match [a]:\n    case {1: A(b, c=_), **d} as e:\n        f"),
];

#[test]
fn builds_pythons_trees() {
    for &(input, expected) in MODULES {
        let expected = expected.replace("; ", "\n");
        assert_eq!(parenthesise(input).as_ref(), Ok(&expected), "{input}");
        assert_eq!(parenthesise(&expected).as_ref(), Ok(&expected), "{input}, printed and read again");
    }
}

#[test]
fn decodes_numbers_and_gives_each_node_its_span() {
    let (source, arena) = ("while a:\n  0x_ff, 1_0, 1_5e-1, 2j, 18446744073709551616 # b\n\nc", Arena::for_source(""));
    let statement = language::parse(source, &arena).unwrap().0[0];
    let Stmt::While(branch, _) = statement.kind else { panic!("not a loop") };
    let Stmt::Expression(tuple) = branch.kind.body.0[0].kind else { panic!("not an expression") };
    let Expr::Tuple(numbers) = tuple.kind else { panic!("not a tuple") };
    assert_eq!((statement.span.range(), tuple.span.range(), numbers[1].span.range()), (0..55, 11..55, 18..21));
    let numbers: Vec<_> = numbers.iter().map(|number| number.kind).collect();
    use Expr::{BigInteger, Float, Imaginary, Integer};
    assert!(matches!(numbers[..], [Integer(_, 255), Integer(_, 10), Float(_, 1.5), Imaginary(_, 2.0), BigInteger(_)]));
}

#[test]
fn refuses_parts_out_of_place() {
    for (input, words) in [
        ("a = f() = b", "can assign only"),
        ("a, b += 1", "only one name"),
        ("[a]: int", "only one name"),
        ("del (a, *b)", "`del` takes only"),
        ("with a as f(): b", "can assign only"),
        ("try: a\nexcept B: c\nexcept* D: e", "both `except` and `except*`"),
        ("class A(b for b in c): d", "parentheses of its own"),
        ("def f(a=1, b): c", "without a default"),
        ("match *a:\n case b: c", "cannot stand alone"),
        ("match a:\n case *b: c", "cannot stand alone"),
        ("match a:\n case b as _: c", "`_` matches anything"),
        ("match a:\n case B(c=d, e): f", "cannot follow a keyword"),
        ("match a:\n case {**b, 1: c}: d", "must be the last"),
        ("match a:\n case 1j + 2j: b", "a real number"),
    ] {
        let error = parenthesise(input).expect_err(input);
        assert!(error.message().contains(words), "{input}: {error}");
    }
}

#[test]
fn says_what_is_wrong_and_where() {
    for (input, place, message) in [
        ("print 'a'", "'a'", "expected `=`, `:`, `,`, end of line, `;` or an operator, found `'a'`"),
        ("if a == b and c\n  d", "", "expected `and`, `:` or an operator, found end of line"),
        ("if a:\npass", "pass", "expected an indented block, found `pass`"),
        ("a = [b for b in c() 1]", "1", "expected `for`, `]` or an operator, found `1`"),
        ("a = f(1\nb = 2", "b", "unclosed `(`: expected `)`, found `b`"),
        ("f(k=1, a)", "a", "a positional argument cannot follow a keyword argument"),
        ("a = {1: 2, 3}", "3", "this entry of a dictionary needs `:` and a value"),
    ] {
        let error = parenthesise(input).unwrap_err();
        assert_eq!((&input[error.span()], error.message()), (place, message), "{input}");
    }
}

#[test]
fn reads_a_file_however_it_was_saved() {
    support::check_ways_of_saving(SAMPLE, parenthesise);
}

#[test]
fn survives_depth() {
    let patterns = [["(", "a", ")"], ["[", "a", "]"], ["{1:", "a", "}"], ["A(", "a", ")"], ["A(a=", "a", ")"]];
    support::check_nesting(&patterns, |input| parenthesise(&format!("match a:\n case {input}: b")));
    let shapes = [["(", "a", ")"], ["[", "a", ",]"]];
    for form in ["# = a", "del #", "with #: a", "for # in a: a", "match #:\n case a: a", "def f(a=#): a"] {
        support::check_nesting(&shapes, |input| parenthesise(&form.replace('#', input)));
    }
}

/// Blocks take a square of their depth in bytes, so a million are out of reach.
#[test]
fn survives_deep_blocks() {
    for head in ["if a:", "while a:", "for a in a:", "with a:", "def f():", "class A:"] {
        let blocks = |depth| (0..depth).map(|level| format!("{:level$}{head}\n", "")).collect::<String>();
        let parse = |depth| parenthesise(&format!("{}{:depth$}a", blocks(depth), "")).map(drop);
        support::on_small_stack(|| {
            assert_eq!(parse(100), Ok(()), "{head}");
            assert!(parse(3_000).err().is_none_or(|error| error.kind() == ErrorKind::NestingLimit), "{head}");
        });
    }
}

#[test]
fn survives_damage() {
    let valid: Vec<&str> = MODULES.iter().map(|&(input, _)| input).collect();
    support::check_hostile(&valid, parenthesise);
    support::check_recovery(&valid, parenthesise, |input| {
        let arena = Arena::for_source(input);
        let outcome = language::parse_recovering(input, &arena);
        let printed = outcome.value.map(|tree| Printer::to_string(&tree, true));
        printed.filter(|_| outcome.errors.is_empty()).ok_or(outcome.errors)
    });
}

#[test]
fn the_command_line_reads_files_and_recovers() {
    let run = support::run_on_file("python", &[], b"if a: b = 1 + 2");
    assert_eq!(run, Run { code: 0, stdout: "if a:\n    b = (1 + 2)\n".into(), stderr: String::new() });

    let run = support::run_on_file("python", &["--recover"], b"a = 1 +\nb = 2\nif b\n    c\n");
    assert_eq!((run.code, run.stderr.matches("error: ").count()), (1, 2), "{run:?}");
    assert!(run.stdout.ends_with("\nb = 2\nif b:\n    c\n"), "{run:?}");
}

#[test]
fn agrees_with_cpython_where_it_is_installed() {
    support::compare("python", "python_modules.py", &["--modules", "20", "--count", "100"], true, "its library");
}
