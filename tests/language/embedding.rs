//! Rules called from a hand-written parser.

use pratt_runtime::stream::{IntoStream, Kind, Stream, Tokens};
use pratt_runtime::{Error, Expected, Level, TextParser, pratt};

use crate::check::{Show, check};
use crate::token::{Counted, Token, lex};

pratt! {
    grammar G;
    scanner { spellings "print" "while" "{" "}" ";"; }
    pub expr -> String {
        left   member  { a "not" "in" b => node!("out", a, b) }
        left   sum     { a "+" b => node!("+", a, b) }
        left   product { a "*" b => node!("*", a, b) }
        prefix sign    { "-" a => node!("-", a) }
        atom           { Ident(x) => x.show(), "(" e ")" => e }
    }
}

fn statement(parser: &mut TextParser<G>) -> Result<String, Error> {
    if parser.eat("while") {
        let condition = G::parse_expr(parser)?;
        parser.expect("{")?;
        let mut body = Vec::new();
        while !parser.eat("}") {
            body.push(statement(parser)?);
        }
        Ok(node!("while", condition, body))
    } else if parser.at("print") {
        let start = parser.span();
        parser.advance();
        let value = G::parse_expr(parser)?;
        parser.expect(";")?;
        Ok(node!("print", parser.span_since(&start), value))
    } else {
        Err(parser.unexpected(Expected::Phrase("a statement")))
    }
}

#[test]
fn recursive_descent_around_a_rule() {
    check(
        |input| G::parser(input).whole(statement).map_err(|error| error.to_string()),
        &[
            ("print a + b;", "(print 0..12 (+ a b))"),
            ("while a * b { print c; while d {} }", "(while (* a b) [(print 14..22 c) (while d [])])"),
            ("print a", "expected `;` or an operator, found end of input at 7..7"),
            ("print a +;", "expected an expression after `+`, found `;` at 9..10"),
            ("while a { b }", "expected a statement after `{`, found `b` at 10..11"),
            ("print a; b", "expected end of input, found `b` at 9..10"),
            ("print a; $", "unexpected character `$` at 9..10"),
        ],
    );
}

#[test]
fn a_rule_at_any_level_leaves_the_rest() {
    let at = |floor: Level| {
        move |input| {
            let mut parser = G::parser(input);
            G::parse_expr_at(&mut parser, floor).map(|value| format!("{value} | {}", parser.rest()))
        }
    };
    check(
        at(Level::LOOSEST),
        &[("a + b c", "(+ a b) | c"), ("a ) b", "a | ) b"), ("a $", "a | $"), ("a not b", "a | not b")],
    );
    check(at(G::EXPR_SUM), &[("a + b not in c", "(+ a b) | not in c")]);
    check(at(G::EXPR_SUM.above()), &[("a * b + c", "(* a b) | + c")]);
    check(
        at(G::EXPR_ATOM),
        &[("(a + b) * c", "(+ a b) | * c"), ("-a * b", "(- a) | * b"), ("+", "MissingOperand at 0..1")],
    );
}

#[test]
fn a_strict_rule_holds_its_caller_to_the_floor() {
    pratt! {
        grammar Strict;
        pub expr -> String {
            strict;
            prefix not { "not" a => node!("not", a) }
            left   sum { a "+" b => node!("+", a, b) }
            atom       { Ident(x) => x.show() }
        }
    }
    let sum = |input| Strict::parse_expr_at(&mut Strict::parser(input), Strict::EXPR_SUM);
    check(sum, &[("a + b", "(+ a b)"), ("not a", "NeedsParentheses at 0..3")]);
}

#[test]
fn the_cursor_shows_the_next_token() {
    let mut parser = G::parser(" ab  12\n+ $");
    assert_eq!((parser.peek(), parser.text(), parser.span(), parser.gap()), (Some(&Kind::IDENT), "ab", 1..3, " "));
    assert!(!parser.eat("+") && parser.expect("+").is_err());
    assert_eq!((parser.advance(), parser.gap(), parser.line_break_before()), (Some(Kind::IDENT), "  ", false));
    assert_eq!(parser.advance(), Some(Kind::NUMBER));
    assert!(parser.line_break_before() && parser.eat("+"));
    assert_eq!((parser.advance(), parser.at_end(), parser.rest()), (None, false, "$"));
}

#[test]
fn a_parser_goes_on_after_a_failed_call() {
    let mut parser = G::parser("a + ; (b ; c * d;");
    let mut results = Vec::new();
    while !parser.at_end() {
        results.push(G::parse_expr(&mut parser));
        parser.expect(";").unwrap();
    }
    assert_eq!(results.show(), "[MissingOperand at 4..5 Unclosed at 9..10 (* c d)]");
}

#[test]
fn a_stream_is_lent_to_two_grammars_in_turn() {
    pratt! {
        grammar Sum;
        tokens Token;
        pub expr -> i64 {
            left sum { a Plus b => a + b, a Not In b => a - b }
            atom     { Int(n) => n }
        }
    }
    pratt! {
        grammar Names;
        tokens Token;
        pub list -> Vec<String> { Not Name(x)+ sep(Comma) => x }
    }
    fn both(mut stream: impl Stream<Token = Token, Span = std::ops::Range<usize>>) -> Result<String, Error> {
        let sum = Sum::parse_expr(&mut Sum::parser(&mut stream))?;
        let names = Names::parse_list(&mut Names::parser(&mut stream))?;
        Ok(node!(sum, names, stream.peek(), stream.position()))
    }
    let cases = [
        ("1 + 2 not a, b; 3", "(3 [a b] Semicolon 7)"),
        ("3 not in 1 not a", "(2 [a] _ 6)"),
        ("1 not 2", "UnexpectedToken at 2..3"),
    ];
    check(|input| both(Counted::new(lex(input))), &cases);
    check(|input| both(lex(input)[..].into_stream()), &cases);
    check(|input| both(Tokens(lex(input).into_iter()).into_stream()), &cases);
}
