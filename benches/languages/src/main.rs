//! The `lua`, `python` and `sql` examples against hand-written parsers of those languages, from text to a tree that is then
//! dropped. `run` makes the corpora, and passes its arguments on:
//!
//! ```text
//! benches/languages/run            every race
//! benches/languages/run python     the races whose names match; any other option of criterion works too
//! ```
//!
//! `--once RACE CONTESTANT` runs one side once. To count that parser alone:
//!
//! ```text
//! valgrind --tool=callgrind --branch-sim=yes --toggle-collect=languages::race::parse_each \
//!     benches/target/release/languages --once python/each pratt
//! ```

#![allow(clippy::duplicate_mod, reason = "two examples include the same arena")]

mod lua;
mod python;
mod race;
mod sql;

use std::process::ExitCode;

use harness::{Pass, Race, Scoreboard};

type Prepare = fn(&str) -> Result<Race<'static>, String>;

const RACES: [(&str, Prepare); 5] = [
    ("lua/files", lua::files),
    ("python/files", python::files),
    ("python/each", python::each),
    ("python/joined", python::joined),
    ("sql/each", sql::each),
];

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let arguments: Vec<_> = arguments.iter().map(|argument| argument.to_string_lossy()).collect();
    let outcome = match &arguments[..] {
        [flag, race, contestant, ..] if flag == "--once" => once(race, contestant),
        [flag, ..] if flag == "--once" => Err("expected a race and a contestant, as in `--once sql/each pratt`".into()),
        _ => compare(),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        }
    }
}

fn compare() -> Result<(), String> {
    let mut scoreboard = Scoreboard::from_args("byte");
    for (name, prepare) in RACES {
        scoreboard.run(prepare(name)?);
    }
    println!("{scoreboard}");
    Ok(())
}

fn once(race: &str, contestant: &str) -> Result<(), String> {
    let Some((name, prepare)) = RACES.into_iter().find(|&(name, _)| name == race) else {
        return Err(format!("`{race}` is not one of {}", RACES.map(|(name, _)| name).join(", ")));
    };
    let Race { baseline, subject, .. } = prepare(name)?;
    let unknown = format!("`{contestant}` is not one of {}, {}", baseline.name, subject.name);
    let mut side = [baseline, subject].into_iter().find(|side| side.name == contestant).ok_or(unknown)?;
    println!("{contestant} parsed {} inputs", side.run(Pass::Time));
    Ok(())
}
