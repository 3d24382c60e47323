//! Reads JSON strictly, and prints the same value on one line. With `--recover` it draws every error, and prints what
//! it kept.
//!
//! ```text
//! cargo run --example json -- '{"a": [1, 2.5e3, "\u00e9"]}'
//! ```

#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod literal;
mod tree;

use grammar::Json;

fn main() -> std::process::ExitCode {
    common::run_language(|input, mode| {
        if mode.recover { Json::parser(input).recovering(Json::parse_value).into() } else { Json::value(input).into() }
    })
}
