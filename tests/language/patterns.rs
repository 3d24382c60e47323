//! Patterns, skipped text and refusals. `tests/random-scanners` has the longest match.

use pratt_runtime::{Malformed, pratt};

use crate::check::check;
use crate::support::MILLION;

fn raw(rest: &str) -> Result<Option<usize>, Malformed> {
    match rest[2..].find("|]") {
        Some(0) => Err(Malformed::new(4, "empty raw text")),
        Some(length) => Ok(Some(length + 4)),
        None => Err(Malformed::unfinished("unfinished raw text")),
    }
}

pratt! {
    grammar G;

    scanner {
        whitespace " \n¦";
        skip r"\A#![^\n]*" | "<!--[^>]*-->";
        line_comment "REM";
        block_comment "/*" "*/";
        #[expected("an integer")]
        class Integer = "0|[1-9][0-9]*";
        refuse "0[0-9]+" => "a leading zero";
        class Str = r"'([^'\\\n]|\\[n'])*'" | raw at "[|";
        class Doc = r"/\*\*[^*]*\*/";
    }

    pub list -> Vec<String> { all:token* => all }

    token -> String {
        (Integer(text) | Str(text) | Ident(text)) => text.into(),
        Doc(_) => "doc".into(),
        spelled @ ("<" | "#" | "[" | "end") => spelled.token.into(),
        "." (Ident(name) | Keyword(name)) => node!("field", name),
        recover => "?".into();
    }
}

fn tokens(input: &str) -> Result<Vec<String>, String> {
    G::list(input).map_err(|error| error.to_string())
}

#[test]
fn what_is_skipped() {
    check(
        tokens,
        &[
            ("a¦b \nc", "[a b c]"),
            ("a\tb", r"unexpected character `\t` at 1..2"),
            ("#!x y\n#", "[#]"),
            ("\u{feff}#!x y\na", "[a]"),
            (" #!", "unexpected character `!` at 2..3"),
            ("a<!-- b -->c < d", "[a c < d]"),
            ("REM a\nREMARK b REM", "[REMARK b]"),
            ("/* a */ /** b */ /** c * d */ e", "[doc e]"),
        ],
    );
}

#[test]
fn any_keyword_as_a_name() {
    check(tokens, &[(".end end .a", "[(field end) end (field a)]")]);
}

#[test]
fn text_that_is_refused() {
    check(
        tokens,
        &[
            ("0 10 017", "a leading zero at 5..8"),
            (r"'a\n' 'b\q'", "malformed string: unexpected character `q` at 6..9"),
            ("'a\n'", "unfinished string at 0..2"),
            ("[ [|a|] [||] b", "empty raw text at 8..12"),
            ("a [|b", "unfinished raw text at 2..5"),
        ],
    );
}

#[test]
fn input_that_ends_inside_a_token_is_incomplete() {
    for (input, is_incomplete) in [("'a", true), ("[|a", true), ("/* a", true), ("'a\n", false), ("017", false)] {
        assert_eq!(G::list(input).unwrap_err().is_incomplete(), is_incomplete, "{input:?}");
    }
}

#[test]
fn recovery_goes_on_after_refused_text() {
    let outcome = G::parser("a 017 b c d [||] e f g").recovering(G::parse_list);
    assert_eq!(Vec::from_iter(outcome.errors.iter().map(|error| error.span())), [2..5, 12..16]);
    assert_eq!(outcome.value.unwrap().concat().replace('?', ""), "abcdefg");
}

/// In quadratic time, each of these would take hours.
#[test]
fn a_pattern_that_runs_far_and_fails_does_so_once() {
    pratt! {
        grammar Far;
        scanner { class Ident = "[ab]"; class Run = "a+!|(ab)+!"; skip "<[^>]*>"; }
        pub count -> usize { (Ident(_) | Run(_) | "<")* fold(n = 0) { n += 1 } => n }
    }
    for piece in ["aa", "ab", "<a"] {
        assert_eq!(Far::count(&piece.repeat(MILLION / 5)).unwrap(), 2 * MILLION / 5);
    }
    assert_eq!(Far::count(&format!("{0}b{0}!", "a".repeat(100))).unwrap(), 102);
}
