//! One item of a row.

use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};

use super::cursor::{Cursor, starts_with_punct, starts_with_word};
use super::row::{arm, sequence};
use super::{Code, Item, ItemKind, Quantifier, Sequence};
use crate::diagnostic::{Diagnostic, Result, error, error_at};

pub const DEEPEST_GROUP: usize = 32;

pub fn parse(cursor: &mut Cursor, depth: usize) -> Result<Item> {
    let start = cursor.position;
    let is_mutable = cursor.eat_word("mut");
    let starts_with_name =
        cursor.peek_ident().is_some() && !cursor.at_token() && !cursor.at_word("do") && !cursor.at_word("fn");
    let (name, kind) = if starts_with_name || is_mutable {
        let name = name(cursor)?;
        (name, if cursor.eat_punct("@") { nameless(cursor, depth)? } else { operand(cursor)? })
    } else {
        (None, nameless(cursor, depth)?)
    };
    let quantifier = quantifier(cursor)?;
    if name.is_none() && quantifier.is_none() && is_lone_operand(&kind) {
        let cure = "the tokens are written `\"(\"` and `\")\"`, and a class or variant starts with a capital letter";
        return Err(error(cursor.since(start), format!("these parentheses do nothing; {cure}")));
    }
    Ok(Item { name, is_mutable, kind, quantifier, tokens: cursor.since(start) })
}

/// `(x)`, as in `f(x)` or `ident(x)`.
fn is_lone_operand(kind: &ItemKind) -> bool {
    let ItemKind::Group(alternatives) = kind else { return false };
    matches!(&alternatives[..], [(Sequence { items, guard: None }, None)]
        if matches!(items[..], [Item { kind: ItemKind::Operand { .. }, .. }]))
}

fn name(cursor: &mut Cursor) -> Result<Option<Ident>> {
    if cursor.eat_word("_") {
        return Ok(None);
    }
    cursor.name("the name of an operand").map(Some).map_err(|mistake| match cursor.peek_ident() {
        Some(word) => error(word, format!("`{word}` cannot name an operand; the token is written `\"{word}\"`")),
        None => mistake,
    })
}

fn operand(cursor: &mut Cursor) -> Result<ItemKind> {
    let mut target = Vec::new();
    if cursor.eat_punct(":") {
        target.push(cursor.name("a level or a rule")?);
        if cursor.eat_punct(".") {
            target.push(cursor.name("a level")?);
        }
    }
    let names = |mut inside: Cursor| if inside.is_empty() { Ok(Vec::new()) } else { inside.names("the name of a row") };
    Ok(ItemKind::Operand { target, without: cursor.eat_call("without").map(names).transpose()? })
}

fn nameless(cursor: &mut Cursor, depth: usize) -> Result<ItemKind> {
    if cursor.at_token() {
        cursor.token().map(ItemKind::Token)
    } else if let Some(group) = cursor.eat_group(Delimiter::Parenthesis) {
        self::group(&group, depth + 1)
    } else if cursor.eat_word("do") {
        let block = cursor.eat_group(Delimiter::Brace).ok_or_else(|| cursor.expected("a block after `do`"))?;
        Ok(ItemKind::Action(Code(block.stream())))
    } else if cursor.eat_word("fn") {
        parselet(cursor)
    } else if cursor.at_punct("&") && !starts_operand_or_ends(&cursor.rest()[1..]) {
        cursor.take(1);
        let Some(group) = cursor.eat_group(Delimiter::Parenthesis) else {
            return Ok(ItemKind::Peek(vec![cursor.token()?]));
        };
        let mut inside = Cursor::flat(group.stream(), group.span_close());
        let tokens = inside.token_alternatives()?;
        inside.end("`|`").map(|()| ItemKind::Peek(tokens))
    } else {
        Err(match cursor.rest().first() {
            Some(TokenTree::Punct(_)) => unquoted(cursor.rest()),
            Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace => {
                error(group, "braces are tokens as `\"{\"` and `\"}\"`; an action in mid-row is `do { … }`")
            }
            Some(TokenTree::Group(group)) => {
                error(group, "brackets are tokens as `\"[\"` and `\"]\"`; an optional item is `(…)?`")
            }
            _ => cursor.expected("a token, a group, `do { … }` or `fn parselet(…)`; an operand is written `name:rule`"),
        })
    }
}

/// The error for the run of punctuation that `trees` start with.
fn unquoted(trees: &[TokenTree]) -> Diagnostic {
    let (mut symbol, mut spelling) = (TokenStream::new(), String::new());
    for tree in trees {
        let TokenTree::Punct(punct) = tree else { break };
        symbol.extend([tree.clone()]);
        spelling.push(punct.as_char());
        if punct.spacing() == Spacing::Alone {
            break;
        }
    }
    if spelling == "|" {
        return error(
            symbol,
            "alternatives stand in parentheses, as in `(\"a\" | \"b\")`; the token is written `\"|\"`",
        );
    }
    error(symbol, format!("a token is spelled in double quotes; write `{spelling:?}`"))
}

fn starts_operand_or_ends(trees: &[TokenTree]) -> bool {
    match trees.first() {
        Some(TokenTree::Ident(name)) => !super::cursor::is_variant_name(name),
        Some(TokenTree::Punct(_)) | None => true,
        Some(_) => false,
    }
}

fn parselet(cursor: &mut Cursor) -> Result<ItemKind> {
    let start = cursor.position;
    while cursor.peek_ident().is_some() {
        cursor.take(1);
        if !cursor.eat_punct("::") {
            break;
        }
    }
    if cursor.at_punct("<") {
        let closes =
            |rest: &[TokenTree]| starts_with_punct(rest, ">") && matches!(rest.get(1), Some(TokenTree::Group(_)));
        cursor.take_until(closes);
        cursor.take(1);
    }
    let function = cursor.since(start);
    match cursor.eat_group(Delimiter::Parenthesis) {
        Some(arguments) if !function.is_empty() => {
            Ok(ItemKind::Parselet { function, arguments: Code(arguments.stream()) })
        }
        _ => Err(cursor.expected("a call, as in `fn parselet(arguments)`")),
    }
}

/// `(a | b)`, or `(a => value, b => value)`.
fn group(group: &Group, depth: usize) -> Result<ItemKind> {
    if depth > DEEPEST_GROUP {
        return Err(error(group, format!("groups nest at most {DEEPEST_GROUP} deep; move this one into a rule")));
    }
    let mut inside = Cursor::inside(group);
    let mut alternatives = Vec::new();
    if (0..inside.rest().len()).any(|at| starts_with_punct(&inside.rest()[at..], "=>")) {
        while !inside.is_empty() {
            let (mut head, value) = arm(&mut inside)?;
            alternatives.push((sequence(&mut head, depth)?, Some(value)));
        }
        return Ok(ItemKind::Group(alternatives));
    }
    loop {
        // A guard may hold `|` itself, so it runs to the end of the group.
        let mut trees = inside.take_until(|rest| starts_with_punct(rest, "|") || starts_with_word(rest, "if"));
        if trees.is_empty() {
            return Err(inside
                .expected("an item; parentheses are tokens as `\"(\"` and `\")\"`, and an optional group is `(…)?`"));
        }
        if inside.at_word("if") {
            trees.extend(inside.take(usize::MAX));
        }
        alternatives.push((sequence(&mut Cursor::new(trees, inside.span()), depth)?, None));
        if !inside.eat_punct("|") {
            return Ok(ItemKind::Group(alternatives));
        }
    }
}

fn quantifier(cursor: &mut Cursor) -> Result<Option<Quantifier>> {
    if cursor.eat_punct("?") {
        return Ok(Some(Quantifier::Optional));
    }
    let at_least_one = cursor.eat_punct("+");
    if !at_least_one && !cursor.eat_punct("*") {
        let span = cursor.span();
        return match cursor.eat_call("sep") {
            Some(_) => Err(error_at(span, "only a list has a separator; put `*` or `+` before `sep`")),
            None => Ok(None),
        };
    }
    let (mut separator, mut trailing) = (Vec::new(), false);
    if let Some(mut inside) = cursor.eat_call("sep") {
        separator = inside.token_alternatives()?;
        trailing = inside.eat_punct(",") && inside.eat_word("trailing");
        inside.end("`, trailing` or `)`")?;
    } else if cursor.at_word("sep") {
        return Err(error_at(cursor.span(), "a separator stands in parentheses, as in `sep(\",\")`"));
    }
    Ok(Some(Quantifier::Repeat { at_least_one, separator, trailing }))
}
