//! The `lua` example. `tests/reference/lua.py` compares it with `luac5.4` on real programs.

#[path = "../examples/lua/language.rs"]
mod language;
mod support;

use language::Arena;
use language::syntax::Printer;
use language::tree::{Expr, Stat};
use pratt_runtime::Error;
use support::{Run, run_example};

const SAMPLE: &str = include_str!("../examples/lua/sample.lua");

fn parenthesise(input: &str) -> Result<String, Error> {
    let arena = Arena::for_source(input);
    let chunk = language::parse(input, &arena)?;
    language::check_scopes(chunk)?;
    Ok(Printer::to_string(&chunk, false))
}

#[track_caller]
fn check_refused(cases: &[(&str, &str)]) {
    for &(input, words) in cases {
        let error = parenthesise(input).expect_err(input);
        assert!(error.message().contains(words), "{input}: {error}");
        support::check_error(input, &error);
    }
}

const PROGRAMS: &[(&str, &str)] = &[
    ("x = -a ^ -b ^ c * d", "x = ((-(a ^ (-(b ^ c)))) * d)"),
    ("x = a or b and c < d | e ~ f & g << h", "x = (a or (b and (c < (d | (e ~ (f & (g << h)))))))"),
    ("x = a .. b .. c + d // #e == f ~= g", "x = (((a .. (b .. (c + (d // (#e))))) == f) ~= g)"),
    ("return (f()), (...), ((a + b)), f();", "return (f()), (...), (a + b), f()"),
    ("a.b[c]:d 'e' {f}.g, h = 1", "a.b[c]:d('e')({f}).g, h = 1"),
    ("x = a + b; (f)()", "x = (a + b) ;(f)()"),
    ("x = f\n(g)()", "x = f(g)()"),
    ("x = {a, b = 1; [ [[c]] ] = 2, d == 3,}", "x = {a, b = 1, [ [[c]] ] = 2, (d == 3)}"),
    ("local a <const>, b <close>, const = 1", "local a <const>, b <close>, const = 1"),
    ("for i=1,2,3 do break end for k,v in a,b do end", "for i = 1, 2, 3 do break end for k, v in a, b do end"),
    ("if a then elseif b then f() else do end end", "if a then elseif b then f() else do end end"),
    ("while a do goto z local b ::z:: ; end", "while a do goto z local b ::z:: end"),
    ("repeat local a until a", "repeat local a until a"),
    ("function a.b:c(d,...) end local function e(...) end", "function a.b:c(d, ...) end local function e(...) end"),
    ("x = 0xA.8p-1 + .5e+1 - 3. * 0xe+1", "x = (((0xA.8p-1 + .5e+1) - (3. * 0xe)) + 1)"),
    (r#"x = "\255\x7f\u{7FFFFFFF}\\q\"", [==[]]]=]]==]"#, r#"x = "\255\x7f\u{7FFFFFFF}\\q\"", [==[]]]=]]==]"#),
    ("x = 'a\\z\r\n\r\n b\\\r\nc'", "x = 'a\\z\n\n b\\\nc'"),
    ("--[[ a ]] f() --[= b\n--[=[\n]]]=] g()", "f() g()"),
];

#[test]
fn builds_luas_trees() {
    for &(input, expected) in PROGRAMS {
        assert_eq!(parenthesise(input).as_deref(), Ok(expected), "{input}");
        assert_eq!(parenthesise(expected).as_deref(), Ok(expected), "{input}, printed and read again");
    }
}

#[test]
fn gives_each_node_its_span() {
    let (source, arena) = (" x = (a) + f(b) -- c\n", Arena::for_source(""));
    let statement = language::parse(source, &arena).unwrap().statements[0];
    let Stat::Assign(_, [sum]) = statement.kind else { panic!("not an assignment") };
    let Expr::Binary(_, left, right) = sum.kind else { panic!("not a sum") };
    let texts = [statement.span, sum.span, left.span, right.span].map(|span| &source[span.range()]);
    assert_eq!(texts, ["x = (a) + f(b)", "(a) + f(b)", "(a)", "f(b)"]);
}

#[test]
fn refuses_bad_tokens() {
    check_refused(&[
        ("x = 3x", "malformed number"),
        ("x = 1..2", "malformed number"),
        ("x = 1e+5x()", "malformed number"),
        ("x = 0x", "malformed number"),
        ("x = 'a\nb'", "unfinished string"),
        ("x = [=[a]]", "unfinished long string"),
        ("--[[ a", "unfinished long comment"),
        ("x = [=a", "starts with `[`"),
        (r"x = '\q'", "unknown escape"),
        (r"x = '\256'", "at most 255"),
        (r"x = '\x4'", "two hexadecimal"),
        (r"x = '\u{80000000}'", "in braces"),
        ("é = 1", "unexpected character"),
        ("x =\u{a0}1", "unexpected character"),
        ("\n#!/bin/lua", "`#`"),
    ]);
}

#[test]
fn says_what_is_wrong_in_few_words() {
    for (input, message) in [
        ("x 1", "expected `=`, `,` or an operator, found `1`"),
        ("x + 1", "expected `=` or `,`, found `+`"),
        ("f() = 1", "expected a statement, an operator or end of input, found `=`"),
        ("f(a b)", "expected `,`, `)` or an operator, found `b`"),
        ("if a = 1 then end", "expected `then` or an operator, found `=`"),
        ("local 1", "expected `function` or a name after `local`, found `1`"),
        ("x = function()", "unclosed `function`: expected `end`, found end of input"),
        ("local function f() g()", "unclosed `function`: expected `end`, found end of input"),
        ("x = '", "unfinished string"),
    ] {
        assert_eq!(parenthesise(input).unwrap_err().message(), message, "{input}");
    }
}

/// The rule has a parameter, so the parser is handed a closure, and cannot see that nothing follows the chunk.
#[test]
fn mends_a_typo_outside_any_block() {
    for (input, kept) in [
        ("local a, b ... = 1, 2\nlocal c", "local a, b = 1, 2 local c"),
        ("a = f nil (1)\nb = 2", "a = f(1) b = 2"),
        ("a.b\nlocal c = 1", "__error__ local c = 1"),
        ("return 1 end\nfunction a.b() c = 1 end d = 2", "return 1"),
    ] {
        let arena = Arena::for_source(input);
        let outcome = language::parse_recovering(input, &arena);
        assert_eq!((&*Printer::to_string(&outcome.value.unwrap(), false), outcome.errors.len()), (kept, 1), "{input}");
    }
}

#[test]
fn refuses_what_is_out_of_scope() {
    check_refused(&[
        ("while a do function f() break end end", "outside a loop"),
        ("function f(...) return function() return ... end end", "not among the parameters"),
        ("do ::a:: end goto a", "no label `a`"),
        ("::a:: function f() goto a end", "no label `a`"),
        ("::a:: do ::a:: end", "already defined"),
        ("do goto a end local b ::a:: f()", "scope of the local `b`"),
        ("repeat goto a local b ::a:: until b", "scope of the local `b`"),
        ("local a <const> = 1 function f() a = 2 end", "is a constant"),
        ("local a <close>, b <close>", "only one"),
    ]);
    assert!(parenthesise("local a <const> = 1 function f(a) a = 2 end local a a = 3").is_ok());
}

#[test]
fn reads_a_file_however_it_was_saved() {
    support::check_ways_of_saving(SAMPLE, parenthesise);
}

#[test]
fn survives_depth() {
    let expressions = [
        ["(", "a", ")"],
        ["{", "a", "}"],
        ["{a=", "a", "}"],
        ["{[", "a", "]=a}"],
        ["f(", "a", ")"],
        ["f{", "a", "}"],
        ["a:m(", "a", ")"],
        ["a[", "a", "]"],
        ["function() return ", "a", " end"],
        ["not ", "a", ""],
        ["a^", "a", ""],
        ["a..", "a", ""],
    ];
    support::check_nesting(&expressions, |input| parenthesise(&format!("x = {input}")));
    let statements = [
        ["do ", "", "end "],
        ["while a do ", "", "end "],
        ["repeat ", "", "until a "],
        ["if a then ", "", "end "],
        ["if a then else ", "", "end "],
        ["for a = 1, 2 do ", "", "end "],
        ["for a in a do ", "", "end "],
        ["function f() ", "", "end "],
        ["local function f() ", "", "end "],
        ["f(function() ", "", "end) "],
    ];
    support::check_nesting(&statements, parenthesise);
}

#[test]
fn prints_and_drops_the_tallest_trees() {
    for suffix in ["+a", ".a", "()", "[a]", ":a''"] {
        let input = support::nested(["", "x = a", suffix], 100_000);
        assert!(support::on_small_stack(|| parenthesise(&input)).unwrap().len() > input.len() - 1, "{suffix}");
    }
}

#[test]
fn survives_damage() {
    let valid: Vec<&str> = PROGRAMS.iter().map(|&(input, _)| input).collect();
    support::check_hostile(&valid, parenthesise);
    let plain =
        |input: &str| language::parse(input, &Arena::for_source(input)).map(|tree| Printer::to_string(&tree, true));
    support::check_recovery(&valid, plain, |input| {
        let arena = Arena::for_source(input);
        let outcome = language::parse_recovering(input, &arena);
        let printed = outcome.value.map(|tree| Printer::to_string(&tree, true));
        printed.filter(|_| outcome.errors.is_empty()).ok_or(outcome.errors)
    });
}

#[test]
fn the_command_line_reads_files_and_recovers() {
    let run = support::run_on_file("lua", &[], b"if a then x = 1 + 2 end");
    assert_eq!(run, Run { code: 0, stdout: "if a then\n    x = (1 + 2)\nend\n".into(), stderr: String::new() });

    let run = support::run_on_file("lua", &["--recover"], b"x = 1 +\nlocal y = 2\nf(y,)\n");
    assert_eq!((run.code, run.stderr.matches("error: ").count()), (1, 2), "{run:?}");
    assert!(run.stdout.contains("\nlocal y = 2\nf(y"), "{run:?}");

    let run = support::run_on_file("lua", &[], b"x = 1\r\ny = 'caf\xe9'");
    assert!(run.code == 1 && run.stderr.contains(":2:9: the file is not UTF-8"), "{run:?}");

    let run = run_example("lua", &[], b"x = -1 do f() end\nbreak\n");
    assert_eq!(run.stdout, "x = (-1) do f() end\nerror: `break` is outside a loop (column 1)\n");
}

#[test]
fn agrees_with_luac_where_it_is_installed() {
    let is_installed = support::succeeds("luac5.4", &["-v"]) && std::path::Path::new("/usr/share/lua/5.1/pl").exists();
    let has_programs = is_installed && std::path::Path::new("/usr/share/lua/5.1/luarocks").exists();
    support::compare("lua", "lua.py", &["--count", "100"], has_programs, "lua5.4, lua-penlight and luarocks");
}
