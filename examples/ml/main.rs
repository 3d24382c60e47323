//! Runs a program in a small functional language: `fun double x = 2 * x; double 21`.

#[path = "../common/mod.rs"]
mod common;
mod evaluate;
mod grammar;
mod operator;
mod tree;
mod value;

fn main() -> std::process::ExitCode {
    common::run([], |input, []| Ok(evaluate::evaluate(&grammar::Ml::program(input)?)?.to_string()))
}
