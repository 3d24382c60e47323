//! `assert` lines.

use super::interpreter::{Refusal, Tree, parse};
use super::wording;
use crate::diagnostic::Diagnostics;
use crate::grammar::{Assertion, Grammar, RuleId, Term};
use crate::plan::Plan;

pub fn check(plan: &Plan, is_unsound: &[bool], diagnostics: &mut Diagnostics) {
    for (id, rule) in plan.grammar.rules.iter().enumerate().filter(|(id, _)| !is_unsound[*id]) {
        for assertion in &rule.assertions {
            if let Some(message) = failure(plan, id, assertion) {
                diagnostics.report(&assertion.tokens, message);
            }
        }
    }
}

fn failure(plan @ Plan { grammar, .. }: &Plan, rule: RuleId, assertion: &Assertion) -> Option<String> {
    let actual = tree(plan, rule, &assertion.input);
    let wanted = assertion.grouping.as_ref().map(|grouping| tree(plan, rule, grouping));
    Some(match (actual, wanted) {
        (Err(None), _) | (_, Some(Err(None))) => {
            "this assertion reaches a parselet, which only runs with the parser; make it a test".into()
        }
        (Err(_), None) => return None,
        (Ok(actual), Some(Ok(wanted))) if actual == wanted => return None,
        (Ok(actual), None) => {
            format!("assertion failed: the table accepts this, as `{}`", show(grammar, &actual, false))
        }
        (Err(Some(reason)), Some(_)) => format!("assertion failed: the table refuses the left side, since {reason}"),
        (Ok(actual), Some(Ok(_))) => {
            format!("assertion failed: the table groups this as `{}`", show(grammar, &actual, false))
        }
        (Ok(actual), Some(Err(Some(reason)))) => {
            format!(
                "assertion failed: the table groups this as `{}`, and refuses the right side, since {reason}",
                show(grammar, &actual, false)
            )
        }
    })
}

/// The error is the reason for a refusal, or `None` if there is no telling.
fn tree(plan @ Plan { grammar, .. }: &Plan, rule: RuleId, terms: &[Term]) -> Result<Tree, Option<String>> {
    let leaf = |term: &Term| match term {
        Term::Token(id) => Ok(Tree::Token(*id)),
        Term::Atom(name) => Ok(Tree::Atom(name.clone())),
        Term::Group(inner) => tree(plan, rule, inner),
    };
    let input = terms.iter().map(leaf).collect::<Result<Vec<_>, _>>()?;
    parse(plan, rule, &input).0.map_err(|refusal| match refusal {
        Refusal::Syntax(at) => Some(input.get(at).map_or_else(
            || "it ends too early".into(),
            |tree| format!("`{}` cannot stand where it does", show(grammar, tree, true)),
        )),
        Refusal::NeedsParentheses([outer, inner]) => Some(format!(
            "{} needs parentheses to be an operand of {}",
            wording::row(grammar, inner),
            wording::row(grammar, outer)
        )),
        Refusal::Undecidable => None,
    })
}

/// As an assertion would write it.
fn show(grammar: &Grammar, tree: &Tree, is_nested: bool) -> String {
    match tree {
        Tree::Token(id) if grammar.terminals[*id].spelling.is_some() => format!("{:?}", grammar.terminals[*id].name),
        Tree::Token(id) => wording::token(grammar, *id),
        Tree::Atom(name) => name.clone(),
        Tree::Node(_, children) => {
            let text = children
                .iter()
                .map(|child| show(grammar, child, is_nested || children.len() > 1))
                .collect::<Vec<_>>()
                .join(" ");
            if is_nested && children.len() > 1 { format!("({text})") } else { text }
        }
    }
}
