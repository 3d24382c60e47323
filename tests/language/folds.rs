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
