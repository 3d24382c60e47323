//! What a printer must know of the other rules that a row calls.

use std::collections::BTreeSet;

use crate::emit::RuleEmitter;
use crate::grammar::{Item, LOOSEST, Operand, Rank, Row, RuleId, Symbol, TerminalId, runs, sentences};

/// The tokens that `row` may start with, after its left operand. `None` stands for an operand.
fn firsts(row: &Row) -> impl Iterator<Item = Option<TerminalId>> {
    runs(&row.items).into_iter().map(|(tokens, _)| tokens.first().copied())
}

fn is_same(a: &Symbol, b: &Symbol) -> bool {
    match (a, b) {
        (Symbol::Token(a), Symbol::Token(b)) => a == b,
        (Symbol::Operand(a), Symbol::Operand(b)) => a.rule == b.rule,
        _ => false,
    }
}

impl RuleEmitter<'_> {
    fn rows_in(&self, rule: RuleId) -> impl Iterator<Item = &Row> {
        self.grammar.rows_of(rule).map(|(_, row)| row)
    }

    /// The operand that `operand` comes down to, if its rule only passes one on.
    pub(super) fn seen_through(&self, operand: &Operand) -> Operand {
        let mut operand = operand.clone();
        for _ in &self.grammar.rules {
            let rows: Vec<&Row> = self.rows_in(operand.rule).take(2).collect();
            let [row] = rows[..] else { break };
            let [only] = &row.items[..] else { break };
            let (Item::Operand(inner), None) = (&**only, &row.left) else { break };
            let without = inner.without | if inner.inherits { operand.without } else { 0 };
            operand = Operand { without, inherits: operand.inherits && inner.inherits, ..inner.clone() };
        }
        operand
    }

    /// The tightest level at which `token` is an operator of `rule`.
    pub(super) fn rank_in(&self, rule: RuleId, token: TerminalId) -> Option<Rank> {
        let operators = self.rows_in(rule).filter(|row| row.left.is_some());
        operators.filter(|row| firsts(row).any(|first| first == Some(token))).map(|row| row.rank).max()
    }

    /// The tokens that, written after `operand`, could be read as more of it. `None` stands for juxtaposition.
    ///
    /// What only some operands of a rule with levels would take is left to the place of that operand.
    pub(super) fn going_on_with(&self, operand: &Operand) -> BTreeSet<Option<TerminalId>> {
        let (mut tokens, mut seen) = (BTreeSet::new(), BTreeSet::new());
        let mut pending = vec![(operand.rule, operand.floor.rank().max(LOOSEST))];
        while let Some((rule, floor)) = pending.pop() {
            if !seen.insert((rule, floor)) {
                continue;
            }
            if self.grammar.rules[rule].has_levels {
                let operators = self.rows_in(rule).filter(|row| row.left.is_some());
                tokens.extend(operators.filter(|row| row.rank >= floor || row.fixity.is_some()).flat_map(firsts));
                continue;
            }
            let ways = |turns| self.rows_in(rule).flat_map(move |row| sentences(&row.items, turns));
            let longer: Vec<_> = ways(2).collect();
            for sentence in ways(1) {
                let extended = longer.iter().filter(|other| sentence.iter().zip(*other).all(|(a, b)| is_same(a, b)));
                for next in extended.filter_map(|other| other.get(sentence.len())) {
                    match next {
                        Symbol::Token(id) => tokens.extend([Some(*id)]),
                        Symbol::Operand(next) => {
                            tokens.extend(self.rows_in(next.rule).filter(|row| row.left.is_none()).flat_map(firsts));
                            tokens.insert(None);
                        }
                        Symbol::Parselet => {}
                    }
                }
                if let Some(Symbol::Operand(last)) = sentence.last() {
                    pending.push((last.rule, last.floor.rank()));
                }
            }
        }
        tokens
    }
}
