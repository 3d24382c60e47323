//! Runs one contestant once in one race, for a profiler. To count the parser alone:
//!
//! ```text
//! valgrind --tool=callgrind --branch-sim=yes --toggle-collect=workload::event::enter \
//!     target/release/once tokens/number/short pratt
//! ```

use std::process::ExitCode;

use harness::Pass;
use workload::{Corpus, Event};

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<(), String> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [race_name, name] = &arguments[..] else {
        return Err("expected a race and a contestant, as in `once tokens/number/short pratt`".into());
    };
    let corpora = Corpus::all();
    let race = pratt_benches::race(choose(race_name, Event::all(&corpora), Event::to_string)?);
    let mut contestants = vec![race.baseline, race.subject];
    contestants.extend(race.peers);
    let mut contestant = choose(name, contestants, |contestant| contestant.name.into())?;
    let digest = contestant.run(Pass::Check);
    println!("{} tokens, digest {digest:016x}", race.size);
    Ok(())
}

fn choose<T>(wanted: &str, mut options: Vec<T>, name: impl Fn(&T) -> String) -> Result<T, String> {
    let names: Vec<String> = options.iter().map(name).collect();
    match names.iter().position(|name| name == wanted) {
        Some(index) => Ok(options.swap_remove(index)),
        None => Err(format!("`{wanted}` is not one of {}", names.join(", "))),
    }
}
