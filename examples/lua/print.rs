//! Prints a tree as Lua, with each operator application in parentheses.

use super::syntax::{Print, Printer};
use super::tree::{Attribute, Binary, Block, Branch, Expr, Expression, Field, Function, Local, Stat, Unary};

impl Print for Block<'_> {
    fn print<'a>(&'a self, out: &mut Printer<'a>) {
        for statement in self.statements.iter().chain(&self.last) {
            if !matches!(statement.kind, Stat::Empty) {
                out.line().child(statement);
            }
        }
    }
}

impl Print for Stat<'_> {
    fn print<'a>(&'a self, out: &mut Printer<'a>) {
        match self {
            Self::Empty => out.text(";"),
            Self::Assign(variables, values) => {
                out.text(guard(variables[0])).list(variables, ", ").text(" = ").list(values, ", ")
            }
            Self::Call(call) => out.text(guard(call)).child(call),
            Self::Label(name) => out.text("::").child(name).text("::"),
            Self::Break => out.text("break"),
            Self::Goto(name) => out.text("goto ").child(name),
            Self::Do(body) => do_block(out, body),
            Self::While(condition, body) => do_block(out.text("while ").child(condition).text(" "), body),
            Self::Repeat(body, condition) => out.text("repeat").indented(body).line().text("until ").child(condition),
            Self::If(branches, otherwise) => {
                out.list(branches, "else");
                if let Some(body) = otherwise {
                    out.text("else").indented(body).line();
                }
                out.text("end")
            }
            Self::NumericFor(parts) => {
                out.text("for ").child(&parts.name).text(" = ").child(&parts.start).text(", ").child(&parts.limit);
                do_block(out.optional(", ", &parts.step).text(" "), &parts.body)
            }
            Self::GenericFor(parts) => {
                out.text("for ").list(parts.names, ", ").text(" in ").list(parts.values, ", ");
                do_block(out.text(" "), &parts.body)
            }
            Self::Function(name, function) => {
                out.text("function ").list(name.path, ".").optional(":", &name.method).child(function)
            }
            Self::LocalFunction(name, function) => out.text("local function ").child(name).child(function),
            Self::Local(names, []) => out.text("local ").list(names, ", "),
            Self::Local(names, values) => out.text("local ").list(names, ", ").text(" = ").list(values, ", "),
            Self::Return([]) => out.text("return"),
            Self::Return(values) => out.text("return ").list(values, ", "),
            Self::Error => out.text("--[[error]]"),
        };
    }
}

fn do_block<'p, 'a>(out: &'p mut Printer<'a>, body: &'a Block<'a>) -> &'p mut Printer<'a> {
    out.text("do").indented(body).line().text("end")
}

/// A statement that starts with `(` needs a `;` before it, or it would be the arguments of the line above.
fn guard(mut start: Expression<'_>) -> &'static str {
    loop {
        start = match start.kind {
            Expr::Index(left, _) | Expr::Member(left, _) | Expr::Call(left, _) => left,
            Expr::MethodCall(call) => call.object,
            Expr::Parenthesised(_) => return ";",
            _ => return "",
        };
    }
}

impl Print for Branch<'_> {
    fn print<'a>(&'a self, out: &mut Printer<'a>) {
        out.text("if ").child(&self.condition).text(" then").indented(&self.body).line();
    }
}

impl Print for Function<'_> {
    fn print<'a>(&'a self, out: &mut Printer<'a>) {
        let dots = match (self.parameters.is_vararg, self.parameters.names) {
            (false, _) => "",
            (true, []) => "...",
            (true, _) => ", ...",
        };
        out.text("(").list(self.parameters.names, ", ").text(dots).text(")").indented(&self.body).line().text("end");
    }
}

impl Print for Local<'_> {
    fn print<'a>(&'a self, out: &mut Printer<'a>) {
        out.child(&self.name).text(match self.attribute {
            Some(Attribute::Const) => " <const>",
            Some(Attribute::Close) => " <close>",
            None => "",
        });
    }
}

impl Print for Expr<'_> {
    fn print<'a>(&'a self, out: &mut Printer<'a>) {
        match self {
            Self::Nil => out.text("nil"),
            Self::False => out.text("false"),
            Self::True => out.text("true"),
            Self::Vararg => out.text("..."),
            Self::Number(text) | Self::Variable(text) => out.text(text),
            Self::Str(text) => string(out, text),
            Self::Function(function) => out.text("function").child(function),
            Self::Table(fields) => out.text("{").list(fields, ", ").text("}"),
            Self::Unary(operator, operand) => out.text("(").text(unary(*operator)).child(operand).text(")"),
            Self::Binary(operator, a, b) => out.text("(").child(a).text(binary(*operator)).child(b).text(")"),
            Self::Parenthesised(inner) => match inner.kind {
                Self::Unary(..) | Self::Binary(..) | Self::Parenthesised(_) => out.child(inner),
                _ => out.text("(").child(inner).text(")"),
            },
            Self::Index(table, key) => bracketed(out.child(table), key),
            Self::Member(table, name) => out.child(table).text(".").child(name),
            Self::Call(function, arguments) => out.child(function).text("(").list(arguments, ", ").text(")"),
            Self::MethodCall(call) => {
                out.child(&call.object).text(":").child(&call.method).text("(").list(call.arguments, ", ").text(")")
            }
            Self::Error => out.text("__error__"),
        };
    }
}

impl Print for Field<'_> {
    fn print<'a>(&'a self, out: &mut Printer<'a>) {
        match self {
            Self::Keyed(key, value) => bracketed(out, key).text(" = ").child(value),
            Self::Named(name, value) => out.child(name).text(" = ").child(value),
            Self::Positional(value) => out.child(value),
        };
    }
}

/// A long string is set apart from the bracket, with which it would make another.
fn bracketed<'p, 'a>(out: &'p mut Printer<'a>, key: &'a Expression<'a>) -> &'p mut Printer<'a> {
    let gap = if matches!(key.kind, Expr::Str(text) if text.starts_with('[')) { " " } else { "" };
    out.text("[").text(gap).child(key).text(gap).text("]")
}

/// Lua reads `\r`, `\r\n` and `\n\r` in a string as `\n`.
fn string<'p, 'a>(out: &'p mut Printer<'a>, mut text: &'a str) -> &'p mut Printer<'a> {
    while let Some(end) = text.find(['\n', '\r']) {
        let is_pair = matches!(text.as_bytes()[end..], [b'\r', b'\n', ..] | [b'\n', b'\r', ..]);
        out.text(&text[..end]).text("\n");
        text = &text[end + 1 + usize::from(is_pair)..];
    }
    out.text(text)
}

fn unary(operator: Unary) -> &'static str {
    match operator {
        Unary::Not => "not ",
        Unary::Length => "#",
        Unary::Negate => "-",
        Unary::BitNot => "~",
    }
}

fn binary(operator: Binary) -> &'static str {
    match operator {
        Binary::Or => " or ",
        Binary::And => " and ",
        Binary::Less => " < ",
        Binary::Greater => " > ",
        Binary::LessOrEqual => " <= ",
        Binary::GreaterOrEqual => " >= ",
        Binary::NotEqual => " ~= ",
        Binary::Equal => " == ",
        Binary::BitOr => " | ",
        Binary::BitXor => " ~ ",
        Binary::BitAnd => " & ",
        Binary::ShiftLeft => " << ",
        Binary::ShiftRight => " >> ",
        Binary::Concatenate => " .. ",
        Binary::Add => " + ",
        Binary::Subtract => " - ",
        Binary::Multiply => " * ",
        Binary::Divide => " / ",
        Binary::FloorDivide => " // ",
        Binary::Modulo => " % ",
        Binary::Power => " ^ ",
    }
}
