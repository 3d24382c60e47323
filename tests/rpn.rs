//! The `rpn` example.

#[path = "../examples/rpn/grammar.rs"]
mod grammar;
#[path = "../examples/rpn/operator.rs"]
mod operator;
#[path = "../examples/rpn/postfix.rs"]
mod postfix;
mod support;
#[path = "../examples/rpn/tree.rs"]
mod tree;

use postfix::Postfix;
use pratt_runtime::{Error, ErrorKind};
use support::{MILLION, run_example};
use tree::Tree;

fn by_list(input: &str) -> Result<(String, f64), Error> {
    Postfix::parse(input).map(|list| (list.to_string(), list.evaluate()))
}

fn by_tree(input: &str) -> Result<f64, Error> {
    Tree::parse(input).map(|tree| tree.evaluate())
}

#[test]
fn the_list_and_the_tree_give_one_value() {
    for (input, list, value) in [
        ("1 + 2 * 3", "1 2 3 * +", 7.0),
        ("(9 - 2 - 1) / 4", "9 2 - 1 - 4 /", 1.5),
        ("2 ** 3 ** 2", "2 3 2 ** **", 512.0),
        ("-2 ** 2", "2 2 ** neg", -4.0),
        ("2 ** -1 * +3", "2 1 neg ** 3 pos *", 1.5),
        ("~5.9", "5.9 ~", -6.0),
        ("~-5.9", "5.9 neg ~", 4.0),
        ("-3++ ** 3--", "3 ++ 3 -- ** neg", -16.0),
        ("1+++2", "1 ++ 2 +", 4.0),
    ] {
        assert_eq!((by_list(input), by_tree(input)), (Ok((list.into(), value)), Ok(value)), "{input}");
    }
}

#[test]
fn only_the_tree_has_a_height_limit() {
    let sum = |terms: usize| "1+".repeat(terms - 1) + "1";
    support::on_small_stack(|| {
        assert_eq!(Postfix::parse(&sum(MILLION)).unwrap().evaluate(), 1e6);
        assert_eq!(by_tree(&sum(3_000)), Ok(3_000.0));
        assert_eq!(by_tree(&sum(3_001)).unwrap_err().kind(), ErrorKind::HeightLimit);
    });
}

#[test]
fn survives_depth_and_damage() {
    let shapes = [["(", "1", ")"], ["~", "1", ""], ["1**", "1", ""], ["", "1", "++"], ["1*", "1", ""]];
    support::check_depth(&shapes, by_list);
    support::check_depth(&shapes, by_tree);
    support::check_hostile(&["1 + 2 * ~3.5", "-(4++ / 2) ** 2--"], |input| {
        let (list, tree) = (by_list(input), by_tree(input));
        assert_eq!(list.map(|(_, value)| value.to_string()), tree.clone().map(|value| value.to_string()), "{input}");
        tree
    });
}

#[test]
fn the_command_line_has_three_modes() {
    for (flags, output) in [(&[][..], "2 3 neg *\n"), (&["--eval"], "-6\n"), (&["--tree"], "-6\n")] {
        assert_eq!(run_example("rpn", flags, b"2 * -3").stdout, output);
    }
}
