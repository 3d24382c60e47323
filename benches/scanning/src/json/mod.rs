//! JSON into a `serde_json::Value`.

mod grammar;
#[allow(dead_code, reason = "the example keeps a number as its text")]
#[path = "../../../../examples/json/literal.rs"]
mod literal;

use serde_json::Value;

pub fn with_pratt(text: &str) -> Value {
    grammar::Json::value(text).expect("valid JSON")
}

pub fn with_serde_json(text: &str) -> Value {
    serde_json::from_str(text).expect("valid JSON")
}

/// What `cargo metadata` says about this repository, compact and indented; then arrays of floats.
pub fn inputs() -> Result<[(&'static str, String); 3], String> {
    let records = corpus::cargo_metadata()?;
    let mut random = fastrand::Rng::with_seed(1);
    let mut point = || Value::from_iter([360.0, 180.0].map(|range| (random.f64() - 0.5) * range));
    let floats: Value = (0..100).map(|_| (0..100).map(|_| point()).collect::<Value>()).collect();
    Ok([("compact", records.to_string()), ("indented", format!("{records:#}")), ("floats", floats.to_string())])
}

/// An array of ten such values.
pub fn tenfold(text: &str) -> String {
    format!("[{}]", [text; 10].join(","))
}
