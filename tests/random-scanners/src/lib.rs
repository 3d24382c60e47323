//! The generated scanners. `RANDOM_SCANNERS=500 cargo test -p random-scanners` makes more.

pub mod model;

use std::ops::Range;

use model::oracle::Tokens;

pub struct Case {
    pub seed: u64,
    pub source: &'static str,
    pub tokens: fn(&str) -> Tokens,
}

macro_rules! case {
    ($seed:literal, $options:tt, $tokens:tt) => {{
        pratt_runtime::pratt! {
            // A class may take all that a built-in one matches.
            #[allow(deprecated)]
            grammar G(seen: &mut Vec<(String, Range<usize>)>);
            scanner $options
            pub all -> () { _:token* => () }
            token -> () { name @ $tokens => seen.push((name.to_string(), span)) }
        }
        let tokens = |text: &str| {
            let mut seen = Vec::new();
            let fault = G::all(text, &mut seen).err().map(|error| error.span().start);
            (seen, fault)
        };
        Case { seed: $seed, source: stringify!($options $tokens), tokens }
    }};
}

pub const CASES: &[Case] = include!(concat!(env!("OUT_DIR"), "/cases.rs"));

/// It matches [`model::scanner::FUNCTION`].
fn function(rest: &str) -> Option<usize> {
    Some(rest.len() - rest.strip_prefix('=')?.trim_start_matches(['a', 'b', '=']).len())
}
