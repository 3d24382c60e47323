//! Prints the `rowan` tree of statements such as `let y = f(x) + 1;`, or with `--text` the text that the tree holds.
//! Broken input has a tree too, so its errors always go to stderr.

mod builder;
#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod outline;
mod syntax;

use std::process::ExitCode;

fn main() -> ExitCode {
    let mut all_parsed = true;
    let code = common::run(["--text"], |input, [text]| {
        let (tree, errors) = grammar::parse(input);
        for error in errors {
            eprintln!("{}", error.render("input", input));
            all_parsed = false;
        }
        Ok(if text { tree.to_string() } else { outline::outline(&tree) })
    });
    if all_parsed { code } else { ExitCode::FAILURE }
}
