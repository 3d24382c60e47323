//! Parses a Rust expression from `proc-macro2` tokens, and prints it with every operator in parentheses of its own.

#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod print;
mod text;
mod tree;

fn main() -> std::process::ExitCode {
    common::run([], |input, []| text::parse(input).map(|tree| tree.to_string()))
}
