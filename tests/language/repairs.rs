//! Recovery in a grammar that says no more than what stands in.

use pratt_runtime::{Recovered, TextParser, pratt};

use crate::check::{Show, check};
use crate::support::check_recovery;

pratt! {
    grammar G;

    pub block -> Vec<String> { all:statement* => all }

    statement -> String {
        "let" Ident(name) "=" e:expr ";" => node!("let", name, e),
        "while" c:expr "do" body:block "end" => node!("while", c, body),
        "show" e:expr ";" => e,
        "for" n:count "," e:expr "do" body:block "end" => node!("for", n, e, body),
        "call" e:expr ";" => if e.starts_with('(') { e } else { Err("this is no call")? },
        recover => "!".show();
    }

    count -> usize { Number(n) => n.parse::<u8>()?.into() }

    pub expr -> String {
        left    sum  { a "+" b => node!("+", a, b) }
        postfix call { f "(" args* sep(",") ")" => node!(f, args), a "[" i "]" => node!("at", a, i) }
        atom         { Ident(x) => x.show(), Number(n) => n.show() }
        recover => "?".show();
    }
}

fn block(input: &str) -> Recovered<Vec<String>> {
    G::parser(input).recovering(G::parse_block)
}

fn told(input: &str) -> String {
    let outcome = block(input);
    outcome.errors.iter().fold(outcome.value.show(), |told, error| format!("{told}; {}", error.message()))
}

#[test]
fn one_token_is_assumed_dropped_or_replaced() {
    check(
        told,
        &[
            ("show f(a b, c); show z;", "[(f [a b c]) z]; missing `,` before `b`"),
            ("show f(a]; show z;", "[(f [a]) z]; expected `)` in place of `]`"),
            ("let x = = 1; show z;", "[(let x 1) z]; unexpected `=`: expected an expression"),
            ("show a show z;", "[a z]; missing `;` before `show`"),
            ("show a $ ; show z;", "[a z]; unexpected character `$`"),
        ],
    );
}

#[test]
fn a_value_is_never_invented() {
    check(
        block,
        &[
            ("show 1 + ; show z;", "[(+ 1 ?) z]; MissingOperand at 9..10"),
            ("let = 1; show z;", "[! z]; UnexpectedToken at 4..5"),
        ],
    );
}

#[test]
fn no_rule_swallows_its_callers_closer() {
    check(
        block,
        &[
            ("while a do show f(b, end show z;", "[(while a [(f [b ?])]) z]; MissingOperand at 21..24"),
            ("while a do show b; show z;", "[(while a [b z])]; Unclosed at 26..26"),
            ("show a; end show z;", "[a z]; UnexpectedToken at 8..11"),
        ],
    );
}

#[test]
fn a_failed_action_is_one_error() {
    check(
        block,
        &[
            ("for 999, f(a) do show b; end show z;", "[! z]; Custom at 4..7"),
            ("call a; call b;", "[! !]; Custom at 0..7; Custom at 8..15"),
            ("call ; call b;", "[! !]; MissingOperand at 5..6; Custom at 7..14"),
        ],
    );
}

#[test]
fn the_fix_makes_the_input_right() {
    for input in ["show f(a b);", "show f(a];", "let x = = 1;", "while a show b; end", "show a", "while a do show b;"] {
        let errors = block(input).errors;
        let (span, text) = errors[0].fix().unwrap_or_else(|| panic!("{input}: {errors:?}"));
        let mut fixed = input.to_string();
        fixed.replace_range(span, text);
        assert!(G::block(&fixed).is_ok(), "{input} became {fixed}");
    }
}

#[test]
fn what_hand_written_code_reads_next_is_no_error() {
    let around = |parser: &mut TextParser<G>| {
        let first = G::parse_expr(parser)?;
        parser.expect("do")?;
        Ok(node!(first, G::parse_expr(parser)?))
    };
    let parse = |input| G::parser(input).recovering(around);
    check(parse, &[("a + b do c", "((+ a b) c)"), ("f(a b) do c", "((f [a b]) c); UnexpectedToken at 4..5")]);
}

#[test]
fn a_file_that_a_closure_reads_is_repaired_as_any_other() {
    pratt! {
        grammar File;
        pub file -> Vec<String> { all:statement* => all }
        statement -> String {
            "local" Ident(name) ("=" Number(n))? => node!(name, n),
            "fn" "(" names:name+ sep(",") ("," "...")? ")" => names.show(),
            recover => "!".show();
        }
        name -> String { Ident(name) => name.show() }
    }
    #[expect(clippy::redundant_closure, reason = "the parser cannot see through it")]
    let parse = |input| File::parser(input).recovering(|parser| File::parse_file(parser));
    check(
        parse,
        &[
            ("local a ) 1 local b", "[(a 1) (b _)]; UnexpectedToken at 8..9"),
            ("fn(a 1, b) local c", "[[a b] (c _)]; UnexpectedToken at 5..6"),
            ("fn(a, , b) local c", "[[a b] (c _)]; MissingOperand at 6..7"),
        ],
    );
}

#[test]
fn more_input_after_the_last_statement_is_one_error() {
    pratt! {
        grammar File;
        pub file -> String { all:statement* ("return" Ident(values)+ sep(","))? => node!(all, values.is_some()) }
        statement -> String { "do" Ident(x) Ident(_) => x.show(), recover => "!".show() ; }
    }
    let input = format!("do a a return b 7 {}", "do c c ".repeat(50));
    check(|input| File::parser(input).recovering(File::parse_file), &[(&input, "([a] true); TrailingInput at 16..17")]);
}

#[test]
fn a_row_that_fails_where_rows_part_costs_no_other() {
    pratt! {
        grammar File;
        pub file -> Vec<String> { all:statement* => all }
        statement -> String {
            "local" f:function => f,
            "local" n:names "=" Number(_) => n,
            recover => "!".show();
        }
        function -> String { "function" Ident(name) => name.show() }
        names -> String { Ident(all)+ sep(",") => all.join(""), recover => "?".show(); }
    }
    let parse = |input| File::parser(input).recovering(File::parse_file);
    check(parse, &[("local = 1 local b = 2", "[? b]; MissingOperand at 6..7")]);
}

#[test]
fn a_list_in_a_rule_of_its_own_starts_with_a_stand_in() {
    pratt! {
        grammar File;
        pub file -> Vec<String> { all:statement* => all }
        statement -> String { "set" "(" v:values ")" => v.show(), recover => "!".show(); }
        values -> Vec<String> { all:value+ sep(",") => all }
        value -> String { Number(n) => n.show(), recover => "?".show(); }
    }
    let parse = |input| File::parser(input).recovering(File::parse_file);
    check(parse, &[("set(, 1) set(2)", "[[? 1] [2]]; MissingOperand at 4..5")]);
}

#[test]
fn what_may_follow_a_rule_is_left_to_the_closure() {
    let body = |parser: &mut TextParser<G>| {
        let body = G::parse_block(parser)?;
        parser.expect("end").map(|()| body)
    };
    check(|input| G::parser(input).recovering(body), &[("show a; end", "[a]")]);
}

#[test]
fn any_input_ends_and_starts_where_the_plain_parse_stops() {
    let recovering = |input: &str| match block(input) {
        Recovered { value: Some(value), errors, .. } if errors.is_empty() => Ok(value),
        outcome => Err(outcome.errors),
    };
    check_recovery(&["let x = f(a, b[1] + 2); while x do show x; end", "show a; show 1 + 2;"], G::block, recovering);
}
