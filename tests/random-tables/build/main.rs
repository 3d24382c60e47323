//! Writes each table as a `pratt!` invocation, for the library to include.

mod assertions;
mod invocation;
#[expect(dead_code, reason = "the tests use the rest")]
#[path = "../src/model/mod.rs"]
mod model;
mod tokens;

use std::path::PathBuf;
use std::{env, fs, io};

use assertions::Assertion;
use model::table::{Input, Table};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build");
    println!("cargo::rerun-if-changed=src/model");

    let mut grammars = tokens::definition();
    let mut rules = String::new();
    for (set, tables) in [("RANDOM", model::random::tables()), ("SMALL", model::small::tables())] {
        let count = tables.len();
        let list =
            |entry: fn(&str) -> String| tables.iter().map(|table| entry(&table.name)).collect::<Vec<_>>().join(", ");
        grammars.extend((0..).zip(&tables).map(|(seed, table)| module(table, &assertions::choose(table, seed))));
        grammars += &format!(
            "pub(crate) static {set}: [crate::Grammar; {count}] = [{}];\n",
            list(|name| format!("{name}::GRAMMAR"))
        );
        rules += &format!(
            "const {set}_RULES: [&Rule; {count}] = [{}];\n",
            list(|name| format!("grammars::{name}::Language::EXPR"))
        );
    }

    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::write(out.join("grammars.rs"), grammars)?;
    fs::write(out.join("rules.rs"), rules)
}

fn module(table: &Table, assertions: &[Assertion]) -> String {
    let name = &table.name;
    let source = invocation::write(table, assertions);
    let (imports, input) = match table.input {
        Input::Text => ("", r#"&words.join(" ")"#),
        Input::Tokens => ("use super::Token;", "&Token::scan(words)[..]"),
    };
    let assertions: Vec<_> = assertions.iter().map(Assertion::as_data).collect();
    let assertions = assertions.join(", ");
    format!(
        "
pub mod {name} {{
use crate::model::tree::Tree;
use pratt_runtime::pratt;
{imports}

{source}

pub(super) const GRAMMAR: crate::Grammar = crate::Grammar {{
    source: {source:?},
    parse: |words| Language::expr({input}).map_err(|error| error.to_string()),
    assertions: &[{assertions}],
}};
}}
"
    )
}
