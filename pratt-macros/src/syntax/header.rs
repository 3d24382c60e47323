//! The `grammar` line, and the declarations that stand between the rules.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

use super::code::parse_with_syn;
use super::cursor::{Cursor, starts_with_braces, starts_with_punct};
use super::{BlockComment, Class, Declarations, Grammar, Parameter, Scanner, Tokens, rule};
use crate::diagnostic::{Diagnostics, Result, error, suggestion};

const DECLARATIONS: [&str; 7] = ["tokens", "scanner", "span", "error", "limit", "trace", "recover"];
const SCANNER_OPTIONS: [&str; 5] = ["line_comment", "block_comment", "keywords", "class", "spellings"];

/// `None` only when there is not even a name to emit a stub under.
pub fn parse(input: TokenStream, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    let mut cursor = Cursor::new(input, Span::call_site());
    let runtime = cursor.statement().rest().iter().cloned().collect();
    let (attributes, visibility) = (cursor.attributes(), cursor.visibility());
    if !cursor.eat_word("grammar") {
        diagnostics.push(cursor.expected("`grammar Name;` before the rules"));
        return None;
    }
    let name = diagnostics.keep(cursor.name("the grammar's name"))?;
    let (generics, parameters, declarations) = Default::default();
    let mut grammar =
        Grammar { runtime, attributes, visibility, name, generics, parameters, declarations, rules: Vec::new() };
    if diagnostics.keep(signature(&mut cursor, &mut grammar)).is_none() {
        grammar.declarations.is_incomplete = true;
        skip_to_next_part(&mut cursor);
    }
    while !cursor.is_empty() {
        part(&mut cursor, &mut grammar, diagnostics);
    }
    Some(grammar)
}

fn signature(cursor: &mut Cursor, grammar: &mut Grammar) -> Result<()> {
    if cursor.at_punct("<") {
        let length = angle_brackets_length(cursor.rest()).ok_or_else(|| cursor.expected("a `>` for this `<`"))?;
        grammar.generics = parse_with_syn(&cursor.take(length).into_iter().collect(), "generic parameters")?;
    }
    if let Some(group) = cursor.eat_group(Delimiter::Parenthesis) {
        let mut inside = Cursor::inside(&group);
        while !inside.is_empty() {
            let name = inside.name("a parameter, as `name: Type`")?;
            if grammar.parameters.iter().any(|other| other.name == name) {
                return Err(error(&name, format!("the grammar already has a parameter named `{name}`; rename one")));
            }
            inside.punct(":")?;
            let ty = inside.take(type_length(inside.rest()));
            grammar.parameters.push(Parameter { name, ty: inside.rust_type(ty)? });
            inside.eat_punct(",");
        }
    }
    if cursor.at_word("where") {
        let clause = cursor.take_until(|rest| starts_with_punct(rest, ";")).into_iter().collect();
        grammar.generics.where_clause = Some(parse_with_syn(&clause, "a `where` clause")?);
    }
    cursor.punct(";")
}

/// The depth in angle brackets after each tree.
fn angle_depths(trees: &[TokenTree]) -> impl Iterator<Item = usize> {
    (0..trees.len()).scan(0_usize, |depth, at| {
        let is_arrow = at > 0 && starts_with_punct(&trees[at - 1..], "->");
        if starts_with_punct(&trees[at..], "<") {
            *depth += 1;
        } else if starts_with_punct(&trees[at..], ">") && !is_arrow {
            *depth = depth.saturating_sub(1);
        }
        Some(*depth)
    })
}

fn angle_brackets_length(trees: &[TokenTree]) -> Option<usize> {
    angle_depths(trees).position(|depth| depth == 0).map(|last| last + 1)
}

fn type_length(trees: &[TokenTree]) -> usize {
    let mut depths = angle_depths(trees).enumerate();
    depths.position(|(at, depth)| depth == 0 && starts_with_punct(&trees[at..], ",")).unwrap_or(trees.len())
}

fn starts_rule(trees: &[TokenTree]) -> bool {
    match trees {
        [TokenTree::Ident(name), rest @ ..] => name == "pub" || starts_with_punct(rest, "->"),
        _ => false,
    }
}

fn skip_to_next_part(cursor: &mut Cursor) {
    cursor.take_until(|rest| starts_with_punct(rest, ";") || starts_with_braces(rest) || starts_rule(rest));
    cursor.eat_group(Delimiter::Brace);
    cursor.eat_punct(";");
}

fn part(cursor: &mut Cursor, grammar: &mut Grammar, diagnostics: &mut Diagnostics) {
    let start = cursor.position;
    let attributes = cursor.attributes();
    let is_declaration = !starts_rule(cursor.rest()) && DECLARATIONS.iter().any(|word| cursor.at_word(word));
    let parsed = if is_declaration {
        declaration(cursor, &mut grammar.declarations)
    } else if let [TokenTree::Ident(word), rest @ ..] = cursor.rest()
        && !starts_rule(cursor.rest())
        && !starts_with_braces(rest)
    {
        let hint = suggestion(&word.to_string(), DECLARATIONS);
        Err(error(word, format!("expected a rule, `name -> Type {{ … }}`, or a declaration{hint}")))
    } else {
        rule::parse(cursor, attributes, diagnostics).map(|rule| grammar.rules.push(rule))
    };
    if diagnostics.keep(parsed).is_none() {
        grammar.declarations.is_incomplete = true;
        if cursor.position == start {
            cursor.take(1);
        }
        if !cursor.just_ended_part() {
            skip_to_next_part(cursor);
        }
    }
}

fn declaration(cursor: &mut Cursor, declarations: &mut Declarations) -> Result<()> {
    let keyword = cursor.name("a declaration")?;
    let is_repeated = match keyword.to_string().as_str() {
        "tokens" => return tokens(cursor, &keyword, declarations),
        "scanner" => {
            let body = cursor.eat_group(Delimiter::Brace).ok_or_else(|| cursor.expected("`{ options }`"))?;
            cursor.eat_punct(";");
            return scanner(&body, keyword, declarations);
        }
        "span" => declarations.span.replace(declared_type(cursor)?).is_some(),
        "error" => declarations.error.replace(declared_type(cursor)?).is_some(),
        "limit" if cursor.eat_word("height") => std::mem::replace(&mut declarations.limits_height, true),
        "limit" => return Err(cursor.expected("`height`: other limits are set on the parser")),
        "trace" => std::mem::replace(&mut declarations.traces, true),
        _ => {
            declarations.assumed.extend(cursor.tokens()?);
            false
        }
    };
    cursor.punct(";")?;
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
    let trees = cursor.take_until(|rest| starts_with_punct(rest, ";") || starts_with_braces(rest) || starts_rule(rest));
    cursor.rust_type(trees)
}

fn tokens(cursor: &mut Cursor, keyword: &Ident, declarations: &mut Declarations) -> Result<()> {
    let ty = declared_type(cursor)?;
    let body = cursor.eat_group(Delimiter::Brace);
    let has_semicolon = cursor.eat_punct(";");
    once(keyword, declarations.tokens.is_some())?;
    let tokens = declarations.tokens.insert(Tokens { ty, spellings: Vec::new() });
    let Some(body) = body else { return if has_semicolon { Ok(()) } else { Err(cursor.expected("`;`")) } };
    let mut inside = Cursor::flat(body.stream(), body.span_close());
    while !inside.is_empty() {
        let spelling = inside.string()?;
        inside.punct("=")?;
        tokens.spellings.push((spelling, inside.variant()?));
        if !inside.is_empty() {
            inside.punct(",")?;
        }
    }
    Ok(())
}

fn scanner(body: &Group, keyword: Ident, declarations: &mut Declarations) -> Result<()> {
    once(&keyword, declarations.scanner.is_some())?;
    let (line_comments, block_comments, classes, spellings) = Default::default();
    let scanner = Scanner { keyword, line_comments, block_comments, any_case: false, classes, spellings };
    let scanner = declarations.scanner.insert(scanner);
    let mut inside = Cursor::inside(body);
    while !inside.is_empty() {
        scanner_option(&mut inside.statement(), scanner)?;
    }
    Ok(())
}

fn scanner_option(line: &mut Cursor, scanner: &mut Scanner) -> Result<()> {
    let attributes = line.attributes();
    let option = line.name("a scanner option")?;
    match option.to_string().as_str() {
        "line_comment" => scanner.line_comments.push(line.string()?),
        "block_comment" => {
            let (open, close) = (line.string()?, line.string()?);
            scanner.block_comments.push(BlockComment { open, close, nested: line.eat_word("nested") });
        }
        "keywords" if line.eat_word("any_case") => scanner.any_case = true,
        "keywords" => return Err(line.expected("`any_case`")),
        "class" => {
            if !line.peek_ident().is_some_and(super::cursor::is_variant_name) {
                return Err(line.expected("the class's name, with a capital letter"));
            }
            let name = line.name("the class's name")?;
            line.punct("=")?;
            if line.is_empty() {
                return Err(line.expected("a function from `&str` to `Option<usize>`"));
            }
            scanner.classes.push(Class { attributes, name, function: line.take(usize::MAX).into_iter().collect() });
        }
        "spellings" => {
            while !line.is_empty() {
                scanner.spellings.push(line.string()?);
            }
        }
        other => {
            return Err(error(
                &option,
                format!("unknown scanner option `{other}`{}", suggestion(other, SCANNER_OPTIONS)),
            ));
        }
    }
    line.end("`;`")
}
