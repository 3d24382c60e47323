//! Finds the tokens of a row that open and close a bracket, so that an error can point at both.

use proc_macro2::Span;
use quote::format_ident;

use super::{Item, Terminals};

const PAIRS: [(&str, &str); 12] = [
    ("(", ")"),
    ("[", "]"),
    ("{", "}"),
    ("<", ">"),
    ("⟨", "⟩"),
    ("«", "»"),
    ("⌊", "⌋"),
    ("⌈", "⌉"),
    ("Left", "Right"),
    ("Open", "Close"),
    ("LEFT", "RIGHT"),
    ("Begin", "End"),
];

/// `(` and `)`, `?[` and `]`, `LeftParen` and `RightParen`, `LParen` and `RParen`.
fn mirrors(opener: &str, closer: &str) -> bool {
    let is_symbol = !closer.contains(char::is_alphanumeric);
    PAIRS.iter().any(|(open, close)| {
        opener.contains(open) && (opener.replacen(open, close, 1) == closer || is_symbol && closer.contains(close))
    }) || opener
        .strip_prefix('L')
        .is_some_and(|rest| rest.starts_with(char::is_uppercase) && closer.strip_prefix('R') == Some(rest))
}

/// `counter` keeps the openers' variables distinct across the rows that may come to share a function.
pub fn pair_up(items: &mut [Item], terminals: &Terminals, counter: &mut usize) {
    // In `local function … end`, the last of the leading words is what `end` closes.
    let is_word = |id: usize| terminals[id].phrase.is_none() && terminals[id].name.starts_with(char::is_lowercase);
    let is_keyword = |item: &&Item| matches!(item, Item::Token(token) if token.only().is_some_and(is_word));
    let head = items.iter().take_while(is_keyword).count().saturating_sub(1);
    let mut open: Vec<(usize, usize)> = Vec::new();
    for index in 0..items.len() {
        let Item::Token(token) = &items[index] else { continue };
        let Some(terminal) = token.only().filter(|_| token.consumes) else { continue };
        let (closer, is_spelled) = (&terminals[terminal].name, terminals[terminal].phrase.is_none());
        let is_opener = |&(at, opener): &(usize, usize)| {
            let name = &terminals[opener].name;
            let encloses = index > at + 1;
            // `|x|`, and `case … end`.
            let is_symmetric = encloses
                && name == closer
                && is_spelled
                && !name.contains([',', ';', ':'])
                && at == 0
                && index + 2 >= items.len();
            mirrors(name, closer)
                || is_symmetric
                || (encloses && (at == 0 || at == head) && closer.eq_ignore_ascii_case("end"))
        };
        let Some(depth) = open.iter().rposition(is_opener) else {
            open.push((index, terminal));
            continue;
        };
        let (at, opener) = open[depth];
        open.truncate(depth);
        let variable = format_ident!("opener_{}", *counter, span = Span::mixed_site());
        *counter += 1;
        if let Ok([Item::Token(first), Item::Token(last)]) = items.get_disjoint_mut([at, index]) {
            first.opens.push(variable.clone());
            last.closes = Some((opener, variable));
        }
    }
}
