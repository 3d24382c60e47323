//! What an error says could have come.

use pratt_runtime::{Expected, pratt};

use crate::check::check;

pratt! {
    grammar G;
    scanner { keywords any_case; block_comment "/*" "*/"; }

    pub query -> () { "SELECT" _:columns _:source? ("ORDER" Ident("BY") _:expr)? => () }
    columns -> () { "*" => (), _:column+ sep(",") => () }
    column -> () { _:expr ("AS" Ident(_))? => () }
    source -> () { "FROM" Ident(_) ("WHERE" _:expr)? => () }
    expr -> () {
        left    sum  { _ "+" _ => () }
        postfix call { _ "(" _* sep(",") ")" => () }
        atom         { Ident(_) => (), Str(_) => (), "[" _:call "]" => () }
    }
}

fn listed(list: &[Expected]) -> String {
    list.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
}

#[test]
fn it_takes_in_what_was_passed_over_and_nothing_from_elsewhere() {
    check(
        |input| listed(G::query(input).unwrap_err().expected()),
        &[
            ("select * form t", "`FROM`, `ORDER`, end of input"),
            ("select a b", "`FROM`, `ORDER`, `,`, `AS`, an operator, end of input"),
            ("select a as b c", "`FROM`, `ORDER`, `,`, end of input"),
            ("select f(a b)", "`,`, `)`, an operator"),
            ("select [a b]", "`]`, `(`"),
            ("select * order a", "`BY`"),
        ],
    );
}

#[test]
fn phrases_can_be_spelled_out() {
    let tokens = |input| listed(G::query(input).unwrap_err().expected_tokens());
    check(tokens, &[("select * from t where", "a name, a string, `[`"), ("select f(a", "`+`, `(`, `,`, `)`")]);
}

#[test]
fn a_bracket_is_unclosed_only_if_it_is() {
    check(
        |input| G::query(input).unwrap_err().message().to_string(),
        &[
            ("select f(a b)", "expected `,`, `)` or an operator, found `b`"),
            ("select f(a from t", "unclosed `(`: expected `)`, found `from`"),
        ],
    );
}

#[test]
fn input_is_incomplete_if_more_could_make_it_right() {
    for input in ["", "select", "select f(a,", "select \"a", "select a /* b", "select * order"] {
        assert!(G::query(input).unwrap_err().is_incomplete(), "{input}");
    }
    for input in ["select )", "select a b", "select * \"a", "select $"] {
        assert!(!G::query(input).unwrap_err().is_incomplete(), "{input}");
    }
}

#[test]
fn what_is_missing_at_the_end_stands_after_the_last_token() {
    check(|input| G::query(input).unwrap_err(), &[("select a + /* b */\n\n", "MissingOperand at 10..10")]);
}
