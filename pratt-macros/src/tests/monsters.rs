//! Empty and monstrous input gets an error or a parser, within the stack that the compiler has.

use proc_macro2::{TokenStream, TokenTree};

use super::promises::{errors, expand, warnings};

/// Half of what rustc gives the thread that expands macros.
const STACK: usize = 4 << 20;

/// The start of the only error, or `None` for a grammar that must be accepted.
#[track_caller]
fn check(source: &str, expected: Option<&str>) {
    let errors = std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK);
        thread.spawn_scoped(scope, || errors(&expand(&source.parse().unwrap()))).unwrap().join().unwrap()
    });
    match (&errors[..], expected) {
        ([], None) => {}
        ([error], Some(start)) if error.starts_with(start) => {}
        _ => panic!("expected {expected:?}, found {} errors: {:?}", errors.len(), &errors[..errors.len().min(3)]),
    }
}

fn rule(body: &str) -> String {
    format!("grammar G; pub expr -> T {{ {body} }}")
}

fn nested([before, middle, after]: [&str; 3], depth: usize) -> String {
    before.repeat(depth) + middle + &after.repeat(depth)
}

fn numbered(count: usize, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect::<Vec<_>>().join(" ")
}

#[test]
fn empty_input() {
    assert_eq!(errors(&crate::pipeline::expand(TokenStream::new())).len(), 1);
    check("", Some("expected `grammar Name;`"));
    check("grammar", Some("expected the grammar's name"));
    check("grammar G;", Some("a grammar needs a rule"));
    check(&rule(""), Some("the rule `expr` has no atom"));
}

#[test]
fn deep_brackets() {
    let deep = |middle| nested(["(", middle, ")"], 5_000);
    let too_deep = Some("brackets nest at most");
    check(&rule(&format!("{} => 0", deep("\"a\""))), too_deep);
    check(&rule(&format!("\"a\" => {}", deep("0"))), too_deep);
    check(&rule(&format!("\"a\" if {} => 0", deep("true"))), too_deep);
    check(&rule(&format!("\"a\" => 0, assert error {};", deep("a"))), too_deep);
    check(&rule(&format!("#[{}] \"a\" => 0", deep("a"))), too_deep);
    check(&format!("grammar G; tokens T; pub expr -> T {{ A{} => 0 }}", deep("x")), too_deep);
    check(&format!("grammar G; pub expr -> {} {{ \"a\" => 0 }}", deep("T")), too_deep);
}

#[test]
fn the_deepest_brackets_allowed() {
    let deep = |middle| nested(["(", middle, ")"], 126);
    check(&rule(&format!("{} => 0", deep("\"a\""))), Some("groups nest at most"));
    check(&rule(&format!("\"a\" if {} => {}", deep("true"), deep("0"))), None);
    check(&rule(&format!("\"a\" => 0, assert error {};", deep("a"))), Some("an assertion has at most"));
    check(&format!("grammar G; tokens T; pub expr -> T {{ A{} => 0 }}", deep("x")), Some("this pattern nests"));
}

#[test]
fn long_types() {
    let typed = |ty: String| format!("grammar G; pub expr -> {ty} {{ \"a\" => 0 }}");
    check(&typed("&".repeat(10_000) + "T"), Some("this is too long for a type"));
    check(&typed(nested(["(", "T", ")"], 100)), Some("this is too long for a type"));
    check(&typed(nested(["Box<", "T", ">"], 64)), None);
    check(&typed("&".repeat(64) + "T"), None);
    check(&typed(format!("[T; {}1]", "-".repeat(62))), None);
    check(&typed(format!("[T; {}1]", "1 + ".repeat(250))), None);
}

#[test]
fn huge_alternatives() {
    let choice = |count, way: fn(usize) -> String| rule(&format!("({} \"z\") => 0", numbered(count, way)));
    check(&choice(3_000, |n| format!("\"k{n}\" |")), None);
    check(&choice(20_000, |n| format!("\"k{n}\" |")), Some("a grammar has at most 4000 different tokens"));
    check(&choice(20_000, |n| format!("\"a\" \"k{n}\" |")), Some("a row has at most"));
}

#[test]
fn long_names_and_assertions() {
    let name = "x".repeat(100_000);
    check(&rule(&format!("left {name}a {{ a \"+\" b:{name}b => 0 }} atom {{ \"a\" => 0 }}")), Some("unknown level"));
    let negations = |count| {
        rule(&format!("prefix p {{ \"-\" a => 0 }} atom {{ \"a\" => 0 }} assert error {};", "\"-\" ".repeat(count)))
    };
    check(&negations(200), None);
    check(&negations(10_000), Some("an assertion has at most"));
}

#[test]
fn the_deepest_groups_allowed() {
    check(&rule(&format!("{} => 0", nested(["(\"a\" ", "\"b\"", ")?"], 32) + "\"c\"")), None);
    check(&rule(&format!("{} => 0", nested(["(\"[\" ", "\"b\"", " \"]\")+"], 32))), None);
}

#[test]
fn thousands_of_rows() {
    let rows = |count| rule(&numbered(count, |n| format!("\"k{n}\" => {n},")));
    check(&rows(2_000), None);
    check(&rows(10_000), Some("a grammar has at most 2000 rows"));
}

#[test]
fn thousands_of_levels_and_rules() {
    let levels = numbered(7_000, |n| format!("left l{n} {{ }}"));
    check(&rule(&format!("{levels} atom {{ \"a\" => 0 }}")), Some("a rule has at most"));
    let chain = |count| {
        let rules = numbered(count, |n| format!("pub r{n} -> T {{ x:r{} => x }}", n + 1));
        format!("grammar G; {rules} r{count} -> T {{ \"a\" => 0 }}")
    };
    check(&chain(499), None);
    check(&chain(5_000), Some("a grammar has at most 500 rules"));
}

#[test]
fn long_rows() {
    check(&rule(&format!("{} => 0", "\"a\" ".repeat(128))), None);
    check(&rule(&format!("{} => 0", "\"a\" ".repeat(10_000))), Some("a row has at most"));
}

#[test]
fn exponentially_many_ways_through_a_row() {
    check(&rule(&format!("\"go\" {} => 0", numbered(40, |n| format!("\"k{n}\"?")))), None);
    let twins = "(\"a\"? | \"b\"?) ".repeat(40);
    check(&rule(&format!("\"go\" {twins} \"end\" => 0")), Some("this row has too many ways"));
}

#[test]
fn lookahead_that_would_take_too_long_is_given_up_with_a_warning() {
    let words = numbered(60, |n| format!("\"k{n}\" _:word{}? => 0,", n % 2));
    let rules = numbered(2, |n| format!("word{n} -> T {{ {words} }}"));
    let rows = numbered(60, |n| format!("\"r{n}\" _:word0? _:word1 \"end{n}\" => 0,"));
    let output = expand(&format!("grammar G; pub all -> T {{ {rows} }} {rules}").parse().unwrap());
    let message = "the table is too large for lookahead to enter rules from this row on, so it may refuse sentences that its rows allow; split it into several grammars";
    assert!(warnings(&output).iter().any(|warning| warning == message), "{:?}", warnings(&output));
}

#[test]
fn long_runs_of_like_options() {
    check(&rule(&format!("\"go\" {} \"end\" => 0", "\"a\"? ".repeat(100))), Some("this row has too many ways"));
}

#[test]
fn thousands_of_rows_that_hold_operands() {
    check(&rule(&(numbered(1_000, |n| format!("\"k{}\" \"k{}\" e \";\" => 0,", n % 45, n / 45)) + "\"a\" => 0")), None);
}

#[test]
fn exponentially_many_ways_into_rules() {
    let rules = numbered(60, |n| format!("r{n} -> T {{ _:r{0} _:r{0} => 0 }}", n + 1));
    let source =
        format!("grammar G; pub s -> T {{ _:r0 \"a\" => 0, \"a\" \"b\" => 1 }} {rules} r60 -> T {{ \"a\"? => 0 }}");
    let warnings = warnings(&expand(&source.parse().unwrap()));
    assert!(warnings.iter().any(|warning| warning.starts_with("the table is too large")), "{warnings:?}");

    let rows = |n: usize, [x, y]: [&str; 2]| format!("{{ _:a{0} {x:?} => 0, _:b{0} {y:?} => 1 }}", n + 1);
    let rules = numbered(100, |n| format!("pub a{n} -> T {} b{n} -> T {}", rows(n, ["w", "x"]), rows(n, ["y", "z"])));
    let source = format!("grammar G; {rules} a100 -> T {{ \"a\" => 0 }} b100 -> T {{ \"a\" \"a\" => 0 }}");
    assert!(errors(&expand(&source.parse().unwrap()))[0].starts_with("these two rows cannot be told apart"));
}

/// rustc reads nested code by recursion, and an `else` nests too.
#[test]
fn many_guards_make_flat_code() {
    fn depth(tokens: TokenStream) -> usize {
        let own = tokens.clone().into_iter().filter(|tree| matches!(tree, TokenTree::Ident(word) if word == "else"));
        let inside = |tree| if let TokenTree::Group(group) = tree { 1 + depth(group.stream()) } else { 0 };
        own.count() + tokens.into_iter().map(inside).max().unwrap_or(0)
    }
    let guarded =
        |count| depth(expand(&rule(&numbered(count, |n| format!("\"a\" if f({n}) => {n},"))).parse().unwrap()));
    assert_eq!(guarded(300), guarded(30));
}

#[test]
fn lookahead_through_a_rule_of_many_keywords() {
    let statements = numbered(80, |n| format!("\"k{n}\" _:name (_:name \"=\")? _:name? \";\" => 0,"));
    let keywords = numbered(150, |n| format!("\"k{n}\" => 0,"));
    check(&format!("grammar G; pub s -> T {{ {statements} }} name -> T {{ Ident(_) => 0, {keywords} }}"), None);
}

#[test]
fn too_many_conditions() {
    let rows = numbered(65, |n| format!("#[cfg(k{n})] \"k{n}\" => 0,"));
    let message = "a grammar has at most 64 different `cfg` conditions; let rows share one";
    check(&rule(&format!("{rows} \"a\" => 0")), Some(message));
}
