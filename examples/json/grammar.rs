//! JSON, as RFC 8259 has it and no more.

use pratt_runtime::pratt;

use super::literal::{number, string};
use super::tree::{Key, Kind, Value};

pratt! {
    /// A JSON text.
    pub grammar Json;

    scanner {
        whitespace " \t\n\r";

        class Number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
        refuse r"-?[0-9][0-9a-zA-Z.]*" => "malformed number";

        class Str = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;
        refuse r#""([^"\\\n\r]|\\[^\n\r])*""# => "this string holds a control character or an unknown escape";
    }

    pub value -> Value<'src> {
        "null"       => Kind::Null.at(span),
        "true"       => Kind::Bool(true).at(span),
        "false"      => Kind::Bool(false).at(span),
        Number(text) => Kind::Number(number(text)?).at(span),
        Str(text)    => Kind::String(string(text)?).at(span),
        "[" items:value* sep(",") "]"    => Kind::Array(items).at(span),
        "{" members:member* sep(",") "}" => Kind::Object(members).at(span),
        recover => Kind::Null.at(span);
    }

    #[expected("a string")]
    member -> (Key<'src>, Value<'src>) { key:key ":" value:value => (key, value) }

    #[expected("a string")]
    key -> Key<'src> {
        Str(text) => Key { text: string(text)?, span },
        recover => Key { text: "".into(), span };
    }
}
