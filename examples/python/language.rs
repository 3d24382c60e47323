//! Everything but the command line, so that other programs can include it.

mod checks;
mod grammar;
mod literal;
mod print;
#[path = "../common/syntax/mod.rs"]
pub mod syntax;
pub mod tree;

pub use grammar::Python;
use pratt_runtime::{Error, Recovered};
pub use syntax::Arena;
use tree::{Block, Expression};

/// Reads `source` as `ast.parse(source)` does.
pub fn parse<'a>(source: &'a str, arena: &'a Arena) -> Result<Block<'a>, Error> {
    Python::file(source, arena)
}

/// Goes on after errors, and gives a tree with `Error` nodes for what it could not read.
pub fn parse_recovering<'a>(source: &'a str, arena: &'a Arena) -> Recovered<Block<'a>> {
    Python::parser(source).recovering(|parser| Python::parse_file(parser, arena))
}

/// Reads `source` as `ast.parse(source, mode="eval")` does.
pub fn parse_expression<'a>(source: &'a str, arena: &'a Arena) -> Result<Expression<'a>, Error> {
    Python::eval(source, arena)
}

pub fn parse_expression_recovering<'a>(source: &'a str, arena: &'a Arena) -> Recovered<Expression<'a>> {
    Python::parser(source).recovering(|parser| Python::parse_eval(parser, arena))
}
