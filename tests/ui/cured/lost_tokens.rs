//! The tables of `../lost_tokens.rs`, cured.

#![deny(warnings)]

use pratt_runtime::pratt;

pratt! { grammar Comment; tokens proc_macro2; pub e -> u8 { "/" "/" => 0 } }
pratt! { grammar NoQuote; tokens proc_macro2; pub e -> u8 { Lifetime("'static") => 0 } }
pratt! { grammar Word; tokens proc_macro2; pub e -> u8 { "true" => 0 } }
pratt! { grammar Taken; scanner { class Digits = "[0-9][0-9.eE+-]*"; } pub e -> u8 { Digits(_) => 0 } }
pratt! { grammar NoMatch; scanner { class Unit = "px|em"; } pub e -> u8 { Unit("px") => 0 } }

fn main() {}
