//! The `json` example, against `serde_json`.

#[path = "../examples/json/grammar.rs"]
mod grammar;
#[path = "../examples/json/literal.rs"]
mod literal;
mod support;
#[path = "../examples/json/tree.rs"]
mod tree;

use fastrand::Rng;
use grammar::Json;
use serde_json::Value as Reference;
use tree::{Kind, Value};

const VALID: [&str; 4] = [
    r#"{"name": "a\tb", "sizes": [1, -2.5e3, 0], "next": null, "ok": true}"#,
    r#"[[], {}, [false, "\ud83e\udd80"], {"a": {"b": [1, 2]}}]"#,
    r#"[1, 2, 3, 4]"#,
    "0.5",
];

fn converted(value: &Value) -> Reference {
    match &value.kind {
        Kind::Null => Reference::Null,
        Kind::Bool(value) => (*value).into(),
        Kind::Number(text) => Reference::Number(text.parse().unwrap()),
        Kind::String(text) => text.as_ref().into(),
        Kind::Array(items) => items.iter().map(converted).collect(),
        Kind::Object(members) => members.iter().map(|(key, value)| (key.text.as_ref(), converted(value))).collect(),
    }
}

/// Makes texts that are mostly valid. One piece in sixty is nearly right.
struct Writer(Rng);

impl Writer {
    /// One of the pieces that stand between `|`.
    fn piece(&mut self, right: &'static str, wrong: &'static str) -> &'static str {
        let all: Vec<&str> = if self.0.u8(..60) == 0 { wrong } else { right }.split('|').collect();
        all[self.0.usize(..all.len())]
    }

    fn blank(&mut self) -> &'static str {
        self.piece("||| |\t|\n|\r|\r\n                  ", "\u{b}|\u{c}|\u{a0}|\u{85}|\u{2028}|\0|/**/|// c\n")
    }

    fn number(&mut self) -> String {
        let whole = "0|1|7|42|9007199254740993|9223372036854775808|18446744073709551616|123456789012345678901234567890";
        [
            self.piece("||-", "+|--"),
            self.piece(whole, "|00|01|0x1|1_0|٣|NaN|Infinity"),
            self.piece("||.0|.5|.000000000000000000001|.30000000000000004", ".|..1|.-1"),
            self.piece("|||e0|E+2|e-7|e007|e-400|e278", "e|e+|E1.5|e308|e999|e99999999999999999999"),
        ]
        .concat()
    }

    fn string(&mut self) -> String {
        let right = r#"a|b c|a text of more than sixteen bytes|é|名|🦀|/|'|\"|\\|\/|\b|\f|\n|\r|\t|\u0000|\u00e9|\uFFFF|\ud83e\udd80|\uDBFF\uDFFF"#;
        let wrong = "\"|\\|\n|\t|\0|\u{1f}|\u{7f}|\u{2028}|\\x41|\\'|\\u12|\\u+123|\\U0041|\\ud83e|\\udd80|\\ud83e\\u0041|\\ud83e\\n";
        format!("\"{}\"", (0..self.0.u8(..5)).map(|_| self.piece(right, wrong)).collect::<String>())
    }

    fn list(&mut self, element: impl Fn(&mut Self) -> String) -> String {
        let all: Vec<String> = (0..self.0.u8(..4)).map(|_| element(self)).collect();
        all.join(self.piece(",", "|,,|;")) + self.piece("", ",") + self.blank()
    }

    fn value(&mut self, depth: u8) -> String {
        let value = match self.0.u8(..if depth == 0 { 5 } else { 9 }) {
            0 => self.piece("null|true|false", "nul|True|nulll|true1|undefined").into(),
            1 | 2 => self.number(),
            3 | 4 => self.string(),
            5 | 6 => format!("[{}]", self.list(|writer| writer.value(depth - 1))),
            _ => {
                let member =
                    |writer: &mut Self| writer.string() + writer.piece(":| :", "|=") + &writer.value(depth - 1);
                format!("{{{}}}", self.list(member))
            }
        };
        format!("{}{value}{}", self.blank(), self.blank())
    }
}

#[test]
fn agrees_with_serde_json_on_values_and_refusals() {
    let mut writer = Writer(Rng::with_seed(8259));
    let generated: Vec<String> = (0..6_000).map(|_| writer.value(3)).collect();
    let seeds: Vec<&str> = generated[..300].iter().map(String::as_str).chain(VALID).collect();
    let (mut accepted, mut refused) = (0, 0);
    for text in generated.iter().chain(&support::hostile_inputs(&seeds, 6_000)) {
        // RFC 8259 lets a parser skip a byte-order mark, which `serde_json` does not.
        let expected = serde_json::from_str::<Reference>(text.strip_prefix('\u{feff}').unwrap_or(text)).ok();
        let value = Json::value(text).inspect_err(|error| support::check_error(text, error)).ok();
        assert_eq!(value.as_ref().map(converted), expected, "{text:?}");
        assert_eq!(value.map(|value| serde_json::from_str(&value.to_string()).unwrap()), expected, "{text:?} printed");
        *(if expected.is_some() { &mut accepted } else { &mut refused }) += 1;
    }
    assert!(accepted > 3_000 && refused > 3_000, "{accepted} accepted, {refused} refused");
}

#[test]
fn mistakes_in_a_token_are_named() {
    for (text, message) in [
        ("[01]", "malformed number at 1..3"),
        ("[1.e3]", "malformed number at 1..5"),
        ("[1e999]", "this number is out of range at 1..6"),
        (r#"["a\qb"]"#, "this string holds a control character or an unknown escape at 1..7"),
        (r#"{"\ud83e": 1}"#, "this string holds half of a surrogate pair at 1..9"),
        ("[\"ab\n]", "unfinished string at 1..4"),
    ] {
        assert_eq!(Json::value(text).unwrap_err().to_string(), message);
    }
}

#[test]
fn every_node_has_its_span() {
    let Value { kind: Kind::Object(members), span } = Json::value(r#" {"a": [1, 2]} "#).unwrap() else { panic!() };
    assert_eq!([&span, &members[0].0.span, &members[0].1.span], [&(1..14), &(2..5), &(7..13)]);
}

#[test]
fn deep_input_is_an_error() {
    support::check_depth(&[["[", "1", "]"], ["{\"a\":", "1", "}"]], |text| {
        Json::value(text).map(|value| value.to_string())
    });
}

#[test]
fn recovery_starts_where_the_plain_parse_fails() {
    support::check_recovery(
        &VALID,
        |text| Json::value(text).map(|value| value.to_string()),
        |text| {
            let outcome = Json::parser(text).recovering(Json::parse_value);
            outcome.value.filter(|_| outcome.errors.is_empty()).map(|value| value.to_string()).ok_or(outcome.errors)
        },
    );
}

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    for text in ["{\n  \"a\": [1, \"\\u00e9\"]\n}\n", "\u{feff}\r\n{\r\n\r\n\"a\": [1,\r\"é\"]}"] {
        let run = support::run_on_file("json", &[], text.as_bytes());
        assert_eq!((run.code, run.stdout.as_str()), (0, "{\"a\":[1,\"é\"]}\n"), "{run:?}");
    }
    let run = support::run_on_file("json", &[], b"[\r\n\"caf\xe9\"]");
    assert!(run.code == 1 && run.stderr.contains(":2:5: the file is not UTF-8"), "{run:?}");
}

#[test]
fn the_program_draws_every_error_and_prints_what_it_kept() {
    let run = support::run_example("json", &["--recover", r#"{"a": [1, 02], "b": tru, "c": 3}"#], b"");
    assert_eq!((run.code, run.stderr.matches("error: ").count()), (1, 2), "{run:?}");
    assert!(run.stdout.starts_with(r#"{"a":[1"#) && run.stdout.ends_with("\"c\":3}\n"), "{run:?}");
}
