//! A row: `items [if guard] [where fixity] => action,`

use proc_macro2::{Span, TokenStream, TokenTree};

use super::code::expression_length;
use super::cursor::Cursor;
use super::mention::with_missing_names;
use super::trees::{starts_with_punct, starts_with_word};
use super::{Attribute, Code, Item, Row, Sequence, item};
use crate::diagnostic::{Result, error, error_at};

/// Consumes the whole row even when it is broken, so that the next one can be read.
pub fn parse(cursor: &mut Cursor, attributes: Vec<Attribute>) -> Result<Row> {
    let (mut head, action) = arm(cursor)?;
    let mut pattern = Cursor::new(head.take_until(|rest| starts_with_word(rest, "where")), head.span());
    let fixity = clause(&mut head, "where")?;
    let notation: TokenStream =
        pattern.rest().iter().take_while(|tree| !starts_with_word(std::slice::from_ref(tree), "if")).cloned().collect();
    let notation = if notation.is_empty() { quote::quote_spanned!(head.span()=> =>) } else { notation };
    Ok(Row { attributes, pattern: sequence(&mut pattern, 0)?, fixity, action, notation })
}

/// The items that can be read of a row with a mistake.
pub fn salvage(row: TokenStream) -> Vec<Item> {
    let ends = |rest: &[TokenTree]| starts_with_punct(rest, "=>") || starts_with_word(rest, "if");
    let mut row = Cursor::new(with_missing_names(row), Span::call_site());
    let mut notation = Cursor::flat(row.take_until(ends), row.span());
    let mut items = Vec::new();
    while !notation.is_empty() {
        let start = notation.position;
        items.extend(item::parse(&mut notation, 0).ok());
        notation.take(usize::from(notation.position == start));
    }
    items
}

/// Splits `head => action,` in two.
pub fn arm(cursor: &mut Cursor) -> Result<(Cursor, Code)> {
    let mut head = cursor.take_until(|rest| {
        starts_with_punct(rest, "=>")
            || starts_with_punct(rest, ",")
            || starts_with_punct(rest, ";")
            || starts_with_word(rest, "if")
            || starts_with_word(rest, "where")
    });
    if cursor.peek_ident().is_some() {
        head.extend(cursor.take_until(|rest| starts_with_punct(rest, "=>")));
    }
    let arrow = cursor.span();
    if !cursor.eat_punct("=>") {
        let mistake = if head.is_empty() {
            cursor.expected("a row, `items => action`")
        } else {
            error(TokenStream::from_iter(head), "a row needs an action; add `=> expression`")
        };
        cursor.take(1);
        return Err(mistake);
    }
    let Some(length) = expression_length(cursor.rest()) else {
        let run_on = TokenStream::from_iter(cursor.take_until(|rest| starts_with_punct(rest, "=>")));
        let message = "this action runs into the next row; end it with a comma";
        let mistake = if run_on.is_empty() { error_at(arrow, message) } else { error(run_on, message) };
        cursor.eat_punct("=>");
        cursor.take(expression_length(cursor.rest()).unwrap_or(0));
        // Its comma, or the `;` of a `recover` line.
        cursor.take(usize::from(cursor.at_punct(",") || cursor.at_punct(";")));
        return Err(mistake);
    };
    let action = Code(cursor.take(length).into_iter().collect());
    let end = cursor.span();
    if cursor.eat_punct(";") {
        return Err(error_at(end, "a row ends with a comma; put an action of several statements in braces"));
    }
    cursor.eat_punct(",");
    if action.0.is_empty() {
        return Err(error_at(arrow, "expected an action after this `=>`"));
    }
    Ok((Cursor::new(head, arrow), action))
}

/// `items [if guard]`, to the end of `cursor`.
pub fn sequence(cursor: &mut Cursor, depth: usize) -> Result<Sequence> {
    let mut notation = Cursor::flat(cursor.take_until(|rest| starts_with_word(rest, "if")), cursor.span());
    let mut items = Vec::new();
    while !notation.is_empty() {
        items.push(item::parse(&mut notation, depth)?);
    }
    Ok(Sequence { items, guard: clause(cursor, "if")? })
}

fn clause(cursor: &mut Cursor, keyword: &str) -> Result<Option<Code>> {
    let span = cursor.span();
    if !cursor.eat_word(keyword) {
        return Ok(None);
    }
    if cursor.is_empty() {
        return Err(error_at(
            span,
            format!("expected an expression after `{keyword}`; the token is written `\"{keyword}\"`"),
        ));
    }
    Ok(Some(Code(cursor.take(usize::MAX).into_iter().collect())))
}
