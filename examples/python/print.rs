//! Prints a tree as Python, with each operator application in parentheses.
//! What is still to be printed waits on the heap, so a tall tree needs no more stack than a flat one.

use std::fmt::{self, Display};

use super::literal::is_decimal_integer;
use super::tree::{Argument, Binary, Brackets, Clause, Comparison, Constant, Entry, Expr, Parameter, Unary};

impl Display for Expr<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut pending = Pieces(vec![Piece::Expr(self)]);
        while let Some(piece) = pending.0.pop() {
            match piece {
                Piece::Text(text) => f.write_str(text)?,
                Piece::Expr(expr) => {
                    let start = pending.0.len();
                    pending.expand(expr);
                    pending.0[start..].reverse();
                }
            }
        }
        Ok(())
    }
}

enum Piece<'a> {
    Text(&'a str),
    Expr(&'a Expr<'a>),
}

struct Pieces<'a>(Vec<Piece<'a>>);

impl<'a> Pieces<'a> {
    /// Adds the pieces of one node, in reading order.
    fn expand(&mut self, expr: &'a Expr<'a>) -> &mut Self {
        match expr {
            Expr::Name(text) | Expr::Number(text) | Expr::Str(text) => self.text(text),
            Expr::Concatenation(parts) => self.list(parts, " ", |pieces, part| pieces.text(part)),
            Expr::Constant(value) => self.text(constant(*value)),
            Expr::Unary(operator, operand) => self.text("(").text(unary(*operator)).expr(operand).text(")"),
            Expr::Binary(operator, operands) => {
                self.text("(").list(&**operands, binary(*operator), Self::expr).text(")")
            }
            Expr::And(operands) => self.text("(").list(operands, " and ", Self::expr).text(")"),
            Expr::Or(operands) => self.text("(").list(operands, " or ", Self::expr).text(")"),
            Expr::Chain(chain) => self.text("(").expr(&chain.first).list(&chain.links, "", Self::link).text(")"),
            Expr::Conditional(parts) => {
                self.text("(").expr(&parts.then).text(" if ").expr(&parts.condition);
                self.text(" else ").expr(&parts.otherwise).text(")")
            }
            Expr::Lambda(lambda) => {
                self.text(if lambda.parameters.is_empty() { "(lambda" } else { "(lambda " });
                self.list(&lambda.parameters, ", ", Self::parameter).text(": ").expr(&lambda.body).text(")")
            }
            Expr::Named(parts) => self.text("(").text(parts.0).text(" := ").expr(&parts.1).text(")"),
            Expr::Starred(value) => self.text("*").expr(value),
            Expr::Yield(value) => self.text("(yield").optional(" ", value.as_deref()).text(")"),
            Expr::Attribute(parts) => match &**parts {
                // `1.real` would start with the number `1.`
                (Expr::Number(text), name) if is_decimal_integer(text) => {
                    self.text("(").text(text).text(").").text(name)
                }
                (value, name) => self.expr(value).text(".").text(name),
            },
            Expr::Call(call) => {
                self.expr(&call.function).text("(").list(&call.arguments, ", ", Self::argument).text(")")
            }
            Expr::Subscript(parts) => match &**parts {
                // A slice cannot stand in parentheses.
                [value, Expr::Tuple(items)] if !items.is_empty() => self.expr(value).text("[").tuple(items).text("]"),
                [value, index] => self.expr(value).text("[").expr(index).text("]"),
            },
            Expr::Slice(bounds) => {
                let [start, stop, step] = bounds.each_ref().map(Option::as_ref);
                self.optional("", start).text(":").optional("", stop).optional(":", step)
            }
            Expr::Tuple(items) => self.text("(").tuple(items).text(")"),
            Expr::List(items) => self.text("[").list(items, ", ", Self::expr).text("]"),
            Expr::Braces(entries) => self.text("{").list(entries, ", ", Self::entry).text("}"),
            Expr::Comprehension(parts) => {
                let [open, close] = brackets(parts.brackets);
                self.text(open).entry(&parts.head).list(&parts.clauses, "", Self::clause).text(close)
            }
        }
    }

    fn text(&mut self, text: &'a str) -> &mut Self {
        self.0.push(Piece::Text(text));
        self
    }

    fn expr(&mut self, expr: &'a Expr<'a>) -> &mut Self {
        self.0.push(Piece::Expr(expr));
        self
    }

    fn optional(&mut self, before: &'a str, expr: Option<&'a Expr<'a>>) -> &mut Self {
        match expr {
            Some(expr) => self.text(before).expr(expr),
            None => self,
        }
    }

    fn list<T>(
        &mut self,
        items: &'a [T],
        separator: &'a str,
        add: for<'p> fn(&'p mut Self, &'a T) -> &'p mut Self,
    ) -> &mut Self {
        for (position, item) in items.iter().enumerate() {
            add(self.text(if position == 0 { "" } else { separator }), item);
        }
        self
    }

    fn tuple(&mut self, items: &'a [Expr<'a>]) -> &mut Self {
        self.list(items, ", ", Self::expr).text(if items.len() == 1 { "," } else { "" })
    }

    fn link(&mut self, (operator, operand): &'a (Comparison, Expr<'a>)) -> &mut Self {
        self.text(comparison(*operator)).expr(operand)
    }

    fn parameter(&mut self, parameter: &'a Parameter<'a>) -> &mut Self {
        match parameter {
            Parameter::Plain(name, default) => self.text(name).optional("=", default.as_ref()),
            Parameter::Slash => self.text("/"),
            Parameter::Star(name) => self.text("*").text(name.unwrap_or_default()),
            Parameter::DoubleStar(name) => self.text("**").text(name),
        }
    }

    fn argument(&mut self, argument: &'a Argument<'a>) -> &mut Self {
        match argument {
            Argument::Positional(value) | Argument::Generator(value) => self.expr(value),
            Argument::Keyword(name, value) => self.text(name).text("=").expr(value),
            Argument::Unpack(value) => self.text("**").expr(value),
        }
    }

    fn entry(&mut self, entry: &'a Entry<'a>) -> &mut Self {
        match entry {
            Entry::Element(value) => self.expr(value),
            Entry::Pair(key, value) => self.expr(key).text(": ").expr(value),
            Entry::Unpack(value) => self.text("**").expr(value),
        }
    }

    fn clause(&mut self, clause: &'a Clause<'a>) -> &mut Self {
        self.text(if clause.is_async { " async for " } else { " for " });
        self.expr(&clause.target).text(" in ").expr(&clause.source);
        self.list(&clause.conditions, "", |pieces, condition| pieces.text(" if ").expr(condition))
    }
}

fn constant(constant: Constant) -> &'static str {
    match constant {
        Constant::True => "True",
        Constant::False => "False",
        Constant::None => "None",
        Constant::Ellipsis => "...",
    }
}

fn unary(operator: Unary) -> &'static str {
    match operator {
        Unary::Not => "not ",
        Unary::Plus => "+",
        Unary::Minus => "-",
        Unary::Invert => "~",
        Unary::Await => "await ",
        Unary::YieldFrom => "yield from ",
    }
}

fn binary(operator: Binary) -> &'static str {
    match operator {
        Binary::BitOr => " | ",
        Binary::BitXor => " ^ ",
        Binary::BitAnd => " & ",
        Binary::ShiftLeft => " << ",
        Binary::ShiftRight => " >> ",
        Binary::Add => " + ",
        Binary::Subtract => " - ",
        Binary::Multiply => " * ",
        Binary::MatrixMultiply => " @ ",
        Binary::Divide => " / ",
        Binary::FloorDivide => " // ",
        Binary::Modulo => " % ",
        Binary::Power => " ** ",
    }
}

fn comparison(operator: Comparison) -> &'static str {
    match operator {
        Comparison::Equal => " == ",
        Comparison::NotEqual => " != ",
        Comparison::Less => " < ",
        Comparison::LessOrEqual => " <= ",
        Comparison::Greater => " > ",
        Comparison::GreaterOrEqual => " >= ",
        Comparison::In => " in ",
        Comparison::NotIn => " not in ",
        Comparison::Is => " is ",
        Comparison::IsNot => " is not ",
    }
}

fn brackets(brackets: Brackets) -> [&'static str; 2] {
    match brackets {
        Brackets::Round => ["(", ")"],
        Brackets::Square => ["[", "]"],
        Brackets::Curly => ["{", "}"],
    }
}
