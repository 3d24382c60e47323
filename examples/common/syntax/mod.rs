//! What the trees of `lua` and `python` share: nodes with spans in an arena, and a printer for them.

#![allow(dead_code, unused_imports, reason = "each language uses only a part")]

mod arena;
mod printer;

pub use arena::{Arena, Node, Span};
pub use printer::{Print, Printer};
