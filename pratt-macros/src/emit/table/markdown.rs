//! A rule's table as Markdown, in which the user's spellings and comments stay text.

use std::fmt::Write;
use std::rc::Rc;

use proc_macro2::Ident;

use crate::grammar::{Floor, Grammar, Item, Level, Operand, Row, RuleId, Token};
use crate::syntax::{LevelKind, text};

pub fn table(grammar: &Grammar, id: RuleId) -> String {
    let rule = &grammar.rules[id];
    let is_documented =
        |level: &Level| !level.doc.is_empty() || level.rows.iter().any(|&row| !grammar.rows[row].doc.is_empty());
    let columns = [rule.has_levels, rule.has_levels, true, rule.levels.iter().any(is_documented)];
    let line = |cells: [&str; 4]| {
        let shown = cells.into_iter().zip(columns).filter(|(_, is_shown)| *is_shown);
        shown.fold("|".to_string(), |line, (cell, _)| format!("{line} {cell} |")) + "\n"
    };
    let mut table = line(["level, loosest first", "kind", "notation", "description"]) + &line(["---"; 4]);
    for level in &rule.levels {
        for (index, row) in level.rows.iter().map(|&row| &grammar.rows[row]).enumerate() {
            let (name, kind, doc) = match index {
                0 => (escaped(&text(&level.name)), kind(level.kind), format!("{} {}", level.doc, row.doc)),
                _ => (String::new(), "", row.doc.clone()),
            };
            table += &line([&name, kind, &notation(grammar, row), &comment(doc.trim())]);
        }
    }
    if rule.is_strict {
        table += "\nAn operand that binds more loosely than its place allows needs parentheses, even after a prefix operator.\n";
    }
    let name_of = |rank| {
        rule.ranked_levels()
            .find(|level| level.rank == rank)
            .map(|level| escaped(&text(&level.name)))
            .unwrap_or_default()
    };
    for &(a, b) in &rule.unordered {
        let _ = write!(
            table,
            "\nThe levels {} and {} have no order: mixing them needs parentheses.\n",
            name_of(a),
            name_of(b)
        );
    }
    table
}

fn kind(kind: LevelKind) -> &'static str {
    match kind {
        LevelKind::Left => "left to right",
        LevelKind::Right => "right to left",
        LevelKind::Nonassoc => "does not chain",
        LevelKind::Dynamic => "set at run time",
        LevelKind::Prefix | LevelKind::Postfix | LevelKind::Atom => kind.keyword(),
    }
}

/// `text`, with nothing in it that Markdown would act on.
pub fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        if "\\`*_[]<>|&~#$".contains(c) {
            escaped.push('\\');
        }
        escaped.push(if c.is_control() { ' ' } else { c });
    }
    escaped
}

/// `text` as code, inside a table's cell.
fn code(text: &str) -> String {
    let text: String =
        text.chars().flat_map(|c| if c.is_control() { c.escape_default().collect() } else { vec![c] }).collect();
    // In a cell, Markdown has no way to put a backslash before a bar in a code span.
    if text.contains("\\|") {
        return format!(
            "<code>{}</code>",
            text.chars().fold(String::new(), |all, c| format!("{all}&#{};", u32::from(c)))
        );
    }
    let fence = "`".repeat(text.split(|c| c != '`').map(str::len).max().unwrap_or(0) + 1);
    let padding = if fence.len() > 1 { " " } else { "" };
    format!("{fence}{padding}{}{padding}{fence}", text.replace('|', "\\|"))
}

/// A doc comment keeps its code spans. The rest is text, since a cell has no room for other markup to go wrong.
fn comment(doc: &str) -> String {
    let Some(start) = doc.find('`') else { return escaped(doc) };
    let inside = doc[start..].trim_start_matches('`');
    let fence = &doc[start..doc.len() - inside.len()];
    match inside.split_once(fence) {
        Some((span, rest)) if !span.trim().is_empty() => escaped(&doc[..start]) + &code(span.trim()) + &comment(rest),
        _ => escaped(doc),
    }
}

fn notation(grammar: &Grammar, row: &Row) -> String {
    let left = row.left.as_ref().map(|left| {
        let floor = left.is_written.then_some(left.floor);
        operand(grammar, row, left.name.as_ref(), row.rule, floor) + if left.is_optional { "?" } else { "" }
    });
    left.into_iter().chain(words(grammar, row, &row.items)).collect::<Vec<_>>().join(" ")
}

fn operand(grammar: &Grammar, row: &Row, name: Option<&Ident>, rule: RuleId, written: Option<Floor>) -> String {
    let callee = &grammar.rules[rule];
    let level = written
        .filter(|floor| floor.rank() > crate::grammar::LOOSEST)
        .and_then(|floor| callee.ranked_levels().find(|level| level.rank >= floor.rank()));
    let target = match (rule == row.rule, level) {
        (true, None) => None,
        (true, Some(level)) => Some(text(&level.name)),
        (false, None) => Some(text(&callee.name)),
        (false, Some(level)) => Some(format!("{}.{}", text(&callee.name), text(&level.name))),
    };
    // Another rule says more to a reader than the name that the action gives it.
    let parts: Vec<String> = name.filter(|_| rule == row.rule).map(text).into_iter().chain(target).collect();
    let label = if parts.is_empty() { text(&callee.name) } else { parts.join(":") };
    format!("*{}*", escaped(label.trim_matches('_')))
}

fn token(grammar: &Grammar, token: &Token) -> Vec<String> {
    let each = token.terminals().map(|id| &grammar.terminals[id]);
    each.map(|terminal| if terminal.phrase.is_some() { escaped(&terminal.name) } else { code(&terminal.name) })
        .collect()
}

/// One word for `alternatives`, each of several words.
fn grouped(alternatives: &[Vec<String>]) -> String {
    match alternatives {
        [only] if only.len() == 1 => only.concat(),
        _ => format!("({})", alternatives.iter().map(|words| words.join(" ")).collect::<Vec<_>>().join(" or ")),
    }
}

fn words(grammar: &Grammar, row: &Row, items: &[Rc<Item>]) -> Vec<String> {
    let one_of = |own: &Token| grouped(&token(grammar, own).into_iter().map(|word| vec![word]).collect::<Vec<_>>());
    let word = |item: &Rc<Item>| match &**item {
        Item::Token(own) => own.consumes.then(|| one_of(own)),
        Item::Operand(Operand { name, rule, floor, is_written, .. }) => {
            Some(operand(grammar, row, name.as_ref(), *rule, is_written.then_some(*floor)))
        }
        Item::Parselet { .. } => Some("…".into()),
        Item::Choice { alternatives, .. } => {
            let (empty, ways): (Vec<_>, Vec<_>) =
                alternatives.iter().map(|way| words(grammar, row, &way.items)).partition(Vec::is_empty);
            (!ways.is_empty()).then(|| grouped(&ways) + if empty.is_empty() { "" } else { "?" })
        }
        Item::Repeat(repeat) => {
            let list = grouped(&[words(grammar, row, &repeat.body)]);
            Some(match (&repeat.separator, repeat.at_least_one) {
                (Some(separator), true) => format!("{list} {} …", one_of(separator)),
                (Some(separator), false) => format!("({list} {} …)?", one_of(separator)),
                (None, true) => format!("{list} …"),
                (None, false) => format!("({list} …)?"),
            })
        }
        Item::Action { .. } | Item::Look(_) | Item::Glue(_) => None,
    };
    items.iter().filter_map(word).collect()
}
