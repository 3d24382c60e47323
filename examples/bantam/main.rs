//! Prints a Bantam expression with every operator in parentheses, or with `--minimal` with as few as it needs.

#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod print;
mod token;
mod tree;

use print::{Parentheses, print};

fn main() -> std::process::ExitCode {
    common::run(["--minimal"], |input, [minimal]| {
        Ok(print(&grammar::parse(input)?, if minimal { Parentheses::Minimal } else { Parentheses::Full }))
    })
}
