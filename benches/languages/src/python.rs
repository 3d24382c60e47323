//! The `python` example against Ruff's parser, on Python's standard library and its one-line expressions.

#[allow(dead_code, unused_imports, reason = "only the parser is raced")]
#[path = "../../../examples/python/language.rs"]
mod language;

use harness::Race;
use language::Arena;

use crate::race::{self, is_tree};

const EXPRESSIONS_PER_TUPLE: usize = 100;

/// Both trees have spans and decoded numbers. Ruff also decodes strings, parses the fields of f-strings and keeps its
/// tokens, where the example only checks a string's escapes.
pub fn files(name: &str) -> Result<Race<'static>, String> {
    let inputs = corpus::python()?.into_iter().map(|program| program.text).collect();
    let ruff = |input: &str| is_tree(ruff_python_parser::parse_module(input));
    race::between(name, inputs, ("ruff", ruff), |input| is_tree(language::parse(input, &Arena::for_source(input))))
}

/// One call for each expression.
pub fn each(name: &str) -> Result<Race<'static>, String> {
    against_ruff(name, race::corpus("python.txt")?)
}

/// The same expressions in long tuples. Ruff is made for whole files, and here its set-up for each call counts little.
pub fn joined(name: &str) -> Result<Race<'static>, String> {
    let expressions = race::corpus("python.txt")?;
    let elements: Vec<&str> = expressions.iter().map(|expression| expression.trim_end_matches(',')).collect();
    against_ruff(name, elements.chunks(EXPRESSIONS_PER_TUPLE).map(|tuple| tuple.join(", ")).collect())
}

fn against_ruff(name: &str, inputs: Vec<String>) -> Result<Race<'static>, String> {
    let ruff = |input: &str| is_tree(ruff_python_parser::parse_expression(input));
    race::between(name, inputs, ("ruff", ruff), |input| {
        is_tree(language::parse_expression(input, &Arena::for_source(input)))
    })
}
