//! What each kind of error says, and what it holds as data.

use std::num::ParseIntError;

use pratt_runtime::Expected::{End, Phrase, Token};
use pratt_runtime::{Error, ErrorKind, Location, TextParser, pratt};

use crate::check::{Show, check};

pratt! {
    pub grammar G;

    pub expr -> () {
        unordered coalesce, or;

        right    assign   { _:atom "=" _ => () }
        right    choice   { _ "?" _ ":" _ => () }
        left     coalesce { _ "??" _ => () }
        left     or       { _ "||" _ => () }
        nonassoc compare  { _ "<" _ => (), _ "not" "in" _ => () }
        left     sum      { _ "+" _ => () }
        postfix  call     { _ "[" _+ sep(",") "]" => (), _ "as" _:ty => (), _ "." Ident(_) => (), _ "@" _:item_list => () }
        atom {
            Ident(_) => (),
            Str(_) => (),
            Number(n) => n.parse::<u8>().map(drop)?,
            "(" e ")" => e,
            "case" e "end" => e,
            "unit" ("mm" | "cm" | "dm" | "km" | "ft" | "yd" | "mi" | "au" | "ly" | "pc") => (),
        }
    }

    #[expected("a type")]
    ty -> () { Ident(_) => () }

    item_list -> () { Ident(_)+ => () }
}

pub fn error(input: &str) -> Error {
    G::expr(input).expect_err(input)
}

#[test]
fn each_kind_has_its_message() {
    check(
        |input| format!("{:?}: {}", error(input).kind(), error(input)),
        &[
            ("", "EmptyInput: the input is empty: expected an expression at 0..0"),
            (" \n", "EmptyInput: the input is empty: expected an expression at 0..0"),
            ("a + $", "InvalidToken: unexpected character `$` at 4..5"),
            ("(a $", "InvalidToken: unexpected character `$` at 3..4"),
            ("a $", "InvalidToken: unexpected character `$` at 2..3"),
            (")", "MissingOperand: expected an expression, found `)` at 0..1"),
            ("(a + )", "MissingOperand: expected an expression after `+`, found `)` at 5..6"),
            ("a +", "MissingOperand: expected an expression after `+`, found end of input at 3..3"),
            ("a as 1", "MissingOperand: expected a type after `as`, found `1` at 5..6"),
            ("a @ 1", "MissingOperand: expected an item list after `@`, found `1` at 4..5"),
            ("a not b", "UnexpectedToken: expected `in` after `not`, found `b` at 6..7"),
            ("a ? b c", "UnexpectedToken: expected `:` or an operator, found `c` at 6..7"),
            ("(a", "Unclosed: unclosed `(`: expected `)`, found end of input at 2..2"),
            ("a[b)", "Unclosed: unclosed `[`: expected `]`, found `)` at 3..4"),
            ("case a b", "Unclosed: unclosed `case`: expected `end`, found `b` at 7..8"),
            ("1 2", "TrailingInput: expected an operator or end of input, found `2` at 2..3"),
            ("a < b < c", "NeedsParentheses: `<` and `<` cannot be chained; add parentheses at 6..7"),
            ("a not in b < c", "NeedsParentheses: `not in` and `<` cannot be chained; add parentheses at 11..12"),
            ("a + 256", "Custom: number too large to fit in target type at 4..7"),
        ],
    );
}

#[test]
fn a_clash_names_both_operators_and_the_cure() {
    for (input, operators) in
        [("a ?? b || c", ["`??`", "`||`"]), ("a || b ?? c", ["`||`", "`??`"]), ("a + b = c", ["`+`", "`=`"])]
    {
        let error = error(input);
        assert_eq!(error.kind(), ErrorKind::NeedsParentheses, "{input}");
        assert!(
            operators.iter().chain(&["parentheses"]).all(|part| error.message().contains(part)),
            "{input}: {error}"
        );
    }
}

#[test]
fn found_and_expected_are_data() {
    for (input, found, expected) in [
        ("", None, &[Phrase("an expression")][..]),
        ("a + )", Some(")"), &[Phrase("an expression")]),
        ("a + $", Some("$"), &[Phrase("an expression")]),
        ("a not b", Some("b"), &[Token("in")]),
        ("a[b", None, &[Token(","), Token("]"), Phrase("an operator")]),
        ("a bc", Some("bc"), &[Phrase("an operator"), End]),
        ("256", None, &[]),
    ] {
        assert_eq!((error(input).found(), error(input).expected()), (found, expected), "{input}");
    }
}

#[test]
fn the_opener_or_the_other_operator_is_related() {
    check(
        |input| error(input).related().map(|(span, _)| span),
        &[
            ("a + (b + (c)", "4..5"),
            ("(a[b)", "2..3"),
            ("a + case b", "4..8"),
            ("a < b + c < d", "2..3"),
            ("a ?? b || c", "2..4"),
            ("a || b ?? c", "2..4"),
            ("a + b = c", "2..3"),
            ("(a +", "_"),
            ("a ? b", "_"),
        ],
    );
}

#[test]
fn a_message_is_one_short_printable_line() {
    let many = error("unit x");
    assert_eq!(many.expected().len(), 10);
    assert!(many.message().contains("`mm`") && !many.message().contains("`pc`"), "{many}");
    let long = error(&format!("a {}", "名".repeat(10_000)));
    assert!(long.message().chars().count() < 120 && long.found().unwrap().ends_with("名…"), "{long}");
    assert_eq!(long.span(), 2..30_002);
    assert_eq!(
        error("a \"\n\u{1b}[0m\u{202e}\"").message(),
        r#"expected an operator or end of input, found `"\n\u{1b}[0m\u{202e}"`"#
    );
    assert_eq!(Error::custom(0..0, "a\r\nb").message(), r"a\r\nb");
}

#[test]
fn lines_and_columns_count_characters_from_one() {
    check(
        |input| error(input).location(input).to_string(),
        &[
            ("", "1:1"),
            ("a +", "1:4"),
            ("(a +\n  )", "2:3"),
            ("a\r\n+\r\n\r\n$", "4:1"),
            ("名前 + é $", "1:8"),
            ("\ta\t$", "1:4"),
            ("\u{feff}a $", "1:3"),
            ("a +\n", "1:4"),
        ],
    );
    assert_eq!([1, 99].map(|offset| Location::of("名\nab", offset).to_string()), ["1:1", "2:3"]);
}

#[test]
fn converting_the_spans_keeps_the_rest() {
    assert_eq!(error("(a b").map_span(|span| span.start + 2..span.end + 2), error("  (a b"));
}

#[test]
fn input_after_a_final_list_names_what_could_go_on() {
    pratt! {
        grammar Lists;
        pub program -> () { _:statement* => () }
        pub separated -> () { _:statement+ sep(";") => () }
        statement -> () { "go" => (), "stop" => () }
    }
    assert_eq!(Lists::program("go x").unwrap_err().expected(), [Phrase("a statement"), End]);
    assert_eq!(Lists::separated("go x").unwrap_err().expected(), [Token(";"), End]);
}

#[test]
fn an_error_goes_where_errors_go() {
    fn boxed(input: &str) -> Result<(), Box<dyn std::error::Error + Send + Sync>> {
        Ok(G::expr(input)?)
    }
    assert_eq!(boxed("a +").unwrap_err().downcast_ref(), Some(&error("a +")));
}

#[test]
fn the_users_own_error_type() {
    #[derive(Debug)]
    enum Failure {
        Syntax(Error),
        Number(ParseIntError),
        Reason(&'static str),
    }
    impl From<Error> for Failure {
        fn from(error: Error) -> Self {
            Self::Syntax(error)
        }
    }
    impl From<ParseIntError> for Failure {
        fn from(error: ParseIntError) -> Self {
            Self::Number(error)
        }
    }
    impl Show for Failure {
        fn show(&self) -> String {
            match self {
                Self::Syntax(error) => error.show(),
                Self::Number(error) => format!("{:?}", error.kind()),
                Self::Reason(reason) => reason.show(),
            }
        }
    }
    pratt! {
        grammar Own;
        error Failure;
        pub expr -> usize {
            nonassoc less    { a "<" b => usize::from(a < b) }
            left     product { a "/" b => a.checked_div(b).ok_or(Failure::Reason("zero"))? }
            atom {
                Number(n) => n.parse()?,
                Ident(_) => Err(Error::custom(span, "no names"))?,
                "@" n @ fn refuse() => n,
                "(" e ")" => e,
            }
            recover => 1;
        }
    }
    fn refuse(_: &mut TextParser<Own, Failure>) -> Result<usize, Failure> {
        Err(Failure::Reason("parselet"))
    }
    check(
        Own::expr,
        &[
            ("8 / 2", "4"),
            ("(8 / 0) $", "zero"),
            ("8 / 1.5", "InvalidDigit"),
            ("8 / x", "Custom at 4..5"),
            ("8 / @", "parselet"),
            ("8 /", "MissingOperand at 3..3"),
            ("1 < 2 < 3", "NeedsParentheses at 6..7"),
            ("8 8", "TrailingInput at 2..3"),
        ],
    );
    check(
        |input| Own::parser(input).recovering(Own::parse_expr),
        &[("1.5 / (2 / 0) / ()", "1; InvalidDigit; zero; MissingOperand at 17..18")],
    );
}

#[test]
fn a_rule_named_in_the_plural_gets_no_article() {
    pratt! {
        grammar G;
        pub call -> () { "f" _:args => (), "g" _:alias => () }
        args -> () { "(" ")" => (), Str(_) => () }
        alias -> () { "as"? Ident(_) => () }
    }
    assert_eq!(G::call("f").unwrap_err().message(), "expected arguments after `f`, found end of input");
    assert_eq!(G::call("g").unwrap_err().message(), "expected an alias after `g`, found end of input");
}
