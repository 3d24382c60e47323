//! Words for rules and classes, and the attributes that carry them.

use crate::diagnostic::Diagnostics;
use crate::syntax::Attribute;

const ABBREVIATIONS: [(&str, &str); 17] = [
    ("expr", "expression"),
    ("exp", "expression"),
    ("stmt", "statement"),
    ("ty", "type"),
    ("pat", "pattern"),
    ("decl", "declaration"),
    ("arg", "argument"),
    ("param", "parameter"),
    ("ident", "name"),
    ("num", "number"),
    ("int", "integer"),
    ("str", "string"),
    ("op", "operator"),
    ("args", "arguments"),
    ("params", "parameters"),
    ("exprs", "expressions"),
    ("stmts", "statements"),
];

/// `type_arg` and `TypeArg` are "a type argument", and `args` is "arguments".
pub fn noun(name: &str) -> String {
    let mut spaced = String::new();
    let mut after_lower_case = false;
    for c in name.chars() {
        if c == '_' || (c.is_uppercase() && after_lower_case) {
            spaced.push(' ');
        }
        spaced.extend(c.to_lowercase().filter(|&c| c != '_'));
        after_lower_case = c.is_lowercase();
    }
    let in_full = spaced
        .split_whitespace()
        .map(|word| ABBREVIATIONS.iter().find(|pair| pair.0 == word).map_or(word, |pair| pair.1));
    let words = in_full.collect::<Vec<_>>().join(" ");
    let is_plural = words.strip_suffix('s').is_some_and(|stem| !stem.ends_with(['s', 'u', 'i', 'a']));
    if is_plural {
        return words;
    }
    let starts_with_vowel =
        words.starts_with(['a', 'e', 'i', 'o', 'u']) && !words.starts_with("una") && !words.starts_with("uni");
    format!("{} {words}", if starts_with_vowel { "an" } else { "a" })
}

/// A rule with levels is "an expression" unless its name says that it is something else.
pub fn rule_noun(name: &str, has_levels: bool) -> String {
    let noun = noun(name);
    let is_other = ["type", "pattern", "statement", "expression"].iter().any(|word| noun.ends_with(word));
    if has_levels && !is_other { "an expression".into() } else { noun }
}

/// The phrase of `#[expected("a type")]`.
pub fn expected(attributes: &[Attribute], diagnostics: &mut Diagnostics) -> Option<String> {
    let attribute = attributes.iter().find(|attribute| attribute.name == "expected")?;
    let phrase = attribute.string();
    if phrase.is_none() {
        diagnostics.report(&attribute.tokens, "`expected` takes a phrase, as in `#[expected(\"a type\")]`");
    }
    phrase
}

/// The doc comment, on one line.
pub fn doc(attributes: &[Attribute]) -> String {
    let lines: Vec<String> =
        attributes.iter().filter(|attribute| attribute.name == "doc").filter_map(Attribute::string).collect();
    lines.iter().flat_map(|line| line.split_whitespace()).collect::<Vec<_>>().join(" ")
}

pub fn is_greedy(attributes: &[Attribute]) -> bool {
    attributes.iter().any(|attribute| attribute.name == "greedy")
}
