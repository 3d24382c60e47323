//! What the names of a row hold, where that is more than the item which binds them says.

use std::rc::Rc;

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::ToTokens;

use super::{Alternative, Glue, Grammar, Input, Item, bound_names};

/// The type of a name, as far as the table shows it.
struct Type {
    /// How many `Option`s are around it.
    options: usize,
    /// Equal only for equal types.
    inside: String,
}

/// Puts a name in `Some` in the alternatives that always bind it, if another binds it in an `Option`.
pub fn align_options(alternatives: &mut [Alternative], grammar: &Grammar) {
    for index in 0..alternatives.len() {
        for name in bound_names(&alternatives[index].items) {
            let Some(own) = type_of(&name, &alternatives[index].items, grammar) else { continue };
            let others = alternatives.iter().filter_map(|other| type_of(&name, &other.items, grammar));
            let most = others.filter(|other| other.inside == own.inside).map(|other| other.options).max();
            let missing = own.options..most.unwrap_or(0);
            alternatives[index].items.extend(missing.map(|_| Item::glue(Glue::WrapInSome(name.clone()))));
        }
    }
}

fn type_of(name: &Ident, items: &[Rc<Item>], grammar: &Grammar) -> Option<Type> {
    let item = items.iter().find(|item| item.names().contains(name))?;
    let plain = |inside: String| Type { options: 0, inside };
    let mut ty = match &**item {
        Item::Token(token) if token.name.as_ref() == Some(name) => plain("a lexeme".into()),
        Item::Token(_) if grammar.terminals.input == Input::Text => plain("a text".into()),
        Item::Token(token) => {
            let variant = token.choices[0].pattern.as_ref()?;
            plain(format!("in {}{}", variant.name, variant.payload.to_token_stream()))
        }
        Item::Operand(operand) => plain(grammar.rules[operand.rule].ty.to_string()),
        Item::Repeat(repeat) if repeat.fold.is_none() => {
            let Type { options, inside } = type_of(name, &repeat.body, grammar)?;
            plain(format!("[{options} {inside}]"))
        }
        Item::Choice { name: None, alternatives, .. } => {
            let inner = alternatives.iter().find_map(|way| type_of(name, &way.items, grammar))?;
            Type { options: inner.options + usize::from(item.optional_names().contains(name)), ..inner }
        }
        _ => return None,
    };
    let wraps = |item: &&Rc<Item>| matches!(&***item, Item::Glue(Glue::WrapInSome(wrapped)) if wrapped == name);
    ty.options += items.iter().filter(wraps).count();
    Some(ty)
}

/// `pattern` without the `mut` before each name that `takes` accepts.
pub fn without_mut(pattern: &Group, takes: &mut impl FnMut(&Ident) -> bool) -> Group {
    let trees: Vec<TokenTree> = pattern.stream().into_iter().collect();
    let mut kept = TokenStream::new();
    for (at, tree) in trees.iter().enumerate() {
        let is_reference = at > 0 && ["ref", "&"].contains(&&*trees[at - 1].to_string());
        match &trees[at..] {
            [TokenTree::Ident(word), TokenTree::Ident(name), ..] if word == "mut" && !is_reference && takes(name) => {}
            [TokenTree::Group(inner), ..] => without_mut(inner, takes).to_tokens(&mut kept),
            _ => tree.to_tokens(&mut kept),
        }
    }
    let mut group = Group::new(pattern.delimiter(), kept);
    group.set_span(pattern.span());
    group
}
