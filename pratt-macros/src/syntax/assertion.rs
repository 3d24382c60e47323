//! `assert input == grouping;` and `assert error input;`

use proc_macro2::Delimiter;

use super::cursor::Cursor;
use super::item::DEEPEST_GROUP;
use super::trees::starts_with_punct;
use super::{Assertion, Term, Token, Variant};
use crate::diagnostic::{Diagnostic, Result, error, error_at};

/// Evaluating an assertion recurses, at worst once for each term.
const MOST_TERMS: usize = 200;

pub fn parse(line: &mut Cursor) -> Result<Assertion> {
    let tokens = line.rest().iter().cloned().collect();
    line.eat_word("assert");
    let expects_error = line.eat_word("error");
    let mut input = Cursor::new(line.take_until(|rest| starts_with_punct(rest, "==") && !expects_error), line.span());
    let mut budget = MOST_TERMS;
    let input = terms(&mut input, 0, &mut budget)?;
    if expects_error {
        return Ok(Assertion { input, grouping: None, tokens });
    }
    if !line.eat_punct("==") {
        return Err(error(tokens, "an assertion is `assert input == grouping;` or `assert error input;`"));
    }
    Ok(Assertion { input, grouping: Some(terms(line, 0, &mut budget)?), tokens })
}

fn too_long(cursor: &Cursor) -> Diagnostic {
    let message = format!("an assertion has at most {MOST_TERMS} terms, nested {DEEPEST_GROUP} deep; make it a test");
    error_at(cursor.span(), message)
}

fn terms(cursor: &mut Cursor, depth: usize, budget: &mut usize) -> Result<Vec<Term>> {
    if cursor.is_empty() {
        return Err(cursor.expected("an input: names, tokens and parentheses"));
    }
    let mut terms = Vec::new();
    while !cursor.is_empty() {
        *budget = budget.checked_sub(1).filter(|_| depth <= DEEPEST_GROUP).ok_or_else(|| too_long(cursor))?;
        terms.push(if let Some(group) = cursor.eat_group(Delimiter::Parenthesis) {
            Term::Group(self::terms(&mut Cursor::flat(group.stream(), group.span_close()), depth + 1, budget)?)
        } else if !cursor.at_token() {
            Term::Atom(cursor.name("a name, a token in double quotes, or parentheses")?)
        } else if cursor.peek_ident().is_some() {
            Term::Token(Token::Variant(Variant { name: cursor.name("a variant")?, payload: None }))
        } else {
            Term::Token(cursor.token()?)
        });
    }
    Ok(terms)
}
