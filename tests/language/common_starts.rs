//! Rules and groups that start alike for longer than any lookahead.

use pratt_runtime::pratt;

use crate::check::{Show, check};

pratt! {
    grammar G;

    pub statement -> String {
        s:assignment => s,
        s:send => s,
        e:expr => node!("do", e),
        "let" Ident(name) "(" value:tuple ")" => node!("tuple", name, value, span),
        "let" Ident(name) "(" e:expr ")" "!" => node!("one", name, e),
    }
    assignment -> String {
        target:place "=" value:expr => node!("=", target, value, span),
        target:place "+=" Number(n) => node!("+=", target, n.parse::<u8>()? as usize),
    }
    place -> String { e:expr => node!("place", e, span) }
    send -> String { to:expr "<-" mut all:expr+ sep(",") => { all.reverse(); node!("<-", to, all) } }
    tuple -> String { name:expr "," e:expr => node!(name, e, span) }

    pub entry -> String { "@" Ident(name) (key:expr ":")? value:expr => node!(name, key, value) }
    pub kind -> String { kind @ (a:expr "?" => node!("ask", a), a:expr => a) "." => kind }

    expr -> String {
        left sum { a "+" b => node!("+", a, b) }
        atom     { Ident(x) => x.show(), "(" e ")" => e }
    }
}

#[test]
fn rules_that_start_with_one_operand_read_it_once() {
    check(
        G::statement,
        &[
            ("a + b + c", "(do (+ (+ a b) c))"),
            ("a + (b + c) = d", "(= (place (+ a (+ b c)) 0..11) d 0..15)"),
            ("a + b += 7", "(+= (place (+ a b) 0..5) 7)"),
            ("a + b <- c, d", "(<- (+ a b) [d c])"),
            ("a + b += 700", "Custom at 0..12"),
            ("a + b =", "MissingOperand at 7..7"),
        ],
    );
}

#[test]
fn the_names_and_the_span_of_such_a_rule_stay_its_own() {
    check(
        G::statement,
        &[
            ("let x (a + b + c, d)", "(tuple x ((+ (+ a b) c) d 7..19) 0..20)"),
            ("let x (a + b + c)!", "(one x (+ (+ a b) c))"),
        ],
    );
}

#[test]
fn the_ways_through_a_group_share_their_start() {
    check(G::entry, &[("@x a + b + c: d", "(x (+ (+ a b) c) d)"), ("@x a + b + c", "(x _ (+ (+ a b) c))")]);
    check(G::kind, &[("a + b + c?.", "(ask (+ (+ a b) c))"), ("a + b + c.", "(+ (+ a b) c)")]);
}

#[test]
fn an_error_lists_what_each_of_the_rules_wanted() {
    let error = G::statement("a + b c").unwrap_err();
    assert_eq!(error.message(), "expected `=`, `+=`, `<-`, an operator or end of input, found `c`");
}
