//! Where rules call each other, every small tree reads back as printed, and no pair of parentheses can be left out.

use pratt_runtime::pratt;
use pratt_runtime::table::{Place, Shape};

#[derive(Clone, Debug, PartialEq)]
enum Tree {
    Name,
    Node(&'static str, Vec<Tree>),
}

use Tree::{Name, Node};

pratt! {
    grammar G;
    pub expr -> Tree {
        right bind    { "let" v:value => Node("let", vec![v]) }
        left  sum     { a "+" b => Node("+", vec![a, b]) }
        left  product { a "*" b => Node("*", vec![a, b]), a "as" t:ty.pair => Node("as", vec![a, t]) }
        atom          { Ident(_) => Name, "(" e ")" => e }
    }
    value -> Tree { e:expr.product => e }
    pub ty -> Tree {
        left either { a "+" b => Node("|", vec![a, b]) }
        left pair   { a "*" b => Node("&", vec![a, b]) }
        atom        { Ident(_) => Name, "(" t ")" => t, "array" size:expr.product "]" => Node("array", vec![size]) }
    }
}

/// The operators, each with whether it makes a type and whether each operand is one.
const OPERATORS: [(&str, bool, &[bool]); 7] = [
    ("let", false, &[false]),
    ("+", false, &[false, false]),
    ("*", false, &[false, false]),
    ("as", false, &[false, true]),
    ("|", true, &[true, true]),
    ("&", true, &[true, true]),
    ("array", true, &[false]),
];

fn trees(size: usize, is_type: bool) -> Vec<Tree> {
    let Some(rest) = size.checked_sub(1) else { return vec![Name] };
    let mut all = Vec::new();
    for (name, _, operands) in OPERATORS.into_iter().filter(|operator| operator.1 == is_type) {
        let &[first, second] = operands else {
            all.extend(trees(rest, operands[0]).into_iter().map(|a| Node(name, vec![a])));
            continue;
        };
        for (a, rest) in (0..=rest).flat_map(|left| trees(left, first).into_iter().map(move |a| (a, rest - left))) {
            all.extend(trees(rest, second).into_iter().map(|b| Node(name, vec![a.clone(), b])));
        }
    }
    all
}

/// Leaves out the pair of parentheses at which `countdown` reaches zero.
fn print(tree: &Tree, place: Place, countdown: &mut isize) -> String {
    let Node(name, operands) = tree else { return "x".into() };
    let (rule, shape, tokens) = match *name {
        "let" => (G::EXPR, Shape::Atom, "let"),
        "as" => (G::EXPR, Shape::Postfix, "as"),
        "array" => (G::TY, Shape::Atom, "array ]"),
        "|" => (G::TY, Shape::Infix, "+"),
        "&" => (G::TY, Shape::Infix, "*"),
        symbol => (G::EXPR, Shape::Infix, symbol),
    };
    let node = place.enter(rule.operator(shape, tokens).unwrap());
    let text = match &operands[..] {
        [size] if *name == "array" => format!("array {} ]", print(size, node.other(0), countdown)),
        [value] => format!("let {}", print(value, node.right(), countdown)),
        _ => format!(
            "{} {tokens} {}",
            print(&operands[0], node.left(), countdown),
            print(&operands[1], node.right(), countdown)
        ),
    };
    *countdown -= isize::from(node.needs_parentheses());
    if node.needs_parentheses() && *countdown != 0 { format!("({text})") } else { text }
}

#[test]
fn every_small_tree_reads_back_and_needs_each_of_its_pairs() {
    for tree in (0..=4).flat_map(|size| trees(size, false)) {
        let text = print(&tree, G::EXPR.top(), &mut -1);
        assert_eq!(G::expr(&text).as_ref(), Ok(&tree), "{text}");
        for mut pair in 1..=text.matches('(').count() as isize {
            let without = print(&tree, G::EXPR.top(), &mut pair);
            assert_ne!(G::expr(&without).as_ref(), Ok(&tree), "{text} could be {without}");
        }
    }
}

#[test]
fn a_place_can_start_at_a_floor() {
    let sum = Node("+", vec![Name, Name]);
    assert_eq!(
        [G::EXPR_SUM, G::EXPR_PRODUCT].map(|floor| print(&sum, G::EXPR.at(floor), &mut -1)),
        ["x + x", "(x + x)"]
    );
}
