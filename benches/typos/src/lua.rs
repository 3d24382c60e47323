//! The `lua` example.

#[allow(dead_code, unused_imports, reason = "only the parser is measured")]
#[path = "../../../examples/lua/language.rs"]
mod example;

use std::ops::Range;

use example::tree::{Block, Expr, Expression, Field, Stat};
use example::{Arena, Lua};
use pratt_runtime::Error;

use crate::language::{Language, Reading};

pub const LANGUAGE: Language = Language {
    name: "lua",
    programs: corpus::lua,
    token_pattern: r#"(?sx) ( \A\#[^\n]* | --\[\[.*?\]\] | --\[=\[.*?\]=\] | --\[==\[.*?\]==\] | --[^\n]* )
        | \[\[.*?\]\] | \[=\[.*?\]=\] | \[==\[.*?\]==\] | "(?:[^"\\]|\\.)*" | '(?:[^'\\]|\\.)*'
        | \.?\d(?:[eE][+-]|[\w.])* | \w+ | \.\.\.? | [<>=~]= | << | >> | // | :: | \S"#,
    vocabulary: "and break do else elseif end false for function goto if in local nil not or repeat return then true \
                 until while + - * / // % ^ # & ~ | << >> == ~= <= >= < > = ( ) { } [ ] :: ; : , . .. ... x 1 's'",
    join: |programs| programs.iter().flat_map(|program| ["do\n", program, "\nend\n"]).collect(),
    is_valid: |text| check(text).is_ok(),
    read,
};

pub fn check(text: &str) -> Result<(), Error> {
    Lua::chunk(text, &Arena::for_source(text)).map(drop)
}

fn read(text: &str) -> Reading {
    let arena = Arena::for_source(text);
    let outcome = Lua::parser(text).error_limit(usize::MAX).recovering(|parser| Lua::parse_chunk(parser, &arena));
    let mut statements = Statements(Vec::new());
    outcome.value.into_iter().for_each(|chunk| statements.block(chunk));
    Reading { errors: outcome.errors, statements: statements.0 }
}

struct Statements(Vec<Range<usize>>);

impl Statements {
    fn block(&mut self, block: Block<'_>) {
        for statement in block.statements.iter().chain(&block.last) {
            match statement.kind {
                Stat::Error | Stat::Empty => continue,
                Stat::Label(_) | Stat::Break | Stat::Goto(_) => {}
                Stat::Assign(variables, values) => self.expressions(&[variables, values].concat()),
                Stat::Call(call) => self.expressions(&[call]),
                Stat::Local(_, values) | Stat::Return(values) => self.expressions(values),
                Stat::Do(body) => self.block(body),
                Stat::While(condition, body) | Stat::Repeat(body, condition) => self.both(&[condition], body),
                Stat::If(branches, otherwise) => {
                    branches.iter().for_each(|branch| self.both(&[branch.kind.condition], branch.kind.body));
                    otherwise.into_iter().for_each(|&body| self.block(body));
                }
                Stat::NumericFor(parts) => {
                    self.both(&[&[parts.start, parts.limit], parts.step.as_slice()].concat(), parts.body);
                }
                Stat::GenericFor(parts) => self.both(parts.values, parts.body),
                Stat::Function(_, function) | Stat::LocalFunction(_, function) => self.block(function.kind.body),
            }
            self.0.push(statement.span.range());
        }
    }

    fn both(&mut self, head: &[Expression<'_>], body: Block<'_>) {
        self.expressions(head);
        self.block(body);
    }

    fn expressions(&mut self, expressions: &[Expression<'_>]) {
        for expression in expressions {
            match expression.kind {
                Expr::Function(function) => self.block(function.kind.body),
                Expr::Table(fields) => fields.iter().for_each(|field| match field.kind {
                    Field::Keyed(key, value) => self.expressions(&[key, value]),
                    Field::Named(_, value) | Field::Positional(value) => self.expressions(&[value]),
                }),
                Expr::Unary(_, a) | Expr::Parenthesised(a) | Expr::Member(a, _) => self.expressions(&[a]),
                Expr::Binary(_, a, b) | Expr::Index(a, b) => self.expressions(&[a, b]),
                Expr::Call(function, arguments) => self.expressions(&[&[function], arguments].concat()),
                Expr::MethodCall(call) => self.expressions(&[&[call.object], call.arguments].concat()),
                _ => {}
            }
        }
    }
}
