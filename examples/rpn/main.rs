//! Prints an expression in postfix notation. `--eval` runs that list, and `--tree` gets the same value from a tree.

#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod operator;
mod postfix;
mod tree;

use postfix::Postfix;
use tree::Tree;

fn main() -> std::process::ExitCode {
    common::run(["--eval", "--tree"], |input, flags| {
        Ok(match flags {
            [_, true] => Tree::parse(input)?.evaluate().to_string(),
            [true, false] => Postfix::parse(input)?.evaluate().to_string(),
            [false, false] => Postfix::parse(input)?.to_string(),
        })
    })
}
