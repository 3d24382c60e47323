//! A printed tree parses back to itself, and no longer does with any one pair of parentheses gone.

use fastrand::Rng;
use pratt_runtime::table::{self as printing, Operator, Place, Rule};
use random_tables::model::inputs;
use random_tables::model::oracle;
use random_tables::model::table::{GROUP, Row, Shape, Side, Table};
use random_tables::model::tree::{NAMES, Tree};
use random_tables::{Grammar, grammars, random_grammars, small_grammars};

include!(concat!(env!("OUT_DIR"), "/rules.rs"));

/// Depth counts the nodes on the longest path from the root, the leaf included: `a` has depth 1,
/// and `-(a + b * c)` has depth 4.
#[test]
fn every_tree_to_depth_four() {
    for ((table, grammar), rule) in small_grammars().zip(SMALL_RULES) {
        Printer::new(&table, grammar, rule).check_all(&trees_to_depth(&table, 4));
    }
}

/// These go one deeper: four operators, each inside the last, make a tree of depth 5.
#[test]
fn every_tree_of_four_operators() {
    for ((table, grammar), rule) in small_grammars().zip(SMALL_RULES) {
        Printer::new(&table, grammar, rule).check_all(&trees_of_size(&table, 4));
    }
}

#[test]
fn random_trees_of_random_tables() {
    for (seed, ((table, grammar), rule)) in (0..).zip(random_grammars().zip(RANDOM_RULES)) {
        let rng = &mut Rng::with_seed(seed);
        let trees: Vec<_> = (0..300).map(|_| inputs::tree(&table, rng.usize(2..=12), rng)).collect();
        Printer::new(&table, grammar, rule).check_all(&trees);
    }
}

struct Printer<'a> {
    table: &'a Table,
    grammar: &'a Grammar,
    top: Place,
    /// The operator of each row of the table.
    operators: Vec<Operator>,
}

impl<'a> Printer<'a> {
    fn new(table: &'a Table, grammar: &'a Grammar, rule: &'static Rule) -> Self {
        let operator = |row: &Row| {
            let shape = match row.shape() {
                Shape::Infix => printing::Shape::Infix,
                Shape::Prefix => printing::Shape::Prefix,
                Shape::Postfix => printing::Shape::Postfix,
                Shape::Atom => printing::Shape::Atom,
            };
            let key = row.tokens().collect::<Vec<_>>().join(" ");
            rule.operator(shape, &key).unwrap_or_else(|| panic!("no operator for {row:?} in\n{}", grammar.source))
        };
        Self { table, grammar, top: rule.top(), operators: table.rows.iter().map(operator).collect() }
    }

    fn check_all(&self, trees: &[Tree]) {
        let pairs: usize = trees.iter().map(|tree| self.check(tree)).sum();
        println!("{}: {} trees, {pairs} pairs", self.table.name, trees.len());
        assert!(pairs > 0, "no tree needed parentheses in\n{}", self.grammar.source);
    }

    /// Returns how many pairs of parentheses the tree needed.
    fn check(&self, tree: &Tree) -> usize {
        let Grammar { parse, source, .. } = self.grammar;
        let text = |tree: &Tree| tree.words(self.table).join(" ");
        let reads_back = |printed: &Tree| parse(&printed.words(self.table)).as_ref() == Ok(tree);

        let printed = self.parenthesise(tree, self.top);
        assert!(
            reads_back(&printed),
            "`{}` does not read back as `{}` in\n{source}",
            text(&printed),
            text(&tree.fully_grouped())
        );
        let barer_prints = with_one_pair_fewer(&printed);
        for barer in &barer_prints {
            // A pair stays if without it the preferred row would have to yield.
            let is_enough = reads_back(barer) && oracle::read(self.table, &barer.words(self.table)).is_ok();
            assert!(!is_enough, "`{}` says no more than `{}` in\n{source}", text(&printed), text(barer));
        }
        barer_prints.len()
    }

    fn parenthesise(&self, tree: &Tree, place: Place) -> Tree {
        let Tree::Row(row, children) = tree else {
            return tree.clone();
        };
        let node = place.enter(self.operators[*row]);
        let mut enclosed = 0;
        let places = self.table.rows[*row].operands().map(|operand| match operand.side {
            Side::Left => node.left(),
            Side::Right => node.right(),
            Side::Enclosed => {
                enclosed += 1;
                node.inner(enclosed - 1)
            }
        });
        let children = children.iter().zip(places).map(|(child, place)| self.parenthesise(child, place));
        let printed = Tree::Row(*row, children.collect());
        if node.needs_parentheses() { printed.grouped() } else { printed }
    }
}

fn with_one_pair_fewer(tree: &Tree) -> Vec<Tree> {
    let Tree::Row(row, children) = tree else {
        return Vec::new();
    };
    let mut trees = Vec::new();
    if *row == GROUP {
        trees.push(children[0].clone());
    }
    for (index, child) in children.iter().enumerate() {
        for barer in with_one_pair_fewer(child) {
            let mut children = children.to_vec();
            children[index] = barer;
            trees.push(Tree::row(*row, &children));
        }
    }
    trees
}

/// One name serves for every leaf, since printing keeps leaves in order.
const LEAF: Tree = Tree::Name(NAMES[0]);

fn trees_to_depth(table: &Table, depth: usize) -> Vec<Tree> {
    let mut trees = vec![LEAF];
    if depth > 1 {
        let shallower = trees_to_depth(table, depth - 1);
        for (row, arity) in arities(table) {
            let mut lists = vec![Vec::new()];
            for _ in 0..arity {
                lists = extended(&lists, &shallower);
            }
            trees.extend(lists.iter().map(|operands| Tree::row(row, operands)));
        }
    }
    trees
}

fn trees_of_size(table: &Table, operators: usize) -> Vec<Tree> {
    let Some(below) = operators.checked_sub(1) else {
        return vec![LEAF];
    };
    let rooted_at =
        |(row, arity)| operand_lists(table, arity, below).into_iter().map(move |operands| Tree::row(row, &operands));
    arities(table).flat_map(rooted_at).collect()
}

/// Every list of `arity` trees with that many operators among them.
fn operand_lists(table: &Table, arity: usize, operators: usize) -> Vec<Vec<Tree>> {
    match (arity, operators) {
        (0, 0) => vec![Vec::new()],
        (0, _) => Vec::new(),
        _ => (0..=operators)
            .flat_map(|last| extended(&operand_lists(table, arity - 1, operators - last), &trees_of_size(table, last)))
            .collect(),
    }
}

/// Each list followed by each tree.
fn extended(lists: &[Vec<Tree>], trees: &[Tree]) -> Vec<Vec<Tree>> {
    lists.iter().flat_map(|list| trees.iter().map(move |tree| [list, std::slice::from_ref(tree)].concat())).collect()
}

/// Each row but the grouping one, with its number of operands.
fn arities(table: &Table) -> impl Iterator<Item = (usize, usize)> {
    table.rows.iter().map(|row| row.operands().count()).enumerate().skip(GROUP + 1)
}
