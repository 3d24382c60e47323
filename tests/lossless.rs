//! The `lossless` example.

#[path = "../examples/lossless/builder.rs"]
mod builder;
#[path = "../examples/lossless/grammar.rs"]
mod grammar;
#[path = "../examples/lossless/outline.rs"]
mod outline;
mod support;
#[path = "../examples/lossless/syntax.rs"]
mod syntax;

use grammar::Lossless;
use outline::outline;
use pratt_runtime::{Error, ErrorKind};
use support::{nested, on_small_stack, run_example};
use syntax::{Kind, Node};

const VALID: [&str; 3] =
    ["let é = -f(x, 1.5,) ^ 2; // c\r\né.y;", "\u{feff}(a + b) * c;\t", "let a = b / c.d(); a - 1;"];

/// Also checks that nothing is lost.
fn parse(source: &str) -> (Node, Vec<Error>) {
    let (tree, errors) = grammar::parse(source);
    assert!(tree.text() == source, "{source:?} became {:?}", tree.to_string());
    (tree, errors)
}

fn first_error(source: &str) -> Result<(), Error> {
    parse(source).1.into_iter().next().map_or(Ok(()), Err)
}

/// The source, with each node in square brackets and each error node in curly ones. Root and leaves have none.
fn bracketed(node: &Node) -> String {
    let inside: String =
        node.children_with_tokens().map(|child| child.as_node().map_or_else(|| child.to_string(), bracketed)).collect();
    match node.kind() {
        Kind::Root | Kind::Variable | Kind::Literal => inside,
        Kind::Error => format!("{{{inside}}}"),
        _ => format!("[{inside}]"),
    }
}

#[test]
fn nodes_cover_their_rows() {
    for (source, tree, errors) in [
        ("", "", 0),
        (" a + b * c ; // d", " [[a + [b * c]] ;] // d", 0),
        ("(p + q) * r;", "[[[([p + q])] * r];]", 0),
        ("let x = -f(1, y,).z ^ 2;\r\nx;", "[let x = [-[[[f(1, y,)].z] ^ 2]];]\r\n[x;]", 0),
        ("a // b\n - c;", "[[a // b\n - c];]", 0),
        ("a + * c;", "[[a + [{}* c]];]", 1),
        ("f(1 +, 2 *);", "[[f([1 +{}], [2 *{}])];]", 2),
        ("(a b c e) + d;", "[[[(a b c e)] + d];]", 1),
        ("(a + b; c;", "[[([a + b]];] [c;]", 1),
        ("a + 🦀 b;", "[[a + 🦀 b];]", 1),
        ("a. + b;", "[[[a. {}]+ b];]", 1),
        ("let = 1; b;", "[let = 1;] [b;]", 1),
        ("a * b let c = 1;", "[[a * b]] [let c = 1;]", 1),
        ("let = = = 1; b;", "{let = = = 1;} [b;]", 1),
        ("a + ", "{[a +{}]} ", 1),
    ] {
        let (node, found) = parse(source);
        assert_eq!((&*bracketed(&node), found.len()), (tree, errors), "{source}: {found:?}");
    }
}

#[test]
fn survives_depth() {
    let shapes = [
        ["(", "1", ")"],
        ["f(", "1", ")"],
        ["-", "1", ""],
        ["1^", "1", ""],
        ["1+", "1", ""],
        ["", "a", ".b"],
        ["", "f", "()"],
    ];
    // Finishing would add millions of unread tokens to the root, which is slow in a debug build.
    support::check_depth(&shapes, |input| {
        let source = format!("{input};");
        let mut tree = builder::Builder::new(&source);
        let parser = Lossless::parser(grammar::tokens(&source));
        let outcome = parser.recovering(|parser| Lossless::parse_file(parser, &mut tree));
        outcome.errors.into_iter().next().map_or(Ok(()), Err)
    });
    for shape in shapes {
        let errors = on_small_stack(|| parse(&nested(shape, 20_000)).1);
        assert!(matches!(errors[0].kind(), ErrorKind::NestingLimit | ErrorKind::HeightLimit), "{shape:?}");
    }
}

#[test]
fn the_height_limit_guards_the_tree() {
    on_small_stack(|| {
        let sum = |terms: usize| nested(["1+", "1", ""], terms - 1) + ";";
        assert_eq!(first_error(&sum(2_998)), Ok(()));
        assert_eq!(first_error(&sum(3_001)).unwrap_err().kind(), ErrorKind::HeightLimit);
        assert_eq!(first_error(&"1+1;".repeat(10_000)), Ok(()));
    });
}

#[test]
fn the_height_limit_guards_a_broken_tree_too() {
    for shape in [["", "a", "."], ["", "a", ".b."], ["1+", "1", "."]] {
        let errors = on_small_stack(|| parse(&nested(shape, 20_000)).1);
        assert_eq!(errors.last().unwrap().kind(), ErrorKind::HeightLimit, "{shape:?}");
    }
}

#[test]
fn the_stand_in_for_a_failed_row_counts_towards_the_height() {
    pratt_runtime::pratt! {
        grammar Failing(tree: &mut builder::Builder<'_>);
        limit height;

        pub expr -> () {
            postfix refused { _ "^" => Err::<(), _>("refused")? }
            atom { Ident(_) => tree.node(Kind::Variable, span) }
            recover => tree.node(Kind::Error, span);
        }
    }
    let source = nested(["", "a", "^"], 20_000);
    on_small_stack(|| {
        let mut tree = builder::Builder::new(&source);
        let outcome = Failing::parser(&source).recovering(|parser| Failing::parse_expr(parser, &mut tree));
        assert_eq!(outcome.errors.last().unwrap().kind(), ErrorKind::HeightLimit);
        assert_eq!(tree.finish().to_string(), source);
    });
}

#[test]
fn survives_damage() {
    support::check_hostile(&VALID, first_error);
}

#[test]
fn recovery_agrees_with_the_plain_parse() {
    let plain = |source: &str| {
        let mut tree = builder::Builder::new(source);
        Lossless::file(grammar::tokens(source), &mut tree).map(|()| outline(&tree.finish()))
    };
    support::check_recovery(&VALID, plain, |source| match parse(source) {
        (tree, errors) if errors.is_empty() => Ok(outline(&tree)),
        (_, errors) => Err(errors),
    });
}

#[test]
fn the_command_line_prints_a_tree_for_broken_input_too() {
    let run = run_example("lossless", &["-x ;"], b"");
    assert_eq!((run.code, &*run.stdout), (0, "(Root (Statement (Negation \"-\" (Variable \"x\")) \" \" \";\"))\n"));
    let run = run_example("lossless", &["--text"], b" f(1 +,  2 *);\nx;\n");
    assert_eq!((run.code, &*run.stdout, run.stderr.matches("error: ").count()), (1, " f(1 +,  2 *);\nx;\n", 2));
}
