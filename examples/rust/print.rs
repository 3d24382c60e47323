//! Prints a tree with each operator in parentheses of its own. It keeps its own stack, so any height is safe.

use std::fmt::{self, Display};

use super::tree::{Block, Else, Entry, Expr, Member, Node, Parameter, Path, Segment, Type};

enum Piece<'a> {
    Text(String),
    Expr(&'a Expr),
    Type(&'a Type),
}

impl Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut pending = vec![Piece::Expr(self)];
        while let Some(piece) = pending.pop() {
            match piece {
                Piece::Text(text) => f.write_str(&text)?,
                Piece::Expr(expr) => pending.extend(expr_layout(expr).0.into_iter().rev()),
                Piece::Type(ty) => pending.extend(type_layout(ty).0.into_iter().rev()),
            }
        }
        Ok(())
    }
}

impl Display for Member {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Named(name) => name.fmt(f),
            Self::Index(index) => index.fmt(f),
        }
    }
}

/// One node's text, with its children still to be laid out.
fn expr_layout(expr: &Expr) -> Layout<'_> {
    let out = Layout(Vec::new());
    match expr {
        Expr::Literal(text) => out.text(text),
        Expr::Path(path) => out.path(path, "::<"),
        Expr::Underscore => out.text("_"),
        Expr::Tuple(items) => out.text("(").exprs(items).text_if(items.len() == 1, ",").text(")"),
        Expr::Array(items) => out.text("[").exprs(items).text("]"),
        Expr::Repeat { element, length } => out.text("[").expr(element).text("; ").expr(length).text("]"),
        Expr::Struct(path, entries) if entries.is_empty() => out.path(path, "::<").text(" {}"),
        Expr::Struct(path, entries) => out.path(path, "::<").text(" { ").join(entries, ", ", Layout::entry).text(" }"),
        Expr::If { condition, then, otherwise } => {
            let is_struct = matches!(leftmost(condition), Expr::Struct(..));
            let out = out.text("if ").grouped_if(is_struct, condition).block(then);
            match otherwise {
                Some(Else::If(next)) => out.text(" else ").expr(next),
                Some(Else::Block(block)) => out.text(" else").block(block),
                None => out,
            }
        }
        Expr::Call(function, arguments) => {
            let is_field = matches!(**function, Expr::Field(_, Member::Named(_)));
            out.grouped_if(is_field, function).text("(").exprs(arguments).text(")")
        }
        Expr::Method(owner, method, arguments) => {
            out.dot_after(owner).segment(method, "::<").text("(").exprs(arguments).text(")")
        }
        Expr::Field(owner, member) => out.dot_after(owner).text(member),
        Expr::Await(future) => out.dot_after(future).text("await"),
        Expr::Index(owner, index) => out.expr(owner).text("[").expr(index).text("]"),
        Expr::Closure { moves, parameters, body } => {
            let out = out.text(if *moves { "(move |" } else { "(|" }).join(parameters, ", ", Layout::parameter);
            out.text("| ").expr(body).text(")")
        }
        Expr::Return(value) => out.text("(return").text_if(value.is_some(), " ").optional(value).text(")"),
        Expr::Try(value) => out.text("(").expr(value).text("?)"),
        Expr::Unary(op, value) => out.text("(").text(op).expr(value).text(")"),
        Expr::Cast(value, ty) => out.text("(").expr(value).text(" as ").ty(ty).text(")"),
        Expr::Binary(left, op, right) => out.text("(").expr(left).text(format!(" {op} ")).expr(right).text(")"),
        Expr::Range(start, op, end) => {
            let ends_in_dot = matches!(start.as_deref(), Some(Expr::Literal(text)) if text.ends_with('.'));
            out.text("(").optional(start).text_if(ends_in_dot, " ").text(op).optional(end).text(")")
        }
    }
}

fn type_layout(ty: &Type) -> Layout<'_> {
    let out = Layout(Vec::new());
    match ty {
        Type::Path(path) => out.path(path, "<"),
        Type::Underscore => out.text("_"),
        Type::Pointer(op, target) => out.text(op).ty(target),
        Type::Tuple(items) => out.text("(").join(items, ", ", Layout::ty).text_if(items.len() == 1, ",").text(")"),
        Type::Slice(element) => out.text("[").ty(element).text("]"),
        Type::Array(element, length) => out.text("[").ty(element).text("; ").expr(length).text("]"),
    }
}

/// The node that the text of `expr` starts with.
fn leftmost(mut expr: &Expr) -> &Expr {
    loop {
        expr = match expr {
            Expr::Call(first, _) if matches!(**first, Expr::Field(_, Member::Named(_))) => return expr,
            Expr::Call(first, _) | Expr::Method(first, ..) | Expr::Index(first, _) => first,
            Expr::Field(first, _) | Expr::Await(first) => first,
            _ => return expr,
        }
    }
}

struct Layout<'a>(Vec<Piece<'a>>);

impl<'a> Layout<'a> {
    fn push(mut self, piece: Piece<'a>) -> Self {
        self.0.push(piece);
        self
    }

    fn text(self, text: impl Display) -> Self {
        self.push(Piece::Text(text.to_string()))
    }

    fn expr(self, expr: &'a Expr) -> Self {
        self.push(Piece::Expr(expr))
    }

    fn ty(self, ty: &'a Type) -> Self {
        self.push(Piece::Type(ty))
    }

    fn text_if(self, condition: bool, text: &str) -> Self {
        if condition { self.text(text) } else { self }
    }

    fn grouped_if(self, condition: bool, expr: &'a Expr) -> Self {
        self.text_if(condition, "(").expr(expr).text_if(condition, ")")
    }

    fn optional(self, expr: &'a Option<Node>) -> Self {
        if let Some(expr) = expr { self.expr(expr) } else { self }
    }

    fn join<T>(self, items: &'a [T], separator: &str, item: impl Fn(Self, &'a T) -> Self) -> Self {
        items.iter().enumerate().fold(self, |out, (index, next)| item(out.text_if(index > 0, separator), next))
    }

    fn exprs(self, exprs: &'a [Node]) -> Self {
        self.join(exprs, ", ", |out, expr| out.expr(expr))
    }

    /// A number would take the dot for its own.
    fn dot_after(self, owner: &'a Expr) -> Self {
        let is_number = matches!(owner, Expr::Literal(text) if text.starts_with(|c: char| c.is_ascii_digit()));
        self.grouped_if(is_number, owner).text(".")
    }

    /// An `if` at the start of a block would be a statement of its own.
    fn block(self, block: &'a Block) -> Self {
        let Some(expr) = block else { return self.text(" {}") };
        let is_if = |expr: &Expr| matches!(expr, Expr::If { .. });
        self.text(" { ").grouped_if(is_if(leftmost(expr)) && !is_if(expr), expr).text(" }")
    }

    fn path(self, path: &'a Path, opener: &str) -> Self {
        self.text_if(path.global, "::").join(&path.segments, "::", |out, segment| out.segment(segment, opener))
    }

    fn segment(self, Segment { name, generics }: &'a Segment, opener: &str) -> Self {
        let Some(generics) = generics else { return self.text(name) };
        self.text(name).text(opener).join(generics, ", ", Self::ty).text(">")
    }

    fn entry(self, entry: &'a Entry) -> Self {
        match entry {
            Entry::Shorthand(name) => self.text(name),
            Entry::Field(member, value) => self.text(member).text(": ").expr(value),
            Entry::Base(base) => self.text("..").optional(base),
        }
    }

    fn parameter(self, Parameter { mutable, name, ty }: &'a Parameter) -> Self {
        let out = self.text_if(*mutable, "mut ").text(name.as_ref().map_or("_".into(), ToString::to_string));
        if let Some(ty) = ty { out.text(": ").ty(ty) } else { out }
    }
}
