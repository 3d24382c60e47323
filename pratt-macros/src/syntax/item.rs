//! One item of a row.

use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};

use super::arm::{arm, clause};
use super::cursor::Cursor;
use super::trees::{is_keyword, starts_with_braces, starts_with_punct, starts_with_word};
use super::{Code, Fold, Item, ItemKind, Quantifier, Sequence};
use crate::diagnostic::{Diagnostic, Result, error, error_at};

pub const DEEPEST_GROUP: usize = 32;

/// `items [if guard]`, to the end of `cursor`.
pub fn sequence(cursor: &mut Cursor, depth: usize) -> Result<Sequence> {
    let mut notation = Cursor::flat(cursor.take_until(|rest| starts_with_word(rest, "if")), cursor.span());
    let mut items = Vec::new();
    while !notation.is_empty() {
        items.push(parse(&mut notation, depth)?);
    }
    Ok(Sequence { items, guard: clause(cursor, "if")? })
}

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
    let quantifier = quantifier(cursor, depth)?;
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
    } else if (cursor.at_punct("&") || cursor.at_punct("!")) && starts_pattern(&cursor.rest()[1..]) {
        let is_negative = cursor.at_punct("!");
        cursor.take(1);
        Ok(ItemKind::Look { item: Box::new(pattern(cursor, depth)?), is_negative })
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

fn starts_pattern(trees: &[TokenTree]) -> bool {
    match trees {
        [TokenTree::Ident(name), rest @ ..] if name == "_" => starts_with_punct(rest, ":"),
        [TokenTree::Ident(name), ..] => !is_keyword(name),
        [TokenTree::Group(group), ..] => group.delimiter() == Delimiter::Parenthesis,
        [first, ..] => matches!(first, TokenTree::Literal(_)),
        [] => false,
    }
}

/// A token, a rule or a group that is only recognised: after `&` or `!`, or as a separator.
fn pattern(cursor: &mut Cursor, depth: usize) -> Result<Item> {
    let start = cursor.position;
    let (name, kind) = match cursor.peek_ident() {
        Some(_) if !cursor.at_token() => (name(cursor)?, operand(cursor)?),
        _ => (None, nameless(cursor, depth)?),
    };
    let mut item = Item { name, is_mutable: false, kind, quantifier: None, tokens: cursor.since(start) };
    read_names_as_rules(&mut item);
    Ok(item)
}

/// Where nothing can be bound, `name` is short for `_:name`.
fn read_names_as_rules(item: &mut Item) {
    match &mut item.kind {
        ItemKind::Operand { target, .. } if target.is_empty() => target.extend(item.name.take()),
        ItemKind::Group(ways) => ways.iter_mut().flat_map(|(way, _)| &mut way.items).for_each(read_names_as_rules),
        _ => {}
    }
}

/// One or more patterns, with `|` between them.
fn separator(cursor: &mut Cursor, depth: usize) -> Result<Item> {
    let (start, mut ways) = (cursor.position, Vec::new());
    while ways.is_empty() || cursor.eat_punct("|") {
        if !starts_pattern(cursor.rest()) {
            return Err(cursor.expected("a token: a spelling in double quotes, or a variant"));
        }
        ways.push((Sequence { items: vec![pattern(cursor, depth)?], guard: None }, None));
    }
    let (kind, tokens) = (ItemKind::Group(ways), cursor.since(start));
    Ok(Item { name: None, is_mutable: false, kind, quantifier: None, tokens })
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

fn quantifier(cursor: &mut Cursor, depth: usize) -> Result<Option<Quantifier>> {
    if cursor.eat_punct("?") {
        return Ok(Some(Quantifier::Optional));
    }
    let at_least_one = cursor.eat_punct("+");
    if !at_least_one && !cursor.eat_punct("*") {
        let span = cursor.span();
        return match cursor.eat_call("sep") {
            Some(_) => Err(error_at(span, "only a list has a separator; put `*` or `+` before `sep`")),
            None if starts_fold(cursor.rest()) => {
                Err(error_at(span, "only a list is folded; put `*` or `+` before `fold`"))
            }
            None => Ok(None),
        };
    }
    let (mut separator, mut trailing) = (None, false);
    if let Some(mut inside) = cursor.eat_call("sep") {
        separator = Some(Box::new(self::separator(&mut inside, depth)?));
        trailing = inside.eat_punct(",") && inside.eat_word("trailing");
        inside.end("`, trailing` or `)`")?;
    } else if cursor.at_word("sep") {
        return Err(error_at(cursor.span(), "a separator stands in parentheses, as in `sep(\",\")`"));
    }
    let fold = starts_fold(cursor.rest()).then(|| fold(cursor).map(Box::new)).transpose()?;
    Ok(Some(Quantifier::Repeat { at_least_one, separator, trailing, fold }))
}

/// Without the braces, `fold (…)` is an operand and a group.
fn starts_fold(trees: &[TokenTree]) -> bool {
    matches!(trees, [TokenTree::Ident(word), TokenTree::Group(group), rest @ ..]
        if word == "fold" && group.delimiter() == Delimiter::Parenthesis && starts_with_braces(rest))
}

fn fold(cursor: &mut Cursor) -> Result<Fold> {
    let written = cursor.take(3);
    let mistake = || error(&written[1], "`fold` names its value and starts it, as in `fold(sum = 0) { sum += n }`");
    let [_, TokenTree::Group(head), TokenTree::Group(step)] = &written[..] else { return Err(mistake()) };
    let mut inside = Cursor::inside(head);
    let is_mutable = inside.eat_word("mut");
    let name = inside.name("a name").map_err(|_| mistake())?;
    let ty = inside.eat_punct(":").then(|| {
        let trees = inside.take_outside_angles("=");
        inside.rust_type(trees)
    });
    let ty = ty.transpose()?;
    if !inside.eat_punct("=") || inside.is_empty() {
        return Err(mistake());
    }
    let initial = Code(inside.take(usize::MAX).into_iter().collect());
    Ok(Fold { name, is_mutable, ty, initial, step: Code(step.stream()) })
}
