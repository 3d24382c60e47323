//! Small questions about token trees.

use proc_macro2::{Delimiter, Group, Ident, Literal, Spacing, TokenStream, TokenTree};
use quote::ToTokens;
use syn::LitStr;

/// Whether `trees` starts with the punctuation `symbol`, written without gaps.
pub fn starts_with_punct(trees: &[TokenTree], symbol: &str) -> bool {
    symbol.chars().enumerate().all(|(index, c)| {
        matches!(trees.get(index), Some(TokenTree::Punct(punct))
            if punct.as_char() == c && (index + 1 == symbol.len() || punct.spacing() == Spacing::Joint))
    })
}

pub fn starts_with_braces(trees: &[TokenTree]) -> bool {
    matches!(trees.first(), Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace)
}

pub fn starts_with_word(trees: &[TokenTree], word: &str) -> bool {
    matches!(trees.first(), Some(TokenTree::Ident(ident)) if ident == word)
}

/// `pub`, or `name ->`.
pub fn starts_rule(trees: &[TokenTree]) -> bool {
    matches!(trees, [TokenTree::Ident(name), rest @ ..] if name == "pub" || starts_with_punct(rest, "->"))
}

pub fn is_keyword(ident: &Ident) -> bool {
    // `gen` is a name in the editions before 2024.
    ident != "gen" && syn::parse2::<Ident>(TokenTree::Ident(ident.clone()).into()).is_err()
}

pub fn is_variant_name(ident: &Ident) -> bool {
    text(ident).starts_with(char::is_uppercase)
}

/// The depth in angle brackets after each tree.
pub fn angle_depths(trees: &[TokenTree]) -> impl Iterator<Item = usize> {
    (0..trees.len()).scan(0_usize, |depth, at| {
        let is_arrow = at > 0 && starts_with_punct(&trees[at - 1..], "->");
        if starts_with_punct(&trees[at..], "<") {
            *depth += 1;
        } else if starts_with_punct(&trees[at..], ">") && !is_arrow {
            *depth = depth.saturating_sub(1);
        }
        Some(*depth)
    })
}

/// `group` with other contents.
pub fn regrouped(group: &Group, stream: TokenStream) -> TokenTree {
    let mut new = Group::new(group.delimiter(), stream);
    new.set_span(group.span());
    new.into()
}

/// An identifier's text, without `r#`.
pub fn text(ident: &Ident) -> String {
    let text = ident.to_string();
    text.strip_prefix("r#").map_or_else(|| text.clone(), String::from)
}

pub fn string_literal(literal: &Literal) -> Option<LitStr> {
    // A character or byte literal is refused before `syn` sees it.
    let is_string = literal.to_string().starts_with(['"', 'r']);
    is_string.then(|| syn::parse2::<LitStr>(literal.to_token_stream()).ok()).flatten()
}
