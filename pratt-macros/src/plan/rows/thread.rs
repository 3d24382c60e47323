//! What is left of one row while it may still share its items with others.

use std::fmt::Write;
use std::rc::Rc;

use proc_macro2::Ident;

use super::planning::Planning;
use crate::grammar::{Glue, Item, Items, Operand, Repeat, RowId, Symbol, Token, TokenChoice, bound_names};

/// Two lists that are still together after this many turns would stay so for ever.
const MOST_UNFOLDINGS: usize = 8;

#[derive(Clone)]
pub struct Thread {
    pub row: RowId,
    /// That row, and those that it has begun to read in line.
    pub hosts: Vec<RowId>,
    pub rest: Items,
    /// What to do for this row once it is the only one left.
    pub deferred: Items,
    unfoldings: usize,
    /// Whether it is an operator that has read only tokens so far. There, the longest spelling is meant to win.
    pub is_in_operator: bool,
    pub after_operand: bool,
    /// A shortest input for what it has read.
    pub trail: Vec<Symbol>,
}

impl Thread {
    pub fn new(row: RowId, items: &Items, left: Option<Glue>, is_operator: bool) -> Self {
        let deferred = left.into_iter().map(Item::glue).collect();
        Self {
            row,
            hosts: vec![row],
            rest: items.clone(),
            deferred,
            unfoldings: 0,
            is_in_operator: is_operator,
            after_operand: false,
            trail: Vec::new(),
        }
    }

    pub fn defer_glue(&mut self) {
        let can_wait = |item: &&Rc<Item>| matches!(&***item, Item::Glue(glue) if !matches!(glue, Glue::Close { .. }));
        let count = self.rest.iter().take_while(can_wait).count();
        self.deferred.extend(self.rest.drain(..count));
    }

    pub fn can_unfold(&self) -> bool {
        self.unfoldings < MOST_UNFOLDINGS
    }

    pub fn replacing_next(&self, items: Items) -> Self {
        let inner = items.first().and_then(|first| match **first {
            Item::Glue(Glue::Mark { row, .. }) => Some(row),
            _ => None,
        });
        let hosts = self.hosts.iter().copied().chain(inner).collect();
        Self { rest: [&items[..], &self.rest[1..]].concat(), hosts, unfoldings: self.unfoldings + 1, ..self.clone() }
    }

    /// One thread for each way into the next item, if that is a plain group or list.
    pub fn unfolded(&self, planning: &mut Planning) -> Option<Vec<Thread>> {
        let item = self.rest.first().filter(|_| self.can_unfold())?;
        let absent =
            |names: Vec<Ident>| (!names.is_empty()).then(|| Item::glue(Glue::Absent { names, item: Rc::clone(item) }));
        let ways: Vec<Items> = match &**item {
            Item::Token(token) if token.choices.len() > 1 => {
                let single = |choice: &TokenChoice| {
                    vec![Rc::new(Item::Token(Token { choices: vec![choice.clone()], ..token.clone() }))]
                };
                token.choices.iter().map(single).collect()
            }
            Item::Choice { alternatives, .. }
                if alternatives.iter().all(|way| way.guard.is_none() && way.value.is_none()) =>
            {
                let way = |items: &Items| {
                    let (present, missing): (Vec<_>, _) =
                        item.optional_names().into_iter().partition(|name| bound_names(items).contains(name));
                    items
                        .iter()
                        .cloned()
                        .chain(present.into_iter().map(Glue::WrapInSome).map(Item::glue))
                        .chain(absent(missing))
                        .collect()
                };
                alternatives.iter().map(|alternative| way(&alternative.items)).collect()
            }
            Item::Repeat(repeat) if repeat.fold.is_none() => {
                let names = item.names();
                let kept: Vec<Ident> = names.iter().map(|_| planning.temporary("element")).collect();
                let pairs = || names.iter().cloned().zip(kept.iter().cloned());
                let separator = repeat.separator_item().filter(|_| repeat.is_started);
                let mut turn: Items = separator.iter().chain(&repeat.body).cloned().collect();
                turn.extend(pairs().map(|(from, to)| Item::glue(Glue::Rename { from, to })));
                turn.push(repeat.started());
                turn.extend(pairs().map(|(list, element)| Item::glue(Glue::Prepend { list, element })));
                let ending = separator
                    .filter(|_| repeat.trailing)
                    .map(|separator| [separator].into_iter().chain(absent(names.clone())).collect());
                let empty = repeat.may_be_empty().then(|| absent(names.clone()).into_iter().collect());
                [turn].into_iter().chain(ending).chain(empty).collect()
            }
            _ => return None,
        };
        Some(ways.into_iter().map(|items| self.replacing_next(items)).collect())
    }
}

/// Equal for items that the same code can read.
#[derive(Default)]
pub struct Likeness {
    pub reads: String,
    /// Which parts inside a group or list have names. An item that binds none can do with those of any other.
    pub binds: String,
}

impl Likeness {
    /// `None` for an item with code of its own.
    pub fn of(item: &Item) -> Option<Self> {
        let mut likeness = Self::default();
        likeness.add(item, false).map(|()| likeness)
    }

    fn add_all(&mut self, items: &Items) -> Option<()> {
        items.iter().try_for_each(|item| self.add(item, true))
    }

    fn add(&mut self, item: &Item, is_nested: bool) -> Option<()> {
        match item {
            Item::Token(token) => {
                write!(self.reads, "T{:?}{}", token.terminals().collect::<Vec<_>>(), token.consumes).ok()?;
                let payloads = token.choices.iter().filter_map(|choice| choice.pattern.as_ref()?.payload.as_ref());
                // A lone binding is alike under any name.
                let shapes = payloads.filter(|group| group.stream().into_iter().count() > 1).map(ToString::to_string);
                if is_nested {
                    let shapes: Vec<String> = shapes.collect();
                    write!(self.binds, "{}{}{shapes:?}", token.name.is_some(), token.binds.len()).ok()?;
                }
            }
            Item::Operand(Operand { name, rule, floor, inherits, without, .. }) => {
                write!(self.reads, "O{rule}{floor:?}{without}{}", is_nested && *inherits).ok()?;
                write!(self.binds, "{}", is_nested && name.is_some()).ok()?;
            }
            Item::Choice { name: None, alternatives, .. } => {
                for alternative in alternatives {
                    (alternative.guard.is_none() && alternative.value.is_none()).then_some(())?;
                    let names = bound_names(&alternative.items);
                    let places: Vec<bool> = item.names().iter().map(|name| names.contains(name)).collect();
                    write!(self.binds, "{places:?}").ok()?;
                    self.reads.push('(');
                    self.add_all(&alternative.items)?;
                    self.reads.push(')');
                }
            }
            Item::Repeat(Repeat { body, at_least_one, is_started, separator, trailing, fold: None, .. }) => {
                let separator = separator.as_ref().map(|token| token.terminals().collect::<Vec<_>>());
                write!(self.reads, "[{}{is_started}{separator:?}{trailing}", *at_least_one && !is_started).ok()?;
                self.add_all(body)?;
                self.reads.push(']');
            }
            Item::Glue(Glue::CheckRight { is_written, .. }) => write!(self.reads, "C{is_written}").ok()?,
            _ => return None,
        }
        Some(())
    }
}
