//! A rule's table as data.

use pratt_runtime::table::{LevelInfo, Rule, Shape};
use pratt_runtime::{Level, pratt};

use crate::dynamic::spelled;

pratt! {
    grammar G;

    pub expr -> () {
        right    choice { c "?" t ":" e => () }
        nonassoc range  { a? ".." b? => () }
        left     sum {
            /// Adds,
            /// or joins.
            a "+" b => (),
            a "not" "in" b:atom => (),
        }
        prefix  sign { "-" a => () }
        left    apply { f x => () }
        postfix call { f "[" args* sep(",") "]" => (), a "." Ident(_) => (), a "as" t:ty => () }
        atom         { Number(_) => (), "(" e ")" => e }
    }

    pub numbered -> () {
        right power = 140 { a "^" b => () }
        left  sum   = 0   { a "+" b => () }
        dynamic           { a Ident(op) b where spelled(op) => () }
        atom              { Number(_) => () }
    }

    pub ty -> () { "int" => (), "*" t:ty => t }
}

fn levels(rule: &Rule) -> Vec<String> {
    let power =
        |info: &LevelInfo| info.level().filter(|&level| level != Level::ATOM).map(|level| usize::from(level.power()));
    rule.levels()
        .iter()
        .map(|info| node!(info.name(), power(info), info.associativity().map(|way| format!("{way:?}"))))
        .collect()
}

#[test]
fn levels_are_listed_loosest_first() {
    assert_eq!(
        levels(G::EXPR),
        [
            "(choice 10 Right)",
            "(range 20 Nonassoc)",
            "(sum 30 Left)",
            "(sign 40 Right)",
            "(apply 50 Left)",
            "(call 60 Left)",
            "(atom _ _)",
        ]
    );
    assert_eq!(levels(G::NUMBERED), ["(sum 0 Left)", "(power 140 Right)", "(dynamic _ _)", "(atom _ _)"]);
    assert_eq!((G::TY.name(), levels(G::TY)), ("ty", vec!["(atom _ _)".into()]));
}

#[test]
fn rows_have_their_notation_shape_and_comment() {
    let rows = G::EXPR.levels().iter().flat_map(LevelInfo::rows);
    assert_eq!(
        rows.map(|row| (row.notation(), row.shape(), row.doc())).collect::<Vec<_>>(),
        [
            (r#"c "?" t ":" e"#, Shape::Infix, ""),
            (r#"a? ".." b?"#, Shape::Infix, ""),
            (r#"a "+" b"#, Shape::Infix, "Adds, or joins."),
            (r#"a "not" "in" b:atom"#, Shape::Infix, ""),
            (r#""-" a"#, Shape::Prefix, ""),
            ("f x", Shape::Infix, ""),
            (r#"f "[" args* sep(",") "]""#, Shape::Postfix, ""),
            (r#"a "." Ident(_)"#, Shape::Postfix, ""),
            (r#"a "as" t:ty"#, Shape::Postfix, ""),
            ("Number(_)", Shape::Atom, ""),
            (r#""(" e ")""#, Shape::Atom, ""),
        ]
    );
}

#[test]
fn operators_are_found_by_shape_and_tokens() {
    use Shape::{Infix, Postfix, Prefix};
    for (shape, tokens, exists) in [
        (Infix, "+", true),
        (Infix, "not in", true),
        (Infix, "? :", true),
        (Infix, "", true),
        (Prefix, "..", true),
        (Postfix, "..", true),
        (Postfix, "[ ]", true),
        (Postfix, ". Ident", true),
        (Prefix, "+", false),
        (Infix, "not", false),
    ] {
        assert_eq!(G::EXPR.operator(shape, tokens).is_some(), exists, "{shape:?} {tokens:?}");
    }
}

#[test]
fn the_table_and_the_levels_are_constants() {
    const SUM: Option<Level> = G::EXPR.levels()[2].level();
    assert_eq!((SUM, Level::new(30)), (Some(G::EXPR_SUM), SUM));
    assert_eq!((G::NUMBERED_POWER.power(), G::EXPR_ATOM), (140, Level::ATOM));
    assert!(
        [Level::LOOSEST, G::EXPR_CHOICE, G::EXPR_CHOICE.above(), G::EXPR_RANGE, G::EXPR_ATOM]
            .is_sorted_by(|a, b| a < b)
    );
}
