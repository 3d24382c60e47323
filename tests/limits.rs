//! No input overflows a 2 MiB stack, in the parser or in dropping its tree, and ordinary input is not refused.

mod support;

use std::hint::black_box;
use std::ops::Range;

use pratt_runtime::ErrorKind::{self, HeightLimit, MissingOperand, NestingLimit};
use pratt_runtime::stream::{Stream, Tokens};
use pratt_runtime::{Associativity, Error, Fixity, Level, Parser, TextParser, pratt};
use support::{MILLION, nested, on_small_stack};

trait Value: Sized {
    fn node(children: Vec<Self>) -> Self;
    fn height(&self) -> usize;
}

/// A value that needs no dropping: the height of the tree that it stands for.
impl Value for usize {
    fn node(children: Vec<Self>) -> Self {
        children.into_iter().max().unwrap_or(0) + 1
    }

    fn height(&self) -> usize {
        *self
    }
}

/// A tree with the `Drop` that the compiler writes, which recurses.
struct Tree<const PADDING: usize = 0> {
    height: usize,
    _children: Vec<Self>,
    _padding: [u8; PADDING],
}

impl<const PADDING: usize> Value for Tree<PADDING> {
    fn node(children: Vec<Self>) -> Self {
        let height = usize::node(children.iter().map(Self::height).collect());
        black_box(Self { height, _children: children, _padding: [0; PADDING] })
    }

    fn height(&self) -> usize {
        self.height
    }
}

macro_rules! node {
    ($($child:expr),*) => { Value::node(vec![$($child),*]) };
}

pratt! {
    grammar G<V: Value>;
    recover ")";

    pub expr -> V {
        right    choice  = 1 { c "?" t ":" e => node!(c, t, e) }
        nonassoc range   = 2 { a? ".." b? => V::node(a.into_iter().chain(b).collect()) }
        left     compare = 3 { a ("<" b)+ => node!(a, V::node(b)) }
        left     sum     = 4 { a "+" b => node!(a, b) }
        prefix   sign    = 5 { "-" a => node!(a) }
        right    power   = 6 { a "^" b => node!(a, b) }
        postfix  call    = 7 {
            a "!" => node!(a),
            a "[" i "]" => node!(a, i),
            f "(" args* sep(",") ")" => node!(f, V::node(args)),
            a "as" t:ty => node!(a, t),
            a "." b @ fn operand(Level::ATOM) => node!(a, b),
        }
        dynamic {
            a "<+" b where fixity(Associativity::Left) => node!(a, b),
            a "+>" b where fixity(Associativity::Right) => node!(a, b),
        }
        atom {
            Ident(_) => node!(),
            "(" e ")" => e,
            "{" body:statement* "}" => V::node(body),
            "@" e @ fn operand(Level::LOOSEST) => node!(e),
            "attempt" e @ fn attempt() => V::node(e.into_iter().collect()),
            "either" e @ fn either() => node!(e),
            "many" all @ fn many() => V::node(all),
            "ignore" fn ignore::<V>() => node!(),
        }
        recover => node!();
    }

    ty -> V {
        "*" t:ty => node!(t),
        "array" size:expr.atom => node!(size),
        Ident(_) => node!(),
    }

    statement -> V {
        "do" s:statement => node!(s),
        e:expr ";" => e,
        recover after ";" before "}" => node!();
    }
}

fn fixity(associativity: Associativity) -> Option<Fixity> {
    Some(Fixity::new(Level::new(8)?, associativity))
}

fn operand<V: Value>(parser: &mut TextParser<G>, floor: Level) -> Result<V, Error> {
    G::parse_expr_at(parser, floor)
}

fn attempt<V: Value>(parser: &mut TextParser<G>) -> Result<Option<V>, Error> {
    parser.attempt(G::parse_expr)
}

fn either<V: Value>(parser: &mut TextParser<G>) -> Result<V, Error> {
    parser.either(G::parse_expr, |_| Ok(node!()))
}

fn many<V: Value>(parser: &mut TextParser<G>) -> Result<Vec<V>, Error> {
    parser.many(G::parse_expr)
}

/// Does what it can to hide an error: drops it, rewinds, and skips the rest of the input.
fn ignore<V: Value>(parser: &mut TextParser<G>) -> Result<(), Error> {
    let start = parser.checkpoint();
    drop(G::parse_expr::<V>(parser));
    parser.rewind(start);
    while parser.advance().is_some() {}
    Ok(())
}

/// Shapes that make the parser recurse.
const DEEP: &[[&str; 3]] = &[
    ["(", "x", ")"],
    ["-", "x", ""],
    ["x^", "x", ""],
    ["x?x:", "x", ""],
    ["x?", "x", ":x"],
    ["x[", "x", "]"],
    ["x(x,", "x", ")"],
    ["x+>", "x", ""],
    ["@", "x", ""],
    ["attempt ", "x", ""],
    ["either ", "x", ""],
    ["many ", "x", ""],
];

/// Shapes that recurse through two rows or rules for each level.
const COMPOUND: &[[&str; 3]] =
    &[["..(", "x", ")"], ["x<(", "x", ")"], ["x.(", "x", ")"], ["{", "x", ";}"], ["x as array(", "x", ")"]];

/// Shapes that the parser reads in a loop, while their tree grows as tall as they are long.
const TALL: &[[&str; 3]] = &[
    ["", "x", "+x"],
    ["", "x", "!"],
    ["", "x", "[x]"],
    ["", "x", "()"],
    ["", "x", " as x"],
    ["", "x", ".x"],
    ["", "x", "<+x"],
];

fn outcome<V: Value>(result: Result<V, Error>) -> Result<usize, ErrorKind> {
    result.map(|value| value.height()).map_err(|error| error.kind())
}

/// The height of the input's tree, which is built and dropped on a small stack.
fn parse<V: Value>(input: &str) -> Result<usize, ErrorKind> {
    on_small_stack(|| outcome(G::expr::<V>(input)))
}

fn parse_with<V: Value>(
    input: &str,
    limits: impl Fn(TextParser<G>) -> TextParser<G> + Sync,
) -> Result<usize, ErrorKind> {
    on_small_stack(|| outcome(limits(G::parser(input)).whole(G::parse_expr::<V>)))
}

/// Each way to nest `depth` deep, including within the plain rules alone.
fn nests(depth: usize) -> impl Iterator<Item = String> {
    let in_plain_rules = [format!("x as {}x", "*".repeat(depth)), format!("{{{}x;}}", "do ".repeat(depth))];
    DEEP.iter().chain(COMPOUND).map(move |&shape| nested(shape, depth)).chain(in_plain_rules)
}

#[test]
fn ordinary_nesting_parses() {
    for input in nests(256).chain(TALL.iter().map(|&shape| nested(shape, 256))) {
        let height = parse::<usize>(&input);
        assert!(height.is_ok(), "{input:.20}: {height:?}");
        assert_eq!(parse::<Tree>(&input), height, "{input:.20}");
    }
}

#[test]
fn a_million_levels_meet_the_nesting_limit() {
    for input in nests(MILLION).flat_map(|input| [format!("{input} + )"), input]) {
        assert_eq!(
            [parse::<usize>(&input), parse::<Tree>(&input), parse::<Tree<1024>>(&input)],
            [Err(NestingLimit); 3],
            "{input:.20}"
        );
    }
}

#[test]
fn a_million_terms_meet_the_height_limit_if_they_need_dropping() {
    for &shape in TALL {
        let input = nested(shape, MILLION);
        assert!(parse::<usize>(&input).is_ok_and(|height| height > MILLION), "{shape:?}");
        assert_eq!([parse::<Tree>(&input), parse::<Tree>(&(input + " + )"))], [Err(HeightLimit); 2], "{shape:?}");
    }
    assert_eq!(parse::<usize>(&(nested(TALL[0], MILLION) + " + )")), Err(MissingOperand));
}

#[test]
fn the_default_height_is_three_thousand_rows() {
    let sum = |terms: usize| nested(["", "x", "+x"], terms - 1);
    assert_eq!(parse::<Tree>(&sum(3_000)), Ok(3_000));
    assert_eq!(parse::<Tree>(&sum(3_001)), Err(HeightLimit));
    assert_eq!(parse::<Tree>(&(sum(3_000) + " + )")), Err(MissingOperand));
}

#[test]
fn a_wide_tree_is_not_a_tall_one() {
    let many = 20_000;
    assert_eq!(parse::<Tree>(&nested(["", "x", "<x"], many)), Ok(3));
    assert_eq!(parse::<Tree>(&format!("x({}x)", "x+x,".repeat(many))), Ok(4));
    assert_eq!(parse::<Tree>(&format!("{{{}}}", "x+x;".repeat(many))), Ok(3));
    assert_eq!(parse::<Tree>(&format!("{{{}}}", "attempt + x;".repeat(many))), Ok(3));
    assert_eq!(parse::<Tree>(&format!("many {}", "x! ".repeat(many))), Ok(3));
}

#[test]
fn height_adds_up_through_every_kind_of_operand() {
    let terms = "+x".repeat(1_000);
    for &[before, middle, after] in DEEP.iter().chain(COMPOUND) {
        let input = nested([&format!("({before}("), middle, &format!("){after}){terms}")], 20);
        assert_eq!(parse::<Tree>(&input), Err(HeightLimit), "{before}");
    }
}

#[test]
fn the_tallest_tree_is_dropped_at_the_deepest_point() {
    let broken = nested(["", "x", "+x"], 2_990) + " + )";
    let at_depth = |depth| parse::<Tree>(&nested(["(", &broken, ""], depth));
    let depths: Vec<usize> = (0..100_000).collect();
    let too_deep = depths.partition_point(|&depth| at_depth(depth) == Err(MissingOperand));
    assert!(too_deep > 256 && at_depth(too_deep) == Err(NestingLimit), "{too_deep}");
}

#[test]
fn a_tree_built_through_a_parameter_asks_for_the_height_limit() {
    macro_rules! stack_machine {
        ($name:ident $($declaration:tt)*) => {
            pratt! {
                grammar $name(stack: &mut Vec<Tree>);
                $($declaration)*
                pub expr -> () {
                    left sum { _ "+" _ => { let operands = stack.split_off(stack.len() - 2); stack.push(Tree::node(operands)) } }
                    atom     { Ident(_) => stack.push(node!()) }
                }
            }
        };
    }
    stack_machine!(Limited limit height;);
    stack_machine!(Unlimited);
    let sum = |terms| nested(["", "x", "+x"], terms);
    on_small_stack(|| {
        assert_eq!(Limited::expr(&sum(2_999), &mut Vec::new()), Ok(()));
        assert_eq!(Limited::expr(&sum(MILLION), &mut Vec::new()).unwrap_err().kind(), HeightLimit);
        assert_eq!(Unlimited::expr(&sum(3_500), &mut Vec::new()), Ok(()));
    });
}

#[test]
fn a_stand_in_counts_as_a_node_over_the_failed_rows_operands() {
    pratt! {
        grammar Wrapping(stand_ins: &mut usize);
        limit height;
        pub expr -> () {
            postfix bang { _ "!" => Err("refused")? }
            atom         { Ident(_) => () }
            recover => *stand_ins += 1;
        }
    }
    let (input, mut stand_ins) = (nested(["", "x", "!"], 20_000), 0);
    let outcome = Wrapping::parser(&input).recovering(|parser| Wrapping::parse_expr(parser, &mut stand_ins));
    assert_eq!(outcome.errors.last().map(Error::kind), Some(HeightLimit));
    assert!(stand_ins <= 3_000, "{stand_ins}");
}

#[test]
fn each_limit_is_set_per_parse() {
    let (deep, tall) = (nested(["(", "x", ")"], 200), nested(["", "x", "!"], 3_999));
    assert_eq!(parse_with::<Tree>(&deep, |parser| parser.stack_limit(2_000)), Err(NestingLimit));
    assert_eq!(parse_with::<Tree>(&deep, |parser| parser), Ok(1));
    assert_eq!(parse_with::<Tree>(&tall, |parser| parser.height_limit(4_000)), Ok(4_000));
    assert_eq!(parse_with::<Tree>(&tall, |parser| parser.height_limit(3_999)), Err(HeightLimit));
    assert_eq!(parse_with::<Tree>("x + x + x", |parser| parser.height_limit(2)), Err(HeightLimit));
    assert_eq!(parse_with::<usize>("x + x + x", |parser| parser.height_limit(2)), Ok(3));
}

#[test]
fn a_higher_limit_uses_a_larger_stack() {
    let input = nested(["-", "x", ""], 40_000);
    assert_eq!(parse::<usize>(&input), Err(NestingLimit));
    let work = move || outcome(G::parser(&input).stack_limit(250 << 20).whole(G::parse_expr::<usize>));
    assert_eq!(support::on_stack(256 << 20, work), Ok(40_001));
}

fn inputs_beyond_a_limit() -> [(String, ErrorKind); 2] {
    [(nested(["(", "x", ")"], 100_000), NestingLimit), (nested(["", "x", "+x"], 100_000), HeightLimit)]
}

#[test]
fn no_rewind_hides_a_limit() {
    for (input, limit) in inputs_beyond_a_limit() {
        for parselet in ["attempt", "either", "many", "ignore", "attempt ignore"] {
            assert_eq!(parse::<Tree>(&format!("{parselet} {input}")), Err(limit), "{parselet}");
        }
        let ignoring = || G::parser(&input).whole(ignore::<Tree>).map_err(|error| error.kind());
        assert_eq!(on_small_stack(ignoring), Err(limit));
    }
}

#[test]
fn no_recovery_hides_a_limit() {
    for (input, limit) in inputs_beyond_a_limit() {
        for (error_limit, first) in [(100, MissingOperand), (0, ErrorKind::TooManyErrors)] {
            let input = format!("{{ x +; {input}; x; }}");
            let outcome =
                on_small_stack(|| G::parser(&input).error_limit(error_limit).recovering(G::parse_expr::<Tree>));
            assert!(outcome.value.is_none());
            assert_eq!(outcome.errors.iter().map(Error::kind).collect::<Vec<_>>(), [first, limit]);
        }
    }
}

#[test]
fn a_recovering_parse_of_nothing_but_errors_is_bounded_too() {
    for (start, piece, limit) in [
        ("", "(", Some(NestingLimit)),
        ("", "{", Some(NestingLimit)),
        ("", "^", Some(NestingLimit)),
        ("", "+", Some(HeightLimit)),
        ("x+", "$", None),
        ("{", ";", None),
    ] {
        let input = nested(["", start, piece], 100_000);
        let outcome = on_small_stack(|| G::parser(&input).recovering(G::parse_expr::<Tree>).errors);
        let last = outcome.last().map(Error::kind).filter(|kind| [NestingLimit, HeightLimit].contains(kind));
        assert!(last == limit && (1..=102).contains(&outcome.len()), "{piece}: {:?}", outcome.last());
    }
}

#[test]
fn a_hand_written_caller_is_guarded_too() {
    for (input, limit) in inputs_beyond_a_limit() {
        assert_eq!(on_small_stack(|| outcome(G::parse_expr::<Tree>(&mut G::parser(&input)))), Err(limit));
    }
}

#[test]
fn an_endless_stream_meets_a_limit() {
    #[derive(Clone, Debug)]
    enum Token {
        Minus,
        Call,
        Name,
    }
    pratt! {
        grammar Endless;
        tokens Token;
        pub expr -> Tree {
            left   sum  { a Minus b => node!(a, b) }
            prefix sign { Minus a => node!(a) }
            atom        { Name => node!(), Call e @ fn call() => e }
        }
    }
    fn call(parser: &mut Parser<Endless, impl Stream<Token = Token, Span = Range<usize>>>) -> Result<Tree, Error> {
        Endless::parse_expr(parser)
    }
    let cycle = |tokens: &[Token]| on_small_stack(|| outcome(Endless::expr(Tokens(tokens.iter().cloned().cycle()))));
    assert_eq!([cycle(&[Token::Minus]), cycle(&[Token::Call])], [Err(NestingLimit); 2]);
    assert_eq!(cycle(&[Token::Name, Token::Minus]), Err(HeightLimit));
}

#[test]
fn deep_groups_of_rust_tokens_meet_the_nesting_limit() {
    pratt! {
        grammar Groups;
        tokens proc_macro2;
        pub expr -> Tree { atom { Ident(_) => node!(), "(" e ")" => node!(e) } }
    }
    let parse = |depth| {
        let input = nested(["(", "x", ")"], depth);
        on_small_stack(|| Groups::expr(input.parse().unwrap()).map(|tree| tree.height).map_err(|error| error.kind()))
    };
    assert_eq!([parse(256), parse(100_000)], [Ok(257), Err(NestingLimit)]);
}

#[cfg(feature = "stacker")]
#[test]
fn a_million_brackets_parse_on_a_stack_that_grows() {
    let input = nested(["(", "x", ")"], MILLION);
    assert_eq!(parse_with::<usize>(&input, |parser| parser.stack_limit(usize::MAX)), Ok(1));
    assert_eq!(parse_with::<Tree>(&input, |parser| parser.stack_limit(usize::MAX).height_limit(u32::MAX)), Ok(1));
    assert_eq!(
        parse_with::<usize>(&input[..=MILLION], |parser| parser.stack_limit(usize::MAX)),
        Err(ErrorKind::Unclosed)
    );
    assert_eq!(parse_with::<usize>(&input, |parser| parser.stack_limit(8 << 20)), Err(NestingLimit));
    for input in nests(20_000) {
        assert!(parse_with::<usize>(&input, |parser| parser.stack_limit(usize::MAX)).is_ok(), "{input:.20}");
    }
}

/// Five rows, each of another form, for each level.
macro_rules! large_grammar {
    ($($kind:ident $level:ident $op:literal)*) => {
        pratt! {
            grammar Large;
            pub expr -> Tree<1024> {
                $($kind $level {
                    a $op b => node!(a, b),
                    $op a => node!(a),
                    a $op "!" => node!(a),
                    a $op "[" i "]" => node!(a, i),
                    c $op "?" t ":" e => node!(c, t, e),
                })*
                atom { Ident(_) => node!(), "(" e ")" => e }
            }
        }
    };
}

large_grammar! {
    left a0 "a0" right a1 "a1" left a2 "a2" right a3 "a3" left a4 "a4" right a5 "a5" left a6 "a6" right a7 "a7"
    left b0 "b0" right b1 "b1" left b2 "b2" right b3 "b3" left b4 "b4" right b5 "b5" left b6 "b6" right b7 "b7"
    left c0 "c0" right c1 "c1" left c2 "c2" right c3 "c3" left c4 "c4" right c5 "c5" left c6 "c6" right c7 "c7"
    left d0 "d0" right d1 "d1" left d2 "d2" right d3 "d3" left d4 "d4" right d5 "d5" left d6 "d6" right d7 "d7"
    left e0 "e0" right e1 "e1" left e2 "e2" right e3 "e3" left e4 "e4" right e5 "e5" left e6 "e6" right e7 "e7"
}

#[test]
fn two_hundred_rows_with_values_of_a_kibibyte() {
    assert_eq!(Large::EXPR.levels().iter().map(|level| level.rows().len()).sum::<usize>(), 202);
    let parse = |input: &str| on_small_stack(|| outcome(Large::expr(input)));
    for (shape, limit) in [
        (["(", "x", ")"], NestingLimit),
        (["c3 ", "x", ""], NestingLimit),
        (["x e7 ", "x", ""], NestingLimit),
        (["x a1 ? x : ", "x", ""], NestingLimit),
        (["x b2 ? ", "x", " : x"], NestingLimit),
        (["x d4 [", "x", "]"], NestingLimit),
        (["", "x", " a0 x"], HeightLimit),
        (["", "x", " e6 !"], HeightLimit),
    ] {
        let input = nested(shape, MILLION);
        assert!(parse(&nested(shape, 8)).is_ok(), "{shape:?}");
        assert_eq!([parse(&input), parse(&(input + " a0 )"))], [Err(limit); 2], "{shape:?}");
    }
    assert_eq!(parse(&(nested(["", "x", " a0 x"], 2_999) + " a0 )")), Err(MissingOperand));
}
