//! Writes a grammar as the input of `pratt!`.

use crate::model::grammar::{Grammar, Item, Sequence};

/// `recovers` says which rules get a `recover` line.
pub fn write(grammar: &Grammar, recovers: impl Fn(usize) -> bool) -> String {
    let mut text = String::from("grammar G;\n");
    for (rule, rows) in grammar.rules.iter().enumerate() {
        let mut lines: Vec<String> = rows.iter().enumerate().map(|(index, items)| row(rule, index, items)).collect();
        lines.extend(recovers(rule).then(|| "recover => Tree::default();".into()));
        let visibility = if rule == 0 { "pub " } else { "" };
        text += &format!("#[expected(\"r{rule}\")] {visibility}r{rule} -> Tree {{ {} }}\n", lines.join(" "));
    }
    text
}

fn row(rule: usize, index: usize, items: &Sequence) -> String {
    let mut names = 0;
    let items = sequence(items, &mut names);
    let children: String = (1..=names).map(|name| format!(".with(x{name})")).collect();
    format!("{items} => Tree::new({rule}, {index}){children},")
}

fn sequence(items: &Sequence, names: &mut usize) -> String {
    items.iter().map(|one| item(one, names)).collect::<Vec<_>>().join(" ")
}

fn item(item: &Item, names: &mut usize) -> String {
    *names += usize::from(matches!(item, Item::Token { is_named: true, .. } | Item::Rule(_)));
    match item {
        Item::Token { letter, is_named: false } => format!("\"{letter}\""),
        Item::Token { letter, is_named: true } => format!("x{names} @ \"{letter}\""),
        Item::Rule(rule) => format!("x{names}:r{rule}"),
        Item::Group(ways) => {
            format!("({})", ways.iter().map(|way| sequence(way, names)).collect::<Vec<_>>().join(" | "))
        }
        Item::Optional(inner) => format!("{}?", self::item(inner, names)),
        Item::List(list) => {
            let trailing = if list.trailing { ", trailing" } else { "" };
            let separator = list.separator.map(|letter| format!(" sep(\"{letter}\"{trailing})")).unwrap_or_default();
            format!("{}{}{separator}", self::item(&list.element, names), if list.at_least_one { '+' } else { '*' })
        }
    }
}
