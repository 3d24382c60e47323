//! Tables with so few rows that all their shallow trees can be printed.

use super::table::Table;

const NOTATIONS: [(&str, &str); 16] = [
    ("nonassoc", "nonassoc compare: _ == _, ~ _, _ !; left sum: _ + _"),
    (
        "unordered",
        "left coalesce: _ ?? _; left or: _ || _; prefix negation: not _; postfix bang: _ !; unordered coalesce or; unordered bang coalesce",
    ),
    (
        "strict",
        "strict; prefix negation: not _; postfix bang: _ !; left product: _ * _; prefix sign: - _; right power: _ ** _:sign",
    ),
    ("juxtaposition", "left sum: _ - _; prefix sign: - _; left apply: _ _; postfix bang: _ !"),
    ("juxtaposition_tight_sign", "prefix negation: not _; left sum: _ - _; left apply: _ _; prefix sign: - _"),
    ("juxtaposition_brackets", "left apply: _ _; postfix index: _ [ _ ]; atom: [ _ ]"),
    ("edge_floors", "left or: _ || _; prefix sign: - _; right assign: _:bang = _:or; postfix bang: _ !"),
    ("floor_in_nonassoc", "prefix negation: not _; nonassoc test: _:test is null, _ == _, _ < _:test"),
    ("enclosed_floor", "prefix negation: not _; postfix bang: _ !; left sum: _ + _; postfix index: _ [ _:index ]"),
    ("operator_as_closer", "left both: _ and _; nonassoc range: _ between _:range and _"),
    ("loose_prefix", "prefix negation: not _; left sum: _ + _; left product: _ * _; prefix sign: - _"),
    ("loose_postfix", "postfix bang: _ !; left sum: _ + _; prefix sign: - _; right power: _ ** _"),
    ("tight_percent", "left sum: _ - _; left product: _ % _; prefix sign: - _; postfix percent: _ %"),
    ("loose_percent", "postfix percent: _ %; left apply: _ _; left product: _ % _; prefix sign: ~ _"),
    ("two_word_operator", "left test: _ is _, _ is not _; prefix negation: not _; postfix bang: _ !"),
    ("ternary", "prefix negation: not _; right conditional: _ ? _ : _"),
];

pub fn tables() -> Vec<Table> {
    NOTATIONS.into_iter().map(|(name, notation)| Table::read(name, notation)).collect()
}
