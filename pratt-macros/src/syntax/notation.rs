//! A row's items as text, spaced as people write them and the same under every compiler.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

use super::item::DEEPEST_GROUP;

pub fn notation(items: &TokenStream) -> String {
    let mut text = String::new();
    write(items, 0, &mut text);
    text
}

fn write(tokens: &TokenStream, depth: usize, text: &mut String) {
    let mut glues_next = true;
    let mut takes_parentheses = false;
    let mut is_function = false;
    for tree in tokens.clone() {
        let glues = match &tree {
            TokenTree::Punct(punct) => matches!(punct.as_char(), '?' | '*' | '+' | ':' | '.' | ',' | ';'),
            TokenTree::Group(group) => takes_parentheses && group.delimiter() == Delimiter::Parenthesis,
            _ => false,
        };
        if !glues && !glues_next {
            text.push(' ');
        }
        let word = if let TokenTree::Ident(word) = &tree { word.to_string() } else { String::new() };
        takes_parentheses = is_function || word.starts_with(char::is_uppercase) || word == "sep" || word == "without";
        is_function = word == "fn" || (is_function && !matches!(tree, TokenTree::Group(_)));
        glues_next = matches!(&tree, TokenTree::Punct(punct)
            if matches!((punct.as_char(), punct.spacing()), (':' | '.' | '&', _) | ('=', Spacing::Joint)));
        match &tree {
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace || depth > DEEPEST_GROUP => {
                text.push_str("{ … }")
            }
            TokenTree::Group(group) => {
                let [open, close] = match group.delimiter() {
                    Delimiter::Parenthesis => ["(", ")"],
                    Delimiter::Bracket => ["[", "]"],
                    _ => ["", ""],
                };
                text.push_str(open);
                write(&group.stream(), depth + 1, text);
                text.push_str(close);
            }
            other => text.push_str(&other.to_string()),
        }
    }
}
