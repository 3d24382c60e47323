//! Where generated names stand in the source.
//!
//! An editor follows a token's place into the expansion, and takes every name that it finds there for that token. So
//! only a name itself has its place, and what is made from it has the empty place at its start.

// The fuzzer and a test include this file in crates that are no macros.
extern crate proc_macro;

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::quote_spanned;

use crate::syntax::{Variant, text};

/// Only the compiler has empty places.
pub fn start(span: Span) -> Span {
    if proc_macro::is_available() { span.unwrap().start().into() } else { Span::call_site() }
}

/// `name` at its own place, which lints know to be generated.
fn generated(name: &Ident) -> Ident {
    // It takes this crate's edition, in which `gen` is a keyword.
    let mut same = if name == "gen" { Ident::new_raw("gen", name.span()) } else { name.clone() };
    same.set_span(Span::call_site().located_at(name.span()));
    same
}

/// An editor renames an item only if its name is the user's own. So it is, unless a lint would then object.
pub fn snake_case_name(name: &Ident) -> Ident {
    let is_plain = |word: &str| !word.is_empty() && word.chars().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit());
    if name != "gen" && text(name).split('_').all(is_plain) { name.clone() } else { generated(name) }
}

/// The same for a type.
pub fn camel_case_name(name: &Ident) -> Ident {
    let is_plain = |c: char| c.is_ascii_alphanumeric();
    if text(name).chars().all(is_plain) && text(name).contains(char::is_lowercase) {
        name.clone()
    } else {
        generated(name)
    }
}

/// A name that editors find at `source`, and that lints know to be generated.
pub fn derived_name(name: &str, source: &Ident) -> Ident {
    Ident::new(name, Span::call_site().located_at(start(source.span())))
}

/// `name`, at no place in the table.
pub fn elsewhere(name: &str) -> Ident {
    let plain = syn::parse_str::<Ident>(name).ok().filter(|_| name != "gen");
    plain.unwrap_or_else(|| Ident::new_raw(name, Span::call_site()))
}

/// The trees of `tokens`, with invisible groups opened.
fn flattened(tokens: TokenStream) -> Vec<TokenTree> {
    let open = |tree| match tree {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => flattened(group.stream()),
        other => vec![other],
    };
    tokens.into_iter().flat_map(open).collect()
}

/// `Token::Variant(…)`, all of it in the row, so that rustc's errors and warnings point there.
pub fn variant_pattern(token: &TokenStream, Variant { name, payload }: &Variant) -> TokenStream {
    let mut path = flattened(token.clone());
    let is_punct = |tree: &TokenTree, c: char| matches!(tree, TokenTree::Punct(punct) if punct.as_char() == c);
    path.truncate(path.iter().position(|tree| is_punct(tree, '<')).unwrap_or(path.len()));
    while path.pop_if(|tree| is_punct(tree, ':')).is_some() {}
    path.iter_mut().for_each(|tree| tree.set_span(tree.span().located_at(start(name.span()))));
    quote_spanned!(name.span()=> #(#path)*::#name #payload)
}
