//! The token enum of the tables that do not read text.

use crate::model::inputs::STRAY;
use crate::model::table::{Table, Word};

/// The enum, with a variant for every spelling, and a function from words to tokens.
pub fn definition() -> String {
    let mut spellings: Vec<_> =
        crate::model::random::tables().iter().flat_map(Table::spellings).chain([STRAY]).collect();
    spellings.sort_unstable();
    spellings.dedup();
    let (mut variants, mut arms) = (String::new(), String::new());
    for spelling in spellings {
        let variant = variant(spelling);
        variants += &format!("    {variant},\n");
        arms += &format!("            {spelling:?} => Self::{variant},\n");
    }
    format!(
        "#[derive(Clone, Debug)]
pub enum Token {{
    Name(&'static str),
{variants}}}

impl Token {{
    fn scan(words: &[&'static str]) -> Vec<Self> {{
        words.iter().map(|&word| match word {{
{arms}            name => Self::Name(name),
        }}).collect()
    }}
}}
"
    )
}

/// `If` for `if`, and `LessEqual` for `<=`.
pub fn variant(spelling: Word) -> String {
    if spelling.starts_with(char::is_alphabetic) {
        spelling[..1].to_uppercase() + &spelling[1..]
    } else {
        spelling.chars().map(symbol_name).collect()
    }
}

fn symbol_name(symbol: char) -> &'static str {
    match symbol {
        '!' => "Bang",
        '$' => "Dollar",
        '%' => "Percent",
        '(' => "LParen",
        ')' => "RParen",
        '*' => "Star",
        '+' => "Plus",
        '-' => "Minus",
        '.' => "Dot",
        ':' => "Colon",
        '<' => "Less",
        '=' => "Equal",
        '?' => "Question",
        '[' => "LBracket",
        ']' => "RBracket",
        '{' => "LBrace",
        '}' => "RBrace",
        '~' => "Tilde",
        _ => panic!("`{symbol}` needs a name"),
    }
}
