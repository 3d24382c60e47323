//! What a printer must know of each way to write a row: its floors, and what it must not stand next to.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::TokenStream;

use super::description::shape;
use crate::emit::{RuleEmitter, bits};
use crate::grammar::{Operand, Rank, Row, RuleId, Sentence, Shape, Symbol, TerminalId, continuations, runs, sentences};
use crate::plan::Dispatch;

/// The sentences of all rows that compete at one position, by their first token.
type Competitors = BTreeMap<Option<TerminalId>, Vec<Sentence>>;

fn first_token(sentence: &[Symbol]) -> Option<TerminalId> {
    if let Some(Symbol::Token(id)) = sentence.first() { Some(*id) } else { None }
}

/// What the sentences of `competitors` that start with `start` go on with.
fn extensions<'a>(competitors: &'a Competitors, start: &'a [Symbol]) -> impl Iterator<Item = &'a [Symbol]> {
    let is_same = |(a, b): (&Symbol, &Symbol)| match (a, b) {
        (Symbol::Token(a), Symbol::Token(b)) => a == b,
        (Symbol::Operand(a), Symbol::Operand(b)) => a.rule == b.rule,
        _ => false,
    };
    let candidates = competitors
        .iter()
        .filter(move |(first, _)| start.is_empty() || **first == first_token(start))
        .flat_map(|(_, all)| all);
    candidates
        .filter(move |other| other.len() > start.len() && start.iter().zip(*other).all(is_same))
        .map(|other| &other[start.len()..])
}

fn without(operand: &Operand) -> TokenStream {
    let (names, inherits) = (bits(operand.without), operand.inherits);
    code!(__rt::Without { names: #names, inherits: #inherits })
}

fn first_tokens(dispatch: &Dispatch) -> impl Iterator<Item = TerminalId> {
    dispatch.junction.decision.arms.iter().flat_map(|(ids, _)| ids).copied()
}

impl RuleEmitter<'_> {
    pub fn printable_operators(&self) -> Vec<TokenStream> {
        let mut operators: Vec<(Shape, String, usize, TokenStream)> = Vec::new();
        for has_left in [true, false].into_iter().filter(|_| self.rule.has_levels) {
            let rows = || {
                self.grammar
                    .rows_of(self.id)
                    .map(|(_, row)| row)
                    .filter(|row| if has_left { row.left.is_some() } else { row.can_start_operand() })
            };
            let mut competitors = Competitors::default();
            for sentence in rows().flat_map(|row| sentences(&row.items, 2)) {
                competitors.entry(first_token(&sentence)).or_default().push(sentence);
            }
            for (row, sentence) in
                rows().flat_map(|row| sentences(&row.items, 1).into_iter().map(move |sentence| (row, sentence)))
            {
                let names = sentence.iter().filter_map(|symbol| {
                    if let Symbol::Token(id) = symbol { Some(&*self.grammar.terminals[*id].name) } else { None }
                });
                let tokens = names.collect::<Vec<_>>().join(" ");
                let form =
                    Shape::of(has_left, matches!(sentence.last(), Some(Symbol::Operand(last)) if last.rule == self.id));
                let operator = || self.printable(row, &sentence, &tokens, form, &competitors);
                // `f()` and `f(x)` have the same tokens, and the second knows all that the first does.
                match operators.iter_mut().find(|(other, other_tokens, ..)| *other == form && *other_tokens == tokens) {
                    Some((_, _, length, known)) if *length < sentence.len() => {
                        (*length, *known) = (sentence.len(), operator())
                    }
                    Some(_) => {}
                    None => operators.push((form, tokens.clone(), sentence.len(), operator())),
                }
            }
        }
        operators.into_iter().map(|(.., operator)| operator).collect()
    }

    fn printable(
        &self,
        row: &Row,
        sentence: &[Symbol],
        tokens: &str,
        form: Shape,
        competitors: &Competitors,
    ) -> TokenStream {
        let op = match row.fixity {
            Some(_) => {
                let strict = self.rule.is_strict;
                code!(__rt::Op::dynamic(0, __rt::Some(__rt::Fixity::new(__rt::Level::LOOSEST, __rt::Associativity::Nonassoc)), #strict))
            }
            None => self.row_op(0, row),
        };
        let has_right = matches!(form, Shape::Infix | Shape::Prefix);
        let (form, inner) = (shape(form), self.inner_operands(row));
        let mut operator = code!(__rt::Operator::__new(#tokens, #form, #op));
        if self.grammar.has_restrictions {
            let (names, right_without) =
                (bits(row.names), row.right.as_ref().map_or_else(|| code!(__rt::Without::INHERITED), without));
            operator.extend(code!(.__restrictions(#names, #right_without)));
        }
        if !inner.is_empty() {
            operator.extend(code!(.__inner(&[#(#inner),*])));
        }
        let others = self.other_operands(row);
        if !others.is_empty() {
            operator.extend(code!(.__others(&[#(#others),*])));
        }
        let mut swallows = self.swallowed(sentence, has_right, competitors);
        if let Some(Symbol::Operand(last)) = sentence.last().filter(|_| !has_right) {
            swallows.extend(self.going_on_with(last).into_iter().map(|id| id.map_or("", |id| self.first_word(id))));
        }
        if !swallows.is_empty() {
            operator.extend(code!(.__swallows(&[#(#swallows),*])));
        }
        let refused =
            if has_right { self.refused_starts(&sentence[..sentence.len() - 1], competitors) } else { BTreeSet::new() };
        if !refused.is_empty() {
            operator.extend(code!(.__refused_starts(&[#(#refused),*])));
        }
        operator
    }

    /// As the runtime cuts it from an operator's tokens.
    fn first_word(&self, id: TerminalId) -> &str {
        self.grammar.terminals[id].name.split(' ').next().unwrap_or_default()
    }

    fn starts_of(&self, rule: RuleId) -> impl Iterator<Item = TerminalId> {
        first_tokens(&self.shared.plan.rules[rule].operands)
    }

    /// What would make `sentence` the start of a longer row. An empty word stands for juxtaposition.
    fn swallowed(&self, sentence: &[Symbol], has_right: bool, competitors: &Competitors) -> BTreeSet<&str> {
        let mut words = BTreeSet::new();
        for rest in extensions(competitors, sentence) {
            match &rest[0] {
                Symbol::Token(id) => words.extend([self.first_word(*id)]),
                // After an operand, an operator stays one.
                Symbol::Operand(_) if has_right => words.extend([""]),
                Symbol::Operand(next) => {
                    words.extend(self.starts_of(next.rule).map(|id| self.first_word(id)).chain([""]))
                }
                Symbol::Parselet => {}
            }
        }
        words
    }

    /// Tokens that start an operand, but after `start` would be read as more of some row's own tokens.
    fn refused_starts(&self, start: &[Symbol], competitors: &Competitors) -> BTreeSet<&str> {
        let starts_operand = |id: TerminalId| self.starts_of(self.id).any(|other| other == id);
        let would_complete = |rest: &&[Symbol]| first_token(&rest[1..]).is_none_or(starts_operand);
        let tokens = extensions(competitors, start).filter(would_complete).filter_map(first_token);
        tokens.filter(|&id| starts_operand(id)).map(|id| self.first_word(id)).collect()
    }

    fn operator_rank(&self, tokens: &[TerminalId]) -> Option<Rank> {
        let operators = &self.plan.operators;
        let decision = tokens
            .iter()
            .try_fold(&operators.junction.decision, |node, &id| node.arm(id, &self.grammar.terminals).ok_or(node));

        // `on_atom` is about an operand that follows `tokens`, so it counts only if all of them matched.
        let (decision, on_atom) = decision.map_or_else(|last| (last, None), |node| (node, node.on_atom));
        let branch = decision.outcomes.first().map(|outcome| outcome.branch).or(on_atom)?;
        Some(self.first_row(&operators.entries[branch]).rank)
    }

    fn other_operands(&self, row: &Row) -> Vec<TokenStream> {
        let mut operands = Vec::new();
        continuations(&row.items, &[], &mut operands);
        let others = operands.iter().filter(|(operand, _)| operand.rule != self.id).map(|(operand, rest)| {
            let (operand, followers) = (self.seen_through(operand), runs(rest));
            let is_edge = followers.iter().any(|(tokens, next)| tokens.is_empty() && next.is_none());
            // Of the tokens that may follow, the one that binds tightest there asks for the most parentheses.
            let firsts = followers.iter().filter_map(|(tokens, _)| tokens.first().copied());
            let next_token = firsts.max_by_key(|&id| self.rank_in(operand.rule, id)).map_or("", |id| self.first_word(id));
            let (floor, without) = (self.level(operand.rule, operand.floor.rank()), without(&operand));
            code!(__rt::Inner { floor: #floor, without: #without, is_edge: #is_edge, next_token: #next_token, next_level: __rt::None })
        });
        others.collect()
    }

    fn inner_operands(&self, row: &Row) -> Vec<TokenStream> {
        let mut operands = Vec::new();
        continuations(&row.items, &[], &mut operands);
        let inner = operands.iter().filter(|(operand, _)| operand.rule == self.id).filter_map(|(operand, rest)| {
            let followers = runs(rest).into_iter().filter(|(tokens, next)| !tokens.is_empty() || next.is_some());
            let (rank, tokens) = followers.map(|(tokens, _)| (self.operator_rank(&tokens), tokens)).max_by_key(|(rank, _)| *rank)?;
            let next_token = tokens.first().map_or("", |&id| self.first_word(id));
            let next_level = rank.map(|rank| self.level(self.id, rank)).map_or_else(|| code!(__rt::None), |level| code!(__rt::Some(#level)));
            let (floor, without, is_edge) = (self.level(self.id, operand.floor.rank()), without(operand), operand.is_edge);
            Some(code!(__rt::Inner { floor: #floor, without: #without, is_edge: #is_edge, next_token: #next_token, next_level: #next_level }))
        });
        inner.collect()
    }
}
