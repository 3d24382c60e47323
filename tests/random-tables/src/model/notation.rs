//! A short way to write tables in tests. A slip in one panics.

use super::table::{Input, Item, Kind, Level, Row, Table, WrittenFloor};

impl Table {
    /// Reads clauses such as `strict; left sum: _ + _, _ - _; atom: [ _ ]; unordered sum or`.
    /// The row for grouping parentheses is implied.
    pub fn read(name: &str, notation: &'static str) -> Self {
        let clauses = || {
            notation.split(';').map(|clause| {
                let (head, rows) = clause.split_once(':').unwrap_or((clause, ""));
                (head.split_whitespace().collect::<Vec<_>>(), rows)
            })
        };
        let levels = clauses().filter_map(|(head, _)| {
            let kind = Kind::ALL.into_iter().find(|kind| kind.keyword() == head[0])?;
            Some(Level { name: head[1].to_owned(), kind })
        });
        let mut table = Self::without_operators(name, levels.collect());
        for (head, rows) in clauses() {
            match head[..] {
                ["strict"] => table.strict = true,
                ["unordered", one, other] => {
                    table.unordered.push((level_named(&table.levels, one), level_named(&table.levels, other)))
                }
                ["atom"] => table.add_rows(table.levels.len(), rows),
                [_, name] => table.add_rows(level_named(&table.levels, name), rows),
                _ => panic!("unknown clause {head:?}"),
            }
        }
        table
    }

    pub(super) fn without_operators(name: &str, levels: Vec<Level>) -> Self {
        Self {
            name: name.to_owned(),
            rows: vec![Row::read(levels.len(), "( _ )", &levels)],
            levels,
            strict: false,
            unordered: Vec::new(),
            numbering: None,
            input: Input::Text,
        }
    }

    fn add_rows(&mut self, level: usize, rows: &'static str) {
        self.rows.extend(rows.split(',').map(|row| Row::read(level, row, &self.levels)));
    }
}

impl Row {
    /// `_` is an operand, `_:sum` and `_:expr` have a written floor, and any other word is a token.
    pub(super) fn read(level: usize, notation: &'static str, levels: &[Level]) -> Self {
        let items = notation.split_whitespace().map(|word| match word.strip_prefix("_:") {
            Some("expr") => Item::Operand(Some(WrittenFloor::Rule)),
            Some(name) => Item::Operand(Some(WrittenFloor::Level(level_named(levels, name)))),
            None if word == "_" => Item::Operand(None),
            None => Item::Token(word),
        });
        Self { level, items: items.collect() }
    }
}

fn level_named(levels: &[Level], name: &str) -> usize {
    levels.iter().position(|level| level.name == name).unwrap_or_else(|| panic!("no level is named `{name}`"))
}
