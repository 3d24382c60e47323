use super::super::syntax::{Print, Printer};
use super::super::tree::{Pat, Pattern};
use super::operator::binary;

impl Print for Pat<'_> {
    fn print<'a>(&'a self, out: &mut Printer<'a>) {
        match self {
            Self::Literal(value) => out.child(value),
            Self::Negative(number) => out.text("-").child(number),
            Self::Complex(real, sign, imaginary) => {
                out.child(real).text(" ").text(binary(*sign)).text(" ").child(imaginary)
            }
            Self::Wildcard => out.text("_"),
            Self::Capture(name) => out.text(name),
            Self::Value(path) => out.list(path, "."),
            Self::Sequence(items) => out.text("[").list(items, ", ").text("]"),
            Self::Mapping(entries) => out.text("{").list(entries, ", ").text("}"),
            Self::Class(path, arguments) => out.list(path, ".").text("(").list(arguments, ", ").text(")"),
            Self::Or(choices) => {
                for (position, choice) in choices.iter().enumerate() {
                    closed(out.text(if position == 0 { "" } else { " | " }), choice);
                }
                out
            }
            Self::As(pattern, name) if matches!(pattern.kind, Self::As(..)) => {
                closed(out, pattern).text(" as ").child(name)
            }
            Self::As(pattern, name) => out.child(pattern).text(" as ").child(name),
            Self::Starred(name) => out.text("*").child(name),
            Self::DoubleStarred(name) => out.text("**").child(name),
            Self::Keyword(name, pattern) => out.child(name).text("=").child(pattern),
            Self::Pair(key, pattern) => out.child(key).text(": ").child(pattern),
        };
    }
}

/// Gives `|` and `as` the parentheses that they need inside another.
fn closed<'p, 'a>(out: &'p mut Printer<'a>, pattern: &'a Pattern<'a>) -> &'p mut Printer<'a> {
    match pattern.kind {
        Pat::Or(_) | Pat::As(..) => out.text("(").child(pattern).text(")"),
        _ => out.child(pattern),
    }
}
