//! Going on after an error. A case gives the value, then each error.

use pratt_runtime::{Error, ErrorKind, Recovered, TextParser, pratt};

use crate::check::{Show, check};
use crate::support::{check_error, hostile_inputs};
use crate::token::Token;

pratt! {
    grammar G;
    recover ")" "]" "}";

    pub program -> Vec<String> { all:statement* => all }

    statement -> String {
        "let" Ident(x) "=" e:expr ";" => node!("let", x, e),
        "print" e:expr ";" => e,
        "{" body:statement* "}" => body.show(),
        recover after ";" before "let" "print" "}" => node!("skipped", span);
    }

    pub expr -> String {
        nonassoc less    { a "<" b => node!("<", a, b) }
        left     sum     { a "+" b => node!("+", a, b), a "not" "in" b => node!("out", a, b) }
        left     product { a "*" b => node!("*", a, b) }
        postfix  call    { f "(" args* sep(",") ")" => node!(f, args), a "[" i "]" => node!("index", a, i) }
        atom {
            Ident(x) => x.show(),
            Number(n) => n.parse::<u8>()?.to_string(),
            "(" e ")" => e,
            "try" e @ fn maybe_group() => node!("try", e),
        }
        recover => "?".show();
    }
}

fn maybe_group(parser: &mut TextParser<G>) -> Result<Option<String>, Error> {
    parser.attempt(|parser| G::parse_expr_at(parser, G::EXPR_ATOM))
}

fn expr(input: &str) -> Recovered<String> {
    G::parser(input).recovering(G::parse_expr)
}

fn program(input: &str) -> Recovered<Vec<String>> {
    G::parser(input).recovering(G::parse_program)
}

#[test]
fn a_missing_operand_gets_a_value() {
    check(
        expr,
        &[
            ("a + b", "(+ a b)"),
            ("a + * c", "(+ a (* ? c)); MissingOperand at 4..5"),
            ("f(1 +, 2 *)", "(f [(+ 1 ?) (* 2 ?)]); MissingOperand at 5..6; MissingOperand at 10..11"),
            ("f(a, , b)", "(f [a ? b]); MissingOperand at 5..6"),
            ("f(, b)", "(f [? b]); MissingOperand at 2..3"),
            ("+ +", "(+ ? ?); MissingOperand at 0..1; MissingOperand at 2..3"),
            ("", "?; EmptyInput at 0..0"),
        ],
    );
}

#[test]
fn a_failed_action_gets_a_value() {
    check(expr, &[("256 + a * 999", "(+ ? (* a ?)); Custom at 0..3; Custom at 10..13")]);
}

#[test]
fn a_missing_closer_is_assumed() {
    check(
        expr,
        &[
            ("(a + b", "(+ a b); Unclosed at 6..6"),
            ("f(a[b) * c", "(* (f [(index a b)]) c); Unclosed at 5..6"),
            ("f(a[b, c)", "(f [(index a b) c]); Unclosed at 5..6"),
            ("(a b b b (c) d) * e", "(* a e); UnexpectedToken at 3..4"),
        ],
    );
    check(
        program,
        &[("print f(a; print b;", "[(f [a]) b]; Unclosed at 9..10"), ("{ print a;", "[[a]]; Unclosed at 10..10")],
    );
}

#[test]
fn a_list_resynchronises_at_its_separator() {
    check(
        expr,
        &[
            ("f(a b b b, c)", "(f [a c]); UnexpectedToken at 4..5"),
            ("f(a b b b(x, y), c d d d, e)", "(f [a c e]); UnexpectedToken at 4..5; UnexpectedToken at 19..20"),
        ],
    );
}

#[test]
fn a_statement_is_skipped_to_its_end() {
    check(
        program,
        &[
            ("let = 1; print a;", "[(skipped 0..8) a]; UnexpectedToken at 4..5"),
            ("a b c; print a;", "[(skipped 0..6) a]; MissingOperand at 0..1"),
            ("print a a a print b;", "[(skipped 0..11) b]; UnexpectedToken at 8..9"),
            ("{ let x } print b;", "[[(skipped 2..7)] b]; UnexpectedToken at 8..9"),
            ("let { a; b; } c; print d;", "[(skipped 0..16) d]; UnexpectedToken at 4..5"),
            ("let; let;", "[(skipped 0..4) (skipped 5..9)]; UnexpectedToken at 3..4; UnexpectedToken at 8..9"),
        ],
    );
}

#[test]
fn a_program_runs_to_the_end_and_another_rule_leaves_one_error() {
    let outcome = program("print a; } print b;");
    assert_eq!((outcome.value.unwrap().last().show(), outcome.errors.len()), ("b".into(), 1));
    check(expr, &[("a + b ) c ) d", "(+ a b); TrailingInput at 6..7")]);
}

#[test]
fn a_block_in_a_rule_of_its_own_recovers_as_one_in_line_does() {
    pratt! {
        grammar Blocks;
        scanner { spellings "<" ">"; }
        recover "end";
        pub program -> Vec<String> { all:block => all }
        block -> Vec<String> { all:statement* ("return" Ident(_))? => all }
        statement -> String {
            Ident(x) ";" => x.show(),
            "do" body:block "end" => body.show(),
            "begin" body:statement* "end" => body.show(),
            "<" body @ fn angled() => body.show(),
            recover after ";" before "do" "begin" "end" => "skipped".show();
        }
    }
    fn angled(parser: &mut TextParser<Blocks>) -> Result<Vec<String>, Error> {
        Blocks::parse_block(parser).and_then(|body| parser.expect(">").map(|()| body))
    }
    check(
        |input| Blocks::parser(input).recovering(Blocks::parse_program),
        &[
            ("begin a; 1; b; end c;", "[[a skipped b] c]; MissingOperand at 9..10"),
            ("do    a; 1; b; end c;", "[[a skipped b] c]; MissingOperand at 9..10"),
            ("do 1 do a; end end", "[[[a]]]; UnexpectedToken at 3..4"),
            ("do a; return b end 1; c;", "[[a] skipped c]; MissingOperand at 19..20"),
            ("< a; > b;", "[[a] b]"),
        ],
    );
}

#[test]
fn operators_that_clash_are_grouped_anyway() {
    check(expr, &[("a < b < c +", "(< (< a b) (+ c ?)); NeedsParentheses at 6..7; MissingOperand at 11..11")]);
}

#[test]
fn input_that_is_no_token_is_skipped() {
    check(expr, &[("a + $$ b", "(+ a b); InvalidToken at 4..5"), ("f($, b)", "(f [? b]); InvalidToken at 2..3")]);
    check(program, &[("print a $; print b;", "[a b]; InvalidToken at 8..9")]);
}

#[test]
fn an_echo_is_left_out() {
    check(expr, &[("f((a[b +", "(f [(index a (+ b ?))]); MissingOperand at 8..8")]);
    check(program, &[("{ { print (", "[[[(skipped 4..11)]]]; MissingOperand at 11..11")]);
}

#[test]
fn nothing_is_recovered_from_under_a_checkpoint() {
    check(expr, &[("try + a", "(+ (try _) a)"), ("try (a, b) *", "(* ((try _) [a b]) ?); MissingOperand at 12..12")]);
}

#[test]
fn the_number_of_errors_is_capped_and_the_parse_goes_on() {
    let input = "print a +;".repeat(500) + "print z;";
    for (outcome, reported) in
        [(program(&input), 100), (G::parser(&input).error_limit(3).recovering(G::parse_program), 3)]
    {
        let kinds: Vec<ErrorKind> = outcome.errors.iter().map(Error::kind).collect();
        assert_eq!(kinds, [vec![ErrorKind::MissingOperand; reported], vec![ErrorKind::TooManyErrors]].concat());
        assert_eq!(outcome.value.unwrap()[499..], ["(+ a ?)", "z"]);
    }
    let limited = |limit| move |input| G::parser(input).error_limit(limit).recovering(G::parse_expr);
    check(limited(1), &[("a +", "(+ a ?); MissingOperand at 3..3")]);
    check(limited(0), &[("a", "a"), ("a +", "(+ a ?); TooManyErrors at 3..3")]);
}

#[test]
fn without_recover_lines_the_first_error_ends_the_parse() {
    pratt! {
        grammar Plain;
        pub expr -> String {
            left sum { a "+" b => node!("+", a, b) }
            atom     { Ident(x) => x.show() }
        }
    }
    check(
        |input| Plain::parser(input).recovering(Plain::parse_expr),
        &[("a + b", "(+ a b)"), ("a + + +", "_; MissingOperand at 4..5")],
    );
}

#[test]
fn recovery_on_every_stream() {
    pratt! {
        grammar Enum;
        tokens Token;
        recover RParen;
        pub program -> Vec<String> { all:statement* => all }
        statement -> String { Bang e:expr Semicolon => e, recover after Semicolon => "skipped".show(); }
        expr -> String {
            left    sum  { a Plus b => node!("+", a, b) }
            postfix call { f LParen args* sep(Comma) RParen => node!(f, args) }
            atom         { Name(x) => x }
            recover => "?".show();
        }
    }
    check(
        on_every_stream!(|input| Enum::parser(input).recovering(Enum::parse_program)),
        &[
            (
                "! f(a +, b; 1 2; ! c;",
                "[(f [(+ a ?) b]) skipped c]; MissingOperand at 5..6; Unclosed at 7..8; MissingOperand at 8..9",
            ),
            ("! a b; ! c;", "[a c]; UnexpectedToken at 2..3"),
        ],
    );
}

#[test]
fn a_recovering_parse_agrees_with_the_plain_one() {
    let valid = ["let x = f(a, 1)[b] * (c + 2) < d; print x not in y;", "{ print try (a) + b; { } } print g();"];
    let mut accepted = 0;
    for input in hostile_inputs(&valid, 10_000) {
        let outcome = program(&input);
        outcome.errors.iter().for_each(|error| check_error(&input, error));
        assert!(outcome.value.is_some(), "{input:?}: {}", outcome.show());
        match G::program(&input) {
            Ok(tree) => assert_eq!((outcome.value, &outcome.errors[..]), (Some(tree), &[][..]), "{input:?}"),
            Err(error) => assert_eq!(outcome.errors.first().map(Error::span), Some(error.span()), "{input:?}"),
        }
        accepted += usize::from(outcome.errors.is_empty());
    }
    assert!((100..9_900).contains(&accepted), "{accepted}");
}
