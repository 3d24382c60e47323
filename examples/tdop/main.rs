//! Prints an expression as an S-expression.

#[path = "../common/mod.rs"]
mod common;
mod grammar;

fn main() -> std::process::ExitCode {
    common::run([], |input, []| grammar::Tdop::expr(input))
}
