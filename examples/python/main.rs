//! Python 3.11's expressions, printed with every operator application in parentheses.

#[path = "../common/mod.rs"]
mod common;
// With a path of its own, a module finds its children beside it.
#[path = "language.rs"]
mod language;

fn main() -> std::process::ExitCode {
    common::run([], |input, []| language::parse(input).map(|tree| tree.to_string()))
}
