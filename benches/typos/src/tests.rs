//! What must hold for a thousand typos in real programs.

use std::collections::BTreeSet;
use std::io::Write;
use std::process::{Command, Stdio};

use pratt_runtime::Expected;

use crate::{LANGUAGES, lua, score, typo};

#[test]
fn a_typo_costs_one_error_and_little_else() {
    for language in &LANGUAGES {
        let programs = (language.programs)().unwrap();
        let score = score::of(&typo::make(&programs, language, 1000), false, language.read);
        // The programs are whichever versions are installed, so these leave some room.
        let is_good = score.with_one_error >= 0.9 && score.with_none_lost >= 0.88 && score.errors <= 1.3;
        assert!(is_good, "{}: {score}", language.name);
    }
}

#[test]
fn an_error_lists_the_tokens_that_lua_itself_can_go_on_with() {
    let programs = corpus::lua().unwrap();
    let typos = typo::make(&programs, &lua::LANGUAGE, 1050);
    let errors: Vec<_> = typos.iter().map(|typo| lua::check(&typo.text).unwrap_err()).collect();
    let texts = typos.iter().zip(&errors).map(|(typo, error)| &typo.text[..error.span().start]);
    let answers = ask_lua(texts);

    let mut confirmed = 0;
    for ((typo, error), answer) in typos.iter().zip(&errors).zip(answers.lines()).filter(|(_, answer)| *answer != "?") {
        let listed: BTreeSet<_> = error.expected_tokens().iter().filter_map(sample).collect();
        assert_eq!(listed, answer.split_whitespace().collect(), "{typo}\n{error}");
        confirmed += 1;
    }
    assert!(confirmed >= 1000, "only {confirmed} lists were tried");
}

/// How the vocabulary of typos writes a token.
fn sample(token: &Expected) -> Option<&'static str> {
    match *token {
        Expected::Token("const" | "close") => None,
        Expected::Token(spelling) => Some(spelling),
        Expected::Phrase("a name") => Some("x"),
        Expected::Phrase("a number") => Some("1"),
        Expected::Phrase("a string") => Some("'s'"),
        Expected::End => Some("<eof>"),
        _ => panic!("{token} is not a token of Lua"),
    }
}

/// A line for each text, as `next_tokens.lua` describes.
fn ask_lua<'a>(texts: impl Iterator<Item = &'a str>) -> String {
    let mut lua = Command::new("lua5.4");
    lua.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/src/next_tokens.lua"));
    lua.args(lua::LANGUAGE.vocabulary.split_whitespace()).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut lua = lua.spawn().expect("lua5.4 is installed");
    let input: String = texts.flat_map(|text| [text, "\0"]).collect();
    lua.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    String::from_utf8(lua.wait_with_output().unwrap().stdout).unwrap()
}
