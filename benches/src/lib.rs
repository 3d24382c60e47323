//! The core benchmark's races: `pratt!` against the textbook loop and, with the feature `peers`,
//! five libraries.

mod grammars;

use harness::Race;
use workload::{Event, textbook};

pub fn race(event: Event<'_>) -> Race<'_> {
    Race {
        name: event.to_string(),
        size: event.corpus.token_count(),
        baseline: textbook::baseline(event),
        subject: grammars::subject(event),
        #[cfg(feature = "peers")]
        peers: peers::all(event),
        #[cfg(not(feature = "peers"))]
        peers: Vec::new(),
    }
}
