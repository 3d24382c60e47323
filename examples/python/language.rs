//! Everything but the command line, so that other programs can include it.

mod grammar;
mod layout;
mod literal;
mod nodes;
mod print;
pub mod tree;

use pratt_runtime::Error;

/// Reads `source` as `ast.parse(source, mode="eval")` does.
pub fn parse(source: &str) -> Result<tree::Expr<'_>, Error> {
    let tree = grammar::Python::input(source)?;
    layout::check(source)?;
    Ok(tree)
}
