//! A token as a row names it.

use proc_macro2::{Group, Ident, TokenStream};
use quote::ToTokens;
use syn::LitStr;

#[derive(Clone)]
pub enum Token {
    Spelling(LitStr),
    Variant(Variant),
}

#[derive(Clone)]
pub struct Variant {
    pub name: Ident,
    pub payload: Option<Group>,
}

impl ToTokens for Token {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self {
            Self::Spelling(spelling) => spelling.to_tokens(tokens),
            Self::Variant(Variant { name, payload }) => {
                name.to_tokens(tokens);
                payload.to_tokens(tokens);
            }
        }
    }
}
