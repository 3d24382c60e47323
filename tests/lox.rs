//! The `lox` example.

#[path = "../examples/lox/chunk.rs"]
mod chunk;
#[path = "../examples/lox/compiler.rs"]
mod compiler;
#[path = "../examples/lox/grammar.rs"]
mod grammar;
#[path = "../examples/lox/machine.rs"]
mod machine;
mod support;
#[path = "../examples/lox/token.rs"]
mod token;
#[path = "../examples/lox/value.rs"]
mod value;

use chunk::Chunk;
use grammar::{Lox, compile};
use logos::Logos;
use pratt_runtime::{Error, ErrorKind};
use support::{Run, run_example};

const SAMPLE: &str = include_str!("../examples/lox/sample.lox");
const VALID: [&str; 3] = [
    "var a = 1.5; print a * (2 - -a) >= 3;",
    "var é; é = !nil and \"s\" + \"t\" or é; // c\nprint é;",
    "clock() != f(1, b);",
];

fn compile_plainly(source: &str) -> Result<Chunk<'_>, Error> {
    let mut code = compiler::Compiler::default();
    Lox::program(token::Token::lexer(source), &mut code)?;
    Ok(code.finish())
}

/// What the program prints, or its first error.
fn run(source: &str) -> Result<String, Error> {
    let mut printed = Vec::new();
    machine::run(&compile(source).map_err(|mut errors| errors.remove(0))?, &mut printed)?;
    Ok(String::from_utf8(printed).unwrap())
}

fn run_file(name: &str, flags: &[&str], contents: &[u8]) -> Run {
    let path = format!("{}/{name}.lox", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, contents).unwrap();
    run_example("lox", &[flags, &[&path]].concat(), b"")
}

#[test]
fn runs() {
    for (source, printed) in [
        ("// nothing", ""),
        ("print 1 + 2 * 3 - 8 / 4 / 2;", "6"),
        ("print -(1.5 + 1) * --2;", "-5"),
        ("print 1 < 2 == 3 >= 4; print 2 <= 2 != 2 > 2;", "false true"),
        ("print !nil == !!0; print nil == false; print 1 == \"1\";", "true false false"),
        ("print \"a\" + \"//b\" == \"a//b\";", "true"),
        ("print 0 / 0 == 0 / 0; print 0 / 0 <= 1;", "false false"),
        ("print nil or 2; print 1 or missing; print false and missing; print 1 and 2;", "2 1 false 2"),
        ("print false and 1 or 2; print 1 or 2 and nil;", "2 1"),
        ("var a; print a; var a = 1; var b; print b = a = a + 1; print a + b;", "nil 2 4"),
        ("var a = 1; true or (a = 2); nil or (a = a + 10); a = nil or a; print a;", "11"),
        ("var nile = 1; var iffy = 2; var 名 = 3; print nile + iffy + 名;", "6"),
        ("var now = clock; print now() <= clock(); print now == clock;", "true true"),
    ] {
        assert_eq!(run(source).unwrap().lines().collect::<Vec<_>>().join(" "), printed, "{source}");
    }
}

#[test]
fn only_a_bare_name_is_a_target() {
    for source in ["a + b = c;", "!a = b;", "(a) = b;", "a or b = c;", "f() = 1;", "1 = 2;", "print (a = -b = c);"] {
        let errors = compile(source).unwrap_err();
        assert_eq!(errors.iter().map(Error::message).collect::<Vec<_>>(), ["Invalid assignment target."], "{source}");
    }
}

#[test]
fn each_mistake_gives_one_compile_error() {
    for (source, places) in [
        ("print 1 + * 2;", &["*"][..]),
        ("f(1 +, 2 *);", &[",", ")"]),
        ("var 1 = 2; print; a + b = c; print 3;", &["1", ";", "a + b = c"]),
        ("print 1 var a = 2 print a", &["var", "print", ""]),
        ("print (1 + 2; print (3 4) + ;", &[";", "4", ";"]),
        ("= 1;", &["="]),
        ("print 1 # 2; print @@;", &["#", "@"]),
        ("var class = 1; return 2; print 1.;", &["class", "return", "."]),
        ("); print \"open;", &[")", "\"open;"]),
    ] {
        let errors = compile(source).unwrap_err();
        assert_eq!(
            errors.iter().map(|error| &source[error.span()]).collect::<Vec<_>>(),
            places,
            "{source}: {errors:?}"
        );
    }
}

#[test]
fn run_time_errors_point_at_their_cause() {
    for (source, message, cause) in [
        ("print 1 + (2 + \"a\");", "expected two numbers or two strings, found a number and a string", "2 + \"a\""),
        ("(nil) < true;", "expected two numbers, found nil and a boolean", "(nil) < true"),
        ("-clock;", "expected a number, found a function", "-clock"),
        ("var a = a;", "the variable `a` is not defined", "a"),
        ("a = 1;", "the variable `a` is not defined", "a = 1"),
        ("clock()();", "expected a function, found a number", "clock()()"),
        ("clock(1, 2);", "`clock` takes no arguments, but was given 2", "clock(1, 2)"),
        (
            &format!("var s = \"s\"; {}", "s = s + s;".repeat(64)),
            "the string would be longer than 16777216 bytes",
            "s + s",
        ),
    ] {
        let error = run(source).unwrap_err();
        assert_eq!((error.message(), &source[error.span()]), (message, cause), "{source}");
    }
}

#[test]
fn arguments_and_errors_are_capped() {
    let call = |arguments: usize| format!("f({}0);", "0,".repeat(arguments - 1));
    assert!(compile(&call(255)).is_ok());
    assert_eq!(compile(&call(256)).unwrap_err()[0].message(), "a call takes at most 255 arguments");
    let errors = compile(&"print +;".repeat(500)).unwrap_err();
    assert_eq!((errors.len(), errors[100].kind()), (101, ErrorKind::TooManyErrors));
}

#[test]
fn lists_the_code_with_its_lines() {
    let source = "var a;\na = a\n  or -1;";
    let mut listing = Vec::new();
    chunk::list(&compile(source).unwrap(), source, &mut listing).unwrap();
    let expected = r#"0000    1  Nil
0001    1  Define("a")
0002    2  Get("a")
0003    2  JumpIfTrue(6)
0004    3  Number(1.0)
0005    3  Negate
0006    2  Set("a")
0007    2  Pop
"#;
    assert_eq!(String::from_utf8(listing).unwrap(), expected);
    assert_eq!(run_file("listed", &["--bytecode"], source.as_bytes()).stdout, expected);
}

#[test]
fn survives_depth_and_damage() {
    let shapes =
        [["(", "1", ")"], ["f(", "1", ")"], ["!", "1", ""], ["a=", "1", ""], ["", "f", "()"], ["a or ", "1", ""]];
    support::check_depth(&shapes, |input| {
        compile(&format!("{input};")).map(drop).map_err(|mut errors| errors.remove(0))
    });
    support::check_hostile(&VALID[..2], run);
    let sum = format!("print {};", support::nested(["1+", "1", ""], 99_999));
    assert_eq!(support::on_small_stack(|| run(&sum)).unwrap(), "100000\n");
}

#[test]
fn recovery_agrees_with_the_plain_parse() {
    let listed = |chunk: Chunk| format!("{chunk:?}");
    support::check_recovery(&VALID, |input| compile_plainly(input).map(listed), |input| compile(input).map(listed));
}

#[test]
fn the_exit_code_tells_the_stage_that_failed() {
    let broken = run_file("broken", &[], b"print 1;\nprint ;\n(a) = 2;\n");
    assert_eq!((broken.code, &*broken.stdout, broken.stderr.matches("error: ").count()), (65, "", 2));
    assert!(broken.stderr.contains("broken.lox:2:7") && broken.stderr.contains("broken.lox:3:1"), "{}", broken.stderr);
    let failed = run_file("failed", &[], b"print 1;\nprint -nil;\nprint 3;\n");
    assert_eq!((failed.code, &*failed.stdout), (70, "1\n"));
    assert!(failed.stderr.contains("failed.lox:2:7"), "{}", failed.stderr);
    assert_eq!(run_example("lox", &[], b"").code, 64);
    assert_eq!(run_example("lox", &["no-such-file.lox"], b"").code, 74);
}

#[test]
fn a_file_is_read_however_it_was_saved() {
    let clean = SAMPLE.replace("\r\n", "\n");
    let windows = format!("\u{feff}{}", clean.replace('\n', "\r\n"));
    let utf_16 = |unit: fn(u16) -> [u8; 2]| windows.encode_utf16().flat_map(unit).collect::<Vec<u8>>();
    let printed = "Crêpes, with a tip:\n15\nnil\nThank you,\ncome again\ntrue\n";
    for (name, saved) in [
        ("no-final-newline-é", clean.trim_end().into()),
        ("windows", windows.clone().into_bytes()),
        ("carriage-returns", clean.replace('\n', "\r").into_bytes()),
        ("utf-16-le", utf_16(u16::to_le_bytes)),
        ("utf-16-be", utf_16(u16::to_be_bytes)),
    ] {
        assert_eq!(
            run_file(name, &[], &saved),
            Run { code: 0, stdout: printed.into(), stderr: String::new() },
            "{name}"
        );
    }
    for (saved, cause) in
        [(&b"1;\n\"caf\xe9\";"[..], "line 2 is 0xe9, as in a legacy code page"), (b"1\0;\0", "UTF-16")]
    {
        let run = run_file("refused", &[], saved);
        assert!(run.code == 65 && run.stderr.contains(cause), "{run:?}");
    }
}
