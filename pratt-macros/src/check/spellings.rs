//! Tokens that the scanner could never produce.

use syn::LitStr;

use crate::diagnostic::Diagnostics;
use crate::grammar::{Grammar, Input, Terminal, is_word};

/// The runtime lowers a word in a buffer of this size.
const LONGEST_ANY_CASE_KEYWORD: usize = 64;
const LONGEST_RUST_SYMBOL: usize = 16;

pub fn check(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let input = grammar.terminals.input;
    if let Some(scanner) = &grammar.source.declarations.scanner {
        let closers =
            scanner.block_comments.iter().map(|comment| &comment.close).filter(|close| close.value().is_empty());
        let openers =
            comment_openers(grammar).filter(|open| open.value().chars().next().is_none_or(char::is_whitespace));
        for delimiter in openers.chain(closers) {
            diagnostics.report(
                delimiter,
                "this delimiter is empty or starts with white space, so it is never seen; write visible characters",
            );
        }
    }
    for (_, terminal) in grammar.terminals.iter() {
        let problem = match (input, &terminal.spelling) {
            (Input::Enum, _) => None,
            (Input::Text, Some(_)) => in_text(grammar, &terminal.name),
            (Input::Trees, Some(_)) => in_trees(&terminal.name),
            (_, None) => exact_class(grammar, terminal),
        };
        if let Some(problem) = problem {
            let message = format!("the scanner can never produce {:?}: {problem}", terminal.name);
            match (&terminal.spelling, &terminal.variant) {
                (None, Some(variant)) => diagnostics.report(&variant.name, message),
                (spelling, _) => diagnostics.report(spelling, message),
            }
        }
    }
}

fn comment_openers(grammar: &Grammar) -> impl Iterator<Item = &LitStr> {
    let scanner = grammar.source.declarations.scanner.iter();
    scanner.flat_map(|scanner| {
        scanner.line_comments.iter().chain(scanner.block_comments.iter().map(|comment| &comment.open))
    })
}

fn in_text(grammar: &Grammar, spelling: &str) -> Option<String> {
    let mut openers = comment_openers(grammar).map(LitStr::value);
    Some(if spelling.trim().is_empty() || spelling.starts_with('\u{feff}') {
        "white space is skipped; test for it with a guard, such as `if parser.line_break_before()`".into()
    } else if spelling.contains(char::is_whitespace) {
        let parts: Vec<String> = spelling.split_whitespace().map(|part| format!("{part:?}")).collect();
        format!("white space ends a token; write `{}`", parts.join(" "))
    } else if let Some(opener) = openers.find(|opener| !opener.is_empty() && spelling.starts_with(opener)) {
        format!("{opener:?} starts a comment; change one of the two")
    } else if spelling.starts_with(|c: char| c.is_ascii_digit()) && grammar.scans_built_in("Number") {
        "a digit starts a `Number`; write `Number(\"0\")` for one number, or define `class Number`".into()
    } else if spelling.starts_with('"') && grammar.scans_built_in("Str") && grammar.uses_class("Str") {
        "a double quote starts a `Str`; define `class Str` in `scanner { … }`, or use another spelling".into()
    } else if grammar.terminals.any_case && is_word(spelling) && spelling.len() > LONGEST_ANY_CASE_KEYWORD {
        format!("a keyword in any case has at most {LONGEST_ANY_CASE_KEYWORD} bytes; shorten it")
    } else {
        return None;
    })
}

fn in_trees(spelling: &str) -> Option<String> {
    let is_symbol =
        spelling.len() <= LONGEST_RUST_SYMBOL && spelling.chars().all(|c| "~!@#$%^&*-=+|;:,<.>/?".contains(c));
    let is_delimiter = spelling.len() == 1 && "()[]{}".contains(spelling);
    (!is_symbol && !is_delimiter && !is_word(spelling))
        .then(|| "a Rust token is a word, one bracket, or a run of punctuation; split it into those".into())
}

/// `Ident("text")` and the like.
fn exact_class(grammar: &Grammar, terminal: &Terminal) -> Option<String> {
    let (text, class) = (terminal.specific.as_ref()?, terminal.variant.as_ref()?.name.to_string());
    let is_same =
        |other: &Terminal| other.name == *text || (grammar.terminals.any_case && other.name.eq_ignore_ascii_case(text));
    if grammar.terminals.iter().any(|(_, other)| other.spelling.is_some() && is_same(other)) {
        return Some(format!(
            "elsewhere it is written as a spelling, which is never an `{class}`; write both the same way"
        ));
    }
    let fits = match class.as_str() {
        _ if !grammar.scans_built_in(&class) => true,
        "Ident" => is_word(text.strip_prefix("r#").unwrap_or(text)),
        "Number" => {
            text.starts_with(|c: char| c.is_ascii_digit()) && !text.ends_with('.') && text.parse::<f64>().is_ok()
        }
        "Str" => text.len() > 1 && text.starts_with('"') && text.ends_with('"'),
        _ => true,
    };
    (!fits).then(|| format!("no `{class}` has this text; for punctuation, write the spelling alone"))
}
