//! A row: `items [if guard] [where fixity] => action,`

use proc_macro2::{Span, TokenStream, TokenTree};

use super::arm::{arm, clause};
use super::cursor::Cursor;
use super::mention::with_missing_names;
use super::trees::{starts_with_punct, starts_with_word};
use super::{Attribute, Item, Row, item};
use crate::diagnostic::Result;

/// Consumes the whole row even when it is broken, so that the next one can be read.
pub fn parse(cursor: &mut Cursor, attributes: Vec<Attribute>) -> Result<Row> {
    let (mut head, action) = arm(cursor)?;
    let mut pattern = Cursor::new(head.take_until(|rest| starts_with_word(rest, "where")), head.span());
    let fixity = clause(&mut head, "where")?;
    let notation: TokenStream =
        pattern.rest().iter().take_while(|tree| !starts_with_word(std::slice::from_ref(tree), "if")).cloned().collect();
    let notation = if notation.is_empty() { quote::quote_spanned!(head.span()=> =>) } else { notation };
    Ok(Row { attributes, pattern: item::sequence(&mut pattern, 0)?, fixity, action, notation })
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
