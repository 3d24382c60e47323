//! What one typo in a real program costs a recovering parse. The figures do not depend on the machine.
//!
//! ```text
//! cargo run --release --manifest-path benches/Cargo.toml -p typos --features tree-sitter
//! ```
//!
//! | argument | meaning |
//! |---|---|
//! | `lua`, `python` | only this language |
//! | a number | so many typos, in place of a thousand |
//! | `--bad` | print each typo that gave several errors or lost a statement |

#![allow(clippy::duplicate_mod, dead_code, unused_imports, reason = "the examples are included whole")]

mod lua;
mod score;
mod typo;
#[cfg(feature = "tree-sitter")]
mod with_tree_sitter;

use std::process::ExitCode;

const LANGUAGES: [&str; 1] = ["lua"];

fn main() -> ExitCode {
    let Err(message) = run() else { return ExitCode::SUCCESS };
    eprintln!("error: {message}");
    ExitCode::FAILURE
}

fn run() -> Result<(), String> {
    let (mut only, mut count, mut shows_bad) = (None, 1000, false);
    for argument in std::env::args().skip(1) {
        match argument.parse() {
            Ok(number @ 1..) => count = number,
            _ if argument == "--bad" => shows_bad = true,
            _ if LANGUAGES.contains(&&*argument) => only = Some(argument),
            _ => return Err(format!("`{argument}` is not `--bad`, a count, or one of {LANGUAGES:?}")),
        }
    }
    let is_wanted = |language| only.as_ref().is_none_or(|only| only == language);

    let mut rows = Vec::new();
    if is_wanted("lua") {
        let programs = corpus::lua()?;
        let typos = typo::make(&programs, &lua::TOKENS, count, lua::is_valid);
        rows.push(("Lua", "pratt", score::figures(&typos, shows_bad, lua::read)));
        #[cfg(feature = "tree-sitter")]
        rows.push(("Lua", "tree-sitter", score::figures(&typos, false, with_tree_sitter::lua())));
    }
    println!("{}", score::HEADER);
    rows.iter().for_each(|(language, parser, figures)| println!("| {language} | {parser} | {figures} |"));
    Ok(())
}
