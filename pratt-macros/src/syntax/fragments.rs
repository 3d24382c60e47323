//! Keeps each `$fragment` of a `macro_rules!` one operand.
//!
//! A fragment arrives in an invisible group, which rustc ignores in a macro's output: `$sum * 4` would multiply only the
//! last term. Parentheses mean the same around an expression, a type and a pattern, and other fragments need none.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};

use super::trees::{regrouped, starts_with_punct, starts_with_word};

/// Words that start an item, a statement or a visibility.
const NO_OPERAND: [&str; 14] = [
    "let",
    "pub",
    "fn",
    "struct",
    "enum",
    "union",
    "impl",
    "trait",
    "mod",
    "use",
    "const",
    "unsafe",
    "extern",
    "macro_rules",
];

/// `tokens`, with parentheses for the invisible groups that need them. `None` if none does.
pub fn parenthesised(tokens: &TokenStream) -> Option<TokenStream> {
    let mut trees: Vec<TokenTree> = tokens.clone().into_iter().collect();
    let mut has_changed = false;
    for at in 0..trees.len() {
        let TokenTree::Group(group) = &trees[at] else { continue };
        let inside = parenthesised(&group.stream());
        if group.delimiter() == Delimiter::None && may_come_apart(&trees[..at], group, &trees[at + 1..]) {
            let mut parentheses = Group::new(Delimiter::Parenthesis, inside.unwrap_or_else(|| group.stream()));
            // Lints leave generated parentheses alone.
            parentheses.set_span(Span::mixed_site().located_at(group.span()));
            (trees[at], has_changed) = (parentheses.into(), true);
        } else if let Some(inside) = inside {
            (trees[at], has_changed) = (regrouped(group, inside), true);
        }
    }
    has_changed.then(|| trees.into_iter().collect())
}

fn is_punct(tree: &TokenTree, among: &str) -> bool {
    matches!(tree, TokenTree::Punct(punct) if among.contains(punct.as_char()))
}

fn may_come_apart(before: &[TokenTree], fragment: &Group, after: &[TokenTree]) -> bool {
    match &fragment.stream().into_iter().collect::<Vec<_>>()[..] {
        [TokenTree::Group(inner)] if inner.delimiter() == Delimiter::None => may_come_apart(before, inner, after),
        [] | [_] => false,
        // A range pattern takes no parentheses.
        [minus, TokenTree::Literal(_)] if is_punct(minus, "-") => {
            starts_with_punct(after, ".") && !starts_with_punct(after, "..")
        }
        trees => is_operand(trees) && !is_path(trees) && !stands_alone(before, after),
    }
}

fn is_operand(trees: &[TokenTree]) -> bool {
    let starts_otherwise = is_punct(&trees[0], "#'") || NO_OPERAND.iter().any(|word| starts_with_word(trees, word));
    let is_block = matches!(trees.get(1), Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace);
    (!starts_otherwise || is_block) && !trees.iter().any(|tree| is_punct(tree, ";"))
}

fn is_path(trees: &[TokenTree]) -> bool {
    let has_arguments = trees.last().is_some_and(|last| is_punct(last, ">"));
    let mut segments = trees.iter().take_while(|tree| !(has_arguments && is_punct(tree, "<")));
    segments.all(|tree| match tree {
        TokenTree::Ident(word) => !["as", "dyn", "return", "break"].iter().any(|keyword| word == keyword),
        other => is_punct(other, ":"),
    })
}

/// Whether it is a whole statement, argument or attribute.
fn stands_alone(before: &[TokenTree], after: &[TokenTree]) -> bool {
    let starts = match before.last() {
        Some(TokenTree::Group(group)) => matches!(group.delimiter(), Delimiter::Brace | Delimiter::None),
        Some(TokenTree::Punct(punct)) if punct.as_char() == '=' => {
            !before.iter().nth_back(1).is_some_and(|tree| is_punct(tree, "=!<>."))
        }
        Some(tree) => is_punct(tree, ",;"),
        None => true,
    };
    let ends = match after.first() {
        Some(TokenTree::Group(group)) => matches!(group.delimiter(), Delimiter::Brace | Delimiter::None),
        Some(TokenTree::Punct(punct)) => ",;#".contains(punct.as_char()) || starts_with_punct(after, "=>"),
        Some(TokenTree::Ident(word)) => word != "as",
        Some(TokenTree::Literal(_)) | None => true,
    };
    starts && ends
}
