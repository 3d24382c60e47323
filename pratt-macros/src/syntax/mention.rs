//! Finds the places where a rule names something.

use proc_macro2::{Ident, Spacing, Span, TokenStream, TokenTree};

use super::attribute::Attribute;
use super::token::Token;
use super::tree::{Item, ItemKind, Mention, Quantifier, Term};
use super::trees::regrouped;

impl Mention {
    pub(super) fn in_row(attributes: &[Attribute], items: &[Item]) -> Vec<Self> {
        let names = attributes.iter().filter(|attribute| attribute.name == "name").filter_map(Attribute::names);
        let mut all = names.flatten().map(Self::RowName).collect();
        items.iter().for_each(|item| Self::in_item(item, &mut all));
        all
    }

    fn in_item(item: &Item, all: &mut Vec<Self>) {
        item.walk(&mut |item| {
            match &item.kind {
                ItemKind::Token(Token::Variant(variant)) => all.push(Self::Pattern(variant.clone())),
                ItemKind::Operand { target, without } => {
                    all.extend((!target.is_empty()).then(|| Self::Target(target.clone())));
                    all.extend(without.iter().flatten().cloned().map(Self::Without));
                }
                _ => {}
            }
            if let Some(Quantifier::Repeat { separator: Some(separator), .. }) = &item.quantifier {
                Self::in_item(separator, all);
            }
        });
    }

    pub fn of_token(token: &Token) -> Option<Self> {
        if let Token::Variant(variant) = token { Some(Self::Token(variant.name.clone())) } else { None }
    }

    pub(super) fn in_term(term: &Term) -> Vec<Self> {
        match term {
            Term::Token(token) => Self::of_token(token).into_iter().collect(),
            Term::Group(terms) => terms.iter().flat_map(Self::in_term).collect(),
            Term::Atom(_) => Vec::new(),
        }
    }
}

/// `tokens`, with a stand-in after each `:` or `.` whose name is yet to be typed.
pub(super) fn with_missing_names(tokens: TokenStream) -> TokenStream {
    let mut trees = tokens.into_iter().peekable();
    let mut whole = TokenStream::new();
    while let Some(tree) = trees.next() {
        let wants_name = matches!(&tree, TokenTree::Punct(punct)
            if [':', '.'].contains(&punct.as_char()) && punct.spacing() == Spacing::Alone);
        let has_name = matches!(trees.peek(), Some(TokenTree::Ident(name)) if name != "if");
        whole.extend([match &tree {
            TokenTree::Group(group) => regrouped(group, with_missing_names(group.stream())),
            _ => tree,
        }]);
        whole.extend((wants_name && !has_name).then(|| TokenTree::from(Ident::new("__missing", Span::call_site()))));
    }
    whole
}
