//! Everything but the command line, so that other programs can include it.

mod grammar;
mod literal;
mod print;
mod scopes;
#[path = "../common/syntax/mod.rs"]
pub mod syntax;
pub mod tree;

pub use grammar::Lua;
use pratt_runtime::{Error, Recovered};
pub use scopes::check as check_scopes;
pub use syntax::Arena;
use tree::Block;

pub fn parse<'a>(source: &'a str, arena: &'a Arena) -> Result<Block<'a>, Error> {
    Lua::chunk(source, arena)
}

/// Goes on after errors, and gives a tree with `Error` nodes for what it could not read.
pub fn parse_recovering<'a>(source: &'a str, arena: &'a Arena) -> Recovered<Block<'a>> {
    Lua::parser(source).recovering(|parser| Lua::parse_chunk(parser, arena))
}
