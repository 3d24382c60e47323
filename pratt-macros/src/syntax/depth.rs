//! Bounds how deeply the input nests, so that everything after may recurse over it.

use proc_macro2::{Group, Span, TokenStream, TokenTree};

use crate::diagnostic::{Diagnostic, error_at};

const DEEPEST_BRACKET: usize = 128;

/// `input` without the groups that nest too deeply, and the error if there were any.
pub fn bounded(input: TokenStream) -> (TokenStream, Option<Diagnostic>) {
    let Some(span) = too_deep(input.clone(), 0) else { return (input, None) };
    let message = format!("brackets nest at most {DEEPEST_BRACKET} deep; move this into a function or a rule");
    (pruned(input, 0), Some(error_at(span, message)))
}

fn too_deep(tokens: TokenStream, depth: usize) -> Option<Span> {
    tokens.into_iter().find_map(|tree| match tree {
        TokenTree::Group(group) if depth == DEEPEST_BRACKET => Some(group.span_open()),
        TokenTree::Group(group) => too_deep(group.stream(), depth + 1),
        _ => None,
    })
}

fn pruned(tokens: TokenStream, depth: usize) -> TokenStream {
    let kept = |tree| match tree {
        TokenTree::Group(_) if depth == DEEPEST_BRACKET => None,
        TokenTree::Group(group) => Some(Group::new(group.delimiter(), pruned(group.stream(), depth + 1)).into()),
        other => Some(other),
    };
    tokens.into_iter().filter_map(kept).collect()
}
