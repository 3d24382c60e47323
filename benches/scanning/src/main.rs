//! The scanner's races: JSON against `serde_json`, Lua's tokens against `logos`, and growth with the input.
//!
//! ```text
//! cargo run --release -p scanning -- --bench [json | lua | growth]
//! cargo run --release -p scanning --bin peak-memory
//! ```

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};
use std::hint::black_box;
use std::ops::Range;

use corpus::Program;
use harness::{Contestant, Pass, Race, Scoreboard};
use scanning::{growth, json, lua};
use serde_json::Value;

const SHORT_INPUT: usize = 100_000;

fn main() -> Result<(), String> {
    let (texts, programs) = (json::inputs()?, corpus::lua()?);
    let mut peers = Scoreboard::from_args("byte");
    for (name, text) in &texts {
        let (baseline, subject) =
            (value("serde_json", text, json::with_serde_json), value("pratt", text, json::with_pratt));
        peers.run(race(format!("json/{name}"), text.len(), baseline, subject));
    }
    peers.run(lua_tokens(&programs));

    let mut tenfold = Scoreboard::from_args("byte");
    for (name, text) in &texts {
        // Ten values are kept on both sides, so that both draw as much from the allocator.
        let parse_ten = |_| black_box([text; 10].map(|text| json::with_pratt(text))).len() as u64;
        let long = json::tenfold(text);
        let parse_long = |_| black_box(json::with_pratt(&long)).as_array().map_or(0, Vec::len) as u64;
        tenfold.run(growth_race(&format!("json/{name}"), long.len(), parse_ten, parse_long));
    }
    for growth::Case { name, input, parse } in growth::CASES {
        let (short, long) = (input(SHORT_INPUT), input(10 * SHORT_INPUT));
        let repeat = |text: &str, times| u64::from((0..times).map(|_| parse(black_box(text))).sum::<usize>() > 0);
        tenfold.run(growth_race(name, long.len(), |_| repeat(&short, 10), |_| repeat(&long, 1)));
    }
    println!("{peers}\n{tenfold}");
    Ok(())
}

fn race<'a>(name: String, size: usize, baseline: Contestant<'a>, subject: Contestant<'a>) -> Race<'a> {
    Race { name, size, baseline, subject, peers: Vec::new() }
}

/// Linear growth gives 1.
fn growth_race<'a>(
    name: &str,
    size: usize,
    ten_short: impl FnMut(Pass) -> u64 + 'a,
    long: impl FnMut(Pass) -> u64 + 'a,
) -> Race<'a> {
    race(format!("growth/{name}"), size, Contestant::new("short", ten_short), Contestant::new("long ÷ ten short", long))
}

fn digest(value: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::new().hash_one(value)
}

/// Builds the value, and drops it.
fn value<'a>(name: &'static str, text: &'a str, parse: fn(&str) -> Value) -> Contestant<'a> {
    Contestant::new(name, move |pass| {
        let value = black_box(parse(text));
        if pass == Pass::Check { digest(value.to_string()) } else { 0 }
    })
}

fn lua_tokens(programs: &[Program]) -> Race<'_> {
    macro_rules! contestant {
        ($name:literal, $scan:path) => {
            Contestant::new($name, move |pass| {
                let mut tokens = Vec::new();
                for Program { text, .. } in programs {
                    match pass {
                        Pass::Time => $scan(text, |kind, span| _ = black_box((kind, span))),
                        Pass::Check => $scan(text, |kind, span| tokens.push((kind, span))),
                    }
                }
                tokens_digest(tokens)
            })
        };
    }
    let size = programs.iter().map(|program| program.text.len()).sum();
    race("lua/tokens".into(), size, contestant!("logos", lua::with_logos), contestant!("pratt", lua::with_pratt))
}

/// Each side has kinds of its own, so they are numbered as they first appear.
fn tokens_digest<K: Hash + Eq>(tokens: Vec<(K, Range<usize>)>) -> u64 {
    let mut numbers = std::collections::HashMap::new();
    let numbered = |(kind, span)| {
        let next = numbers.len();
        (*numbers.entry(kind).or_insert(next), span)
    };
    digest(tokens.into_iter().map(numbered).collect::<Vec<_>>())
}
