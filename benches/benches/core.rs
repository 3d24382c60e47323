//! One twelve-level grammar, from tokens and from text, to a number, a boxed tree and an arena.
//!
//! `--no-default-features` leaves out the peers, and `-- tokens/number` selects races by name.

use harness::Scoreboard;
use workload::{Corpus, Event};

fn main() {
    let mut scoreboard = Scoreboard::from_args("token");
    for event in Event::all(&Corpus::all()) {
        scoreboard.run(pratt_benches::race(event));
    }
    println!("{scoreboard}");
}
