//! Sample inputs for a row, for the checks, their messages and the printing table.

use std::rc::Rc;

use super::{Item, Items, Operand, TerminalId};

/// A row with more ways to be written is sampled by its first ones.
const MOST_SENTENCES: usize = 256;

#[derive(Clone)]
pub enum Symbol {
    Token(TerminalId),
    Operand(Operand),
    Parselet,
}

pub type Sentence = Vec<Symbol>;

/// The ways to write `items`, with each list holding at most `turns` elements.
pub fn sentences(items: &[Rc<Item>], turns: usize) -> Vec<Sentence> {
    items.iter().fold(vec![Vec::new()], |starts, item| joined(&starts, &ways(item, turns)))
}

fn joined(starts: &[Sentence], ends: &[Sentence]) -> Vec<Sentence> {
    let all = starts.iter().flat_map(|start| ends.iter().map(move |end| [&start[..], end].concat()));
    // Nested lists would double in length at each depth.
    all.filter(|sentence| sentence.len() <= MOST_SENTENCES).take(MOST_SENTENCES).collect()
}

fn ways(item: &Item, turns: usize) -> Vec<Sentence> {
    match item {
        Item::Token(token) if token.consumes => token.terminals().map(|id| vec![Symbol::Token(id)]).collect(),
        Item::Operand(operand) => vec![vec![Symbol::Operand(operand.clone())]],
        Item::Parselet { .. } => vec![vec![Symbol::Parselet]],
        Item::Choice { alternatives, .. } => {
            let mut all: Vec<Sentence> =
                alternatives.iter().flat_map(|alternative| sentences(&alternative.items, turns)).collect();
            all.sort_by_key(Vec::len);
            all
        }
        Item::Repeat(repeat) => {
            let (element, separator) =
                (sentences(&repeat.body, turns), sentences(repeat.separator_item().as_slice(), turns));
            let mut all: Vec<Sentence> = repeat.may_be_empty().then(Vec::new).into_iter().collect();
            let mut list = if repeat.is_started { joined(&separator, &element) } else { element.clone() };
            for turn in 1..=turns {
                let separated = joined(&list, &separator);
                all.append(&mut list);
                if repeat.trailing && turn < turns {
                    all.extend(separated.iter().cloned());
                }
                list = if turn < turns { joined(&separated, &element) } else { Vec::new() };
            }
            all
        }
        Item::Token(_) | Item::Action { .. } | Item::Look(_) | Item::Glue(_) => vec![Vec::new()],
    }
}

pub fn shortest(items: &[Rc<Item>]) -> Sentence {
    sentences(items, 1).into_iter().min_by_key(Vec::len).unwrap_or_default()
}

/// The runs of tokens that `items` can start with, each with the operand that follows it, if one does.
pub fn runs(items: &[Rc<Item>]) -> Vec<(Vec<TerminalId>, Option<Operand>)> {
    let mut open: Vec<Sentence> = vec![Vec::new()];
    let mut closed: Vec<Sentence> = Vec::new();
    for item in items {
        let (ended, still_open): (Vec<_>, _) = joined(&open, &ways(item, 1))
            .into_iter()
            .partition(|sentence| sentence.iter().any(|symbol| !matches!(symbol, Symbol::Token(_))));
        closed.extend(ended);
        open = still_open;
        if open.is_empty() {
            break;
        }
    }
    let run = |sentence: Sentence| {
        let tokens: Vec<TerminalId> =
            sentence.iter().map_while(|symbol| if let Symbol::Token(id) = symbol { Some(*id) } else { None }).collect();
        let operand =
            if let Some(Symbol::Operand(operand)) = sentence.get(tokens.len()) { Some(operand.clone()) } else { None };
        (tokens, operand)
    };
    closed.into_iter().chain(open).map(run).collect()
}

/// Each operand in `items`, with what may stand between it and the row's end when `after` follows `items`.
pub fn continuations(items: &[Rc<Item>], after: &[Rc<Item>], found: &mut Vec<(Operand, Items)>) {
    for (index, item) in items.iter().enumerate() {
        let rest = || [&items[index + 1..], after].concat();
        match &**item {
            Item::Operand(operand) => found.push((operand.clone(), rest())),
            Item::Choice { alternatives, .. } => {
                alternatives.iter().for_each(|way| continuations(&way.items, &rest(), found))
            }
            Item::Repeat(repeat) => continuations(&repeat.body, &[vec![repeat.started()], rest()].concat(), found),
            _ => {}
        }
    }
}
