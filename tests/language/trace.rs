//! The outline of a parse.

use pratt_runtime::pratt;

use crate::check::Show;
use crate::dynamic::spelled;
use crate::support::nested;
use crate::token::{Token, lex};

pratt! {
    grammar G;
    trace;
    pub statement -> String { "print" e:expr ";" => e }
    expr -> String {
        left   sum  { a "+" b => node!("+", a, b) }
        prefix sign { "-" a => node!("-", a) }
        right  power { a "^" b => node!("^", a, b) }
        atom        { Ident(x) => x.show(), Str(x) => x.show(), "(" e ")" => e }
    }
}

/// The outline, then the result.
fn traced(input: &str) -> String {
    let (result, trace) = G::parser(input).traced(G::parse_statement);
    assert_eq!(result, G::statement(input));
    format!("{trace}{}", result.show())
}

#[test]
fn each_call_is_indented_and_each_comparison_shown() {
    let outline = "\
statement, from `print`
  expr at floor sum, from `-`
    expr at floor sign, from `a`
      `^` is power >= floor sign: take it
      expr at floor power, from `(`
        expr at floor sum, from `b`
          `)` is no operator: return
        `+` is sum < floor power: return
      `+` is sum < floor sign: return
    `+` is sum >= floor sum: take it
    expr at floor sign, from `c`
      `;` is no operator: return
    `;` is no operator: return
(+ (- (^ a b)) c)";
    assert_eq!(traced("print -a ^ (b) + c;"), outline);
}

#[test]
fn a_failed_parse_keeps_its_steps() {
    let outline = "\
statement, from `print`
  expr at floor sum, from `\"\\n\"`
    `+` is sum >= floor sum: take it
    expr at floor sign, from an invalid token
InvalidToken at 12..13";
    assert_eq!(traced("print \"\n\" + $"), outline);
}

#[test]
fn deep_nesting_keeps_lines_short() {
    let outline = traced(&format!("print {};", nested(["(", "a", ")"], 200)));
    assert_eq!(outline.matches("expr at floor sum").count(), 201);
    assert!(outline.lines().all(|line| line.len() <= 120), "{outline}");
}

#[test]
fn run_time_levels_go_by_number_and_tokens_by_spelling() {
    pratt! {
        grammar Enum;
        tokens Token { "+" = Plus }
        trace;
        pub expr -> () {
            left sum = 6 { a "+" b => () }
            dynamic      { a Op(_) b where spelled("l4") => () }
            atom         { Int(_) => () }
        }
    }
    let outline = "\
expr at floor 0, from `Int(1)`
  `+` is sum >= floor 0: take it
  expr at floor 7, from `Int(2)`
    `Op('%')` is 4 < floor 7: return
  `Op('%')` is 4 >= floor 0: take it
  expr at floor 5, from `Int(3)`
    the end is no operator: return
  the end is no operator: return
";
    assert_eq!(Enum::parser(&lex("1 + 2 % 3")).traced(Enum::parse_expr).1.to_string(), outline);
}
