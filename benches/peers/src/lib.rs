//! The twelve-level grammar in five libraries, each set up for speed: parsers are built once, and
//! errors are the cheapest on offer.

mod with_chumsky;
mod with_lalrpop;
mod with_peg;
mod with_pest;
mod with_winnow;

use harness::Contestant;
use workload::{Boxed, Event, Fold, Output, Stateless};

/// The libraries that take part in `event`. None builds the arena, and pest reads only text.
pub fn all(event: Event<'_>) -> Vec<Contestant<'_>> {
    match event.output {
        Output::Number => with_actions::<Fold>(event),
        Output::Tree => with_actions::<Boxed>(event),
        Output::Arena => Vec::new(),
    }
}

fn with_actions<A: Stateless>(event: Event<'_>) -> Vec<Contestant<'_>> {
    let mut peers = vec![
        with_winnow::peer::<A>(event),
        with_peg::peer::<A>(event),
        with_chumsky::peer::<A>(event),
        with_lalrpop::peer::<A>(event),
    ];
    peers.extend(with_pest::peer::<A>(event));
    peers
}
