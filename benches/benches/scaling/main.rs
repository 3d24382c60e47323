//! How time and the parser's own memory grow with the input, valid or full of errors.

mod memory;

use std::hint::black_box;

use harness::{Contestant, Race, Scoreboard, markdown_table};
use pratt_runtime::pratt;
use pratt_runtime::stream::Tokens;

const PIECES: usize = 10_000;
const DEFAULT_ERROR_LIMIT: usize = 100;

/// Inputs are these, repeated.
const KINDS: [(&str, &str); 7] = [
    ("valid/statements", "print f(a, 1) * (2 + -b) not in c;\n"),
    ("valid/one-expression", "a * (1 + b) + "),
    ("errors/missing-operands", "print f(1 +, * 2);\n"),
    ("errors/missing-closers", "print (a + f(1, (2;\n"),
    ("errors/unknown-characters", "print a $ 1 + ¤¤ b;\n"),
    ("errors/one-expression", "a + * 1 * + "),
    ("errors/half-an-operator", "print a not b;\n"),
];

pratt! {
    /// Builds nothing, so that all the memory is the parser's.
    grammar Script;
    recover ")";

    pub program -> () { _:statement* => () }

    statement -> () {
        "print" _:expr ";" => (),
        recover after ";" before "print" => ();
    }

    pub expr -> () {
        nonassoc member { _ "not" "in" _ => () }
        left sum        { _ "+" _ => () }
        left product    { _ "*" _ => () }
        prefix sign     { "-" _ => () }
        postfix call    { _ "(" _* sep(",") ")" => () }
        atom {
            (Ident(_) | Number(_)) => memory::note_stack(),
            "(" _ ")" => (),
        }
        recover => ();
    }
}

#[derive(Clone, Debug)]
enum Token {
    One,
    Not,
    In,
}

pratt! {
    /// An operator of two tokens makes the stream over an iterator keep some.
    grammar Pulled;
    tokens Token;

    pub expr -> () {
        left member { _ Not In _ => () }
        atom        { One => memory::note_stack() }
    }
}

fn source(name: &str, piece: &str, pieces: usize) -> String {
    if name.ends_with("one-expression") { format!("print {}0;", piece.repeat(pieces)) } else { piece.repeat(pieces) }
}

/// The number of errors.
fn parse(source: &str, error_limit: usize) -> usize {
    let parser = Script::parser(source).error_limit(error_limit);
    let outcome = parser.recovering(Script::parse_program);
    assert!(outcome.value.is_some(), "the parse stopped early: {:?}", outcome.errors.last());
    outcome.errors.len()
}

/// The digest says whether there were any errors.
fn contestant<'a>(name: &'static str, source: &'a str, times: usize, error_limit: usize) -> Contestant<'a> {
    Contestant::new(name, move |_| {
        u64::from((0..times).map(|_| parse(black_box(source), error_limit)).sum::<usize>() > 0)
    })
}

/// Linear growth gives 1. Both sides run equally long, since the best of many short runs would meet less noise.
fn time() -> Scoreboard {
    let mut scoreboard = Scoreboard::from_args("byte");
    for (name, piece) in KINDS {
        let (short, long) = (source(name, piece, PIECES), source(name, piece, 10 * PIECES));
        let has_errors = name.starts_with("errors");
        assert_eq!(parse(&short, 1) > 0, has_errors, "{name}");
        let lifted = has_errors.then(|| (format!("{name}/all-kept"), usize::MAX));
        for (name, limit) in [(name.into(), DEFAULT_ERROR_LIMIT)].into_iter().chain(lifted) {
            let baseline = contestant("short", &short, 10, limit);
            let subject = contestant("long ÷ ten short", &long, 1, limit);
            scoreboard.run(Race { name, size: 10 * short.len(), baseline, subject, peers: Vec::new() });
        }
    }
    scoreboard
}

fn memory() -> String {
    let row = |name: String, sizes: [usize; 2], work: &dyn Fn(usize) -> memory::Peak| {
        let peaks = sizes.map(work);
        [name].into_iter().chain(peaks.iter().flat_map(|peak| [peak.heap, peak.stack]).map(|n| n.to_string())).collect()
    };
    let of_text = |source: String| memory::peak(|| parse(&source, DEFAULT_ERROR_LIMIT));
    let mut rows: Vec<Vec<String>> = Vec::new();
    for (name, piece) in KINDS {
        rows.push(row(name.into(), [PIECES, 10 * PIECES], &|pieces| of_text(source(name, piece, pieces))));
    }
    rows.push(row("valid/iterator".into(), [PIECES, 10 * PIECES], &|pieces| {
        let tokens = [Token::One, Token::Not, Token::In].into_iter().cycle().take(3 * pieces + 1);
        memory::peak(|| Pulled::expr(Tokens(tokens)).expect("valid tokens"))
    }));
    rows.push(row("nesting of 100".into(), [100, 1_000], &|depth| {
        of_text(format!("print {}1{};", "(".repeat(depth), ")".repeat(depth)))
    }));
    markdown_table(&["peak bytes", "heap", "stack", "heap at 10×", "stack at 10×"], &rows)
}

fn main() {
    println!("{}\n{}", time(), memory());
}
