//! Rows that lookahead cannot tell apart, each with a shortest input that shows it.

use super::interpreter::{is_operator, reads_all};
use super::wording;
use crate::diagnostic::Diagnostics;
use crate::grammar::{Grammar, Item, Operand, Repeat, RowId, Sentence, Symbol, any, sentences};
use crate::plan::{Conflict, Overrun, Plan, Shadow};

/// Returns the rows that are party to a conflict. Those with a row that is `excused` are not reported.
pub fn check(
    plan @ Plan { grammar, findings, .. }: &Plan,
    excused: &[RowId],
    diagnostics: &mut Diagnostics,
) -> Vec<RowId> {
    let mut reported: Vec<[RowId; 2]> = Vec::new();
    let mut is_new = |[a, b]: [RowId; 2]| {
        let pair = [a.min(b), a.max(b)];
        // Three copies of a row are two mistakes.
        let is_new = !reported.iter().any(|known| known[1] == pair[1]) && !pair.iter().any(|row| excused.contains(row));
        reported.extend(is_new.then_some(pair));
        is_new.then_some(pair)
    };
    let mut mark = |[first, second]: [RowId; 2], message: String| {
        diagnostics.report(&grammar.rows[second].notation, message);
        if first != second {
            diagnostics.report(
                &grammar.rows[first].notation,
                format!("this is the row that conflicts with {}", wording::row(grammar, second)),
            );
        }
    };
    let mut within = Vec::new();
    for conflict in &findings.conflicts {
        match (is_new(conflict.rows), &conflict.group) {
            (Some(_), Some((group, before))) => within.push((group, within_row(grammar, conflict, before))),
            (Some(pair), None) => mark(pair, between_rows(grammar, conflict, pair)),
            (None, _) => {}
        }
    }
    for (shadow, _) in shadows(plan).filter(|&(_, is_fatal)| is_fatal) {
        if let Some(pair) = is_new([shadow.winner, shadow.loser]) {
            mark(pair, shadowing(grammar, shadow));
        }
    }
    for overrun in findings.overruns.iter().filter(|overrun| loser_fits(plan, overrun)) {
        if let Some(pair) = is_new([overrun.winner, overrun.loser]) {
            mark(pair, overrunning(grammar, overrun));
        }
    }
    within.into_iter().for_each(|(group, message)| diagnostics.report(group, message));
    reported.concat()
}

/// Warns of the rows that hide only some of another, unless they are among those `reported` already.
pub fn check_hidden(plan: &Plan, mut reported: Vec<RowId>, diagnostics: &mut Diagnostics) {
    for (shadow, _) in shadows(plan).filter(|&(_, is_fatal)| !is_fatal) {
        if !reported.contains(&shadow.winner) {
            reported.push(shadow.winner);
            diagnostics.warn(&plan.grammar.rows[shadow.winner].notation, shadowing(plan.grammar, shadow));
        }
    }
}

/// The runs of tokens that hide an operand and are not meant to, each with whether it hides a row or a token whole.
fn shadows<'a>(plan @ Plan { grammar, .. }: &'a Plan) -> impl Iterator<Item = (&'a Shadow, bool)> {
    plan.findings.shadows.iter().filter(|shadow| !grammar.rows[shadow.winner].is_greedy).filter_map(|shadow| {
        let is_whole = reads_all(plan, &shadow.operand, &shadow.tokens)?;
        Some((shadow, !grammar.rules[shadow.operand.rule].is_nullable && (is_whole || shadow.tokens.len() == 1)))
    })
}

fn loser_fits(plan: &Plan, Overrun { loser, operand, tokens, .. }: &Overrun) -> bool {
    let loser = &plan.grammar.rows[*loser];
    let Some(operand) = operand else { return is_operator(plan, loser.rule, tokens) };
    let has_last = any(&loser.items, |item| match item {
        Item::Token(token) | Item::Repeat(Repeat { separator: Some(token), .. }) => {
            token.terminals().any(|own| tokens.ends_with(&[own]))
        }
        _ => false,
    });
    reads_all(plan, operand, &tokens[..tokens.len() - usize::from(has_last)]).is_some()
}

fn overrunning(grammar: &Grammar, Overrun { winner, loser, tokens, .. }: &Overrun) -> String {
    let input = wording::tokens(grammar, tokens);
    let [winner, loser] = [winner, loser].map(|&row| wording::row(grammar, row));
    format!(
        "lookahead cannot see past a list: `{input}` goes on with both\n  \
         the list of {winner}\n  the other row, {loser}\n\
         let both rows read operands and check them in the action, or choose in a parselet with `parser.either`"
    )
}

fn shadowing(grammar: &Grammar, Shadow { winner, loser, operand, tokens }: &Shadow) -> String {
    let (input, rule) = (wording::tokens(grammar, tokens), &grammar.rules[operand.rule].name);
    let [winner, loser] = [winner, loser].map(|&row| wording::row(grammar, row));
    format!(
        "one row hides another: `{input}` starts both\n  by {winner}, which always wins\n  \
         by the `{rule}` of {loser}, which is never tried\n\
         move the first into `{rule}`, guard it, or mark it `#[greedy]` if it is always meant to win"
    )
}

fn within_row(grammar: &Grammar, conflict: &Conflict, before: &[Symbol]) -> String {
    let symbols: Sentence = before.iter().cloned().chain(conflict.tokens.iter().map(|&id| Symbol::Token(id))).collect();
    let input = wording::input(grammar, grammar.rows[conflict.rows[0]].left.is_some(), &symbols);
    if conflict.next.iter().all(Option::is_none) {
        return format!("this is ambiguous: `{input}` matches the row in two ways; remove one of them");
    }
    let [first, second] = conflict.next.each_ref().map(|next| match next {
        Some(Symbol::Operand(operand)) => format!("the operand {}", wording::quoted(&operand.source)),
        Some(Symbol::Token(_)) => "more tokens".into(),
        Some(_) => "a parselet".into(),
        None => "the end of the row".into(),
    });
    format!(
        "lookahead cannot choose a way through this group: `{input}` starts both\n  \
         the way with {first}\n  the way with {second}\n\
         start one with a token of its own, test for one with `&\"token\"`, or write them as separate rows"
    )
}

fn is_alike(a: &Symbol, b: &Symbol) -> bool {
    match (a, b) {
        (Symbol::Token(a), Symbol::Token(b)) => a == b,
        (Symbol::Token(_), _) | (_, Symbol::Token(_)) => false,
        _ => true,
    }
}

/// A sentence of each row that agree for as long as any do, and the length on which they agree.
fn closest_sentences(grammar: &Grammar, pair: [RowId; 2]) -> ([Sentence; 2], usize) {
    let [first, second] = pair.map(|row| sentences(&grammar.rows[row].items, 1));
    let all = first
        .iter()
        .flat_map(|a| second.iter().map(move |b| (a, b, a.iter().zip(b).take_while(|(a, b)| is_alike(a, b)).count())));
    let closest = all.min_by_key(|&(a, b, common)| {
        let has_operand = a[..common].iter().any(|symbol| !matches!(symbol, Symbol::Token(_)));
        (common < a.len().max(b.len()), !has_operand, common == 0, a.len() + b.len())
    });
    closest.map(|(a, b, common)| ([a.clone(), b.clone()], common)).unwrap_or_default()
}

fn between_rows(grammar: &Grammar, conflict: &Conflict, pair: [RowId; 2]) -> String {
    let rows = pair.map(|row| &grammar.rows[row]);
    let names = pair.map(|row| wording::row(grammar, row));
    let has_left = rows.iter().all(|row| row.left.is_some());
    let (samples, common) = closest_sentences(grammar, pair);
    let inputs = samples.each_ref().map(|sample| wording::input(grammar, has_left, sample));
    let operands = conflict
        .next
        .each_ref()
        .map(|next| if let Some(Symbol::Operand(operand)) = next { Some(operand) } else { None });
    let readings = format!("  as in `{}`, by {}\n  as in `{}`, by {}", inputs[0], names[0], inputs[1], names[1]);
    if let [Some(a), Some(b)] = operands
        && a.rule != b.rule
    {
        let is_reading = |symbol: &Symbol, rule| matches!(symbol, Symbol::Operand(operand) if operand.rule == rule);
        let mut pairs = samples[0].iter().zip(&samples[1]);
        let parting =
            pairs.position(|(x, y)| [a, b].iter().all(|own| is_reading(x, own.rule) || is_reading(y, own.rule)));
        let mut start = samples[0][..parting.unwrap_or(0)].to_vec();
        start.extend(conflict.tokens.last().map(|&id| Symbol::Token(id)));
        let start = wording::input(grammar, has_left, if start.is_empty() { &[Symbol::Parselet] } else { &start });
        let rule_of = |row| &grammar.rules[if conflict.rows[0] == row { a.rule } else { b.rule }].name;
        let [first, second] = [0, 1].map(|at| format!("  with the rule `{}`, by {}", rule_of(pair[at]), names[at]));
        return format!(
            "these two rows cannot be told apart: `{start}` starts both\n{first}\n{second}\n\
             let both read one rule, guard one of them, or choose in a parselet with `parser.either`"
        );
    }
    if common == samples[0].len() && common == samples[1].len() {
        let ([first, second], input) = (names, &inputs[0]);
        return format!(
            "these two rows match the same input: `{input}` has two readings\n  by {first}\n  by {second}\n\
             remove one, or tell them apart with a guard"
        );
    }
    let cure = match operands {
        _ if has_left && rows[0].rank != rows[1].rank => {
            "an operator's level must be known before its operands are read; put both rows on one level".into()
        }
        [Some(a), Some(b)] if a.floor != b.floor => same_floor(grammar, a, b),
        [Some(a), Some(b)] if a.without != b.without || (a.inherits != b.inherits && grammar.has_restrictions) => {
            "the operand has different restrictions in the two; give it the same, or write them as one row with a group"
                .into()
        }
        _ => "rows share only items that are alike and run no code; write them as one row with a group, or guard one"
            .into(),
    };
    let start = wording::input(grammar, has_left, &samples[0][..common]);
    format!("these two rows cannot be told apart: `{start}` starts both\n{readings}\n{cure}")
}

fn same_floor(grammar: &Grammar, a: &Operand, b: &Operand) -> String {
    let floor = wording::floor(grammar, a.rule, a.floor.rank().max(b.floor.rank()));
    let name = if a.floor < b.floor { &a.name } else { &b.name };
    let name = name.as_ref().map_or_else(|| "_".into(), ToString::to_string);
    format!("they read that operand at different floors; write `{name}:{floor}`, so that both have one")
}
