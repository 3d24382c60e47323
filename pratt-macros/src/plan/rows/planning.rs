//! What lasts while all the rules are turned into steps.

use std::rc::Rc;

use proc_macro2::{Ident, Span, TokenStream};
use quote::format_ident;

use crate::grammar::{Grammar, Item, RowId, Symbol};
use crate::plan::decision::{Condition, Test};
use crate::plan::findings::{Conflict, Doubt, Findings};
use crate::plan::lookahead::{Fuel, Head, Path, Question, Verdict, heads_of};
use crate::plan::tables::{Exits, Node, State, Tables};

pub struct Planning<'g> {
    pub grammar: &'g Grammar,
    pub tables: Tables<'g>,
    pub fuel: Fuel,
    pub findings: Findings,
    /// Whether the steps being planned never run.
    pub is_ghost: bool,
    /// Whether conflicts are to be cured by copying code: see `inline`.
    pub copies: bool,
    temporaries: usize,
}

impl<'g> Planning<'g> {
    pub fn new(tables: Tables<'g>) -> Self {
        let (fuel, findings) = Default::default();
        Self { grammar: tables.grammar, tables, fuel, findings, is_ghost: false, copies: false, temporaries: 0 }
    }

    pub fn temporary(&mut self, purpose: &str) -> Ident {
        self.temporaries += 1;
        format_ident!("{purpose}_{}", self.temporaries, span = Span::mixed_site())
    }

    /// The state before `items`, when `next` is the one after them.
    pub fn before(&mut self, items: &[Rc<Item>], next: State) -> State {
        self.tables.add(|automaton, grammar| automaton.items(grammar, items, next))
    }

    /// The state before `items`, when `row` ends with them.
    pub fn before_end(&mut self, items: &[Rc<Item>], row: RowId) -> State {
        let end = self.tables.add(|automaton, _| automaton.end(row));
        self.before(items, end)
    }

    pub fn fork(&mut self, states: Vec<State>) -> State {
        self.tables.add(|automaton, _| automaton.fork(states))
    }

    pub fn heads(&mut self, paths: &[Path]) -> Vec<Head> {
        heads_of(&self.tables, paths, 0, &mut self.fuel)
    }

    /// What a row needs, besides its tokens, to apply.
    pub fn row_conditions(&self, row: RowId, depth: Option<usize>) -> Vec<Condition> {
        let row = &self.grammar.rows[row];
        let allowed = (row.names != 0).then_some(Test::Allowed(row.names));
        let guards = row.guard.into_iter().chain(row.fixity).map(Test::Guard);
        allowed.into_iter().chain(guards).map(|test| Condition { test, depth }).collect()
    }

    /// The choice between `paths`, whose branches are numbered from 0.
    pub fn question(&mut self, mut paths: Vec<Path>, after_operand: bool) -> Question {
        let mut states = vec![Vec::new(); paths.iter().map(|path| path.branch + 1).max().unwrap_or(0)];
        paths.iter().for_each(|path| states[path.branch].push(path.state));
        let starts = self.tables.add(|automaton, _| states.into_iter().map(|states| automaton.fork(states)).collect());
        if after_operand {
            paths.extend(self.rivals(&paths));
        }
        Question { paths, starts, exits: Exits::ToCallers }
    }

    /// After an operand at a row's end, a token that would go on with the row may belong to another operator.
    fn rivals(&mut self, paths: &[Path]) -> Vec<Path> {
        let heads = self.heads(paths);
        let ends =
            |path: &&Path| matches!(self.tables.automaton[path.state], Node::End(_)) && path.conditions.is_empty();
        let Some(ending) = heads.iter().map(|head| &head.path).find(ends) else { return Vec::new() };
        let operators = self.grammar.rows_of(self.grammar.rows[ending.row].rule).filter(|(_, row)| row.left.is_some());
        self.tables.add(|automaton, grammar| {
            let rival = |id| Path { is_rival: true, ..Path::new(ending.branch, id, automaton.row(grammar, id)) };
            operators.map(|(id, _)| id).map(rival).collect()
        })
    }

    /// Keeps what the decision after `trail` found. In an operator's own tokens, the longest spelling is meant to win.
    pub fn record(&mut self, verdict: Verdict, group: Option<&TokenStream>, trail: &[Symbol], is_in_operator: bool) {
        if self.is_ghost {
            return;
        }
        for tie in verdict.ties.into_iter().filter(|tie| !tie.is_settled) {
            let rows = tie.paths.map(|path| path.row);
            let group = group.map(|source| (source.clone(), trail.to_vec()));
            self.findings.conflicts.push(Conflict { rows, group, tokens: tie.tokens, next: tie.next });
        }
        self.findings.overruns.extend(verdict.overruns);
        if !is_in_operator {
            self.findings.shadows.extend(verdict.shadows);
            let placed = |doubt| Doubt { group: group.cloned(), trail: trail.to_vec(), ..doubt };
            self.findings.doubts.extend(verdict.doubts.into_iter().map(placed));
        }
    }
}
