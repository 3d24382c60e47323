//! The `sql` example. `tests/reference/sql.py` compares it with PostgreSQL's own parser.

#[path = "../examples/sql/grammar.rs"]
mod grammar;
#[path = "../examples/sql/print.rs"]
mod print;
mod support;
#[path = "../examples/sql/tokens.rs"]
mod tokens;
#[path = "../examples/sql/tree.rs"]
mod tree;

use grammar::Sql;
use pratt_runtime::{Error, ErrorKind};
use support::run_example;
use tree::Expr;

fn parenthesised(input: &str) -> Result<String, Error> {
    Sql::expr(input).map(|tree| tree.to_string())
}

fn check(cases: &[(&str, &str)]) {
    for &(input, expected) in cases {
        assert_eq!(parenthesised(input).as_deref(), Ok(expected), "{input}");
    }
}

#[test]
fn reads_what_shipped_parsers_have_got_wrong() {
    check(&[
        ("p IS DISTINCT FROM 3 AND q = 4", "((p IS DISTINCT FROM 3) AND (q = 4))"),
        ("p NOT LIKE q IS NULL", "((p NOT LIKE q) IS NULL)"),
        ("NOT p IS NULL", "(NOT (p IS NULL))"),
        ("~3 + 4", "(~(3 + 4))"),
    ]);
    let message = Sql::expr("p NOT").unwrap_err().to_string();
    assert!(message.ends_with("after `NOT`, found end of input at 5..5"), "{message}");
}

#[test]
fn follows_the_precedence_table() {
    check(&[
        ("a OR b AND NOT c = d IS TRUE", "(a OR (b AND (NOT ((c = d) IS TRUE))))"),
        ("a < b LIKE c || d + e * f ^ g", "(a < (b LIKE (c || (d + (e * (f ^ g))))))"),
        ("a ^ b AT TIME ZONE -c::text COLLATE d", "(a ^ (b AT TIME ZONE ((-(c::text)) COLLATE d)))"),
        ("-2 ^ 3 ^ 4", "(((-2) ^ 3) ^ 4)"),
        ("a * NOT b + c AND d", "((a * (NOT (b + c))) AND d)"),
        ("a OPERATOR(s.*) b + c", "(a OPERATOR(s.*) (b + c))"),
        ("a IS NULL IS NOT UNKNOWN NOTNULL", "(((a IS NULL) IS NOT UNKNOWN) IS NOT NULL)"),
        ("a ISNULL IS NOT DISTINCT FROM b", "((a IS NULL) IS NOT DISTINCT FROM b)"),
        ("a = b IS NULL = c", "(((a = b) IS NULL) = c)"),
        ("a IN (b) NOT IN (c, d) ILIKE e", "(((a IN (b)) NOT IN (c, d)) ILIKE e)"),
        ("(a LIKE b) IN (c)", "((a LIKE b) IN (c))"),
        ("a SIMILAR TO b || c ESCAPE d || e", "(a SIMILAR TO (b || c) ESCAPE (d || e))"),
        ("a BETWEEN b AND c AND d", "((a BETWEEN b AND c) AND d)"),
        ("a NOT BETWEEN SYMMETRIC b < c AND d < e", "((a NOT BETWEEN SYMMETRIC (b < c) AND d) < e)"),
        ("a BETWEEN CASE WHEN b AND c THEN d END AND e", "(a BETWEEN CASE WHEN (b AND c) THEN d END AND e)"),
    ]);
}

#[test]
fn reads_every_kind_of_operand() {
    check(&[
        ("case a when 1 then null else true end", "CASE a WHEN 1 THEN NULL ELSE TRUE END"),
        ("Cast(a + 1 aS numeric(10, 2)[3][])", "CAST((a + 1) AS numeric(10, 2)[3][])"),
        ("a::timestamp(3) with time zone at local", "((a::timestamp(3) WITH TIME ZONE) AT LOCAL)"),
        ("a::DOUBLE PRECISION", "(a::double precision)"),
        ("s.f(a, (b)) + count(*) * count(distinct c)", "(s.f(a, b) + (count(*) * count(DISTINCT c)))"),
        ("t.a[1][b:][:].end", "t.a[1][b:][:].end"),
        ("((a[1]))[2] || (b).c || (d)[$1]", "(((a[1])[2] || (b).c) || d[$1])"),
        (r#""a ""b"""."AND" = 'it''s' || E'\''"#, r#"("a ""b"""."AND" = ('it''s' || E'\''))"#),
        ("at at time zone zone between between and escape", "((at AT TIME ZONE zone) BETWEEN between AND escape)"),
        ("1. + .5e-3 + 1_000 + 0xff", "(((1. + .5e-3) + 1_000) + 0xff)"),
    ]);
}

#[test]
fn ends_an_operator_where_postgresql_does() {
    check(&[
        ("a<-1", "(a < (-1))"),
        ("a@-1", "(a @- 1)"),
        ("a<->b", "(a <-> b)"),
        ("a||/* b /* c */ */d--e", "(a || d)"),
        ("- -1", "(-(-1))"),
    ]);
}

#[test]
fn refuses_at_the_right_place() {
    use ErrorKind::*;
    for (input, kind, place) in [
        ("a < b < c", NeedsParentheses, 6..7),
        ("x AND a = b <> c", NeedsParentheses, 12..14),
        ("a LIKE b LIKE c", NeedsParentheses, 9..13),
        ("a IS DISTINCT FROM b ISNULL", NeedsParentheses, 21..27),
        ("a LIKE b IN (c)", Custom, 0..15),
        ("a BETWEEN b OR c AND d", UnexpectedToken, 12..14),
        ("a BETWEEN NOT b AND c", MissingOperand, 10..13),
        ("a IN ()", MissingOperand, 6..7),
        ("a = ANY (b)", MissingOperand, 4..7),
        ("CASE WHEN a THEN b", Unclosed, 18..18),
        ("f(a)[1]", TrailingInput, 4..5),
        ("a[1](b)", Custom, 0..7),
        ("a.'b'", MissingOperand, 2..5),
        ("a::int[99999999999]", Custom, 6..19),
        ("a = 'b", InvalidToken, 4..6),
        ("1and b", InvalidToken, 0..4),
    ] {
        assert_eq!(Sql::expr(input).map_err(|error| (error.kind(), error.span())), Err((kind, place)), "{input}");
    }
}

#[test]
fn the_tree_borrows_from_the_input() {
    let input = "-price";
    let Expr::Prefix(_, operand) = *Sql::expr(input).unwrap() else { panic!("no prefix operator") };
    assert!(matches!(*operand, Expr::Name(name) if std::ptr::eq(name, &input[1..])));
}

#[test]
fn survives_depth() {
    let shapes = [
        ["(", "a", ")"],
        ["NOT ", "a", ""],
        ["+-", "a", ""],
        ["OPERATOR(-) ", "a", ""],
        ["a OR ", "a", ""],
        ["", "a", " IS NULL"],
        ["", "a", "::t"],
        ["", "a", ".b"],
        ["f(", "a", ")"],
        ["a[", "a", "]"],
        ["a[:", "a", "]"],
        ["a IN (", "a", ")"],
        ["a BETWEEN (", "a", ") AND b"],
        ["a LIKE b ESCAPE NOT ", "a", ""],
        ["CAST(", "a", " AS t)"],
        ["a::t(", "a", ")"],
        ["CASE WHEN ", "a", " THEN b END"],
    ];
    support::check_depth(&shapes, parenthesised);
    support::on_small_stack(|| assert!(parenthesised(&support::nested(["", "a", "::t"], 2_990)).is_ok()));
}

#[test]
fn survives_damage() {
    let valid = [
        "NOT t.a[1:2] IS NOT DISTINCT FROM -f(.5e1, $1) OR b NOT IN ('it''s', E'\\'')",
        "CASE \"é\" WHEN a NOT BETWEEN 1 AND 0x2 THEN b::numeric(1, 2)[] ELSE c COLLATE d END /* e */",
        "CAST(a AS t) AT TIME ZONE b OPERATOR(s.+) c LIKE d ESCAPE e -- f",
    ];
    support::check_hostile(&valid, parenthesised);
}

#[test]
fn runs_as_a_program() {
    let run = run_example("sql", &[], b"a between 1 and 2 or b\na < b < c\n");
    let error = "error: `<` and `<` cannot be chained; add parentheses (column 7)";
    assert_eq!((run.code, run.stdout), (1, format!("((a BETWEEN 1 AND 2) OR b)\n{error}\n")));
}
