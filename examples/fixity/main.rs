//! Parenthesises an expression whose operators the input itself declares: `infixr 5 ++; a ++ b ++ c`.

#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod operators;

fn main() -> std::process::ExitCode {
    common::run([], |input, []| grammar::parenthesise(input))
}
