//! How text is cut into tokens.

use pratt_runtime::pratt;

use crate::check::{Show, check};

/// A grammar whose `tokens` lists its input: the `$spelling`s as they are spelled, each class as `(class text)`.
macro_rules! listing {
    ({ $($options:tt)* } $($spelling:literal)|+, $($class:ident)*) => {
        pratt! {
            grammar G;
            scanner { $($options)* }
            pub list -> Vec<String> { all:token* => all }
            token -> String {
                spelled @ ($($spelling)|+) => spelled.show(),
                $($class(text) => node!(stringify!($class), text),)*
            }
        }
        fn tokens(input: &str) -> Result<Vec<String>, String> {
            G::list(input).map_err(|error| error.to_string())
        }
    };
}

#[test]
fn the_longest_spelling_wins() {
    listing!({} "<" | "<<" | "<<=" | "=" | "." | "..." | "→" | "→→" | "≤", Ident);
    check(
        tokens,
        &[
            ("<<<<=<=", "[<< <<= < =]"),
            ("< <", "[< <]"),
            (".....", "[... . .]"),
            ("a→→→b≤c", "[(Ident a) →→ → (Ident b) ≤ (Ident c)]"),
            ("≥", "unexpected character `≥` at 0..3"),
        ],
    );
}

#[test]
fn keywords_are_whole_words() {
    listing!({} "in" | "int" | "_" | "für" | "#if" | "#" | "set!" | "!", Ident Number);
    check(
        tokens,
        &[
            ("in int inn i In", "[in int (Ident inn) (Ident i) (Ident In)]"),
            ("in_ in1 iné in\u{301}", "[(Ident in_) (Ident in1) (Ident iné) (Ident in\u{301})]"),
            ("1in!in", "[(Number 1) in ! in]"),
            ("_ _a __", "[_ (Ident _a) (Ident __)]"),
            ("für fürs", "[für (Ident fürs)]"),
            ("#if #iffy #ifé #if#", "[#if # (Ident iffy) # (Ident ifé) #if #]"),
            ("set! set ! reset!", "[set! (Ident set) ! (Ident reset) !]"),
        ],
    );
}

#[test]
fn numbers() {
    listing!({} "-" | "+" | "." | "..", Ident Number);
    check(
        tokens,
        &[
            (
                "0 007 1.5 1e3 1.5e-3 2E+10",
                "[(Number 0) (Number 007) (Number 1.5) (Number 1e3) (Number 1.5e-3) (Number 2E+10)]",
            ),
            ("-1", "[- (Number 1)]"),
            ("1..2", "[(Number 1) .. (Number 2)]"),
            ("1. .5", "[(Number 1) . . (Number 5)]"),
            ("1.2.3", "[(Number 1.2) . (Number 3)]"),
            ("1.e3", "[(Number 1) . (Ident e3)]"),
            ("1e", "[(Number 1) (Ident e)]"),
            ("1e+", "[(Number 1) (Ident e) +]"),
            ("2x", "[(Number 2) (Ident x)]"),
            ("1٣", "unexpected character `٣` at 1..3"),
        ],
    );
}

#[test]
fn identifiers_and_strings() {
    listing!({} "+", Ident Str);
    check(
        tokens,
        &[
            ("_x1 größe 名前 π", "[(Ident _x1) (Ident größe) (Ident 名前) (Ident π)]"),
            ("a🦀", "unexpected character `🦀` at 1..5"),
            (r#"""+"a + 名""#, r#"[(Str "") + (Str "a + 名")]"#),
            (r#""a\"b" "\\" "\é""#, r#"[(Str "a\"b") (Str "\\") (Str "\é")]"#),
            (r#"a "bc"#, "unterminated string: expected `\"` at 2..5"),
            (r#""a\""#, "unterminated string: expected `\"` at 0..4"),
            (r#""a\"#, "unterminated string: expected `\"` at 0..3"),
        ],
    );
}

#[test]
fn white_space_and_a_leading_byte_order_mark() {
    listing!({} "+", Ident);
    check(
        tokens,
        &[
            (" \t\r\n\u{b}\u{c}a\u{85}\u{a0}\u{2003}\u{2028}\u{3000}+  \n", "[(Ident a) +]"),
            ("\u{feff}a", "[(Ident a)]"),
            ("\u{feff}", "[]"),
            (" \u{feff}", "unexpected character U+FEFF at 1..4"),
            ("+\u{feff}", "unexpected character U+FEFF at 1..4"),
            ("+\u{1b}", r"unexpected character `\u{1b}` at 1..2"),
        ],
    );
}

#[test]
fn comments() {
    listing!(
        { line_comment "--"; line_comment "#"; block_comment "/*" "*/" nested; block_comment "--[[" "]]"; }
        "-" | "/" | "*", Ident Str
    );
    check(
        tokens,
        &[
            ("a -- b\n- # c\r\nd --", "[(Ident a) - (Ident d)]"),
            ("a/**/b / * c", "[(Ident a) (Ident b) / * (Ident c)]"),
            ("/* 名 /* b */ -- */ c", "[(Ident c)]"),
            ("/*/ a */ b", "[(Ident b)]"),
            ("--[[ a\n--[[ ]] b", "[(Ident b)]"),
            ("# /*\na", "[(Ident a)]"),
            (r#""-- /*" a"#, r#"[(Str "-- /*") (Ident a)]"#),
            ("a /* /* */", "unterminated comment: expected `*/` at 2..10"),
            ("--[[ ]", "unterminated comment: expected `]]` at 0..6"),
        ],
    );
}

#[test]
fn keywords_in_any_case() {
    listing!({ keywords any_case; } "SELECT" | "from" | "Is", Ident);
    check(
        tokens,
        &[
            ("select Select FROM iS", "[SELECT SELECT from Is]"),
            ("Selects Name", "[(Ident Selects) (Ident Name)]"),
            ("ſelect İs", "[(Ident ſelect) (Ident İs)]"),
        ],
    );
    assert_eq!(tokens(&"SELECT".repeat(100)).unwrap().len(), 1);

    pratt! {
        grammar Contextual;
        scanner { keywords any_case; }
        pub word -> String { Ident("zone") => "special".show(), Ident(x) => x.show() }
    }
    check(Contextual::word, &[("ZoNe", "special"), ("Zones", "Zones")]);
}

/// The length of `prefix` and the run of `is_part` after it, if there is such a run.
fn run_after(rest: &str, prefix: &str, is_part: fn(char) -> bool) -> Option<usize> {
    let tail = rest.strip_prefix(prefix)?;
    let run = tail.len() - tail.trim_start_matches(is_part).len();
    (run > 0).then_some(prefix.len() + run)
}

#[test]
fn classes_compete_by_length_then_by_rank() {
    fn symbols(rest: &str) -> Option<usize> {
        run_after(rest, "", |c| "+<>".contains(c))
    }
    fn capitals(rest: &str) -> Option<usize> {
        run_after(rest, "", char::is_uppercase)
    }
    fn hexadecimal(rest: &str) -> Option<usize> {
        run_after(rest, "0x", |c| c.is_ascii_hexdigit())
    }
    listing!({ class Op = symbols; class Upper = capitals; class Hex = hexadecimal; } "+" | "IF", Op Upper Hex Ident Number);
    check(
        tokens,
        &[
            ("+ ++ <+>", "[+ (Op ++) (Op <+>)]"),
            ("IF IFF Iffy É", "[IF (Upper IFF) (Ident Iffy) (Upper É)]"),
            ("0xff 0xg", "[(Hex 0xff) (Number 0) (Ident xg)]"),
        ],
    );
}

#[test]
fn a_class_replaces_the_built_in_one_of_its_name() {
    fn digits(rest: &str) -> Option<usize> {
        run_after(rest, "", |c| c.is_ascii_digit())
    }
    fn variable(rest: &str) -> Option<usize> {
        run_after(rest, "$", char::is_alphabetic)
    }
    fn quoted(rest: &str) -> Option<usize> {
        Some(rest.strip_prefix('\'')?.find('\'')? + 2)
    }
    listing!({ class Number = digits; class Ident = variable; class Str = quoted; } "." | "if", Ident Number Str);
    check(
        tokens,
        &[
            ("1.5 $if if 'a b'", "[(Number 1) . (Number 5) (Ident $if) if (Str 'a b')]"),
            ("x", "unexpected character `x` at 0..1"),
            ("\"a\"", "unexpected character `\"` at 0..1"),
        ],
    );
}

#[test]
fn a_length_that_cuts_out_no_token_is_no_match() {
    fn careless(rest: &str) -> Option<usize> {
        [("?", 0), ("§", 1), ("@", 9), ("%", usize::MAX)]
            .into_iter()
            .find_map(|(start, length)| rest.starts_with(start).then_some(length))
    }
    listing!({ class Odd = careless; } "+", Odd);
    check(
        tokens,
        &[
            ("?", "unexpected character `?` at 0..1"),
            ("§", "unexpected character `§` at 0..2"),
            ("@", "unexpected character `@` at 0..1"),
            ("+%", "unexpected character `%` at 1..2"),
        ],
    );
}

#[test]
fn a_class_is_expected_by_its_phrase() {
    fn parameter(rest: &str) -> Option<usize> {
        run_after(rest, "$", |c| c.is_ascii_digit())
    }
    pratt! {
        grammar G;
        scanner { #[expected("a parameter")] class Param = parameter; }
        pub binding -> () { "bind" Param(_) => () }
    }
    assert_eq!(G::binding("bind 1").unwrap_err().message(), "expected a parameter after `bind`, found `1`");
}

#[test]
fn a_row_can_explain_what_a_class_refuses() {
    pratt! {
        grammar G;
        scanner { class Str = |rest: &str| Some(rest.strip_prefix('\'')?.find('\'')? + 2); }
        pub expr -> usize { Str(text) => text.len(), "'" => Err("unterminated string")? }
    }
    assert_eq!(G::expr("'ab'").unwrap(), 4);
    assert_eq!(G::expr("'ab").unwrap_err().to_string(), "unterminated string at 0..1");
}
