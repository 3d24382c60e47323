//! Makes nodes, and refuses those whose parts are each fine but do not go together.

use super::tree::{
    Argument, Binary, Brackets, Call, Chain, Clause, Comparison, Comprehension, Conditional, Entry, Expr, Lambda,
    Parameter, Unary,
};

/// The parser turns the message into an error at the row.
pub type Checked<T> = Result<T, &'static str>;

pub fn prepend<T>(first: T, rest: Vec<T>) -> Box<[T]> {
    std::iter::once(first).chain(rest).collect()
}

/// A tuple if a comma followed `first`.
pub fn sequence<'src>(first: Expr<'src>, after_comma: Option<Vec<Expr<'src>>>) -> Expr<'src> {
    match after_comma {
        Some(rest) => Expr::Tuple(prepend(first, rest)),
        None => first,
    }
}

pub fn unary(operator: Unary, operand: Expr<'_>) -> Expr<'_> {
    Expr::Unary(operator, Box::new(operand))
}

pub fn binary<'src>(operator: Binary, left: Expr<'src>, right: Expr<'src>) -> Expr<'src> {
    Expr::Binary(operator, Box::new([left, right]))
}

pub fn chain<'src>(first: Expr<'src>, links: Vec<(Comparison, Expr<'src>)>) -> Expr<'src> {
    Expr::Chain(Box::new(Chain { first, links }))
}

pub fn conditional<'src>(then: Expr<'src>, condition: Expr<'src>, otherwise: Expr<'src>) -> Expr<'src> {
    Expr::Conditional(Box::new(Conditional { then, condition, otherwise }))
}

pub fn named<'src>(name: &'src str, value: Expr<'src>) -> Expr<'src> {
    Expr::Named(Box::new((name, value)))
}

pub fn attribute<'src>(value: Expr<'src>, name: &'src str) -> Expr<'src> {
    Expr::Attribute(Box::new((value, name)))
}

pub fn starred(value: Expr<'_>) -> Expr<'_> {
    Expr::Starred(Box::new(value))
}

pub fn unstarred(expr: Expr<'_>) -> Checked<Expr<'_>> {
    match expr {
        Expr::Starred(_) => Err("a starred expression cannot stand alone; add a comma to make a tuple"),
        _ => Ok(expr),
    }
}

pub fn subscript<'src>(value: Expr<'src>, first: Expr<'src>, after_comma: Option<Vec<Expr<'src>>>) -> Expr<'src> {
    // `a[*b]` means `a[*b,]`.
    let after_comma = after_comma.or(matches!(first, Expr::Starred(_)).then(Vec::new));
    Expr::Subscript(Box::new([value, sequence(first, after_comma)]))
}

pub fn braces(entries: Box<[Entry<'_>]>) -> Checked<Expr<'_>> {
    let elements = entries.iter().filter(|entry| matches!(entry, Entry::Element(_))).count();
    if elements != 0 && elements != entries.len() {
        return Err("the entries of a dictionary and the elements of a set cannot be mixed");
    }
    Ok(Expr::Braces(entries))
}

pub fn comprehension<'src>(brackets: Brackets, head: Entry<'src>, clauses: Vec<Clause<'src>>) -> Checked<Expr<'src>> {
    match head {
        Entry::Element(Expr::Starred(_)) | Entry::Unpack(_) => Err("a comprehension cannot unpack with `*` or `**`"),
        _ => Ok(Expr::Comprehension(Box::new(Comprehension { brackets, head, clauses }))),
    }
}

pub fn positional<'src>(value: Expr<'src>, generator: Option<Vec<Clause<'src>>>) -> Argument<'src> {
    let Some(clauses) = generator else { return Argument::Positional(value) };
    let generator = Comprehension { brackets: Brackets::Round, head: Entry::Element(value), clauses };
    Argument::Generator(Expr::Comprehension(Box::new(generator)))
}

pub fn call<'src>(function: Expr<'src>, arguments: Vec<Argument<'src>>) -> Checked<Expr<'src>> {
    let (mut after_keyword, mut after_unpack) = (false, false);
    for argument in &arguments {
        match argument {
            Argument::Keyword(..) => after_keyword = true,
            Argument::Unpack(_) => after_unpack = true,
            Argument::Positional(_) if after_unpack => return Err("only keyword arguments can follow a `**` argument"),
            Argument::Positional(Expr::Starred(_)) => {}
            Argument::Positional(_) if after_keyword => {
                return Err("a positional argument cannot follow a keyword argument");
            }
            Argument::Generator(_) if arguments.len() > 1 => {
                return Err("beside other arguments, a generator needs parentheses of its own");
            }
            Argument::Positional(_) | Argument::Generator(_) => {}
        }
    }
    Ok(Expr::Call(Box::new(Call { function, arguments })))
}

pub fn lambda<'src>(parameters: Vec<Parameter<'src>>, body: Expr<'src>) -> Checked<Expr<'src>> {
    let (mut after_default, mut after_slash, mut after_star) = (false, false, false);
    for (position, parameter) in parameters.iter().enumerate() {
        let next = parameters.get(position + 1);
        match parameter {
            Parameter::Plain(_, None) if after_default && !after_star => {
                return Err("a parameter without a default cannot follow one with a default");
            }
            Parameter::Plain(_, default) => after_default |= default.is_some(),
            Parameter::Slash if position == 0 || after_slash || after_star => {
                return Err("`/` can appear once, after a parameter and before any `*`");
            }
            Parameter::Slash => after_slash = true,
            Parameter::Star(_) if after_star => return Err("a `*` parameter can appear only once"),
            Parameter::Star(None) if !matches!(next, Some(Parameter::Plain(..))) => {
                return Err("a bare `*` needs a named parameter after it");
            }
            Parameter::Star(_) => after_star = true,
            Parameter::DoubleStar(_) if next.is_some() => return Err("a `**` parameter must be the last"),
            Parameter::DoubleStar(_) => {}
        }
    }
    Ok(Expr::Lambda(Box::new(Lambda { parameters, body })))
}

pub fn target(expr: Expr<'_>) -> Checked<Expr<'_>> {
    if is_assignable(&expr) {
        Ok(expr)
    } else {
        Err("`for` can assign only to names, attributes, subscripts, and tuples or lists of them")
    }
}

fn is_assignable(expr: &Expr<'_>) -> bool {
    match expr {
        Expr::Name(_) | Expr::Attribute(_) | Expr::Subscript(_) => true,
        Expr::Starred(inner) => is_assignable(inner),
        Expr::Tuple(elements) | Expr::List(elements) => elements.iter().all(is_assignable),
        _ => false,
    }
}
