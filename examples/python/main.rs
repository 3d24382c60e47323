//! Python 3.11, printed with every operator application in parentheses. An input is an expression, and a file is a
//! module: try `--file examples/python/sample.py`.

#[path = "../common/mod.rs"]
mod common;
// With a path of its own, a module finds its children beside it.
#[path = "language.rs"]
mod language;

use common::Answer;
use language::syntax::{Print, Printer};
use language::{Arena, parse, parse_expression, parse_expression_recovering, parse_recovering};
use pratt_runtime::Recovered;

fn main() -> std::process::ExitCode {
    common::run_language(|input, mode| {
        let arena = Arena::for_source(input);
        match (mode.file, mode.recover) {
            (true, false) => parse(input, &arena).map(print).into(),
            (true, true) => kept(parse_recovering(input, &arena)),
            (false, false) => parse_expression(input, &arena).map(print).into(),
            (false, true) => kept(parse_expression_recovering(input, &arena)),
        }
    })
}

fn print(tree: impl Print) -> String {
    Printer::to_string(&tree, true)
}

fn kept(outcome: Recovered<impl Print>) -> Answer {
    Answer::new(outcome.value.map(print), outcome.errors)
}
