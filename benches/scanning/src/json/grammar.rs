//! JSON into the same value as `serde_json` builds. The scanner tells integers and plain strings from the rest, so that
//! no action has to look.

use pratt_runtime::pratt;
use serde_json::{Map, Number, Value};

use super::literal::{inside, unescaped};

pratt! {
    pub grammar Json;

    scanner {
        whitespace " \t\n\r";
        class Integer = "0|-?[1-9][0-9]*";
        class Number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
        class Plain = r#""[^"\\\x00-\x1F]*""#;
        class Escaped = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;
    }

    pub value -> Value {
        "null"        => Value::Null,
        "true"        => Value::Bool(true),
        "false"       => Value::Bool(false),
        Integer(text) => Value::Number(integer(text).map_or_else(|| float(text), Ok)?),
        Number(text)  => Value::Number(float(text)?),
        text:string   => Value::String(text),
        "[" items:value* sep(",") "]" => Value::Array(items),
        "{" (key:string ":" value:value)* sep(",") fold(map = Map::new()) {
            map.insert(key, value);
        } "}" => Value::Object(map),
    }

    string -> String {
        Plain(quoted)   => inside(quoted).to_owned(),
        Escaped(quoted) => unescaped(inside(quoted))?,
    }
}

fn integer(text: &str) -> Option<Number> {
    text.parse::<u64>().map(Number::from).or_else(|_| text.parse::<i64>().map(Number::from)).ok()
}

fn float(text: &str) -> Result<Number, &'static str> {
    text.parse().ok().and_then(Number::from_f64).ok_or("this number is out of range")
}
