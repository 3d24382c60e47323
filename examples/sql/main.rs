//! Parses a scalar expression of PostgreSQL, and prints it with every operator in parentheses of its own.

#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod print;
mod tokens;
mod tree;

fn main() -> std::process::ExitCode {
    common::run([], |input, []| grammar::Sql::expr(input).map(|tree| tree.to_string()))
}
