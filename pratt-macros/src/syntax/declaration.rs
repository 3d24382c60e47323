//! The declarations that stand between the rules.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use syn::LitStr;

use super::cursor::Cursor;
use super::trees::{is_variant_name, starts_rule, starts_with_braces, starts_with_punct};
use super::{BlockComment, Class, Grammar, Scanner, Tokens, Variant, refuse_attributes};
use crate::diagnostic::{Diagnostics, Result, error, one_of, suggestion};

pub const KEYWORDS: [&str; 7] = ["tokens", "scanner", "span", "error", "limit", "trace", "recover"];
const SCANNER_OPTIONS: [&str; 5] = ["line_comment", "block_comment", "keywords", "class", "spellings"];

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
                declarations.scanner = Some(scanner(&body, keyword, diagnostics));
            }
            while lacks_braces && !starts_rule(cursor.rest()) && SCANNER_OPTIONS.iter().any(|word| cursor.at_word(word))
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

fn scanner(body: &Group, keyword: Ident, diagnostics: &mut Diagnostics) -> Scanner {
    let (line_comments, block_comments, classes, spellings) = Default::default();
    let mut scanner = Scanner { keyword, line_comments, block_comments, any_case: false, classes, spellings };
    let mut inside = Cursor::inside(body);
    while !inside.is_empty() {
        let parsed = scanner_option(&mut inside.statement(), &mut scanner, diagnostics);
        diagnostics.keep_definition(parsed);
    }
    scanner
}

fn scanner_option(line: &mut Cursor, scanner: &mut Scanner, diagnostics: &mut Diagnostics) -> Result<()> {
    let attributes = line.attributes();
    let option = line.name("a scanner option")?;
    let (allowed, owner): (&[_], _) = if option == "class" { (&["expected"], "a class") } else { (&[], "an option") };
    refuse_attributes(&attributes, allowed, owner, diagnostics);
    match option.to_string().as_str() {
        "line_comment" => scanner.line_comments.push(line.string()?),
        "block_comment" => {
            let (open, close) = (line.string()?, line.string()?);
            scanner.block_comments.push(BlockComment { open, close, nested: line.eat_word("nested") });
        }
        "keywords" if line.eat_word("any_case") => scanner.any_case = true,
        "keywords" => return Err(line.expected("`any_case`")),
        "class" => {
            if !line.peek_ident().is_some_and(is_variant_name) {
                return Err(line.expected("the class's name, with a capital letter"));
            }
            let name = line.name("the class's name")?;
            if !line.eat_punct("=") || line.is_empty() {
                return Err(line.expected("`=` and a function from `&str` to `Option<usize>`"));
            }
            if let [TokenTree::Literal(pattern)] = line.rest() {
                return Err(error(pattern, "a class is a function, not a pattern; name a `fn(&str) -> Option<usize>`"));
            }
            scanner.classes.push(Class { attributes, name, function: line.take(usize::MAX).into_iter().collect() });
        }
        "spellings" => {
            while !line.is_empty() {
                scanner.spellings.push(line.string()?);
            }
        }
        other => {
            let hint = suggestion(other, SCANNER_OPTIONS, &format!("write {}", one_of(SCANNER_OPTIONS)));
            return Err(error(&option, format!("unknown scanner option `{other}`{hint}")));
        }
    }
    line.end("`;`")
}
