//! The `json` example.

#[path = "../../../examples/json/grammar.rs"]
mod grammar;
#[path = "../../../examples/json/literal.rs"]
mod literal;
#[path = "../../../examples/json/tree.rs"]
mod tree;

use grammar::Json;
use tree::Kind;

use crate::language::{Language, Reading};

pub const LANGUAGE: Language = Language {
    name: "json",
    programs: corpus::json,
    token_pattern: r#""(?:[^"\\]|\\.)*"|[\w.+-]+|\S"#,
    vocabulary: r#"{ } [ ] , : null true false 1 "s""#,
    join: |values| format!("[{}]", values.join(",\n")),
    is_valid: |text| Json::value(text).is_ok(),
    read,
};

fn read(text: &str) -> Reading {
    let outcome = Json::parser(text).error_limit(usize::MAX).recovering(Json::parse_value);
    let (mut pending, mut statements) = (Vec::from_iter(outcome.value), Vec::new());
    while let Some(value) = pending.pop() {
        match value.kind {
            Kind::Array(items) => pending.extend(items),
            Kind::Object(members) => pending.extend(members.into_iter().map(|(_, value)| value)),
            // The stand-in for what could not be read.
            Kind::Null if text[value.span.clone()] != *"null" => continue,
            _ => {}
        }
        statements.push(value.span);
    }
    Reading { errors: outcome.errors, statements }
}
