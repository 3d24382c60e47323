//! Compile errors. Each table in `ui/` has one mistake, and the file of the same name in `ui/cured/` has its cure.
//!
//! `TRYBUILD=overwrite cargo test --test ui` records the output anew.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// The compiler whose own wording the cases in `ui/rustc/` quote.
const RECORDED_WITH: &str = "rustc 1.95.";

#[test]
fn mistakes_are_reported_and_cures_compile() {
    let cases = trybuild::TestCases::new();
    cases.compile_fail("tests/ui/*.rs");
    cases.pass("tests/ui/cured/*.rs");
    let output = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into())).arg("--version").output().unwrap();
    let version = String::from_utf8(output.stdout).unwrap();
    if version.starts_with(RECORDED_WITH) {
        cases.compile_fail("tests/ui/rustc/*.rs");
    } else {
        // Not `eprintln!`, which the harness hides when a test passes.
        writeln!(std::io::stderr(), "skipped tests/ui/rustc, which quotes {RECORDED_WITH}x: this is {version}")
            .unwrap();
    }
}

#[test]
fn every_case_has_a_cure() {
    for case in files("tests/ui", "rs") {
        let cured = Path::new("tests/ui/cured").join(case.file_name().unwrap());
        assert!(fs::read_to_string(&cured).is_ok_and(|text| text.contains("#![deny(warnings)]")), "{cured:?}");
    }
}

#[test]
fn every_message_has_a_case() {
    // A table that is too large for lookahead would be slow to compile here.
    let cases = files("tests/ui", "stderr").into_iter().chain(["pratt-macros/src/tests/monsters.rs".into()]);
    let recorded: String = cases.map(|path| fs::read_to_string(path).unwrap()).collect();
    let mut phrases = Vec::new();
    for stage in ["syntax", "grammar", "check"] {
        for path in files(format!("pratt-macros/src/{stage}"), "rs") {
            collect_phrases(fs::read_to_string(path).unwrap().parse().unwrap(), &mut phrases);
        }
    }
    assert!(phrases.len() > 100, "only {} phrases were found", phrases.len());
    let is_for_end_users =
        |phrase: &str| ["end of line", "an indented block", "the end of the block"].contains(&phrase);
    phrases.retain(|phrase| !recorded.contains(phrase) && !is_for_end_users(phrase));
    assert!(phrases.is_empty(), "no case shows these: {phrases:#?}");
}

/// The files under `directory`, at any depth.
fn files(directory: impl AsRef<Path>, extension: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(directory).unwrap().map(|entry| entry.unwrap().path());
    let all = paths.flat_map(|path| if path.is_dir() { files(path, extension) } else { vec![path] });
    all.filter(|path| path.extension().is_some_and(|own| own == extension)).collect()
}

/// The runs of three or more words in the strings of `code`, between their placeholders and line breaks.
fn collect_phrases(code: TokenStream, phrases: &mut Vec<String>) {
    let mut is_attribute = false;
    for tree in code {
        match &tree {
            TokenTree::Group(group) if is_attribute && group.delimiter() == Delimiter::Bracket => {}
            TokenTree::Group(group) => collect_phrases(group.stream(), phrases),
            TokenTree::Literal(literal) => {
                let text = syn::parse_str::<syn::LitStr>(&literal.to_string()).map(|text| text.value());
                let parts = text.iter().flat_map(|text| text.split(['{', '}', '\n'])).map(str::trim);
                phrases.extend(parts.filter(|part| part.split_whitespace().count() >= 3).map(String::from));
            }
            _ => {}
        }
        let is_punct = |c| matches!(&tree, TokenTree::Punct(punct) if punct.as_char() == c);
        is_attribute = is_punct('#') || (is_attribute && is_punct('!'));
    }
}
