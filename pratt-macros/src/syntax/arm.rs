//! What a row and an alternative with a value have in common with a `match` arm.

use proc_macro2::TokenStream;

use super::Code;
use super::code::expression_length;
use super::cursor::Cursor;
use super::trees::{starts_with_punct, starts_with_word};
use crate::diagnostic::{Result, error, error_at};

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

/// The expression after `keyword`, to the end of `cursor`.
pub fn clause(cursor: &mut Cursor, keyword: &str) -> Result<Option<Code>> {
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
