//! From text to tokens, and from their spans back to bytes.
//!
//! A procedural macro needs none of this: it is given tokens, and `?` makes a `syn::Error` of an error.

use pratt_runtime::Error;
use proc_macro2::{LexError, TokenStream};

use super::grammar::Rust;
use super::tree::Node;

pub fn parse(input: &str) -> Result<Node, Error> {
    // `proc-macro2` would otherwise keep every earlier input, to resolve its spans.
    proc_macro2::extra::invalidate_current_thread_spans();
    let tokens: TokenStream = input.parse().map_err(|error: LexError| {
        Error::custom(error.span().byte_range(), "unbalanced bracket, or text that is no Rust token")
    })?;
    Rust::expr(tokens).map_err(|error| error.map_span(|span| span.byte_range()))
}
