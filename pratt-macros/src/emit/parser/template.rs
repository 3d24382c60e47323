//! Finds actions that differ only in one constant, like `binary(Op::Add, a, b)` and `binary(Op::Sub, a, b)`.
//!
//! They can run as one action on a looked-up constant, as a hand-written parser's would. That saves a jump which no
//! processor predicts, and which the optimiser does not remove.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};

use crate::syntax::Code;

/// Longer actions gain nothing from it.
const MOST_TREES: usize = 96;

/// An action with one constant cut out.
pub struct Template {
    /// Equal for actions that can be merged.
    pub key: String,
    pub constant: TokenStream,
    /// Whether the constant is `Enum::Variant`, which may also be a constructor.
    pub is_path: bool,
    /// The action, with a variable for the constant.
    pub code: Code,
}

/// Whether a variable means the same as a constant wherever an argument or field of `code` stands. In a pattern, a
/// macro, a constant's own context, or behind `&`, it may not.
fn is_plain(code: &Code) -> bool {
    let mut count = 0;
    let obstacle = code.find(|trees, at| {
        count += 1;
        let borrows_variable = matches!(trees.get(at + 1), Some(TokenTree::Ident(name)) if is_lower_case(name))
            && !matches!(trees.get(at + 2), Some(TokenTree::Group(_)));
        let is_obstacle = match &trees[at] {
            TokenTree::Ident(word) => ["match", "let", "for", "fn", "const", "static", "enum", "impl", "async"]
                .iter()
                .any(|keyword| word == keyword),
            TokenTree::Punct(punct) => {
                "!|#=<".contains(punct.as_char()) || (punct.as_char() == '&' && !borrows_variable)
            }
            TokenTree::Group(group) => group.delimiter() == Delimiter::Bracket,
            TokenTree::Literal(_) => false,
        };
        (is_obstacle || count > MOST_TREES).then_some(())
    });
    obstacle.is_none()
}

fn is_lower_case(name: &Ident) -> bool {
    !name.to_string().starts_with(char::is_uppercase)
}

/// What constants of one type have in common, if `trees` is a constant.
fn family(trees: &[TokenTree]) -> Option<String> {
    match trees {
        [TokenTree::Literal(literal)] => match syn::Lit::new(literal.clone()) {
            syn::Lit::Int(number) => Some(format!("integer{}", number.suffix())),
            syn::Lit::Str(_) => Some("string".into()),
            syn::Lit::Char(_) => Some("character".into()),
            _ => None,
        },
        [path @ .., TokenTree::Ident(owner), TokenTree::Punct(_), TokenTree::Punct(_), TokenTree::Ident(variant)] => {
            let is_path_part = |tree: &TokenTree| matches!(tree, TokenTree::Ident(_)) || tree.to_string() == ":";
            // `Enum::CONSTANT` may have any type.
            let is_variant = !is_lower_case(variant) && variant.to_string().contains(char::is_lowercase);
            let is_path = trees.iter().all(is_path_part) && !is_lower_case(owner) && is_variant;
            is_path.then(|| format!("{}{owner}", path.iter().cloned().collect::<TokenStream>()))
        }
        _ => None,
    }
}

/// Each way to cut one constant out of `tokens`: the rest with `variable` in its place, the constant, its family.
fn cuts(tokens: &TokenStream, is_list: bool, variable: &Ident) -> Vec<(TokenStream, TokenStream, String)> {
    let trees: Vec<TokenTree> = tokens.clone().into_iter().collect();
    let replacing = |start: usize, end: usize, tree: TokenTree| {
        trees[..start].iter().cloned().chain([tree]).chain(trees[end..].iter().cloned()).collect()
    };
    let is_punct = |at: usize, c: char| matches!(trees.get(at), Some(TokenTree::Punct(punct)) if punct.as_char() == c);
    let mut found = Vec::new();
    let mut start = 0;
    for end in (0..=trees.len()).filter(|&end| is_list && (end == trees.len() || is_punct(end, ','))) {
        let is_field = is_punct(start + 1, ':') && !is_punct(start + 2, ':') && start + 2 < end;
        let value = if is_field { start + 2 } else { start };
        if let Some(family) = family(&trees[value..end]) {
            found.push((
                replacing(value, end, variable.clone().into()),
                trees[value..end].iter().cloned().collect(),
                family,
            ));
        }
        start = end + 1;
    }
    for (at, tree) in trees.iter().enumerate() {
        let TokenTree::Group(group) = tree else { continue };
        for (rest, constant, family) in cuts(&group.stream(), true, variable) {
            let mut inner = Group::new(group.delimiter(), rest);
            inner.set_span(group.span());
            found.push((replacing(at, at + 1, inner.into()), constant, family));
        }
    }
    found
}

pub fn templates(action: &Code, variable: &Ident) -> Vec<Template> {
    if !is_plain(action) {
        return Vec::new();
    }
    let template = |(rest, constant, family): (TokenStream, TokenStream, String)| Template {
        key: format!("{family} in {rest}"),
        is_path: constant.clone().into_iter().count() > 1,
        constant,
        code: Code(rest),
    };
    cuts(&action.0, false, variable).into_iter().map(template).collect()
}
