//! What can come first: in what is left of a row, and in a rule.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::planner::Planner;
use super::{Condition, Expectation, Item, Items, Operand, RowId, RuleId, TerminalId, Test};

/// One way through what is left of a row.
#[derive(Clone)]
pub struct Path {
    pub branch: usize,
    pub row: RowId,
    pub conditions: Vec<Condition>,
    /// The next item is the last.
    pub rest: Items,
    /// Whether it is another operator's path, which takes over only with a longer or firmer match.
    pub is_rival: bool,
    /// How many of its tokens were matched by a pattern that covers more.
    pub vagueness: usize,
    /// The depth at which it first started a further turn of a list.
    pub looped_at: Option<usize>,
}

/// A path, and the token, operand or parselet that it reads next; `None` at the end of its row.
pub type Head = (Option<Rc<Item>>, Path);

/// How surely a terminal starts a rule.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Certainty {
    Guarded,
    /// Unless a restriction is in force.
    Restricted,
    Certain,
}

#[derive(Default)]
pub struct First {
    pub terminals: BTreeMap<TerminalId, Certainty>,
    /// Set if a parselet comes first, which may read anything.
    pub anything: Option<Certainty>,
}

impl Path {
    /// The path through `parts`, one after the other.
    pub fn new(branch: usize, row: RowId, parts: &[&[Rc<Item>]]) -> Self {
        let rest = parts.iter().rev().flat_map(|part| part.iter().rev()).cloned().collect();
        Self { branch, row, conditions: Vec::new(), rest, is_rival: false, vagueness: 0, looped_at: None }
    }

    fn through(&self, items: &[Rc<Item>]) -> Self {
        let mut path = self.clone();
        path.rest.extend(items.iter().rev().cloned());
        path
    }

    pub fn guards(&self) -> Vec<Test> {
        self.conditions.iter().map(|condition| condition.test).filter(|test| matches!(test, Test::Guard(_))).collect()
    }
}

impl Planner<'_> {
    /// What a row needs, besides its tokens, to apply.
    pub fn row_conditions(&self, row: RowId, depth: Option<usize>) -> Vec<Condition> {
        let row = &self.grammar.rows[row];
        let allowed = (row.names != 0).then_some(Test::Allowed(row.names));
        allowed
            .into_iter()
            .chain(row.guard.into_iter().chain(row.fixity).map(Test::Guard))
            .map(|test| Condition { test, depth })
            .collect()
    }

    pub fn row_path(&self, branch: usize, row: RowId) -> Path {
        Path {
            conditions: self.row_conditions(row, Some(0)),
            ..Path::new(branch, row, &[&self.grammar.rows[row].items])
        }
    }

    /// Follows `paths` into groups and past what reads nothing. `depth` is the number of tokens looked at so far.
    pub fn heads(&mut self, paths: Vec<Path>, depth: usize) -> Vec<Head> {
        let mut heads = Vec::new();
        let mut pending: Vec<Path> = paths.into_iter().rev().collect();
        while let Some(mut path) = pending.pop() {
            if !self.spend(path.row) {
                break;
            }
            let Some(item) = path.rest.pop() else {
                heads.push((None, path));
                continue;
            };
            match &*item {
                Item::Action { .. } | Item::Look(_) | Item::Glue(_) => pending.push(path),
                Item::Choice { alternatives, .. } => pending.extend(alternatives.iter().rev().map(|alternative| {
                    let mut path = path.through(&alternative.items);
                    path.conditions
                        .extend(alternative.guard.map(|id| Condition { test: Test::Guard(id), depth: Some(depth) }));
                    path
                })),
                Item::Repeat(repeat) => {
                    let looped_at = path.looped_at.or((repeat.is_started && depth > 0).then_some(depth));
                    let turns: Vec<Path> =
                        repeat.turns().iter().rev().map(|turn| Path { looped_at, ..path.through(turn) }).collect();
                    pending.extend(repeat.may_be_empty().then_some(path).into_iter().chain(turns));
                }
                Item::Operand(operand) if self.grammar.rules[operand.rule].is_nullable => {
                    pending.push(path.clone());
                    heads.push((Some(item), path));
                }
                Item::Token(_) | Item::Operand(_) | Item::Parselet { .. } => heads.push((Some(item), path)),
            }
        }
        heads
    }

    pub fn first_of(&mut self, operand: &Operand) -> Rc<First> {
        self.first(operand.rule, operand.without)
    }

    /// Rows with left recursion have been set aside, so this ends.
    pub fn first(&mut self, rule: RuleId, without: u32) -> Rc<First> {
        if let Some(first) = self.firsts.get(&(rule, without)) {
            return Rc::clone(first);
        }
        let rows = self.grammar.rows_of(rule).filter(|(_, row)| row.can_start_operand() && row.names & without == 0);
        let paths = rows.map(|(row, _)| self.row_path(0, row)).collect();
        let mut first = First::default();
        for (item, path) in self.heads(paths, 0) {
            let own = match (path.guards().is_empty(), path.conditions.is_empty()) {
                (false, _) => Certainty::Guarded,
                (true, false) => Certainty::Restricted,
                (true, true) => Certainty::Certain,
            };
            let mut add = |terminal, certainty: Certainty| {
                let known = first.terminals.entry(terminal).or_insert(Certainty::Guarded);
                *known = certainty.min(own).max(*known);
            };
            match item.as_deref() {
                Some(Item::Token(token)) => token.terminals().for_each(|terminal| add(terminal, Certainty::Certain)),
                Some(Item::Operand(operand)) => {
                    let inner = self.first(operand.rule, operand.without | if operand.inherits { without } else { 0 });
                    inner.terminals.iter().for_each(|(&terminal, &certainty)| add(terminal, certainty));
                    first.anything = first.anything.max(inner.anything.map(|certainty| certainty.min(own)));
                }
                Some(_) => first.anything = first.anything.max(Some(own)),
                None => {}
            }
        }
        Rc::clone(self.firsts.entry((rule, without)).or_insert(Rc::new(first)))
    }
}

/// What `heads` would read, for a message.
pub fn expectations<'a>(heads: impl IntoIterator<Item = &'a Head>) -> Vec<Expectation> {
    let mut all = Vec::new();
    for (item, _) in heads.into_iter().filter(|(_, path)| !path.is_rival) {
        let wanted: Vec<Expectation> = match item.as_deref() {
            Some(Item::Token(token)) => token.terminals().map(Expectation::Token).collect(),
            Some(Item::Operand(operand)) => vec![Expectation::Rule(operand.rule)],
            _ => Vec::new(),
        };
        for expectation in wanted {
            if !all.contains(&expectation) {
                all.push(expectation);
            }
        }
    }
    all
}
