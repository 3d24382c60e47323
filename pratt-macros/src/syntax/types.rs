//! Recognises Rust's types and bounds, so that a malformed one is one error and does not spoil the whole expansion.
//!
//! `syn` can do this with its `derive` feature, which would be the second largest part of a user's first build. A test
//! compares the two. Expressions in a type are left to rustc, as actions are.
//!
//! Each method consumes what it is named for, or gives `None`.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

use super::Code;
use super::cursor::{Cursor, is_keyword, starts_with_colon, starts_with_punct};
use crate::diagnostic::{Result, error};

/// This module recurses over a type, as rustc does, so a monstrous one is refused unread.
const LONGEST_TYPE: usize = 512;
const MOST_NESTING_TOKENS: usize = 64;

/// Reads all of `tokens` as `what`.
pub fn read_whole<T>(tokens: &TokenStream, what: &str, read: fn(&mut Cursor) -> Option<T>) -> Result<T> {
    if is_monstrous(tokens) {
        return Err(error(tokens, format!("this is too long for {what}; give it a name with `type` or `trait`")));
    }
    let mut cursor = Cursor::new(tokens.clone(), Span::call_site());
    let whole = read(&mut cursor).filter(|_| cursor.is_empty());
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

pub fn is_lifetime(bound: &TokenStream) -> bool {
    Cursor::new(bound.clone(), Span::call_site()).lifetime().is_some()
}

pub fn require(holds: bool) -> Option<()> {
    holds.then_some(())
}

/// Whether a `+` may continue a type. It may not after `&`, `*` or `->`.
#[derive(Clone, Copy, PartialEq)]
pub enum Plus {
    Allowed,
    Ends,
}

impl Cursor {
    pub fn any_type(&mut self) -> Option<()> {
        self.ty(Plus::Allowed)
    }

    fn ty(&mut self, plus: Plus) -> Option<()> {
        if let Some(tuple) = self.eat_group(Delimiter::Parenthesis) {
            all_in(&tuple, Self::any_type)
        } else if let Some(array) = self.eat_group(Delimiter::Bracket) {
            let mut inside = Self::inside(&array);
            inside.any_type()?;
            require(inside.eat_punct(";") != inside.is_empty())
        } else if self.eat_punct("!") || self.eat_word("_") {
            Some(())
        } else if self.eat_punct("&") {
            self.lifetime();
            self.eat_word("mut");
            self.ty(Plus::Ends)
        } else if self.eat_punct("*") {
            require(self.eat_word("const") || self.eat_word("mut"))?;
            self.ty(Plus::Ends)
        } else if self.eat_word("dyn") || self.eat_word("impl") {
            require(!self.bounds(plus)?.iter().all(is_lifetime))
        } else if ["for", "unsafe", "extern", "fn"].iter().any(|word| self.at_word(word)) {
            self.function_pointer()
        } else if self.eat_punct("<") {
            self.any_type()?;
            if self.eat_word("as") {
                self.path()?;
            }
            require(self.eat_punct(">") && self.at_punct("::"))?;
            self.path()
        } else {
            self.path()?;
            require(!self.eat_punct("!") || matches!(self.take(1)[..], [TokenTree::Group(_)]))
        }
    }

    fn function_pointer(&mut self) -> Option<()> {
        self.binder()?;
        self.eat_word("unsafe");
        if self.eat_word("extern") && !self.at_word("fn") {
            self.string().ok()?;
        }
        require(self.eat_word("fn"))?;
        all_in(&self.eat_group(Delimiter::Parenthesis)?, |parameter| {
            parameter.attributes();
            if let [TokenTree::Ident(name), rest @ ..] = parameter.rest()
                && (name == "_" || !is_keyword(name))
                && starts_with_colon(rest)
            {
                parameter.position += 2;
            }
            if parameter.eat_punct("...") { require(parameter.rest().len() <= 1) } else { parameter.any_type() }
        })?;
        self.output()
    }

    fn output(&mut self) -> Option<()> {
        if self.eat_punct("->") { self.ty(Plus::Ends) } else { Some(()) }
    }

    /// `for<'a>`, if it is there.
    pub fn binder(&mut self) -> Option<()> {
        if self.eat_word("for") { super::generics::parameters(self).map(drop) } else { Some(()) }
    }

    pub fn lifetime(&mut self) -> Option<Ident> {
        let (name, length) = match self.rest() {
            [TokenTree::Punct(quote), TokenTree::Ident(name), ..] if quote.as_char() == '\'' => (name.clone(), 2),
            // A declarative macro's `$lifetime`.
            [TokenTree::Group(group), ..] if group.delimiter() == Delimiter::None => {
                (Self::inside(group).lifetime()?, 1)
            }
            _ => return None,
        };
        self.position += length;
        Some(name)
    }

    fn path(&mut self) -> Option<()> {
        self.eat_punct("::");
        loop {
            // A declarative macro's `$type` or `$path` has been checked by rustc.
            if self.eat_group(Delimiter::None).is_none() {
                let name = self.peek_ident()?;
                require(!is_keyword(name) || ["self", "Self", "super", "crate"].iter().any(|word| name == word))?;
                self.position += 1;
            }
            // In `Fn::(T)`, the `::` leads to no segment.
            if let [_, _, TokenTree::Group(group), ..] = self.rest()
                && group.delimiter() == Delimiter::Parenthesis
                && self.eat_punct("::")
            {
                return Some(());
            }
            let mut goes_on = self.eat_punct("::");
            if self.at_punct("<") {
                self.in_angles(&mut Self::generic_argument)?;
                goes_on = self.eat_punct("::");
            }
            if !goes_on {
                return Some(());
            }
        }
    }

    fn generic_argument(&mut self) -> Option<()> {
        if self.lifetime().is_some() {
            return Some(());
        }
        let may_be_associated = self.peek_ident().is_some_and(|name| !is_keyword(name));
        self.type_or_constant()?;
        if may_be_associated && self.eat_punct("=") {
            self.type_or_constant()?;
        } else if may_be_associated && self.eat_punct(":") {
            self.bounds(Plus::Allowed)?;
        }
        Some(())
    }

    pub fn type_or_constant(&mut self) -> Option<()> {
        let is_negative = self.eat_punct("-");
        if matches!(self.rest(), [TokenTree::Literal(_), ..]) {
            self.position += 1;
            return Some(());
        }
        if is_negative {
            return self.eat_group(Delimiter::None).map(drop);
        }
        let is_constant = self.eat_word("true") || self.eat_word("false") || self.eat_group(Delimiter::Brace).is_some();
        if is_constant { Some(()) } else { self.any_type() }
    }

    /// Any number of bounds, with `+` between them.
    pub fn bounds(&mut self, plus: Plus) -> Option<Vec<TokenStream>> {
        let mut bounds = Vec::new();
        while !self.is_empty() && ![",", ">", "="].iter().any(|end| self.at_punct(end)) {
            let start = self.position;
            self.bound()?;
            bounds.push(self.since(start));
            if plus == Plus::Ends || !self.eat_punct("+") {
                break;
            }
        }
        Some(bounds)
    }

    fn bound(&mut self) -> Option<()> {
        if self.lifetime().is_some() {
            return Some(());
        }
        if self.eat_word("use") {
            return self.in_angles(&mut Self::generic_argument);
        }
        let Some(group) = self.eat_group(Delimiter::Parenthesis) else { return self.trait_bound() };
        let mut inside = Self::inside(&group);
        inside.trait_bound().filter(|()| inside.is_empty())
    }

    fn trait_bound(&mut self) -> Option<()> {
        if !self.eat_punct("?") {
            self.binder()?;
            self.eat_word("const");
        }
        self.path()?;
        let Some(parameters) = self.eat_group(Delimiter::Parenthesis) else { return Some(()) };
        require(!starts_with_punct(self.last(2), ">"))?;
        all_in(&parameters, Self::any_type)?;
        self.output()
    }

    /// `<element, …>`
    pub fn in_angles(&mut self, element: &mut dyn FnMut(&mut Self) -> Option<()>) -> Option<()> {
        require(self.eat_punct("<"))?;
        while !self.eat_punct(">") {
            element(self)?;
            require(self.eat_punct(",") || self.at_punct(">"))?;
        }
        Some(())
    }

    /// `element, …`, up to the end.
    pub fn comma_separated(&mut self, element: &mut dyn FnMut(&mut Self) -> Option<()>) -> Option<()> {
        while !self.is_empty() {
            element(self)?;
            require(self.eat_punct(",") || self.is_empty())?;
        }
        Some(())
    }
}

fn all_in(group: &Group, mut element: fn(&mut Cursor) -> Option<()>) -> Option<()> {
    Cursor::inside(group).comma_separated(&mut element)
}
