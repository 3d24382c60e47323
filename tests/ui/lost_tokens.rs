//! Tokens that can never be produced, in tables that earlier releases accepted: these are warnings.

#![deny(deprecated)]

use pratt_runtime::pratt;

pratt! { grammar Comment; tokens proc_macro2; pub e -> u8 { "//" => 0 } }
pratt! { grammar NoQuote; tokens proc_macro2; pub e -> u8 { Lifetime("static") => 0 } }
pratt! { grammar Word; tokens proc_macro2; pub e -> u8 { Literal("true") => 0 } }
pratt! { grammar Taken; scanner { class Digits = "[0-9][0-9.eE+-]*"; } pub e -> u8 { Number(_) => 0 } }
pratt! { grammar NoMatch; scanner { class Unit = "px|em"; } pub e -> u8 { Unit("pt") => 0 } }

fn main() {}
