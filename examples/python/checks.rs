//! Refuses parts that are each fine but do not go together, with an error at the part that is out of place.

use pratt_runtime::Error;

use super::syntax::Node;
use super::tree::{Brackets, Clause, Expr, Expression, Handler, Name, Parameter, Pat, Pattern, Stmt};

type Checked<T> = Result<T, Error>;

/// `rest` ends in the value.
pub fn assignment<'a>(first: Expression<'a>, rest: &'a [Expression<'a>]) -> Checked<Stmt<'a>> {
    target(first)?;
    rest.iter().rev().skip(1).try_for_each(|next| target(next).map(drop))?;
    Ok(Stmt::Assign(first, rest))
}

#[inline]
pub fn target(e: Expression<'_>) -> Checked<Expression<'_>> {
    let message = "Python can assign only to names, attributes, subscripts, and tuples or lists of them";
    first_non_target(e, true).map_or(Ok(e), |part| part.refuse(message))
}

pub fn deletable(e: Expression<'_>) -> Checked<Expression<'_>> {
    let message = "`del` takes only names, attributes, subscripts, and tuples or lists of them";
    first_non_target(e, false).map_or(Ok(e), |part| part.refuse(message))
}

pub fn single_target(e: Expression<'_>) -> Checked<Expression<'_>> {
    match e.kind {
        Expr::Name(_) | Expr::Attribute(..) | Expr::Subscript(..) | Expr::Error => Ok(e),
        _ => {
            e.refuse("only one name, attribute or subscript can be annotated, or changed with an operator such as `+=`")
        }
    }
}

/// Brackets may nest as deep as the parser allows, so the elements to come wait on the heap.
fn first_non_target(mut e: Expression<'_>, takes_stars: bool) -> Option<Expression<'_>> {
    let mut pending = Vec::new();
    loop {
        match e.kind {
            Expr::Name(_) | Expr::Attribute(..) | Expr::Subscript(..) | Expr::Error => {}
            Expr::Starred(inner) if takes_stars => pending.push(inner),
            Expr::Tuple(elements) | Expr::List(elements) => pending.extend(elements.iter().rev()),
            _ => return Some(e),
        }
        e = pending.pop()?;
    }
}

pub fn handlers<'a>(all: &'a [Node<Handler<'a>>]) -> Checked<&'a [Node<Handler<'a>>]> {
    let odd = all.iter().find(|handler| handler.kind.is_group != all[0].kind.is_group);
    odd.map_or(Ok(all), |odd| odd.refuse("one `try` cannot have both `except` and `except*`"))
}

pub fn unstarred(e: Expression<'_>) -> Checked<Expression<'_>> {
    match e.kind {
        Expr::Starred(_) => e.refuse("a starred expression cannot stand alone; add a comma to make a tuple"),
        _ => Ok(e),
    }
}

pub fn set_or_dictionary<'a>(entries: &'a [Expression<'a>]) -> Checked<Expr<'a>> {
    let has_key = |entry: &Expression<'_>| matches!(entry.kind, Expr::Pair(..) | Expr::DoubleStarred(_));
    let mut read = entries.iter().filter(|entry| !matches!(entry.kind, Expr::Error));
    let is_dictionary = read.next().is_none_or(has_key);
    match (read.find(|entry| has_key(entry) != is_dictionary), is_dictionary) {
        (None, true) => Ok(Expr::Dictionary(entries)),
        (None, false) => Ok(Expr::Set(entries)),
        (Some(odd), true) => odd.refuse("this entry of a dictionary needs `:` and a value"),
        (Some(odd), false) => odd.refuse("the entries of a dictionary and the elements of a set cannot be mixed"),
    }
}

pub fn comprehension<'a>(brackets: Brackets, head: Expression<'a>, all: &'a [Node<Clause<'a>>]) -> Checked<Expr<'a>> {
    match head.kind {
        Expr::Starred(_) | Expr::DoubleStarred(_) => head.refuse("a comprehension cannot unpack with `*` or `**`"),
        _ => Ok(Expr::Comprehension(brackets, head, all)),
    }
}

pub fn arguments<'a>(all: &'a [Expression<'a>]) -> Checked<&'a [Expression<'a>]> {
    let (mut after_keyword, mut after_unpack) = (false, false);
    for argument in all {
        match argument.kind {
            Expr::Error => {}
            Expr::Keyword(..) => after_keyword = true,
            Expr::DoubleStarred(_) => after_unpack = true,
            Expr::Comprehension(Brackets::OfCall, ..) if all.len() > 1 => {
                return argument.refuse("beside other arguments, a generator needs parentheses of its own");
            }
            _ if after_unpack => return argument.refuse("only keyword arguments can follow a `**` argument"),
            Expr::Starred(_) => {}
            _ if after_keyword => return argument.refuse("a positional argument cannot follow a keyword argument"),
            _ => {}
        }
    }
    Ok(all)
}

pub fn bases<'a>(all: &'a [Expression<'a>]) -> Checked<&'a [Expression<'a>]> {
    match all {
        [base @ Node { kind: Expr::Comprehension(Brackets::OfCall, ..), .. }] => {
            base.refuse("as the base of a class, a generator needs parentheses of its own")
        }
        _ => Ok(all),
    }
}

pub fn parameters<'a>(all: &'a [Node<Parameter<'a>>]) -> Checked<&'a [Node<Parameter<'a>>]> {
    let (mut after_default, mut after_slash, mut after_star) = (false, false, false);
    for (position, parameter) in all.iter().enumerate() {
        let next = all.get(position + 1).map(|next| &next.kind);
        match parameter.kind {
            Parameter::Plain(_, _, None) if after_default && !after_star => {
                return parameter.refuse("a parameter without a default cannot follow one with a default");
            }
            Parameter::Plain(_, _, default) => after_default |= default.is_some(),
            Parameter::Slash if position == 0 || after_slash || after_star => {
                return parameter.refuse("`/` can appear once, after a parameter and before any `*`");
            }
            Parameter::Slash => after_slash = true,
            Parameter::Star | Parameter::Rest(..) if after_star => {
                return parameter.refuse("a `*` parameter can appear only once");
            }
            Parameter::Star if !matches!(next, Some(Parameter::Plain(..))) => {
                return parameter.refuse("a bare `*` needs a named parameter after it");
            }
            Parameter::Star | Parameter::Rest(..) => after_star = true,
            Parameter::Keywords(..) if next.is_some() => return parameter.refuse("a `**` parameter must be the last"),
            Parameter::Keywords(..) => {}
        }
    }
    Ok(all)
}

pub fn unstarred_pattern(p: Pattern<'_>) -> Checked<Pattern<'_>> {
    match p.kind {
        Pat::Starred(_) => p.refuse("a starred pattern cannot stand alone; add a comma to make a sequence"),
        _ => Ok(p),
    }
}

pub fn capture(name: Name<'_>) -> Checked<Name<'_>> {
    if name.kind == "_" { name.refuse("`_` matches anything, and cannot be used as a name here") } else { Ok(name) }
}

pub fn name_pattern<'a>(path: &'a [Name<'a>]) -> Checked<Pat<'a>> {
    match path {
        [Node { kind: "_", .. }] => Ok(Pat::Wildcard),
        [name] => Ok(Pat::Capture(name.kind)),
        _ => capture(path[0]).map(|_| Pat::Value(path)),
    }
}

pub fn class_pattern<'a>(path: &'a [Name<'a>], arguments: &'a [Pattern<'a>]) -> Checked<Pat<'a>> {
    capture(path[0])?;
    let is_keyword = |argument: &&Pattern<'_>| matches!(argument.kind, Pat::Keyword(..));
    if let Some(late) = arguments.iter().skip_while(|argument| !is_keyword(argument)).find(|next| !is_keyword(next)) {
        return late.refuse("a positional pattern cannot follow a keyword pattern");
    }
    Ok(Pat::Class(path, arguments))
}

pub fn mapping_pattern<'a>(entries: &'a [Pattern<'a>]) -> Checked<Pat<'a>> {
    if let Some(early) = entries.iter().rev().skip(1).find(|entry| matches!(entry.kind, Pat::DoubleStarred(_))) {
        return early.refuse("a `**` pattern must be the last");
    }
    Ok(Pat::Mapping(entries))
}

pub fn real_number(p: Pattern<'_>) -> Checked<Pattern<'_>> {
    match p.kind {
        Pat::Literal(e) | Pat::Negative(e)
            if matches!(e.kind, Expr::Integer(..) | Expr::BigInteger(_) | Expr::Float(..)) =>
        {
            Ok(p)
        }
        _ => p.refuse("in a pattern, `+` and `-` can only join a real number and an imaginary one"),
    }
}
