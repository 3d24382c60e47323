//! The `rust` example.

mod against_syn;
mod departures;
mod from_syn;
mod generate;
#[path = "../../examples/rust/grammar.rs"]
mod grammar;
#[path = "../../examples/rust/print.rs"]
mod print;
#[path = "../support/mod.rs"]
mod support;
#[path = "../../examples/rust/text.rs"]
mod text;
#[path = "../../examples/rust/tree.rs"]
mod tree;

use grammar::Rust;
use pratt_runtime::{Error, ErrorKind};
use proc_macro2::{Delimiter, Group, TokenStream};
use quote::quote;
use support::run_example;

fn parenthesised(input: &str) -> Result<String, Error> {
    text::parse(input).map(|tree| tree.to_string())
}

fn check(cases: &[(&str, &str)]) {
    for &(input, expected) in cases {
        assert_eq!(parenthesised(input).as_deref(), Ok(expected), "{input}");
    }
}

#[test]
fn reads_what_shipped_parsers_have_got_wrong() {
    check(&[
        ("&p as *const u8", "((&p) as *const u8)"),
        ("..*p", "(..(*p))"),
        ("if p == Q { r } else { s }", "if (p == Q) { r } else { s }"),
    ]);
    let error = parenthesised("p && q == r == s").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::NeedsParentheses, 12..14));
}

#[test]
fn operands_can_be_left_out() {
    check(&[
        ("f(a.., ..b, .., a..b, ..=b)", "f((a..), (..b), (..), (a..b), (..=b))"),
        ("if a.. { b }", "if (a..) { b }"),
        ("a || return", "(a || (return))"),
        ("return - a", "(return (-a))"),
        ("return + a", "((return) + a)"),
    ]);
}

#[test]
fn a_condition_has_no_bare_struct_literal() {
    check(&[
        ("p == Q { r }", "(p == Q { r })"),
        ("if || -Q { r }", "if (|| (-Q)) { r }"),
        ("if f(Q { r }) { S { t } }", "if f(Q { r }) { S { t } }"),
        ("if return Q { r } {}", "if (return Q { r }) {}"),
        ("if (Q { r }).s {}", "if (Q { r }.s) {}"),
    ]);
}

#[test]
fn glued_tokens_are_split() {
    check(&[
        ("a&&&&b", "(a && (&(&b)))"),
        ("|a||b| c", "(|a| (|b| c))"),
        ("a as V<V<u8>>= b", "((a as V<V<u8>>) = b)"),
        ("a.0.1?", "(a.0.1?)"),
    ]);
}

#[test]
fn grouping_is_kept_only_where_rust_needs_it() {
    check(&[
        ("((a).b)((c))", "(a.b)(c)"),
        ("(1).0 + (1.)..", "(((1).0 + 1.)..)"),
        ("(1.)..", "(1. ..)"),
        ("if a { (if b {}).c }", "if a { (if b {}.c) }"),
    ]);
}

#[test]
fn a_fragment_of_a_declarative_macro_stays_one_operand() {
    let fragment = Group::new(Delimiter::None, quote!(a + b));
    assert_eq!(Rust::expr(quote!(#fragment * c)).unwrap().to_string(), "((a + b) * c)");
}

#[test]
fn an_error_becomes_a_syn_error_at_its_token() {
    fn expand(input: TokenStream) -> syn::Result<tree::Node> {
        Rust::expr(input).map_err(|error| syn::Error::new(error.span(), error.message()))
    }
    // The place is marked by «».
    for (marked, message) in [
        ("a +\n  f(b, «;» c)", "expected `)` or an expression"),
        ("p && q == r «==» s", "parentheses"),
        ("a.. «+» b", "parentheses"),
        ("a..b «=» c", "parentheses"),
        ("a as T«.»b", "parentheses"),
        ("'é' + (b *«)»", "expected an expression after `*`, found `)`"),
        ("a as «1»", "expected a type after `as`, found `1`"),
        ("a as «T <<» b", "put the cast in parentheses"),
        ("a «-»", "found end of input"),
        ("a «b»", "found `b`"),
        ("a«<-»b", "found `<-`"),
        ("«while» + 1", "found `while`"),
        ("«a.1e3»", "a field is a name or a plain integer"),
        ("S { ..a«,» }", "`}` or an operator"),
        ("if a { if b {} «-»c }", "`}`"),
    ] {
        let place = marked.find('«').unwrap()..marked.find('»').unwrap() - '«'.len_utf8();
        let error = expand(marked.replace(['«', '»'], "").parse().unwrap()).unwrap_err();
        assert!(error.span().byte_range() == place && error.to_string().contains(message), "{marked}: {error:?}");
    }
}

#[test]
fn survives_a_million_brackets() {
    support::check_depth(&[["(", "a", ")"]], parenthesised);
}

#[test]
fn survives_every_kind_of_nesting() {
    check_every_kind_of_nesting(10_000);
}

#[test]
#[ignore = "proc-macro2 takes seconds over each of these inputs; .ci/run runs it"]
fn survives_every_kind_of_nesting_a_million_deep() {
    check_every_kind_of_nesting(support::MILLION);
}

fn check_every_kind_of_nesting(too_deep: usize) {
    let expressions = [
        ["(a, ", "a", ")"],
        ["[", "a", "]"],
        ["-", "a", ""],
        ["&", "a", ""],
        ["a = ", "a", ""],
        ["a + ", "a", ""],
        ["|a| ", "a", ""],
        ["return ", "a", ""],
        ["", "a", "?"],
        ["", "a", ".0.0 "],
        ["f(", "a", ")"],
        ["a.f(", "a", ")"],
        ["a[", "a", "]"],
        ["S { x: ", "a", "}"],
        ["if ", "a", " {}"],
        ["if a {", "a", "}"],
        ["if a {} else ", "if a {}", ""],
    ];
    let types = [["&", "T", ""], ["(", "T", ",)"], ["[", "T", "]"], ["V<", "T", ">"]];
    for (start, shape) in expressions.map(|shape| ("", shape)).into_iter().chain(types.map(|shape| ("a as ", shape))) {
        let parse = |depth| parenthesised(&format!("{start}{}", support::nested(shape, depth))).map_err(|e| e.kind());
        let is_limit = |kind| matches!(kind, ErrorKind::NestingLimit | ErrorKind::HeightLimit);
        support::on_small_stack(|| {
            assert_eq!(parse(256).err(), None, "{shape:?}");
            assert!(parse(2_990).err().is_none_or(is_limit), "{shape:?}");
            assert!(parse(too_deep).is_err_and(is_limit), "{shape:?}");
        });
    }
}

#[test]
fn survives_damage() {
    let valid = [
        "a.b::<&mut [T; 2]>(c, ..=d)?[0].1.2 as *const V<(u8,)> <<= -!e",
        "if p == \"é\" { S { x, 0: 'c', ..y } } else if q {} else { move |a, _: T| return }",
    ];
    support::check_hostile(&valid, parenthesised);
}

#[test]
fn runs_as_a_program() {
    let deep = support::nested(["(", "a", ")"], 100_000);
    let unclosed = &deep[..deep.len() - 1];
    let run = run_example("rust", &[], format!("a = b..c + 1\n{deep}\n{unclosed}\n").as_bytes());
    let lines: Vec<&str> = run.stdout.lines().collect();
    assert_eq!((run.code, lines.len(), lines[0]), (1, 3, "(a = (b..(c + 1)))"));
    assert!(lines[1].starts_with("error: the input is nested too deeply"), "{}", lines[1]);
    assert!(lines[2].starts_with("error: unbalanced bracket"), "{}", lines[2]);
    let drawn = run_example("rust", &["'é' + ;"], b"").stderr;
    assert!(drawn.contains("1 | 'é' + ;\n  |       ^"), "{drawn}");
}
