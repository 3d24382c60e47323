//! The `python` example.

#[allow(dead_code, unused_imports, reason = "only the parser is measured")]
#[path = "../../../examples/python/language.rs"]
mod example;

use std::ops::Range;

use example::tree::{Block, Stmt};
use example::{Arena, Python};

use crate::language::{Language, Reading};

pub const LANGUAGE: Language = Language {
    name: "python",
    // Every fourth module is variety enough.
    programs: || Ok(corpus::python()?.into_iter().step_by(4).collect()),
    token_pattern: r#"(?sx) ( \#[^\n]* | \\\n )
        | [rRbBuUfF]{0,2}(?: """(?:[^\\]|\\.)*?""" | '''(?:[^\\]|\\.)*?''' | "(?:[^"\\]|\\.)*" | '(?:[^'\\]|\\.)*' )
        | \.?\d(?:[eE][+-]|[\w.])* | \w+ | \.\.\. | -> | (?: \*\* | // | << | >> | [-+*/%&|^@<>=!:] )=? | \S"#,
    vocabulary: "False None True and as assert async await break class continue def del elif else except finally for \
                 from global if import in is lambda nonlocal not or pass raise return try while with yield \
                 + - * ** / // % @ & | ^ ~ << >> == != < > <= >= = += := -> ( ) [ ] { } , : ; . ... x 1 's'",
    join: |modules| modules.join("\n"),
    is_valid: |text| Python::file(text, &Arena::for_source(text)).is_ok(),
    read,
};

fn read(text: &str) -> Reading {
    let arena = Arena::for_source(text);
    let outcome = Python::parser(text).error_limit(usize::MAX).recovering(|parser| Python::parse_file(parser, &arena));
    let mut statements = Vec::new();
    outcome.value.into_iter().for_each(|module| gather(module, &mut statements));
    Reading { errors: outcome.errors, statements }
}

fn gather(block: Block<'_>, spans: &mut Vec<Range<usize>>) {
    for statement in block.0 {
        let inner: Vec<Block<'_>> = match &statement.kind {
            Stmt::Error => continue,
            Stmt::Line(line) => vec![*line],
            Stmt::If(branches, otherwise) => {
                branches.iter().map(|branch| branch.kind.body).chain(otherwise.copied()).collect()
            }
            Stmt::While(branch, otherwise) => [branch.kind.body].into_iter().chain(*otherwise).collect(),
            Stmt::For(parts) => [parts.body].into_iter().chain(parts.otherwise).collect(),
            Stmt::With(parts) => vec![parts.body],
            Stmt::Try(parts) => {
                let handlers = parts.handlers.iter().map(|handler| handler.kind.body);
                handlers.chain([parts.body]).chain(parts.otherwise).chain(parts.finally).collect()
            }
            Stmt::Match(_, cases) => cases.iter().map(|case| case.kind.body).collect(),
            Stmt::Function(parts) => vec![parts.body],
            Stmt::Class(parts) => vec![parts.body],
            Stmt::Decorated(_, definition) => vec![Block(std::slice::from_ref(definition))],
            _ => Vec::new(),
        };
        inner.into_iter().for_each(|block| gather(block, spans));
        spans.push(statement.span.range());
    }
}
