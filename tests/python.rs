//! The `python` example's expressions. `tests/reference/python.py` compares it with CPython on many more inputs.

#[allow(dead_code, reason = "`python_modules.rs` tests the rest")]
#[path = "../examples/python/language.rs"]
mod language;
mod support;

use language::Arena;
use language::syntax::Printer;
use pratt_runtime::Error;
use support::{Run, run_example};

fn parenthesise(input: &str) -> Result<String, Error> {
    language::parse_expression(input, &Arena::for_source(input)).map(|tree| Printer::to_string(&tree, true))
}

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    for &(input, expected) in cases {
        assert_eq!(parenthesise(input).as_deref(), Ok(expected), "{input}");
        assert_eq!(parenthesise(expected).as_deref(), Ok(expected), "{input}, printed and read again");
    }
}

/// Each input is refused with a message that holds the given words.
#[track_caller]
fn check_refused(cases: &[(&str, &str)]) {
    for &(input, words) in cases {
        let error = parenthesise(input).expect_err(input);
        assert!(error.message().contains(words), "{input}: {error}");
        support::check_error(input, &error);
    }
}

const OPERATORS: &[(&str, &str)] = &[
    ("3 ** -p * 5", "((3 ** (-p)) * 5)"),
    ("p not in q != r", "(p not in q != r)"),
    ("(p < q) < r", "((p < q) < r)"),
    ("p is not q is (not r)", "(p is not q is (not r))"),
    ("not p in q", "(not (p in q))"),
    ("p or q or r and s and t", "(p or q or (r and s and t))"),
    ("(p or q) or r", "((p or q) or r)"),
    ("p | q ^ r & s << t + u @ v", "(p | (q ^ (r & (s << (t + (u @ v))))))"),
    ("p // q % r - s - t", "((((p // q) % r) - s) - t)"),
    ("-p ** q ** ~r", "(-(p ** (q ** (~r))))"),
    ("await p.q() ** 2", "((await p.q()) ** 2)"),
    ("p if q else r if s else t", "(p if q else (r if s else t))"),
    ("lambda: p if q else lambda: r", "(lambda: (p if q else (lambda: r)))"),
    ("lambda a, b=1, /, c=2, *, d, **e,: 0", "(lambda a, b=1, /, c=2, *, d, **e: 0)"),
];

const BRACKETS: &[(&str, &str)] = &[
    ("p, q + 1,", "(p, (q + 1))"),
    ("((), (p), (p,), [], {})", "((), p, (p,), [], {})"),
    ("[*p | q, r := 1]", "[*(p | q), (r := 1)]"),
    ("{p: q, **r}, {p, *q}", "({p: q, **r}, {p, *q})"),
    ("f(p, k=1, *q or r, **s)", "f(p, k=1, *(q or r), **s)"),
    ("f(p for p in q)", "f((p for p in q))"),
    ("p[q:r, ::2, :, s := 1][*t][()]", "p[q:r, ::2, :, (s := 1)][*t,][()]"),
    ("[p for p, *q in r if s if t async for u.v in w]", "[p for (p, *q) in r if s if t async for u.v in w]"),
    ("{p: q for p in r in s}", "{p: q for p in (r in s)}"),
    ("(yield), (yield p, *q), (yield from r)", "((yield), (yield (p, *q)), (yield from r))"),
];

const TOKENS: &[(&str, &str)] = &[
    ("(1).real + 1..real + (0x1).real", "(((1).real + 1..real) + 0x1.real)"),
    ("1_0.5e-1_0j, .5, 0o17, 0b_1, 00, 09.5", "(1_0.5e-1_0j, .5, 0o17, 0b_1, 00, 09.5)"),
    ("1if 0xfor p else...", "(1 if (0xf or p) else ...)"),
    (r#"'p'"q\"" f'{r!r}' R'''\x'it'''"#, r#"'p' "q\"" f'{r!r}' R'''\x'it'''"#),
    (r"b'\u' rb'\x'", r"b'\u' rb'\x'"),
    ("\u{c}')#\\n' # (\n  # end", r"')#\n'"),
    ("größe + match + notable # why", "((größe + match) + notable)"),
    ("\u{feff}# sum\n(p +\r\n  q) \\\n * r\n", "((p + q) * r)"),
];

#[test]
fn builds_pythons_trees() {
    for cases in [OPERATORS, BRACKETS, TOKENS] {
        check(cases);
    }
}

#[test]
fn refuses_an_operand_below_its_floor() {
    let inputs = ["p * not q", "p < not q", "-not p", "p or lambda: q", "await -p", "await await p", "[*not p]"];
    check_refused(&inputs.map(|input| (input, "parentheses")));
}

#[test]
fn refuses_parts_out_of_place() {
    check_refused(&[
        ("p not q", "`in`"),
        ("p if q", "`else`"),
        ("p := 1", "found `:=`"),
        ("((p) := 1)", "found `:=`"),
        ("{p := 1: q}", "found `:`"),
        ("*p, q", "found `*`"),
        ("yield p", "found `yield`"),
        ("p.class", "found `class`"),
        ("p[]", "found `]`"),
        ("(*p)", "cannot stand alone"),
        ("{p: q, r}", "needs `:` and a value"),
        ("{p, q: r}", "cannot be mixed"),
        ("[*p for p in q]", "cannot unpack"),
        ("[p for f() in q]", "can assign only"),
        ("[p for (p, [1]) in q]", "can assign only"),
        ("f(p, q for q in r)", "parentheses of its own"),
        ("f(p for p in q,)", "found `,`"),
        ("f(k=p for p in q)", "found `for`"),
        ("f(k=1, p)", "cannot follow a keyword"),
        ("f(**p, *q)", "only keyword arguments"),
        ("lambda a=1, b: 0", "without a default"),
        ("lambda *a, /: 0", "`/` can appear once"),
        ("lambda *a, *b: 0", "only once"),
        ("lambda *, **a: 0", "bare `*`"),
        ("lambda **a, b: 0", "must be the last"),
    ]);
}

#[test]
fn refuses_bad_tokens_and_gaps() {
    check_refused(&[
        ("017", "cannot start with 0"),
        ("1__0", "invalid number"),
        ("0or p", "invalid number"),
        ("[1async for p in q]", "invalid number"),
        ("'p", "unfinished string"),
        ("'p\nq'", "unfinished string"),
        ("'''p''", "unfinished triple-quoted"),
        ("'p' b'q'", "cannot be joined"),
        ("b'é'", "only ASCII"),
        (r"'\x4'", "two hexadecimal"),
        (r"'\u123'", "four hexadecimal"),
        (r"'\U00110000'", "eight hexadecimal"),
        (r"'\N{}'", "name in braces"),
        ("'p\0'", "malformed string"),
        (" p", "indent"),
        (" \\\np", "indent"),
        ("p\n+ q", "found `+`"),
        (r"p \ + q", "must end its line"),
        ("p +\u{a0}q", "U+00A0"),
    ]);
}

#[test]
fn survives_depth() {
    let shapes = [
        ["(", "p", ")"],
        ["(p,", "p", ")"],
        ["[", "p", "]"],
        ["[*", "p", "]"],
        ["{", "p", "}"],
        ["{p:", "p", "}"],
        ["f(", "p", ")"],
        ["f(p,k=", "p", ")"],
        ["p[", "p", "]"],
        ["p[:", "p", "]"],
        ["(p:=", "p", ")"],
        ["(yield ", "p", ")"],
        ["[p for p in ", "p", "]"],
        ["[p for ", "p", " in p].p"],
        ["-", "p", ""],
        ["not ", "p", ""],
        ["p**", "p", ""],
        ["p if p else ", "p", ""],
        ["lambda:", "p", ""],
        ["lambda p=", "p", ":p"],
        ["p+", "p", ""],
        ["", "p", ".p"],
        ["", "p", "()"],
        ["", "p", "[p]"],
        ["p<", "p", ""],
        ["p or ", "p", ""],
    ];
    support::check_depth(&shapes, parenthesise);
}

#[test]
fn prints_and_drops_the_tallest_trees() {
    for suffix in ["+p", ".p", "()", "[p]"] {
        let printed = support::on_small_stack(|| parenthesise(&support::nested(["", "p", suffix], 100_000)));
        assert!(printed.is_ok(), "{suffix}: {printed:?}");
    }
}

#[test]
fn survives_damage() {
    let valid: Vec<&str> = [OPERATORS, BRACKETS, TOKENS].concat().iter().map(|&(input, _)| input).collect();
    support::check_hostile(&valid, parenthesise);
}

#[test]
fn the_command_line_answers_each_input() {
    let stdout = "(-(2 ** 2))\n".into();
    assert_eq!(run_example("python", &["-2 ** 2"], b""), Run { code: 0, stdout, stderr: String::new() });
    let run = run_example("python", &[], b"p < q < r\n\n017\n");
    let refusal = "error: a decimal integer cannot start with 0; octal starts with `0o` (column 1)";
    assert_eq!((run.code, run.stdout), (1, format!("(p < q < r)\n{refusal}\n")));
}
