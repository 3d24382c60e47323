//! Attributes.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::cursor::Cursor;
use crate::diagnostic::Diagnostics;

pub const LINT_LEVELS: [&str; 5] = ["allow", "expect", "warn", "deny", "forbid"];

/// `#[name…]`.
#[derive(Clone)]
pub struct Attribute {
    pub name: String,
    pub arguments: TokenStream,
    pub tokens: TokenStream,
}

impl Attribute {
    pub fn is_lint(&self) -> bool {
        LINT_LEVELS.contains(&&*self.name)
    }

    /// The string of `#[doc = "…"]` or `#[expected("…")]`.
    pub fn string(&self) -> Option<String> {
        let mut cursor = Cursor::flat(self.arguments.clone(), Span::call_site());
        cursor.eat_punct("=");
        cursor.string().ok().filter(|_| cursor.is_empty()).map(|literal| literal.value())
    }

    /// The identifiers of `#[name(a, b)]`.
    pub fn names(&self) -> Option<Vec<Ident>> {
        Cursor::flat(self.arguments.clone(), Span::call_site()).names("a name").ok()
    }
}

impl Cursor {
    pub fn attributes(&mut self) -> Vec<Attribute> {
        let mut attributes = Vec::new();
        while let [TokenTree::Punct(hash), TokenTree::Group(group), ..] = self.rest()
            && hash.as_char() == '#'
            && group.delimiter() == Delimiter::Bracket
        {
            let mut inside = Self::flat(group.stream(), group.span_close());
            let name = inside.take(1).first().map(ToString::to_string).unwrap_or_default();
            let arguments = match inside.eat_group(Delimiter::Parenthesis) {
                Some(group) => group.stream(),
                None => inside.rest().iter().cloned().collect(),
            };
            attributes.push(Attribute { name, arguments, tokens: self.take(2).into_iter().collect() });
        }
        attributes
    }
}

/// The lint levels among `attributes`, for generated code. That may hold an action twice or not at all, so an
/// `expect` only allows.
pub fn lints(attributes: &[Attribute]) -> TokenStream {
    let level = |Attribute { name, arguments, .. }: &Attribute| {
        let level = format_ident!("{}", if name == "expect" { "allow" } else { name });
        quote!(#[#level(#arguments)])
    };
    attributes.iter().filter(|attribute| attribute.is_lint()).map(level).collect()
}

/// `attributes`, for the item that the user calls.
pub fn passed_on(attributes: &[Attribute]) -> TokenStream {
    let others = attributes.iter().filter(|attribute| !attribute.is_lint());
    others.map(|attribute| attribute.tokens.clone()).chain([lints(attributes)]).collect()
}

/// An attribute that would be ignored is a mistake.
pub fn refuse_attributes(attributes: &[Attribute], allowed: &[&str], owner: &str, diagnostics: &mut Diagnostics) {
    let is_ignored = |attribute: &&Attribute| attribute.name != "doc" && !allowed.contains(&&*attribute.name);
    for attribute in attributes.iter().filter(is_ignored) {
        diagnostics.report(&attribute.tokens, format!("this attribute means nothing on {owner}; remove it"));
    }
}
