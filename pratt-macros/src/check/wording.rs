//! How messages show rows and sample inputs.

use proc_macro2::TokenStream;

use crate::diagnostic::visible;
use crate::grammar::{Grammar, Rank, RowId, RuleId, Symbol, TerminalId};
use crate::syntax::notation;

/// Characters of a row that a message quotes. The compiler shows the whole of it underneath.
const LONGEST_QUOTE: usize = 72;

/// The user's `items`, as they were written.
pub fn quoted(items: &TokenStream) -> String {
    let mut text = visible(&notation(items));
    if let Some((end, _)) = text.char_indices().nth(LONGEST_QUOTE) {
        text.replace_range(end.., " …");
    }
    format!("`{text}`")
}

pub fn row(grammar: &Grammar, id: RowId) -> String {
    let row = &grammar.rows[id];
    let quoted = quoted(&row.notation);
    if grammar.rules[row.rule].has_levels { format!("{quoted} on `{}`", grammar.level_of(row).name) } else { quoted }
}

pub fn token(grammar: &Grammar, id: TerminalId) -> String {
    visible(&grammar.terminals[id].name)
}

pub fn tokens(grammar: &Grammar, ids: &[TerminalId]) -> String {
    ids.iter().map(|&id| token(grammar, id)).collect::<Vec<_>>().join(" ")
}

/// `a + b`, with a letter for each operand. `left` says whether a left operand comes before `symbols`.
pub fn input(grammar: &Grammar, left: bool, symbols: &[Symbol]) -> String {
    let mut letters = ('a'..='z').cycle().map(String::from);
    let left = if left { letters.next() } else { None };
    let words = symbols.iter().map(|symbol| match symbol {
        Symbol::Token(id) => token(grammar, *id),
        Symbol::Operand(_) => letters.next().unwrap_or_default(),
        Symbol::Parselet => "…".into(),
    });
    left.into_iter().chain(words).collect::<Vec<_>>().join(" ")
}

/// The name of the loosest level of `rule` at or above `floor`.
pub fn floor(grammar: &Grammar, rule: RuleId, floor: Rank) -> String {
    let level = grammar.rules[rule].ranked_levels().find(|level| level.rank >= floor);
    level.map_or_else(|| "atom".into(), |level| level.name.to_string())
}
