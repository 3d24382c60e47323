//! Lists that are folded as they are read.

use std::collections::BTreeMap;

use pratt_runtime::{ErrorKind, pratt};

use crate::check::check;

#[test]
fn elements_go_straight_into_a_container() {
    pratt! {
        grammar G<'src>;
        pub object -> BTreeMap<&'src str, i64> {
            "{" (Ident(key) ":" value:sum)* sep(",", trailing) fold(map = BTreeMap::new()) {
                if map.insert(key, value).is_some() { Err("duplicate key")? }
            } "}" => map
        }
        sum -> i64 { Number(n)+ sep("+") fold(sum: i64 = 0) { sum += n.parse::<i64>()? } => sum }
    }
    check(
        |input| G::object(input).map(|map| format!("{map:?}")),
        &[
            ("{}", "{}"),
            ("{b: 1 + 2, a: 4,}", r#"{"a": 4, "b": 3}"#),
            ("{a: 1, a: 2, b: 3}", "Custom at 7..11"),
            ("{a: 1 + 2.5}", "Custom at 8..11"),
        ],
    );
}

#[test]
fn a_fold_sees_the_parameters_and_the_items_before_it() {
    pratt! {
        grammar G(arena: &mut Vec<String>);
        pub row -> String {
            first:word ("-" mut next:word)* fold(mut all = first) { next.push('!'); all += &next } => { all.push('.'); all },
            "[" w:word* fold(range = arena.len()..arena.len()) { arena.push(w); range.end += 1 } "]" => arena[range].join("+"),
            "?" ("(" _:word* fold(count = 0) { count += 1 } ")")? => node!("count", count),
        }
        word -> String { Ident(word) => word.to_string() }
    }
    let mut arena = vec!["old".to_string()];
    check(
        |input| G::row(input, &mut arena),
        &[
            ("a - b - c", "ab!c!."),
            ("a", "a."),
            ("[x y]", "x+y"),
            ("[]", ""),
            ("? (a b)", "(count 2)"),
            ("?", "(count _)"),
        ],
    );
}

#[test]
fn a_step_that_builds_on_the_old_value_counts_towards_the_height() {
    pratt! {
        grammar G;
        pub nested -> String { Number(n)* fold(tree = String::new()) { tree = node!(tree, n.parse::<i32>()?) } => tree }
        pub flat -> String { Number(n)* fold(list = String::new()) { list.push_str(n) } => list }
    }
    assert_eq!(G::nested("1 2").unwrap(), "(( 1) 2)");
    let input = "1 ".repeat(20);
    let parser = || G::parser(&input).height_limit(10);
    assert_eq!(G::parse_nested(&mut parser()).unwrap_err().kind(), ErrorKind::HeightLimit);
    assert_eq!(G::parse_flat(&mut parser()).unwrap().len(), 20);
}

#[test]
fn the_span_of_a_step_is_its_elements() {
    pratt! {
        grammar G;
        pub row -> String { "[" (Ident(_) "!"?)* sep(",") fold(all = vec![span]) { all.push(span) } "]" => node!(all, span) }
    }
    check(G::row, &[("[a !, b]", "([0..1 1..4 6..7] 0..8)")]);
}

#[test]
fn fold_is_still_a_name() {
    pratt! { grammar G; pub row -> usize { "[" "x"* fold ("," "y") "]" => fold + 1, "z" => 0 } }
    assert_eq!(G::row("[x x z, y]"), Ok(1));
}

#[test]
fn an_operator_folds_its_list_onto_its_left_operand() {
    pratt! {
        grammar G;
        pub expr -> String {
            left    chain { a ("<" b)+ fold(all = a) { all = node!("<", all, b) } => all }
            postfix call  { f "(" x* sep(",") fold(all = f) { all += &x } ")" => all }
            atom          { Ident(x) => x.to_string() }
        }
    }
    check(G::expr, &[("a < f(b, c < d) < e()", "(< (< a fb(< c d)) e)")]);
    assert_eq!(G::expr(&("a < ".repeat(5_000) + "a")).unwrap_err().kind(), ErrorKind::HeightLimit);
}

#[test]
fn a_recovering_parse_folds_the_stand_ins_too() {
    pratt! {
        grammar G;
        pub list -> String { "[" x:item* sep(",") fold(all = String::new()) { all += &x } "]" => all }
        item -> String { Ident(x) => x.to_string(), Number(n) => n.parse::<u8>()?.to_string(), recover => "?".to_string(); }
    }
    let outcome = G::parser("[a, 256, 7]").recovering(G::parse_list);
    assert_eq!((outcome.value.as_deref(), outcome.errors.len()), (Some("a?7"), 1));
}
