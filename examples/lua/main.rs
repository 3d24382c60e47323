//! All of Lua 5.4's syntax, printed with every operator application in parentheses. Try `--file examples/lua/sample.lua`.

#[path = "../common/mod.rs"]
mod common;
// With a path of its own, a module finds its children beside it.
#[path = "language.rs"]
mod language;

use common::Answer;
use language::Arena;
use language::syntax::Printer;

fn main() -> std::process::ExitCode {
    common::run_language(|input, mode| {
        let arena = Arena::for_source(input);
        let print = |chunk| Printer::to_string(&chunk, mode.file);
        if !mode.recover {
            let chunk = language::parse(input, &arena);
            return chunk.and_then(|chunk| language::check_scopes(chunk).map(|()| print(chunk))).into();
        }
        let mut outcome = language::parse_recovering(input, &arena);
        // In a damaged tree, the scopes may not be those that were meant.
        if let (Some(chunk), []) = (outcome.value, &outcome.errors[..]) {
            outcome.errors.extend(language::check_scopes(chunk).err());
        }
        Answer::new(outcome.value.map(print), outcome.errors)
    })
}
