//! The declarations that stand between the rules.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use syn::LitStr;

use super::cursor::Cursor;
use super::trees::{starts_rule, starts_with_braces, starts_with_punct};
use super::{Grammar, Tokens, Variant, scanner};
use crate::diagnostic::{Diagnostics, Result, error};

pub const KEYWORDS: [&str; 7] = ["tokens", "scanner", "span", "error", "limit", "trace", "recover"];

pub fn starts(cursor: &Cursor) -> bool {
    !starts_rule(cursor.rest()) && KEYWORDS.iter().any(|word| cursor.at_word(word))
}

pub fn parse(cursor: &mut Cursor, keyword: Ident, grammar: &mut Grammar, diagnostics: &mut Diagnostics) -> Result<()> {
    let declarations = &mut grammar.declarations;
    let is_repeated = match keyword.to_string().as_str() {
        "tokens" => return tokens(cursor, &keyword, grammar, diagnostics),
        "scanner" => {
            let lacks_braces = !starts_with_braces(cursor.rest());
            let body = cursor.eat_group(Delimiter::Brace).ok_or_else(|| cursor.expected("the options, in braces"));
            let body = body.and_then(|body| once(&keyword, declarations.scanner.is_some()).map(|()| body));
            if let Some(body) = diagnostics.keep_definition(body) {
                declarations.scanner = Some(scanner::parse(&body, keyword, diagnostics));
            }
            while lacks_braces
                && !starts_rule(cursor.rest())
                && scanner::OPTIONS.iter().any(|word| cursor.at_word(word))
            {
                cursor.statement();
            }
            cursor.eat_punct(";");
            return Ok(());
        }
        "span" => declarations.span.replace(diagnostics.keep_type(declared_type(cursor))).is_some(),
        "error" => declarations.error.replace(diagnostics.keep_type(declared_type(cursor))).is_some(),
        "limit" if cursor.eat_word("height") => std::mem::replace(&mut declarations.limits_height, true),
        "limit" => return Err(cursor.expected("`height`; other limits are set on the parser")),
        "trace" => std::mem::replace(&mut declarations.traces, true),
        _ if cursor.at_word("after") || cursor.at_word("before") || cursor.at_punct("=>") => {
            return Err(error(keyword, "a `recover` line with a value belongs to a rule; move it into one"));
        }
        _ => {
            declarations.assumed.extend(cursor.tokens()?);
            false
        }
    };
    cursor.semicolon()?;
    once(&keyword, is_repeated)
}

fn once(keyword: &Ident, is_repeated: bool) -> Result<()> {
    if is_repeated {
        Err(error(keyword, format!("a grammar has at most one `{keyword}` line; remove one")))
    } else {
        Ok(())
    }
}

fn declared_type(cursor: &mut Cursor) -> Result<TokenStream> {
    let trees = cursor.take_type(|rest| starts_with_punct(rest, ";") || starts_rule(rest));
    cursor.rust_type(trees)
}

fn tokens(cursor: &mut Cursor, keyword: &Ident, grammar: &mut Grammar, diagnostics: &mut Diagnostics) -> Result<()> {
    let ty = declared_type(cursor).and_then(enum_name);
    let body = cursor.eat_group(Delimiter::Brace);
    let has_end = cursor.eat_punct(";") || body.is_some() || ty.is_err();
    if diagnostics.keep_definition(once(keyword, grammar.declarations.tokens.is_some())).is_some() {
        // A variant is written after the enum's name, where nothing can stand in for that.
        grammar.is_stub |= ty.is_err();
        let ty = ty.unwrap_or_else(|mistake| {
            diagnostics.push_lost(mistake.clone());
            mistake.as_type()
        });
        let spellings = body.map(|body| spellings(&body, diagnostics)).unwrap_or_default();
        grammar.declarations.tokens = Some(Tokens { ty, spellings });
    }
    if has_end { Ok(()) } else { Err(cursor.missing_semicolon()) }
}

fn enum_name(ty: TokenStream) -> Result<TokenStream> {
    let trees =
        Cursor::flat(ty.clone(), proc_macro2::Span::call_site()).take_until(|rest| starts_with_punct(rest, "<"));
    let is_path = |tree: &TokenTree| match tree {
        TokenTree::Ident(word) => word != "_" && word != "dyn" && word != "impl" && word != "for",
        TokenTree::Punct(punct) => punct.as_char() == ':',
        _ => false,
    };
    if trees.is_empty() || !trees.iter().all(is_path) {
        return Err(error(ty, "tokens are the variants of an enum; write its name, as in `tokens Token;`"));
    }
    Ok(ty)
}

fn spellings(body: &Group, diagnostics: &mut Diagnostics) -> Vec<(LitStr, Variant)> {
    let mut inside = Cursor::flat(body.stream(), body.span_close());
    let mut spellings = Vec::new();
    while !inside.is_empty() {
        let mut entry = Cursor::new(inside.take_until(|rest| starts_with_punct(rest, ",")), inside.span());
        inside.eat_punct(",");
        spellings.extend(diagnostics.keep_definition(spelling(&mut entry)));
    }
    spellings
}

fn spelling(entry: &mut Cursor) -> Result<(LitStr, Variant)> {
    let spelling = entry.string()?;
    if entry.at_punct("=>") || !entry.eat_punct("=") {
        return Err(entry.expected("`=` and a variant, as in `\"+\" = Plus`"));
    }
    let variant = entry.variant()?;
    entry.end("`,`").map(|()| (spelling, variant))
}
