//! The `calc` example, and through it the command line that the examples share.

#[path = "../examples/calc/grammar.rs"]
mod grammar;
mod support;

use grammar::Calc;
use support::{Run, run_example};

#[test]
fn evaluates() {
    for (input, value) in [
        ("1 + 2 * 3", 7.0),
        ("-2 ^ 2", -4.0),
        ("2 ^ -1", 0.5),
        ("2 ^ 3 ^ 2", 512.0),
        ("8 / 4 / 2", 1.0),
        ("(1.5e1 - 5) * 2", 20.0),
    ] {
        assert_eq!(Calc::expr(input), Ok(value), "{input}");
    }
}

#[test]
fn survives_depth_and_damage() {
    support::check_depth(&[["(", "1", ")"], ["-", "1", ""], ["1^", "1", ""], ["1+", "1", ""]], Calc::expr);
    support::check_hostile(&["1 + 2 * 3", "-(1.5e-3 / 2) ^ 4"], Calc::expr);
}

#[test]
fn an_argument_gives_its_value_or_a_drawn_error() {
    assert_eq!(run_example("calc", &["1 + 2 * 3"], b""), Run { code: 0, stdout: "7\n".into(), stderr: String::new() });
    assert_eq!(run_example("calc", &["--1"], b"").stdout, "1\n");
    let failed = run_example("calc", &["1 + )"], b"");
    assert_eq!((failed.code, &*failed.stdout), (1, ""));
    assert!(failed.stderr.contains("1 | 1 + )\n  |     ^"), "{}", failed.stderr);
}

#[test]
fn each_line_of_stdin_gives_one_line() {
    let run = run_example("calc", &[], b"1 + 1\n\n  \n2 *\n3\n");
    assert_eq!(run.stdout, "2\nerror: expected an expression after `*`, found end of input (column 4)\n3\n");
    assert_eq!(run.code, 1);
}

#[test]
fn stdin_is_read_however_it_was_saved() {
    let utf_16 = |unit: fn(u16) -> [u8; 2]| "\u{feff}1+1\r\n2*3\r\n".encode_utf16().flat_map(unit).collect::<Vec<u8>>();
    for saved in
        [b"\xef\xbb\xbf1+1\n2*3\n".to_vec(), b"1+1\r\n2*3".to_vec(), utf_16(u16::to_le_bytes), utf_16(u16::to_be_bytes)]
    {
        assert_eq!(run_example("calc", &[], &saved), Run { code: 0, stdout: "2\n6\n".into(), stderr: String::new() });
    }
    for unreadable in [&b"1\0+\x001\0"[..], b"1 \xd7 2\n"] {
        let run = run_example("calc", &[], unreadable);
        assert!(run.code == 1 && run.stdout.starts_with("error: the encoding"), "{run:?}");
    }
}

#[test]
fn the_trace_shows_each_comparison() {
    let outline = "\
expr at floor sum, from `1`
  `+` is sum >= floor sum: take it
  expr at floor product, from `2`
    `*` is product >= floor product: take it
    expr at floor sign, from `3`
      `-` is sum < floor sign: return
    `-` is sum < floor product: return
  `-` is sum >= floor sum: take it
  expr at floor product, from `4`
    the end is no operator: return
  the end is no operator: return
3
";
    assert_eq!(run_example("calc", &["--trace", "1 + 2 * 3 - 4"], b"").stdout, outline);
}
