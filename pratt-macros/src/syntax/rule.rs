//! A rule: its levels, and the lines that stand among them.

use proc_macro2::{Delimiter, Ident, TokenTree};
use quote::quote;

use super::attribute::LINT_LEVELS;
use super::configuration::Configuration;
use super::cursor::Cursor;
use super::trees::{is_variant_name, starts_with_braces, starts_with_punct, starts_with_word};
use super::{
    Attribute, Code, Level, LevelKind, Mention, Power, Recovery, Row, Rule, assertion, refuse_attributes, row,
};
use crate::diagnostic::{Diagnostics, Result, error, one_of, suggestion};

const LINES: [&str; 4] = ["strict", "unordered", "assert", "recover"];

pub fn parse(
    cursor: &mut Cursor,
    attributes: Vec<Attribute>,
    configuration: &mut Configuration,
    diagnostics: &mut Diagnostics,
) -> Result<Rule> {
    let visibility = cursor.visibility();
    let name = cursor.name("the name of a rule")?;
    let errors_before = diagnostics.count();
    let ty = if cursor.eat_punct("->") {
        let trees = cursor.take_type(starts_known_level);
        cursor.rust_type(trees)
    } else {
        cursor.take_until(starts_with_braces);
        Err(error(&name, format!("a rule needs the type of its value; write `{name} -> Type {{ … }}`")))
    };
    let is_typed = ty.is_ok();
    let ty = diagnostics.keep_type(ty);
    let mut rule = Rule { attributes, visibility, ty, ..Rule::named(name) };
    match cursor.eat_group(Delimiter::Brace) {
        Some(body) => {
            let mut inside = Cursor::inside(&body);
            while !inside.is_empty() {
                let parsed = part(&mut inside, &mut rule, configuration, diagnostics);
                diagnostics.keep(parsed);
            }
        }
        None if starts_known_level(cursor.rest()) => {
            diagnostics.push(cursor.expected("`{`; put the rule's levels in braces"));
            while starts_known_level(cursor.rest()) || starts_line(cursor.rest()) {
                let parsed = part(cursor, &mut rule, configuration, diagnostics);
                diagnostics.keep(parsed);
            }
        }
        None if is_typed => diagnostics.report(&rule.name, "this rule has no body; add its levels or rows, in braces"),
        None => {}
    }
    if let (Some(row), [_, ..]) = (rule.rows.first(), &rule.levels[..]) {
        diagnostics.report(&row.notation, "in a rule with levels, every row stands in one; move this into a level");
        rule.rows.clear();
    }
    rule.is_incomplete = diagnostics.count() > errors_before;
    Ok(rule)
}

/// Always consumes something.
fn part(
    cursor: &mut Cursor,
    rule: &mut Rule,
    configuration: &mut Configuration,
    diagnostics: &mut Diagnostics,
) -> Result<()> {
    let (attributes, is_present) = configuration.attributes(cursor);
    let rule = if is_present { rule } else { &mut Rule::named(rule.name.clone()) };
    let is_line = |word| cursor.at_word(word) && !starts_with_punct(&cursor.rest()[1..], ":");
    if LINES.into_iter().any(is_line) {
        refuse_attributes(&attributes, &[], "this line", diagnostics);
    }
    if is_line("strict") {
        rule.strict = Some(cursor.name("`strict`")?);
        cursor.semicolon()
    } else if is_line("unordered") {
        let mut line = line(cursor)?;
        let keyword = line.name("`unordered`")?;
        let levels = line.names("the name of a level")?;
        rule.mentions.extend(levels.iter().map(|level| Mention::Target(vec![level.clone()])));
        if levels.len() < 2 {
            return Err(error(keyword, "`unordered` takes two or more levels, as in `unordered a, b;`"));
        }
        rule.unordered.push(levels);
        Ok(())
    } else if is_line("assert") {
        let assertion = assertion::parse(&mut line(cursor)?)?;
        let terms = assertion.input.iter().chain(assertion.grouping.iter().flatten());
        rule.mentions.extend(terms.flat_map(Mention::in_term));
        rule.assertions.push(assertion);
        Ok(())
    } else if is_line("recover") {
        let keyword = cursor.name("`recover`")?;
        let recovery = recovery(cursor)?;
        rule.mentions.extend(recovery.after.iter().chain(&recovery.before).filter_map(Mention::of_token));
        match rule.recovery.replace(recovery) {
            Some(_) => Err(error(keyword, "a rule has at most one `recover` line; merge the two")),
            None => Ok(()),
        }
    } else if starts_level(cursor.rest()) {
        let level = level(cursor, attributes, &mut rule.mentions, configuration, diagnostics);
        rule.levels.extend(diagnostics.keep_definition(level));
        Ok(())
    } else if let Some(word) = unknown_line(cursor) {
        let hint = suggestion(&word.to_string(), LINES, &format!("a line starts with {}", one_of(LINES)));
        Err(error(word, format!("expected a level, a row or a line{hint}")))
    } else {
        rule.rows.extend(row(cursor, attributes, &mut rule.mentions, diagnostics));
        Ok(())
    }
}

/// Consumes `word …;` if it has no `=>`, which a row would have, and gives the word.
fn unknown_line(cursor: &mut Cursor) -> Option<Ident> {
    let word = cursor.peek_ident().filter(|word| !is_variant_name(word))?.clone();
    let rest = cursor.rest();
    let ends = |at: &usize| starts_with_punct(&rest[*at..], ";") || starts_with_punct(&rest[*at..], "=>");
    let end = (0..rest.len()).find(ends).filter(|&end| starts_with_punct(&rest[end..], ";"))?;
    cursor.take(end + 1);
    Some(word)
}

fn row(
    cursor: &mut Cursor,
    attributes: Vec<Attribute>,
    mentions: &mut Vec<Mention>,
    diagnostics: &mut Diagnostics,
) -> Option<Row> {
    refuse_attributes(&attributes, &[&LINT_LEVELS[..], &["name", "greedy"]].concat(), "a row", diagnostics);
    let (start, is_named) = (cursor.position, attributes.iter().any(|attribute| attribute.name == "name"));
    let row = row::parse(cursor, attributes.clone());
    mentions.extend(match &row {
        Ok(row) => Mention::in_row(&attributes, &row.pattern.items),
        Err(_) => Mention::in_row(&attributes, &row::salvage(cursor.since(start))),
    });
    // A row that lacks its comma takes the next one with it, attributes and all.
    let is_named = is_named || cursor.since(start).into_iter().any(|tree| starts_with_punct(&[tree], "#"));
    if is_named { diagnostics.keep_definition(row) } else { diagnostics.keep(row) }
}

/// Whether `trees` start with the keyword of a line, and reach a `;` before any `=>` but that of `recover`.
fn starts_line(trees: &[TokenTree]) -> bool {
    let has_semicolon = |before: &str| {
        let mut rests = (0..trees.len()).map(|at| &trees[at..]);
        let end = rests.find(|rest| starts_with_punct(rest, ";") || starts_with_punct(rest, before));
        end.is_some_and(|rest| starts_with_punct(rest, ";"))
    };
    LINES.iter().any(|&word| starts_with_word(trees, word) && has_semicolon(if word == "recover" { "," } else { "=>" }))
}

fn starts_known_level(trees: &[TokenTree]) -> bool {
    starts_with_kind(trees) && starts_level(trees)
}

fn starts_with_kind(trees: &[TokenTree]) -> bool {
    LevelKind::ALL.iter().any(|kind| starts_with_word(trees, kind.keyword()))
}

/// A line that ends with `;`. One that lacks it must not take the next level with it.
fn line(cursor: &mut Cursor) -> Result<Cursor> {
    let trees = cursor.take_until(|rest| starts_with_punct(rest, ";") || starts_known_level(rest));
    let end = cursor.span();
    if cursor.eat_punct(";") { Ok(Cursor::flat(trees, end)) } else { Err(cursor.missing_semicolon()) }
}

/// `kind [name] [= power] {`
fn starts_level(trees: &[TokenTree]) -> bool {
    let is_plain_word =
        |tree: &TokenTree| matches!(tree, TokenTree::Ident(word) if !is_variant_name(word) && word != "do");
    let is_known_kind = starts_with_kind(trees);
    let is_name = |tree: &TokenTree| is_plain_word(tree) || (is_known_kind && matches!(tree, TokenTree::Ident(_)));
    let rest = match trees {
        [kind, name, rest @ ..] if is_plain_word(kind) && is_name(name) => rest,
        [kind, rest @ ..] if is_plain_word(kind) => rest,
        _ => return false,
    };
    let lacks_sign = matches!(rest, [TokenTree::Literal(_), rest @ ..] if is_known_kind && starts_with_braces(rest));
    starts_with_braces(rest)
        || lacks_sign
        || (starts_with_punct(rest, "=") && !starts_with_punct(rest, "=>") && !starts_with_punct(rest, "=="))
}

fn level(
    cursor: &mut Cursor,
    attributes: Vec<Attribute>,
    mentions: &mut Vec<Mention>,
    configuration: &mut Configuration,
    diagnostics: &mut Diagnostics,
) -> Result<Level> {
    refuse_attributes(&attributes, &LINT_LEVELS, "a level", diagnostics);
    let mut header = Cursor::flat(cursor.take_until(starts_with_braces), cursor.span());
    let body = cursor.eat_group(Delimiter::Brace).ok_or_else(|| cursor.expected("the level's rows, in braces"))?;
    cursor.eat_punct(",");
    let keyword = header.peek_ident().cloned().ok_or_else(|| header.expected("a level"))?;
    header.take(1);
    let kind = diagnostics.keep(kind(&keyword)).unwrap_or(LevelKind::Left);
    let is_nameless = matches!(kind, LevelKind::Atom | LevelKind::Dynamic);
    if is_nameless && !header.is_empty() {
        diagnostics.push(header.expected(&format!("`{{`, since the `{keyword}` level has no name and no number")));
        header.take(usize::MAX);
    }
    let name = if is_nameless || (keyword != kind.keyword() && header.peek_ident().is_none()) {
        keyword
    } else {
        header.name(&format!("the level's name, as in `{keyword} sum {{ … }}`"))?
    };
    let has_power = !header.is_empty();
    if has_power && !header.eat_punct("=") {
        diagnostics.push(header.expected("`=` before the binding power"));
    }
    let power = has_power.then(|| power(&mut header)).transpose()?;
    let mut inside = Cursor::inside(&body);
    let mut rows = Vec::new();
    while !inside.is_empty() {
        let (own, is_present) = configuration.attributes(&mut inside);
        if starts_known_level(inside.rest()) || starts_line(inside.rest()) {
            let message = "a level holds only rows; move this out of its braces";
            diagnostics.push_lost(error(&inside.rest()[0], message));
            inside.take_until(|rest| starts_with_punct(rest, ";") || starts_with_braces(rest));
            inside.take(1);
            continue;
        }
        let inherited = attributes.iter().filter(|attribute| attribute.is_lint()).cloned();
        let mentions = if is_present { &mut *mentions } else { &mut Vec::new() };
        rows.extend(row(&mut inside, inherited.chain(own).collect(), mentions, diagnostics).filter(|_| is_present));
    }
    Ok(Level { attributes, kind, name, power, rows })
}

fn kind(keyword: &Ident) -> Result<LevelKind> {
    LevelKind::ALL.into_iter().find(|kind| keyword == kind.keyword()).ok_or_else(|| {
        let kinds = LevelKind::ALL.map(LevelKind::keyword);
        let hint = suggestion(&keyword.to_string(), kinds, &format!("start it with {}", one_of(kinds)));
        error(keyword, format!("`{keyword}` is not a kind of level{hint}"))
    })
}

fn power(header: &mut Cursor) -> Result<Power> {
    let start = header.position;
    let is_negative = header.eat_punct("-");
    let [TokenTree::Literal(literal)] = header.rest() else {
        return Err(header.expected("a binding power: a whole number"));
    };
    let number =
        syn::parse2::<syn::LitInt>(quote!(#literal)).map_err(|_| header.expected("a binding power: a whole number"))?;
    header.take(1);
    Ok(Power { tokens: header.since(start), value: number.base10_parse().ok().filter(|_| !is_negative) })
}

/// `[after tokens] [before tokens] => value;`
fn recovery(cursor: &mut Cursor) -> Result<Recovery> {
    let mut stops = Cursor::flat(
        cursor.take_until(|rest| starts_with_punct(rest, "=>") || starts_with_punct(rest, ";")),
        cursor.span(),
    );
    let has_arrow = cursor.eat_punct("=>");
    let value = Code(cursor.take_until(|rest| starts_with_punct(rest, ";")).into_iter().collect());
    let missing = cursor.expected("`=> value`; a line that lists closers to assume stands outside the rules");
    cursor.eat_punct(";");
    if !has_arrow || value.0.is_empty() {
        return Err(missing);
    }
    let after = if stops.eat_word("after") { stops.tokens()? } else { Vec::new() };
    let before = if stops.eat_word("before") { stops.tokens()? } else { Vec::new() };
    stops.end("`after`, `before` or `=>`, in this order").map(|()| Recovery { after, before, value })
}
