use super::super::syntax::{Node, Print, Printer};
use super::super::tree::{Alias, Block, Branch, Case, Expr, Handler, Stmt, WithItem};
use super::operator::binary;

impl Print for Block<'_> {
    fn print<'a>(&'a self, out: &mut Printer<'a>) {
        for statement in self.0 {
            match &statement.kind {
                Stmt::Line(statements) => out.child(statements),
                _ => out.line().child(statement),
            };
        }
    }
}

impl Print for Stmt<'_> {
    fn print<'a>(&'a self, out: &mut Printer<'a>) {
        match self {
            Self::Line(statements) => out.list(statements.0, "; "),
            Self::Expression(value) => out.child(value),
            Self::Assign(target, rest) => out.child(target).each(" = ", rest),
            Self::AugmentedAssign(target, operator, value) => {
                out.child(target).text(" ").text(binary(*operator)).text("= ").child(value)
            }
            Self::AnnotatedAssign(parts) => {
                let [open, close] = if parts.is_parenthesised { ["(", "): "] } else { ["", ": "] };
                out.text(open).child(&parts.target).text(close).child(&parts.annotation).optional(" = ", &parts.value)
            }
            Self::Return(value) => out.text("return").optional(" ", value),
            Self::Raise(exception, cause) => out.text("raise").optional(" ", exception).optional(" from ", cause),
            Self::Assert(condition, message) => out.text("assert ").child(condition).optional(", ", message),
            Self::Delete(targets) => out.text("del ").list(targets, ", "),
            Self::Pass => out.text("pass"),
            Self::Break => out.text("break"),
            Self::Continue => out.text("continue"),
            Self::Global(names) => out.text("global ").list(names, ", "),
            Self::Nonlocal(names) => out.text("nonlocal ").list(names, ", "),
            Self::Import(modules) => out.text("import ").list(modules, ", "),
            Self::ImportFrom(parts) => {
                (0..parts.dots).fold(out.text("from "), |out, _| out.text(".")).list(parts.module, ".");
                match parts.names {
                    Some(names) => out.text(" import ").list(names, ", "),
                    None => out.text(" import *"),
                }
            }
            Self::If(branches, otherwise) => {
                for (position, branch) in branches.iter().enumerate() {
                    if position == 0 { out.text("if ") } else { out.line().text("elif ") }.child(branch);
                }
                clause(out, "else:", *otherwise)
            }
            Self::While(branch, otherwise) => clause(out.text("while ").child(branch), "else:", otherwise.as_ref()),
            Self::For(parts) => {
                out.text(prefix(parts.is_async)).text("for ").child(&parts.target).text(" in ").child(&parts.source);
                clause(out.text(":").indented(&parts.body), "else:", parts.otherwise.as_ref())
            }
            Self::With(parts) => {
                out.text(prefix(parts.is_async)).text("with ");
                match parts.items {
                    // With one pair of parentheses, the elements of a tuple would be the items.
                    [Node { kind: WithItem { context, target: None }, .. }]
                        if matches!(context.kind, Expr::Tuple(_)) =>
                    {
                        out.text("(").child(context).text(")")
                    }
                    items => out.list(items, ", "),
                };
                out.text(":").indented(&parts.body)
            }
            Self::Try(parts) => {
                out.text("try:").indented(&parts.body).each("", parts.handlers);
                clause(clause(out, "else:", parts.otherwise.as_ref()), "finally:", parts.finally.as_ref())
            }
            Self::Match(subject, cases) => {
                cases.iter().fold(out.text("match ").child(subject).text(":"), |out, case| out.indented(case))
            }
            Self::Function(parts) => {
                out.text(prefix(parts.is_async)).text("def ").child(&parts.name);
                out.text("(").list(parts.parameters, ", ").text(")").optional(" -> ", &parts.returns);
                out.text(":").indented(&parts.body)
            }
            Self::Class(parts) => {
                let [open, close] = if parts.arguments.is_empty() { ["", ":"] } else { ["(", "):"] };
                out.text("class ").child(&parts.name).text(open).list(parts.arguments, ", ").text(close);
                out.indented(&parts.body)
            }
            Self::Decorated(decorators, definition) => {
                decorators.iter().fold(out, |out, decorator| out.text("@").child(decorator).line()).child(definition)
            }
            Self::Error => out.text("__error__"),
        };
    }
}

fn prefix(is_async: bool) -> &'static str {
    if is_async { "async " } else { "" }
}

fn clause<'p, 'a>(out: &'p mut Printer<'a>, head: &'a str, body: Option<&'a Block<'a>>) -> &'p mut Printer<'a> {
    match body {
        Some(body) => out.line().text(head).indented(body),
        None => out,
    }
}

impl Print for Alias<'_> {
    fn print<'a>(&'a self, out: &mut Printer<'a>) {
        out.list(self.path, ".").optional(" as ", &self.name);
    }
}

impl Print for Branch<'_> {
    fn print<'a>(&'a self, out: &mut Printer<'a>) {
        out.child(&self.condition).text(":").indented(&self.body);
    }
}

impl Print for WithItem<'_> {
    fn print<'a>(&'a self, out: &mut Printer<'a>) {
        out.child(&self.context).optional(" as ", &self.target);
    }
}

impl Print for Handler<'_> {
    fn print<'a>(&'a self, out: &mut Printer<'a>) {
        out.line().text(if self.is_group { "except*" } else { "except" });
        out.optional(" ", &self.class).optional(" as ", &self.name).text(":").indented(&self.body);
    }
}

impl Print for Case<'_> {
    fn print<'a>(&'a self, out: &mut Printer<'a>) {
        out.line().text("case ").child(&self.pattern).optional(" if ", &self.guard).text(":").indented(&self.body);
    }
}
