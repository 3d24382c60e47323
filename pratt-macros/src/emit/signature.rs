//! The types and generics that every function shares.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;

use crate::grammar::{Grammar, Input};
use crate::syntax::{Code, Generic, Generics};

pub struct Signature {
    /// The user's generics, with the lifetimes that they use without declaring.
    pub generics: Generics,
    pub token: TokenStream,
    pub span: TokenStream,
    pub error: TokenStream,
    /// A parameter for token enums, and otherwise the one stream that the grammar reads.
    pub stream: TokenStream,
}

/// The lifetimes that `tokens` names, other than `'static`.
fn lifetimes(tokens: &TokenStream) -> Vec<Ident> {
    let mut found = Vec::new();
    Code(tokens.clone()).find(|trees, index| {
        if let [TokenTree::Punct(quote), TokenTree::Ident(name), ..] = &trees[index..]
            && quote.as_char() == '\''
            && name != "static"
            && name != "_"
        {
            found.push(name.clone());
        }
        None::<()>
    });
    found
}

/// `Token<'_>` borrows from the input.
fn naming_elided_lifetimes(tokens: TokenStream) -> TokenStream {
    let mut after_quote = false;
    let rename = |tree: TokenTree| {
        let is_lifetime =
            std::mem::replace(&mut after_quote, matches!(&tree, TokenTree::Punct(punct) if punct.as_char() == '\''));
        match tree {
            TokenTree::Ident(name) if is_lifetime && name == "_" => Ident::new("src", name.span()).into(),
            TokenTree::Group(group) => {
                let mut renamed = Group::new(group.delimiter(), naming_elided_lifetimes(group.stream()));
                renamed.set_span(group.span());
                renamed.into()
            }
            other => other,
        }
    };
    tokens.into_iter().map(rename).collect()
}

impl Signature {
    pub fn new(grammar: &Grammar) -> Self {
        let (name, declarations) = (&grammar.source.name, &grammar.source.declarations);
        let default_span = || declarations.span.clone().unwrap_or_else(|| code!(__rt::Range<__rt::usize>));
        let (token, span, stream) = match (grammar.terminals.input, &declarations.tokens) {
            (Input::Enum, Some(tokens)) => {
                (naming_elided_lifetimes(tokens.ty.clone()), default_span(), code!(PrattStream))
            }
            (Input::Trees, _) => (code!(__rt::Kind), code!(__rt::TokenSpan), code!(__rt::Trees<#name>)),
            _ => (code!(__rt::Kind), code!(__rt::Range<__rt::usize>), code!(__rt::Text<'src, #name>)),
        };
        let is_default_span = grammar.terminals.input == Input::Text
            || (grammar.terminals.input == Input::Enum && declarations.span.is_none());
        let default_error = || if is_default_span { code!(__rt::Error) } else { code!(__rt::Error<#span>) };
        let error = declarations.error.clone().map_or_else(default_error, naming_elided_lifetimes);
        let mut generics = grammar.source.generics.clone();
        for name in lifetimes(&code!(#token #stream #error)) {
            if !generics.parameters.iter().any(|parameter| parameter.is_lifetime && parameter.name == name) {
                let head = syn::Lifetime { apostrophe: Span::call_site(), ident: name.clone() }.into_token_stream();
                generics.parameters.insert(0, Generic { name, is_lifetime: true, head, bounds: Vec::new() });
            }
        }
        Self { generics, token, span, error, stream }
    }

    /// Only the generics that `types` mention, with the bounds that need no others.
    pub fn generics_of(&self, types: TokenStream) -> Generics {
        let types = Code(types);
        let mut generics = self.generics.clone();
        generics.parameters.retain(|parameter| types.has_word(&parameter.name));
        let is_free = |tokens: &TokenStream| {
            let tokens = Code(tokens.clone());
            self.generics.parameters.iter().all(|other| !tokens.has_word(&other.name) || types.has_word(&other.name))
        };
        for parameter in &mut generics.parameters {
            parameter.bounds.retain(is_free);
        }
        generics.predicates.retain(is_free);
        generics
    }
}

/// `<generics, extra>`
pub fn declared(generics: &Generics, extra: impl IntoIterator<Item = TokenStream>) -> TokenStream {
    let all: Vec<TokenStream> = generics.parameters.iter().map(Generic::to_token_stream).chain(extra).collect();
    if all.is_empty() { code!() } else { code!(<#(#all),*>) }
}
