//! Choices that look into the rules which a row calls, and into its callers.

use pratt_runtime::{TextParser, pratt};

use crate::check::{Show, check};

#[test]
fn a_rule_is_looked_through_as_its_tokens_would_be() {
    pratt! {
        grammar G;
        pub column -> String { table:name "." "*" => node!("all", table), e:expr => e }
        expr -> String { postfix field { a "." b:name => node!(".", a, b) } atom { n:name => n } }
        name -> String { Ident(x) => x.show(), Str(x) => x.show() }
    }
    check(G::column, &[("t.*", "(all t)"), ("t.a", "(. t a)"), ("t", "t"), ("t.a.*", "MissingOperand at 4..5")]);
}

#[test]
fn a_list_leaves_what_its_caller_needs() {
    pratt! {
        grammar G;
        pub import -> String { "use" p:path "." "*" => node!("glob", p), "only" p:path "." "{" "}" => node!("none", p) }
        path -> Vec<String> { Ident(parts)+ sep(".") => parts.iter().map(Show::show).collect() }
    }
    check(
        G::import,
        &[("use a.b.*", "(glob [a b])"), ("only a.{}", "(none [a])"), ("use a.b.{", "UnexpectedToken at 8..9")],
    );
}

#[test]
fn where_callers_differ_each_call_is_decided_for_itself() {
    pratt! {
        grammar G;
        pub query -> String {
            "from" t:table Ident("limit") Number(n) => node!("limited", t, n),
            "into" t:table Number(n) => node!("counted", t, n),
        }
        pub table -> String { Ident(name) Ident(alias)? => node!(name, alias) }
    }
    check(
        G::query,
        &[
            ("from t limit 1", "(limited (t _) 1)"),
            ("from t limit limit 1", "(limited (t limit) 1)"),
            ("into t limit 1", "(counted (t limit) 1)"),
        ],
    );
    let by_hand = |parser: &mut TextParser<G>| Ok(node!(G::parse_table(parser)?, parser.advance().is_some()));
    check(|input| G::parser(input).whole(by_hand), &[("t limit 1", "((t limit) true)")]);
}

#[test]
fn a_word_is_special_in_one_place_of_a_list() {
    pratt! {
        grammar G;
        pub names -> String { (Ident(names) (Ident("as") Ident(aliases))?)+ ";" => node!(names, aliases) }
    }
    check(G::names, &[("a as b c;", "([a c] [b _])"), ("a as;", "([a as] [_ _])"), ("as as as;", "([as] [as])")]);
}

#[test]
fn a_lookahead_tests_a_run_of_tokens() {
    pratt! {
        grammar G;
        pub rules -> Vec<String> { all:rule* => all }
        rule -> String { Ident(name) "=" (!(Ident(_) "=") Ident(parts))* => node!(name, parts) }
        pub call -> String { &(group "{") group:group "{" "}" => node!("block", group), "(" Number(n) ")" => n.show() }
        group -> usize { "(" all:group* Number(_)? ")" => all.len() }
    }
    check(G::rules, &[("a = b c d = e", "[(a [b c]) (d [e])]"), ("a = b =", "[(a []) (b [])]")]);
    check(G::call, &[("(1)", "1"), ("(1) {}", "(block 0)"), ("((()) (()) ()) {}", "(block 3)")]);
}

#[test]
fn named_and_unnamed_lists_share_their_start() {
    pratt! {
        grammar G;
        pub row -> String { Number(_)+ "!" => "some".show(), Number(all)+ "?" => all.show() }
    }
    check(G::row, &[("1 2 3 4 5 6 7 8 9 10 11 12!", "some"), ("1 2 3?", "[1 2 3]")]);
}

#[test]
fn a_row_that_only_gives_an_error_does_not_yield() {
    pratt! {
        grammar G;
        pub expr -> String {
            left shift { a "<<" b => node!("<<", a, b) }
            postfix cast { a "as" t:ty => node!("as", a, t) }
            atom { Ident(x) => x.show() }
        }
        ty -> String { Ident(name) => name.show(), Ident(_) "<<" => Err("put the cast in parentheses")? }
    }
    check(G::expr, &[("a as t << b", "Custom at 5..9"), ("a << b as t", "(<< a (as b t))")]);
}
