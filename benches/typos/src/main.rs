//! What one typo in a real program costs a recovering parse, and how its time grows with the errors.
//!
//! ```text
//! cargo run --release --manifest-path benches/Cargo.toml -p typos --features tree-sitter
//! ```
//!
//! | argument | meaning |
//! |---|---|
//! | `lua`, `python`, `json` | only this language |
//! | a number | so many typos, in place of a thousand |
//! | `--bad` | print each typo that gave several errors or lost a statement |
//! | `--growth` | time ten times the errors instead. Only these figures depend on the machine |

#![allow(clippy::duplicate_mod, reason = "two examples include the same arena")]

mod growth;
mod json;
mod language;
mod lua;
mod python;
mod score;
#[cfg(test)]
mod tests;
mod typo;
#[cfg(feature = "tree-sitter")]
mod with_tree_sitter;

use std::process::ExitCode;

use language::Language;

const LANGUAGES: [Language; 3] = [lua::LANGUAGE, python::LANGUAGE, json::LANGUAGE];

fn main() -> ExitCode {
    let Err(message) = run() else { return ExitCode::SUCCESS };
    eprintln!("error: {message}");
    ExitCode::FAILURE
}

fn run() -> Result<(), String> {
    let (mut only, mut count, mut shows_bad, mut times_growth) = (None, 1000, false, false);
    let names = LANGUAGES.map(|language| language.name);
    for argument in std::env::args().skip(1) {
        match argument.parse() {
            Ok(number @ 1..) => count = number,
            _ if argument == "--bad" => shows_bad = true,
            _ if argument == "--growth" => times_growth = true,
            _ if names.contains(&&*argument) => only = Some(argument),
            _ => return Err(format!("`{argument}` is not `--bad`, `--growth`, a count, or one of {names:?}")),
        }
    }

    let mut rows = Vec::new();
    for language in LANGUAGES.iter().filter(|language| only.as_ref().is_none_or(|only| only == language.name)) {
        let programs = (language.programs)()?;
        let typos = typo::make(&programs, language, count);
        let mut row = |label: &str, figures: String| rows.push(format!("| {} | {label} | {figures} |", language.name));
        if times_growth {
            row("programs with a typo each", growth::figures(language, &growth::with_typos(language, &typos)));
            row("random tokens", growth::figures(language, &growth::random_tokens(language)));
            continue;
        }
        row("pratt", score::of(&typos, shows_bad, language.read).to_string());
        #[cfg(feature = "tree-sitter")]
        row("tree-sitter", score::of(&typos, false, with_tree_sitter::reader(language.name)).to_string());
    }
    println!("{}\n{}", if times_growth { growth::HEADER } else { score::HEADER }, rows.join("\n"));
    Ok(())
}
