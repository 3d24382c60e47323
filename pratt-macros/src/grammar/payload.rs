//! Reads a variant's payload pattern just enough to tell what it binds and whether it can fail.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::quote_spanned;

use crate::diagnostic::{Result, error};
use crate::syntax::Variant;

const DEEPEST_PATTERN: usize = 32;

#[derive(Default)]
pub struct Payload {
    pub binds: Vec<Ident>,
    /// Whether it matches only some tokens of its variant.
    pub is_specific: bool,
}

impl Payload {
    /// The pattern with its bindings replaced by `_`.
    pub fn strip(&mut self, group: &Group, depth: usize) -> Result<Group> {
        if depth > DEEPEST_PATTERN {
            return Err(error(group, "this pattern nests too deeply; match the rest in the action"));
        }
        let trees: Vec<TokenTree> = group.stream().into_iter().collect();
        let is_punct =
            |at: usize, c: char| matches!(trees.get(at), Some(TokenTree::Punct(punct)) if punct.as_char() == c);
        let mut stripped = TokenStream::new();
        let mut in_field_pattern = group.delimiter() != Delimiter::Brace;
        for (at, tree) in trees.iter().enumerate() {
            let is_path = (at > 1 && is_punct(at - 1, ':') && is_punct(at - 2, ':'))
                || (is_punct(at + 1, ':') && is_punct(at + 2, ':'))
                || matches!(trees.get(at + 1), Some(TokenTree::Group(_)))
                || is_punct(at + 1, '!');
            match tree {
                TokenTree::Group(inner) => {
                    let mut inner = self.strip(inner, depth + 1)?;
                    // Without its `name @`, the user's `(a | b)` would be reported as needless parentheses.
                    if at > 0 && is_punct(at - 1, '@') {
                        inner.set_span(proc_macro2::Span::call_site().located_at(inner.span()));
                    }
                    stripped.extend([TokenTree::Group(inner)]);
                }
                TokenTree::Ident(word) if word == "ref" || word == "mut" => {}
                TokenTree::Ident(_) if !in_field_pattern && is_punct(at + 1, ':') => {
                    in_field_pattern = true;
                    stripped.extend([tree.clone()]);
                }
                TokenTree::Ident(name) if !is_path && is_binding(name) => {
                    if !self.binds.contains(name) {
                        self.binds.push(name.clone());
                    }
                    let field = (!in_field_pattern).then(|| quote_spanned!(name.span()=> #name:));
                    if !is_punct(at + 1, '@') {
                        stripped.extend(quote_spanned!(name.span()=> #field _));
                    }
                }
                TokenTree::Punct(punct) if punct.as_char() == '@' => {}
                _ => {
                    self.is_specific |= !matches!(tree, TokenTree::Punct(_)) && tree.to_string() != "_";
                    in_field_pattern &= group.delimiter() != Delimiter::Brace || !is_punct(at, ',');
                    stripped.extend([tree.clone()]);
                }
            }
        }
        let mut result = Group::new(group.delimiter(), stripped);
        result.set_span(group.span());
        Ok(result)
    }
}

/// `variant` as a pattern that binds nothing.
pub fn without_bindings(variant: &Variant) -> Result<Variant> {
    let payload = variant.payload.as_ref().map(|group| Payload::default().strip(group, 0)).transpose()?;
    Ok(Variant { name: variant.name.clone(), payload })
}

fn is_binding(name: &Ident) -> bool {
    !crate::syntax::text(name).starts_with(char::is_uppercase) && name != "_" && name != "true" && name != "false"
}
