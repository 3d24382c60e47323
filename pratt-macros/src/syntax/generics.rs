//! Generic parameters and `where` clauses, split just far enough to leave some of them out.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::cursor::{Cursor, starts_with_colon};
use super::types::{self, Plus, require};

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

pub fn parameters(cursor: &mut Cursor) -> Option<Vec<Generic>> {
    let mut all = Vec::new();
    cursor.in_angles(&mut |cursor| parameter(cursor).map(|parameter| all.push(parameter)))?;
    Some(all)
}

fn parameter(cursor: &mut Cursor) -> Option<Generic> {
    let start = cursor.position;
    cursor.attributes();
    let lifetime = cursor.lifetime();
    let is_lifetime = lifetime.is_some();
    let is_constant = !is_lifetime && cursor.eat_word("const");
    let name = lifetime.or_else(|| cursor.name("a name").ok())?;
    if is_constant {
        require(eat_colon(cursor))?;
        cursor.any_type()?;
    }
    let head = cursor.since(start);
    let bounds = if !is_constant && eat_colon(cursor) { bounds(cursor, is_lifetime)? } else { Vec::new() };
    if !is_lifetime && cursor.eat_punct("=") {
        if is_constant { cursor.type_or_constant() } else { cursor.any_type() }?;
    }
    Some(Generic { name, is_lifetime, head, bounds })
}

pub fn predicates(cursor: &mut Cursor) -> Option<Vec<TokenStream>> {
    let mut all = Vec::new();
    require(cursor.eat_word("where"))?;
    cursor.comma_separated(&mut |cursor| predicate(cursor).map(|predicate| all.push(predicate)))?;
    Some(all)
}

fn predicate(cursor: &mut Cursor) -> Option<TokenStream> {
    let start = cursor.position;
    let is_lifetime = cursor.lifetime().is_some();
    if !is_lifetime {
        cursor.binder()?;
        cursor.any_type()?;
    }
    require(eat_colon(cursor))?;
    bounds(cursor, is_lifetime)?;
    Some(cursor.since(start))
}

fn eat_colon(cursor: &mut Cursor) -> bool {
    starts_with_colon(cursor.rest()) && cursor.eat_punct(":")
}

fn bounds(cursor: &mut Cursor, of_lifetime: bool) -> Option<Vec<TokenStream>> {
    let bounds = cursor.bounds(Plus::Allowed)?;
    (!of_lifetime || bounds.iter().all(types::is_lifetime)).then_some(bounds)
}
