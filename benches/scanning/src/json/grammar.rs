//! The `json` example's tokens and strings, into the same value as `serde_json` builds.

use pratt_runtime::pratt;
use serde_json::{Map, Number, Value};

use super::literal::string;

pratt! {
    pub grammar Json;

    scanner {
        whitespace " \t\n\r";
        class Number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
        class Str = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;
    }

    pub value -> Value {
        "null"       => Value::Null,
        "true"       => Value::Bool(true),
        "false"      => Value::Bool(false),
        Number(text) => Value::Number(number(text).ok_or("this number is out of range")?),
        Str(text)    => Value::String(string(text)?.into_owned()),
        "[" items:value* sep(",") "]" => Value::Array(items),
        "{" (Str(key) ":" value:value)* sep(",") fold(map = Map::new()) {
            map.insert(string(key)?.into_owned(), value);
        } "}" => Value::Object(map),
    }
}

fn number(text: &str) -> Option<Number> {
    let integer = match text.as_bytes() {
        [_, b'.', ..] | [_, _, b'.', ..] | [_, _, _, b'.', ..] | b"-0" => None,
        [b'-', ..] => text.parse::<i64>().ok().map(Number::from),
        _ => text.parse::<u64>().ok().map(Number::from),
    };
    integer.or_else(|| Number::from_f64(text.parse().ok()?))
}
