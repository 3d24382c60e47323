//! The `lua` example against Lua 5.4's `load`, on real programs.

#[allow(dead_code, unused_imports, reason = "only the parser is raced")]
#[path = "../../../examples/lua/language.rs"]
mod language;

use harness::Race;
use language::Arena;
use mlua::Lua;

use crate::race::{self, is_tree};

/// The example builds a tree with spans. Lua builds none, but resolves names, decodes literals and emits bytecode, all
/// in one state whose collector frees it as it goes.
pub fn files(name: &str) -> Result<Race<'static>, String> {
    let inputs = corpus::lua()?.into_iter().map(|program| program.text).collect();
    let state = Lua::new();
    let load = move |input: &str| is_tree(state.load(input).set_name("=").into_function());
    race::between(name, inputs, ("load", load), |input| is_tree(language::parse(input, &Arena::for_source(input))))
}
