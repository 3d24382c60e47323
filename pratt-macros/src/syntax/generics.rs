//! Generic parameters and `where` clauses, split just far enough to leave some of them out.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::GenericParam;

use super::types::{read_whole, written};
use crate::diagnostic::Result;

#[derive(Clone, Default)]
pub struct Generics {
    pub parameters: Vec<Generic>,
    pub predicates: Vec<TokenStream>,
}

#[derive(Clone)]
pub struct Generic {
    pub name: Ident,
    pub is_lifetime: bool,
    /// `'a`, `T` or `const N: usize`, with its attributes. A default is not kept, since a function can have none.
    pub head: TokenStream,
    pub bounds: Vec<TokenStream>,
}

impl ToTokens for Generic {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { head, bounds, .. } = self;
        tokens.extend(if bounds.is_empty() { head.clone() } else { quote!(#head: #(#bounds)+*) });
    }
}

impl Generics {
    pub fn where_clause(&self) -> Option<TokenStream> {
        let predicates = &self.predicates;
        (!predicates.is_empty()).then(|| quote!(where #(#predicates),*))
    }
}

pub fn parameters(tokens: &TokenStream) -> Result<Vec<Generic>> {
    Ok(read_whole::<syn::Generics>(tokens, "generic parameters")?.params.iter().map(parameter).collect())
}

fn parameter(parameter: &GenericParam) -> Generic {
    let (name, head, bounds) = match parameter {
        GenericParam::Lifetime(syn::LifetimeParam { attrs, lifetime, bounds, .. }) => {
            (&lifetime.ident, quote!(#(#attrs)* #lifetime), bounds.iter().map(written).collect())
        }
        GenericParam::Type(syn::TypeParam { attrs, ident, bounds, .. }) => {
            (ident, quote!(#(#attrs)* #ident), bounds.iter().map(written).collect())
        }
        GenericParam::Const(syn::ConstParam { attrs, const_token, ident, colon_token, ty, .. }) => {
            (ident, quote!(#(#attrs)* #const_token #ident #colon_token #ty), Vec::new())
        }
    };
    let is_lifetime = matches!(parameter, GenericParam::Lifetime(_));
    Generic { name: name.clone(), is_lifetime, head: written(head), bounds }
}

pub fn predicates(clause: &TokenStream) -> Result<Vec<TokenStream>> {
    Ok(read_whole::<syn::WhereClause>(clause, "a `where` clause")?.predicates.iter().map(written).collect())
}
