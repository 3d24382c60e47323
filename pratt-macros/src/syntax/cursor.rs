//! A position in a flat list of token trees.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use syn::LitStr;

use super::token::{Token, Variant};
use super::trees::{
    angle_depths, is_keyword, is_variant_name, starts_with_braces, starts_with_punct, starts_with_word, string_literal,
};
use crate::diagnostic::{Diagnostic, Result, error, error_at};

pub struct Cursor {
    trees: Vec<TokenTree>,
    pub position: usize,
    /// Where an error about the end is shown.
    end: Span,
}

impl Cursor {
    pub fn new(tokens: impl IntoIterator<Item = TokenTree>, end: Span) -> Self {
        Self { trees: tokens.into_iter().collect(), position: 0, end }
    }

    /// A cursor that sees through the invisible groups that a declarative macro puts around `$x`.
    pub fn flat(tokens: impl IntoIterator<Item = TokenTree>, end: Span) -> Self {
        let mut pending: Vec<TokenTree> = tokens.into_iter().collect();
        pending.reverse();
        let mut trees = Vec::new();
        while let Some(tree) = pending.pop() {
            match tree {
                TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                    pending.extend(group.stream().into_iter().collect::<Vec<_>>().into_iter().rev());
                }
                tree => trees.push(tree),
            }
        }
        Self::new(trees, end)
    }

    pub fn inside(group: &Group) -> Self {
        Self::new(group.stream(), group.span_close())
    }

    pub fn rest(&self) -> &[TokenTree] {
        &self.trees[self.position..]
    }

    pub fn is_empty(&self) -> bool {
        self.rest().is_empty()
    }

    pub fn span(&self) -> Span {
        self.rest().first().map_or(self.end, TokenTree::span)
    }

    pub fn take(&mut self, count: usize) -> Vec<TokenTree> {
        let taken: Vec<TokenTree> = self.rest().iter().take(count).cloned().collect();
        self.position += taken.len();
        taken
    }

    /// Consumes up to the first place where `stops` holds, or to the end.
    pub fn take_until(&mut self, stops: impl Fn(&[TokenTree]) -> bool) -> Vec<TokenTree> {
        let rest = self.rest();
        self.take((0..rest.len()).find(|&at| stops(&rest[at..])).unwrap_or(rest.len()))
    }

    /// Consumes up to the first `symbol` that is not in angle brackets, or to the end.
    pub fn take_outside_angles(&mut self, symbol: &str) -> Vec<TokenTree> {
        let rest = self.rest();
        let end =
            angle_depths(rest).enumerate().position(|(at, depth)| depth == 0 && starts_with_punct(&rest[at..], symbol));
        self.take(end.unwrap_or(rest.len()))
    }

    /// Consumes through the next `;`, and gives a cursor over what stands before it.
    pub fn statement(&mut self) -> Self {
        let trees = self.take_until(|rest| starts_with_punct(rest, ";"));
        let end = self.span();
        self.eat_punct(";");
        Self::flat(trees, end)
    }

    /// The last `count` trees consumed.
    pub fn last(&self, count: usize) -> &[TokenTree] {
        &self.trees[self.position.saturating_sub(count)..self.position]
    }

    /// Whether the last tree consumed was a `;` or a block.
    pub fn just_ended_part(&self) -> bool {
        starts_with_punct(self.last(1), ";") || starts_with_braces(self.last(1))
    }

    pub fn since(&self, start: usize) -> TokenStream {
        self.trees[start..self.position].iter().cloned().collect()
    }

    pub fn expected(&self, what: &str) -> Diagnostic {
        error_at(self.span(), format!("expected {what}"))
    }

    pub fn end(&self, what: &str) -> Result<()> {
        if self.is_empty() { Ok(()) } else { Err(self.expected(what)) }
    }

    pub fn at_punct(&self, symbol: &str) -> bool {
        starts_with_punct(self.rest(), symbol)
    }

    pub fn eat_punct(&mut self, symbol: &str) -> bool {
        let matches = self.at_punct(symbol);
        self.position += if matches { symbol.len() } else { 0 };
        matches
    }

    pub fn semicolon(&mut self) -> Result<()> {
        if self.eat_punct(";") { Ok(()) } else { Err(self.missing_semicolon()) }
    }

    /// It is shown on the line that lacks it, not on the next one.
    pub fn missing_semicolon(&self) -> Diagnostic {
        error_at(self.last(1).first().map_or(self.end, TokenTree::span), "expected `;` after this")
    }

    pub fn peek_ident(&self) -> Option<&Ident> {
        if let Some(TokenTree::Ident(ident)) = self.rest().first() { Some(ident) } else { None }
    }

    pub fn at_word(&self, word: &str) -> bool {
        self.peek_ident().is_some_and(|ident| ident == word)
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        let matches = self.at_word(word);
        self.position += usize::from(matches);
        matches
    }

    /// `word(…)`: consumes both, and gives a cursor over the inside.
    pub fn eat_call(&mut self, word: &str) -> Option<Self> {
        match self.rest() {
            [TokenTree::Ident(name), TokenTree::Group(group), ..]
                if name == word && group.delimiter() == Delimiter::Parenthesis =>
            {
                let inside = Self::flat(group.stream(), group.span_close());
                self.position += 2;
                Some(inside)
            }
            _ => None,
        }
    }

    /// An identifier that is no keyword of Rust.
    pub fn name(&mut self, what: &str) -> Result<Ident> {
        let ident = self.peek_ident().cloned().ok_or_else(|| self.expected(what))?;
        if is_keyword(&ident) || ident.to_string().starts_with('$') {
            return Err(error(
                &ident,
                format!("expected {what}, and `{ident}` is a keyword of Rust; choose another name"),
            ));
        }
        self.position += 1;
        Ok(ident)
    }

    /// One or more names, with commas between them, up to the end.
    pub fn names(&mut self, what: &str) -> Result<Vec<Ident>> {
        let mut names = vec![self.name(what)?];
        while self.eat_punct(",") && !self.is_empty() {
            names.push(self.name(what)?);
        }
        self.end("`,`").map(|()| names)
    }

    pub fn eat_group(&mut self, delimiter: Delimiter) -> Option<Group> {
        let Some(TokenTree::Group(group)) = self.rest().first() else { return None };
        let group = (group.delimiter() == delimiter).then(|| group.clone())?;
        self.position += 1;
        Some(group)
    }

    pub fn string(&mut self) -> Result<LitStr> {
        let Some(TokenTree::Literal(literal)) = self.rest().first() else {
            return Err(self.expected("a spelling in double quotes"));
        };
        let string = string_literal(literal)
            .ok_or_else(|| error(literal, "a token is spelled as a string; write it in double quotes"))?;
        self.position += 1;
        Ok(string)
    }

    pub fn at_token(&self) -> bool {
        matches!(self.rest().first(), Some(TokenTree::Literal(_))) || self.peek_ident().is_some_and(is_variant_name)
    }

    pub fn variant(&mut self) -> Result<Variant> {
        let name = self.name("a variant of the token enum")?;
        if self.at_punct("::") {
            return Err(error(name, "a variant is written without its enum; remove this and the `::`"));
        }
        let payload = self.eat_group(Delimiter::Parenthesis).or_else(|| self.eat_group(Delimiter::Brace));
        Ok(Variant { name, payload })
    }

    pub fn token(&mut self) -> Result<Token> {
        match self.rest().first() {
            Some(TokenTree::Literal(_)) => self.string().map(Token::Spelling),
            _ if self.at_token() => self.variant().map(Token::Variant),
            _ => Err(self.expected("a token: a spelling in double quotes, or a variant")),
        }
    }

    /// One or more tokens, side by side.
    pub fn tokens(&mut self) -> Result<Vec<Token>> {
        let mut tokens = vec![self.token()?];
        while self.at_token() {
            tokens.push(self.token()?);
        }
        Ok(tokens)
    }

    pub fn visibility(&mut self) -> TokenStream {
        let start = self.position;
        if self.eat_word("pub") {
            self.eat_group(Delimiter::Parenthesis);
        } else if let Some(TokenTree::Group(group)) = self.rest().first()
            && group.delimiter() == Delimiter::None
            && group.stream().into_iter().next().is_none_or(|first| starts_with_word(&[first], "pub"))
        {
            let inner = group.stream();
            self.position += 1;
            return inner;
        }
        self.since(start)
    }
}
