//! How messages show rows and sample inputs.

use crate::grammar::{Grammar, Rank, RowId, RuleId, Symbol, TerminalId};

pub fn row(grammar: &Grammar, id: RowId) -> String {
    let row = &grammar.rows[id];
    let notation = crate::syntax::notation(&row.notation);
    if grammar.rules[row.rule].has_levels {
        format!("`{notation}` on `{}`", grammar.level_of(row).name)
    } else {
        format!("`{notation}`")
    }
}

pub fn token(grammar: &Grammar, id: TerminalId) -> String {
    grammar.terminals[id]
        .name
        .chars()
        .flat_map(|c| if c.is_control() { c.escape_default().collect() } else { vec![c] })
        .collect()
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
