//! Has `syn` read Rust's types and bounds, so that a malformed one is one error and does not spoil the whole expansion.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::code::Code;
use super::cursor::Cursor;
use super::trees::{is_keyword, regrouped, starts_with_braces, starts_with_punct};
use crate::diagnostic::{Result, error};

/// `syn` recurses over a type, as rustc does, so a monstrous one is refused unread.
const LONGEST_TYPE: usize = 512;
const MOST_NESTING_TOKENS: usize = 64;

/// Reads all of `tokens` as `what`.
pub fn read_whole<T: syn::parse::Parse>(tokens: &TokenStream, what: &str) -> Result<T> {
    if is_monstrous(tokens) {
        return Err(error(tokens, format!("this is too long for {what}; give it a name with `type` or `trait`")));
    }
    let whole = syn::parse2(hiding_expressions(tokens.clone())).ok();
    whole.ok_or_else(|| error(tokens, format!("this cannot be read as {what}; correct its syntax")))
}

fn is_monstrous(tokens: &TokenStream) -> bool {
    let (mut length, mut nesting) = (0, 0);
    let found = Code(tokens.clone()).find(|trees, at| {
        length += 1;
        nesting += usize::from(may_nest(&trees[at]));
        (length > LONGEST_TYPE || nesting > MOST_NESTING_TOKENS).then_some(())
    });
    found.is_some()
}

fn may_nest(tree: &TokenTree) -> bool {
    match tree {
        TokenTree::Group(_) => true,
        TokenTree::Punct(punct) => !matches!(punct.as_char(), ',' | ':' | '\'' | '>' | '+'),
        TokenTree::Ident(ident) => is_keyword(ident),
        TokenTree::Literal(_) => false,
    }
}

/// `syn` reads only some expressions without its `full` feature, and any macro call. So each expression in a type,
/// which is rustc's to check as an action is, goes into one.
fn hiding_expressions(tokens: TokenStream) -> TokenStream {
    let hide = |tree: TokenTree| {
        let TokenTree::Group(group) = tree else { return tree };
        let mut inside = Cursor::inside(&group);
        let ty = match group.delimiter() {
            Delimiter::Brace => Vec::new(),
            Delimiter::Bracket => inside.take_until(|rest| starts_with_punct(rest, ";")),
            _ => inside.take(usize::MAX),
        };
        let mut stream = hiding_expressions(ty.into_iter().collect());
        stream.extend(inside.take(usize::from(group.delimiter() == Delimiter::Bracket)));
        let expression = inside.rest();
        stream.extend((!expression.is_empty()).then(|| quote!(__hidden!(#(#expression)*))));
        regrouped(&group, stream)
    };
    tokens.into_iter().map(hide).collect()
}

/// The tokens of a part of what [`read_whole`] gave, as they were written.
pub fn written(part: impl ToTokens) -> TokenStream {
    let (mut cursor, mut tokens) = (Cursor::new(part.into_token_stream(), Span::call_site()), TokenStream::new());
    while let Some(tree) = cursor.take(1).pop() {
        match tree {
            TokenTree::Ident(name) if name == "__hidden" && cursor.eat_punct("!") => {
                tokens.extend(cursor.eat_group(Delimiter::Parenthesis).map(|group| group.stream()));
            }
            TokenTree::Group(group) => tokens.extend([regrouped(&group, written(group.stream()))]),
            other => tokens.extend([other]),
        }
    }
    tokens
}

impl Cursor {
    /// Checks that `trees` are a Rust type.
    pub fn rust_type(&self, trees: Vec<TokenTree>) -> Result<TokenStream> {
        if trees.is_empty() {
            return Err(self.expected("a type"));
        }
        let tokens: TokenStream = trees.into_iter().collect();
        read_whole::<syn::Type>(&tokens, "a type").map(|_| tokens)
    }

    /// Consumes a type, up to a place where `stops` holds, or to braces that are not its own.
    pub fn take_type(&mut self, stops: impl Fn(&[TokenTree]) -> bool) -> Vec<TokenTree> {
        let rest = self.rest();
        let is_in_type = |at: usize| match &rest[..at] {
            [.., TokenTree::Ident(name), TokenTree::Punct(bang)] if bang.as_char() == '!' => !is_keyword(name),
            [.., TokenTree::Punct(before)] => {
                "<,=".contains(before.as_char()) && [">", ","].iter().any(|end| starts_with_punct(&rest[at + 1..], end))
            }
            _ => false,
        };
        let ends = |&at: &usize| stops(&rest[at..]) || (starts_with_braces(&rest[at..]) && !is_in_type(at));
        self.take((0..rest.len()).find(ends).unwrap_or(rest.len()))
    }
}
