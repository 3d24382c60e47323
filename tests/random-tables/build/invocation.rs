//! A table in the syntax of `pratt!`.

use crate::assertions::Assertion;
use crate::model::table::{GROUP, Input, Item, Table, WrittenFloor};
use crate::model::tree::NAMES;
use crate::tokens;

pub fn write(table: &Table, assertions: &[Assertion]) -> String {
    let mut clauses = operator_levels(table);
    let name_row = match table.input {
        Input::Text => "Ident(name) => Tree::name(name)",
        Input::Tokens => "Name(name) => Tree::Name(name)",
    };
    // These may stand anywhere among the levels, so their place varies with the table.
    let mut insert = |clause| clauses.insert(table.rows.len() % (clauses.len() + 1), clause);
    if table.strict {
        insert("strict;".to_owned());
    }
    for &(one, other) in &table.unordered {
        insert(format!("unordered {}, {};", table.levels[one].name, table.levels[other].name));
    }
    clauses.push(format!("atom {{ {name_row}, {} }}", rows(table, table.levels.len())));
    clauses.extend(assertions.iter().map(Assertion::as_line));
    format!(
        "pratt! {{
    pub grammar Language;{}

    pub expr -> Tree {{
        {}
    }}
}}",
        tokens_line(table),
        clauses.join("\n        "),
    )
}

fn tokens_line(table: &Table) -> String {
    if table.input == Input::Text {
        return String::new();
    }
    let spellings =
        table.spellings().into_iter().map(|spelling| format!("{spelling:?} = {}", tokens::variant(spelling)));
    format!("\n    tokens Token {{ {} }}", spellings.collect::<Vec<_>>().join(", "))
}

fn operator_levels(table: &Table) -> Vec<String> {
    let clause = |index: usize, power: &str| {
        let level = &table.levels[index];
        format!("{} {}{power} {{ {} }}", level.kind.keyword(), level.name, rows(table, index))
    };
    match &table.numbering {
        Some(numbering) => numbering.iter().map(|&(level, power)| clause(level, &format!(" = {power}"))).collect(),
        None => (0..table.levels.len()).map(|level| clause(level, "")).collect(),
    }
}

fn rows(table: &Table, level: usize) -> String {
    let indices = (0..table.rows.len()).filter(|&index| table.rows[index].level == level);
    indices.map(|index| row(table, index)).collect::<Vec<_>>().join(", ")
}

fn row(table: &Table, index: usize) -> String {
    let (mut items, mut operands) = (Vec::new(), Vec::new());
    for item in &table.rows[index].items {
        items.push(match *item {
            Item::Token(spelling) => format!("{spelling:?}"),
            Item::Operand(floor) => {
                let name = NAMES[operands.len()];
                operands.push(name);
                match floor {
                    None => name.to_owned(),
                    Some(WrittenFloor::Rule) => format!("{name}:expr"),
                    Some(WrittenFloor::Level(level)) => {
                        format!("{name}:{}", table.levels[level].name)
                    }
                }
            }
        });
    }
    let (items, operands) = (items.join(" "), operands.join(", "));
    match index {
        GROUP => format!("{items} => {operands}"),
        _ => format!("{items} => Tree::row({index}, &[{operands}])"),
    }
}
