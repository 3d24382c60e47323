//! Sets of tokens, empty rows, and the shapes of names.

use pratt_runtime::pratt;

use crate::check::check;

#[test]
fn a_separator_is_any_set_of_tokens() {
    pratt! {
        grammar G;
        pub row -> String {
            "a" Number(n)* sep(("," | ";"), trailing) => n.concat(),
            "b" Number(n)+ sep("," | stop) => n.concat(),
            "c" Number(n)+ sep(_:mark) => n.concat(),
        }
        mark -> () { "," => unreachable!(), _:stop => () }
        stop -> () { ("." | "!") => (), Ident(_word) => () }
    }
    check(
        |input| G::row(input).ok(),
        &[("a 1, 2; 3;", "123"), ("b 1 . 2, 3 x 4", "1234"), ("c 1, 2 ! 3", "123"), ("c 1; 2", "_"), ("b 1,", "_")],
    );
}

#[test]
fn a_rule_of_single_tokens_stands_after_an_ampersand() {
    pratt! {
        grammar G<'src>;
        pub row -> String { &name word @ fn any_word() => word, Number(n) => node!("number", n) }
        name -> &'src str { Ident(name) => name, "soft" => "soft" }
    }
    fn any_word(parser: &mut pratt_runtime::TextParser<G>) -> Result<String, pratt_runtime::Error> {
        G::parse_name(parser).map(String::from)
    }
    check(G::row, &[("x", "x"), ("soft", "soft"), ("1", "(number 1)")]);
}

#[test]
fn a_row_may_be_empty() {
    pratt! {
        grammar G;
        pub row -> String { s:sign Number(n) unit @ ("%" => "percent", => "plain") => node!(s, n, unit) }
        sign -> char { "-" => '-', => '+' }
    }
    check(G::row, &[("- 1 %", "(- 1 percent)"), ("2", "(+ 2 plain)")]);
}

#[test]
fn a_name_that_one_alternative_makes_optional_is_optional_in_all() {
    pratt! {
        grammar G;
        pub row -> String {
            ("a" Ident(x)? | "b" Number(x)) => node!(x.is_some(), x),
            ("c" x:digit? | "d" x:maybe) => node!(x.is_some(), x),
        }
        digit -> i32 { "one" => 1 }
        maybe -> Option<i32> { "some" => Some(2), "none" => None }
    }
    check(
        G::row,
        &[("a", "(false _)"), ("a y", "(true y)"), ("b 1", "(true 1)"), ("c one", "(true 1)"), ("d none", "(false _)")],
    );
}

#[test]
fn mut_in_a_payload_applies_to_what_the_action_gets() {
    #[derive(Clone, Debug)]
    enum Token {
        Value(u8),
        Each,
    }
    pratt! {
        grammar Enum;
        tokens Token;
        pub row -> Vec<u8> {
            Value(mut all)+ => { all.reverse(); all },
            (Each) (Value(mut one) do { one += 1 })* => one,
        }
    }
    assert_eq!(Enum::row(&[Token::Value(1), Token::Value(2)]).unwrap(), [2, 1]);
    assert_eq!(Enum::row(&[Token::Each, Token::Value(1), Token::Value(2)]).unwrap(), [2, 3]);
    pratt! { grammar Text; pub row -> String { Ident(mut all)* => { all.sort_unstable(); all.concat() } } }
    assert_eq!(Text::row("c a b").unwrap(), "abc");
}
