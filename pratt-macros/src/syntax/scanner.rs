//! The options of `scanner { … }`.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use syn::LitStr;

use super::attribute::{Attribute, refuse_attributes};
use super::cursor::Cursor;
use super::trees::is_variant_name;
use crate::diagnostic::{Diagnostics, Result, error, one_of, suggestion};

pub const OPTIONS: [&str; 12] = [
    "class",
    "skip",
    "refuse",
    "line_comment",
    "block_comment",
    "whitespace",
    "keywords",
    "spellings",
    "split",
    "newlines",
    "indentation",
    "join_lines",
];

pub struct Scanner {
    pub keyword: Ident,
    pub options: Options,
}

#[derive(Default)]
pub struct Options {
    pub classes: Vec<Class>,
    pub skips: Vec<Matcher>,
    /// A pattern and its message.
    pub refusals: Vec<(LitStr, LitStr)>,
    pub line_comments: Vec<LitStr>,
    pub block_comments: Vec<BlockComment>,
    pub whitespace: Option<LitStr>,
    pub any_case: bool,
    pub spellings: Vec<LitStr>,
    pub splits: Vec<LitStr>,
    pub newlines: bool,
    pub indentation: bool,
    pub joins: Joins,
    /// Whether there is an option that Rust tokens have no use for.
    pub is_for_text: bool,
}

pub struct BlockComment {
    pub open: LitStr,
    pub close: LitStr,
    pub nested: bool,
}

pub struct Class {
    pub attributes: Vec<Attribute>,
    pub name: Ident,
    pub is_contextual: bool,
    pub matcher: Matcher,
}

#[derive(Default)]
pub struct Matcher {
    pub patterns: Vec<LitStr>,
    pub function: Option<TokenStream>,
    /// What the function's matches start with. If there are none, anything.
    pub starts: Vec<LitStr>,
}

/// The `join_lines` options.
#[derive(Default)]
pub struct Joins {
    pub keyword: Option<Ident>,
    /// Openers and closers.
    pub inside: Option<Vec<(LitStr, LitStr)>>,
    pub after: Vec<LitStr>,
    pub before: Vec<LitStr>,
    pub with: Vec<LitStr>,
}

pub fn parse(body: &Group, keyword: Ident, diagnostics: &mut Diagnostics) -> Scanner {
    let (mut options, mut inside) = (Options::default(), Cursor::inside(body));
    while !inside.is_empty() {
        let parsed = option(&mut inside.statement(), &mut options, diagnostics);
        diagnostics.keep_definition(parsed);
    }
    Scanner { keyword, options }
}

fn option(line: &mut Cursor, options: &mut Options, diagnostics: &mut Diagnostics) -> Result<()> {
    let attributes = line.attributes();
    let option = line.name("a scanner option")?;
    let (allowed, owner): (&[_], _) =
        if option == "class" { (&["expected", "contextual"], "a class") } else { (&[], "an option") };
    refuse_attributes(&attributes, allowed, owner, diagnostics);
    match option.to_string().as_str() {
        "class" => options.classes.push(class(line, attributes)?),
        "skip" => options.skips.push(matcher(line)?),
        "refuse" => {
            let pattern = line.string()?;
            if !line.eat_punct("=>") {
                return Err(line.expected("`=>` and a message"));
            }
            options.refusals.push((pattern, line.string()?));
        }
        "line_comment" => options.line_comments.push(line.string()?),
        "block_comment" => {
            let (open, close) = (line.string()?, line.string()?);
            options.block_comments.push(BlockComment { open, close, nested: line.eat_word("nested") });
        }
        "whitespace" if options.whitespace.is_some() => {
            return Err(error(option, "a grammar has at most one `whitespace` line; remove one"));
        }
        "whitespace" => options.whitespace = Some(line.string()?),
        "keywords" if line.eat_word("any_case") => options.any_case = true,
        "keywords" => return Err(line.expected("`any_case`")),
        "spellings" => options.spellings.extend(strings(line)?),
        "split" => options.splits.extend(some_strings(line)?),
        "newlines" => options.newlines = true,
        "indentation" => (options.newlines, options.indentation) = (true, true),
        "join_lines" => {
            options.joins.keyword = Some(option.clone());
            join(line, &mut options.joins)?;
        }
        other => {
            let hint = suggestion(other, OPTIONS, &format!("write {}", one_of(OPTIONS)));
            return Err(error(&option, format!("unknown scanner option `{other}`{hint}")));
        }
    }
    options.is_for_text |= option != "spellings" && option != "split";
    line.end("`;`")
}

fn strings(line: &mut Cursor) -> Result<Vec<LitStr>> {
    std::iter::from_fn(|| (!line.is_empty()).then(|| line.string())).collect()
}

fn some_strings(line: &mut Cursor) -> Result<Vec<LitStr>> {
    Ok([vec![line.string()?], strings(line)?].concat())
}

fn class(line: &mut Cursor, attributes: Vec<Attribute>) -> Result<Class> {
    if !line.peek_ident().is_some_and(is_variant_name) {
        return Err(line.expected("the class's name, with a capital letter"));
    }
    let name = line.name("the class's name")?;
    if !line.eat_punct("=") {
        return Err(line.expected("`=` and a pattern or a function"));
    }
    let is_contextual = attributes.iter().any(|attribute| attribute.name == "contextual");
    Ok(Class { attributes, name, is_contextual, matcher: matcher(line)? })
}

fn matcher(line: &mut Cursor) -> Result<Matcher> {
    let is_literal = |tree: &TokenTree| matches!(tree, TokenTree::Literal(_));
    let mut matcher = Matcher::default();
    while line.rest().first().is_some_and(is_literal) {
        matcher.patterns.push(line.string()?);
        if !line.eat_punct("|") {
            return Ok(matcher);
        }
    }
    let is_at = |rest: &[TokenTree]| {
        matches!(rest, [TokenTree::Ident(word), starts @ ..]
            if word == "at" && !starts.is_empty() && starts.iter().all(is_literal))
    };
    let function = line.take_until(is_at);
    if function.is_empty() {
        return Err(line.expected("a pattern, or a function from `&str` to `Option<usize>`"));
    }
    matcher.function = Some(function.into_iter().collect());
    if line.eat_word("at") {
        matcher.starts = strings(line)?;
    }
    Ok(matcher)
}

fn join(line: &mut Cursor, joins: &mut Joins) -> Result<()> {
    if line.eat_word("inside") {
        let pairs = joins.inside.get_or_insert_default();
        while !line.is_empty() {
            pairs.push((line.string()?, line.string()?));
        }
        return Ok(());
    }
    let lists = [("after", &mut joins.after), ("before", &mut joins.before), ("with", &mut joins.with)];
    let Some((_, list)) = lists.into_iter().find(|(word, _)| line.eat_word(word)) else {
        return Err(line.expected("`inside`, `after`, `before` or `with`"));
    };
    list.extend(some_strings(line)?);
    Ok(())
}
