//! Tokens to a tree. Nothing here knows what a table means.

mod arm;
mod assertion;
mod attribute;
mod code;
mod configuration;
mod cursor;
mod declaration;
mod depth;
mod fragments;
mod generics;
mod header;
mod item;
mod mention;
mod notation;
mod row;
mod rule;
mod scanner;
mod token;
mod tree;
mod trees;
mod types;

pub use attribute::{Attribute, lints, passed_on, refuse_attributes};
pub use code::Code;
pub use generics::{Generic, Generics};
pub use header::{Parsed, parse};
pub use notation::notation;
pub use scanner::{BlockComment, Class, Matcher, Options as ScannerOptions};
pub use token::{Token, Variant};
pub use tree::*;
pub use trees::{is_keyword, regrouped, string_literal, text};
