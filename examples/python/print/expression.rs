use super::super::syntax::{Print, Printer};
use super::super::tree::{Brackets, Clause, Expr, Expression, Link, Parameter};
use super::operator::{binary, comparison, constant, unary};

impl Print for Expr<'_> {
    fn print<'a>(&'a self, out: &mut Printer<'a>) {
        match self {
            Self::Name(text)
            | Self::Integer(text, _)
            | Self::BigInteger(text)
            | Self::Float(text, _)
            | Self::Imaginary(text, _) => out.text(text),
            Self::Str(text) => string(out, text),
            Self::Concatenation(first, rest) => out.child(first).each(" ", rest),
            Self::Constant(value) => out.text(constant(*value)),
            Self::Unary(operator, operand) => out.text("(").text(unary(*operator)).child(operand).text(")"),
            Self::Binary(operator, a, b) => {
                out.text("(").child(a).text(" ").text(binary(*operator)).text(" ").child(b).text(")")
            }
            Self::And(first, rest) => out.text("(").child(first).each(" and ", rest).text(")"),
            Self::Or(first, rest) => out.text("(").child(first).each(" or ", rest).text(")"),
            Self::Chain(first, links) => out.text("(").child(first).each(" ", links).text(")"),
            Self::Conditional { then, condition, otherwise } => {
                out.text("(").child(then).text(" if ").child(condition).text(" else ").child(otherwise).text(")")
            }
            Self::Lambda([], body) => out.text("(lambda: ").child(body).text(")"),
            Self::Lambda(parameters, body) => {
                out.text("(lambda ").list(parameters, ", ").text(": ").child(body).text(")")
            }
            Self::Named(name, value) => out.text("(").child(name).text(" := ").child(value).text(")"),
            Self::Yield(value) => out.text("(yield").optional(" ", value).text(")"),
            // `1.real` would start with the number `1.`
            Self::Attribute(value, name) if is_decimal_integer(value) => {
                out.text("(").child(value).text(").").child(name)
            }
            Self::Attribute(value, name) => out.child(value).text(".").child(name),
            Self::Call(function, arguments) => out.child(function).text("(").list(arguments, ", ").text(")"),
            Self::Subscript(value, index) => match index.kind {
                // A slice cannot stand in parentheses.
                Self::Tuple(items @ [_, ..]) => tuple(out.child(value).text("["), items).text("]"),
                _ => out.child(value).text("[").child(index).text("]"),
            },
            Self::Tuple(items) => tuple(out.text("("), items).text(")"),
            Self::List(items) => out.text("[").list(items, ", ").text("]"),
            Self::Set(items) | Self::Dictionary(items) => out.text("{").list(items, ", ").text("}"),
            Self::Comprehension(brackets, head, clauses) => {
                let [open, close] = match brackets {
                    Brackets::Round | Brackets::OfCall => ["(", ")"],
                    Brackets::Square => ["[", "]"],
                    Brackets::Curly => ["{", "}"],
                };
                out.text(open).child(head).each(" ", clauses).text(close)
            }
            Self::Starred(value) => out.text("*").child(value),
            Self::DoubleStarred(value) => out.text("**").child(value),
            Self::Keyword(name, value) => out.child(name).text("=").child(value),
            Self::Pair(key, value) => out.child(key).text(": ").child(value),
            Self::Slice([start, stop, step]) => {
                out.optional("", start).text(":").optional("", stop).optional(":", step)
            }
            Self::Error => out.text("__error__"),
        };
    }
}

fn is_decimal_integer(number: Expression<'_>) -> bool {
    matches!(number.kind, Expr::Integer(text, _) | Expr::BigInteger(text) if !text.contains(char::is_alphabetic))
}

fn tuple<'p, 'a>(out: &'p mut Printer<'a>, items: &'a [Expression<'a>]) -> &'p mut Printer<'a> {
    out.list(items, ", ").text(if items.len() == 1 { "," } else { "" })
}

/// Python reads `\r` and `\r\n` in a string as `\n`.
fn string<'p, 'a>(out: &'p mut Printer<'a>, mut text: &'a str) -> &'p mut Printer<'a> {
    while let Some((line, rest)) = text.split_once('\r') {
        out.text(line).text("\n");
        text = rest.strip_prefix('\n').unwrap_or(rest);
    }
    out.text(text)
}

impl Print for Link<'_> {
    fn print<'a>(&'a self, out: &mut Printer<'a>) {
        out.text(comparison(self.0)).text(" ").child(&self.1);
    }
}

impl Print for Clause<'_> {
    fn print<'a>(&'a self, out: &mut Printer<'a>) {
        out.text(if self.is_async { "async for " } else { "for " });
        out.child(&self.target).text(" in ").child(&self.source).each(" if ", self.conditions);
    }
}

impl Print for Parameter<'_> {
    fn print<'a>(&'a self, out: &mut Printer<'a>) {
        match self {
            Self::Plain(name, None, default) => out.text(name).optional("=", default),
            Self::Plain(name, annotation, default) => {
                out.text(name).optional(": ", annotation).optional(" = ", default)
            }
            Self::Slash => out.text("/"),
            Self::Star => out.text("*"),
            Self::Rest(name, annotation) => out.text("*").text(name).optional(": ", annotation),
            Self::Keywords(name, annotation) => out.text("**").text(name).optional(": ", annotation),
        };
    }
}
