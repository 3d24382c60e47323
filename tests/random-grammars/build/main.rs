//! Writes each grammar as a `pratt!` invocation, for the library to include.
//!
//! A grammar that the macro refuses would stop the build, and a warning would go unseen. So the macro's own source runs
//! here first, and tells what it says of each.

#![allow(dead_code, unused_imports, reason = "the tests and the macro's crate use the rest")]

mod invocation;
#[path = "../src/model/mod.rs"]
mod model;

#[path = "../../../pratt-macros/src/check/mod.rs"]
mod check;
#[path = "../../../pratt-macros/src/diagnostic.rs"]
mod diagnostic;
#[path = "../../../pratt-macros/src/emit/mod.rs"]
mod emit;
#[path = "../../../pratt-macros/src/grammar/mod.rs"]
mod grammar;
#[path = "../../../pratt-macros/src/pipeline.rs"]
mod pipeline;
#[path = "../../../pratt-macros/src/plan/mod.rs"]
mod plan;
#[path = "../../../pratt-macros/src/tests/promises.rs"]
mod promises;
#[path = "../../../pratt-macros/src/syntax/mod.rs"]
mod syntax;

use std::path::PathBuf;
use std::{env, fs, io};

const QUICK_SHARE: usize = 48;

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-env-changed=RANDOM_GRAMMARS");
    let count = env::var("RANDOM_GRAMMARS").map_or(QUICK_SHARE, |count| count.parse().expect("a number of grammars"));
    let cases: String = model::random::seeds(count).into_iter().map(case).collect();
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::write(out.join("cases.rs"), format!("&[{cases}]"))
}

fn case(seed: u64) -> String {
    let grammar = model::random::grammar(seed);
    let plain = expansion(&invocation::write(&grammar, |_| false));
    let moved = grammar.with_groups_as_rules().map(|moved| expansion(&invocation::write(&moved, |_| false)));
    let moved = moved.map_or("None".into(), |moved| format!("Some({moved})"));
    let some_rules = 1 + seed % ((1 << grammar.rules.len()) - 1);
    let recovering = expansion(&invocation::write(&grammar, |rule| some_rules >> rule & 1 == 1));
    format!("Case {{ seed: {seed}, plain: {plain}, moved: {moved}, recovering: {recovering} }},\n")
}

fn expansion(source: &str) -> String {
    let output = promises::expand(&source.parse().expect("the source is made of Rust's tokens"));
    let (errors, warnings) = (promises::errors(&output), promises::warnings(&output));
    let parse = match source.contains("recover") {
        true => "G::parser(text).recovering(G::parse_r0).into()",
        false => "G::r0(text).into()",
    };
    let parser = match errors[..] {
        [] => format!("Some(|text| {{\npratt! {{ #[allow(deprecated)] {source}}}\n{parse} }})"),
        _ => "None".into(),
    };
    format!("Expansion {{ source: {source:?}, reports: &{:?}, parser: {parser} }}\n", [errors, warnings].concat())
}
