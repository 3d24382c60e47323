//! The rows as one graph, in which a state stands for all that is left of a row.
//!
//! Every later table is indexed by these states, and so is the copy that a parser carries for recovery.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::grammar::{
    Floor, Grammar, GuardId, Item, LOOSEST, Operand, Rank, Repeat, RowId, RuleId, TerminalId, Terminals, Token,
};

pub type State = usize;
pub type LookId = usize;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Node {
    Token {
        terminals: Rc<[TerminalId]>,
        next: State,
    },
    Look {
        look: LookId,
        next: State,
    },
    Guard {
        guard: GuardId,
        next: State,
    },
    /// The row applies unless a restriction names one of these bits.
    Named {
        names: u32,
        next: State,
    },
    /// Reads one row from `start`, and goes on at `resume`.
    Call {
        callee: Callee,
        start: State,
        resume: State,
    },
    /// Where a call of `rule` comes back to. With levels, `next` is the loop over its operators.
    Resume {
        rule: RuleId,
        next: State,
    },
    Fork(Vec<State>),
    /// A list goes on after an element.
    Turn(State),
    /// Hand-written code, which may read anything.
    Parselet,
    End(Ending),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Callee {
    /// An index into [`Automaton::operands`].
    Operand(usize),
    Operators {
        rule: RuleId,
        floor: Rank,
    },
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Ending {
    Row(RowId),
    /// What a lookahead asks for has been seen, or the whole input.
    Match,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LookKind {
    /// `&token`, which choosing a row counts as a token of the row's own.
    Peek,
    Ahead,
    NotAhead,
}

pub struct Look {
    pub kind: LookKind,
    pub start: State,
}

pub struct CallSite {
    pub callee: RuleId,
    pub resume: State,
}

pub struct Automaton {
    nodes: Vec<Node>,
    pub looks: Vec<Look>,
    pub operands: Vec<Operand>,
    /// The calls that rows make. Those inside a lookahead never run, and are left out.
    pub call_sites: Vec<CallSite>,
    /// For each rule, the rows that start an operand.
    pub rule_starts: Vec<State>,
    /// What follows a rule that must read the whole input.
    pub end_of_input: State,
    pub matched: State,
    pub anything: State,
    shared: FxHashMap<Node, State>,
    /// Items by their address. Keeping each one keeps its address from being used again.
    items: FxHashMap<(*const Item, State), (State, Rc<Item>)>,
    lists: FxHashMap<(Vec<*const Item>, State), List>,
    tokens: FxHashMap<State, Token>,
    look_ids: FxHashMap<*const Item, LookId>,
    operators: FxHashMap<(RuleId, Rank), State>,
    /// Placeholders for operators whose rows are still to be added.
    unfilled: Vec<(RuleId, Rank)>,
    records_calls: bool,
}

/// The states of a list.
#[derive(Clone, Copy)]
pub struct List {
    /// Before an element.
    pub element: State,
    /// After an element.
    pub more: State,
    /// After an element, given that the list goes on.
    pub turn: State,
}

impl std::ops::Index<State> for Automaton {
    type Output = Node;

    fn index(&self, state: State) -> &Node {
        &self.nodes[state]
    }
}

impl Automaton {
    pub fn new(grammar: &Grammar) -> Self {
        let mut automaton = Self {
            nodes: Vec::new(),
            looks: Vec::new(),
            operands: Vec::new(),
            call_sites: Vec::new(),
            rule_starts: Vec::new(),
            end_of_input: 0,
            matched: 0,
            anything: 0,
            shared: FxHashMap::default(),
            items: FxHashMap::default(),
            lists: FxHashMap::default(),
            tokens: FxHashMap::default(),
            look_ids: FxHashMap::default(),
            operators: FxHashMap::default(),
            unfilled: Vec::new(),
            records_calls: true,
        };
        let matched = automaton.add(Node::End(Ending::Match));
        automaton.end_of_input = automaton.add(Node::Token { terminals: [Terminals::END].into(), next: matched });
        automaton.matched = matched;
        automaton.anything = automaton.add(Node::Parselet);
        automaton.rule_starts = grammar.rules.iter().map(|_| automaton.placeholder()).collect();
        for rule in 0..grammar.rules.len() {
            let mut operands = Vec::new();
            for (id, row) in grammar.rows_of(rule) {
                let start = automaton.row(grammar, id);
                operands.extend(row.can_start_operand().then_some(start));
            }
            let start = automaton.rule_starts[rule];
            automaton.nodes[start] = Node::Fork(operands);
        }
        automaton.records_calls = false;
        automaton.fill_operators(grammar);
        automaton
    }

    pub fn state_count(&self) -> usize {
        self.nodes.len()
    }

    /// The token that `state` reads, as a row has it. Separators are left out.
    pub fn token_at(&self, state: State) -> Option<&Token> {
        self.tokens.get(&state)
    }

    fn add(&mut self, node: Node) -> State {
        *self.shared.entry(node).or_insert_with_key(|node| {
            self.nodes.push(node.clone());
            self.nodes.len() - 1
        })
    }

    fn placeholder(&mut self) -> State {
        self.nodes.push(Node::Fork(Vec::new()));
        self.nodes.len() - 1
    }

    pub fn fork(&mut self, mut states: Vec<State>) -> State {
        states.dedup();
        if let [only] = states[..] { only } else { self.add(Node::Fork(states)) }
    }

    pub fn end(&mut self, row: RowId) -> State {
        self.add(Node::End(Ending::Row(row)))
    }

    pub fn guarded(&mut self, guard: Option<GuardId>, next: State) -> State {
        guard.map_or(next, |guard| self.add(Node::Guard { guard, next }))
    }

    /// A whole row, after its left operand.
    pub fn row(&mut self, grammar: &Grammar, id: RowId) -> State {
        let (row, end) = (&grammar.rows[id], self.end(id));
        let items = self.items(grammar, &row.items, end);
        let items = self.guarded(row.fixity, items);
        let next = self.guarded(row.guard, items);
        if row.names == 0 { next } else { self.add(Node::Named { names: row.names, next }) }
    }

    /// The state before `items`, when `next` is the one after them.
    pub fn items(&mut self, grammar: &Grammar, items: &[Rc<Item>], next: State) -> State {
        items.iter().rev().fold(next, |next, item| self.item(grammar, item, next))
    }

    fn item(&mut self, grammar: &Grammar, item: &Rc<Item>, next: State) -> State {
        if let Some(&(state, _)) = self.items.get(&(Rc::as_ptr(item), next)) {
            return state;
        }
        let state = match &**item {
            Item::Token(token) if token.consumes => {
                let state = self.add(Node::Token { terminals: token.terminals().collect(), next });
                self.tokens.entry(state).or_insert_with(|| token.clone());
                state
            }
            Item::Token(_) | Item::Look(_) => {
                let look = self.look(grammar, item);
                self.add(Node::Look { look, next })
            }
            Item::Operand(operand) => self.call(grammar, operand, next),
            Item::Choice { alternatives, .. } => {
                let each = alternatives.iter().map(|alternative| {
                    let items = self.items(grammar, &alternative.items, next);
                    self.guarded(alternative.guard, items)
                });
                let each = each.collect();
                self.fork(each)
            }
            Item::Repeat(repeat) => match self.list(grammar, repeat, next) {
                list if repeat.is_started => list.more,
                list if repeat.at_least_one => list.element,
                list => self.fork(vec![list.element, next]),
            },
            Item::Parselet { .. } => self.anything,
            Item::Action { .. } | Item::Glue(_) => next,
        };
        self.items.insert((Rc::as_ptr(item), next), (state, Rc::clone(item)));
        state
    }

    pub fn list(&mut self, grammar: &Grammar, repeat: &Repeat, next: State) -> List {
        let key = (repeat.body.iter().map(Rc::as_ptr).collect(), next);
        if let Some(&list) = self.lists.get(&key) {
            return list;
        }
        let more = self.placeholder();
        let element = self.items(grammar, &repeat.body, more);
        let mut turn = element;
        if let Some(separator) = &repeat.separator {
            let next = if repeat.trailing { self.fork(vec![element, next]) } else { element };
            turn = self.add(Node::Token { terminals: separator.terminals().collect(), next });
        }
        let marked = self.add(Node::Turn(turn));
        self.nodes[more] = Node::Fork(vec![marked, next]);
        *self.lists.entry(key).or_insert(List { element, more, turn })
    }

    fn look(&mut self, grammar: &Grammar, item: &Rc<Item>) -> LookId {
        if let Some(&id) = self.look_ids.get(&Rc::as_ptr(item)) {
            return id;
        }
        let (matched, recorded) = (self.add(Node::End(Ending::Match)), std::mem::take(&mut self.records_calls));
        let look = match &**item {
            Item::Look(look) => Look {
                kind: if look.is_negative { LookKind::NotAhead } else { LookKind::Ahead },
                start: self.items(grammar, &look.items, matched),
            },
            other => {
                let token = if let Item::Token(token) = other { Some(token) } else { None };
                let terminals = token.into_iter().flat_map(|token| token.terminals()).collect();
                Look { kind: LookKind::Peek, start: self.add(Node::Token { terminals, next: matched }) }
            }
        };
        self.records_calls = recorded;
        self.looks.push(look);
        *self.look_ids.entry(Rc::as_ptr(item)).or_insert(self.looks.len() - 1)
    }

    fn call(&mut self, grammar: &Grammar, operand: &Operand, next: State) -> State {
        let resume = self.resume(grammar, operand.rule, operand.floor, next);
        self.call_sites.extend(self.records_calls.then_some(CallSite { callee: operand.rule, resume }));
        self.operands.push(operand.clone());
        let callee = Callee::Operand(self.operands.len() - 1);
        self.add(Node::Call { callee, start: self.rule_starts[operand.rule], resume })
    }

    /// Where a call of `rule` at `floor` comes back to, when `next` follows it.
    pub fn resume(&mut self, grammar: &Grammar, rule: RuleId, floor: Floor, next: State) -> State {
        if !grammar.rules[rule].has_levels {
            return self.add(Node::Resume { rule, next });
        }
        // Floors that let every operator in are one floor, so that messages can say "an operator".
        let ranks = grammar.rows_of(rule).filter(|(_, row)| row.left.is_some()).map(|(_, row)| row.rank);
        let floor = ranks.min().filter(|&loosest| loosest < floor.rank()).map_or(LOOSEST, |_| floor.rank());
        if !self.operators.contains_key(&(rule, floor)) {
            let start = self.placeholder();
            self.operators.insert((rule, floor), start);
            self.unfilled.push((rule, floor));
        }
        let resume = self.placeholder();
        let callee = Callee::Operators { rule, floor };
        let operator = self.add(Node::Call { callee, start: self.operators[&(rule, floor)], resume });
        self.nodes[resume] = Node::Resume { rule, next: self.fork(vec![operator, next]) };
        resume
    }

    /// Must run before the states made since the last call are read.
    pub fn fill_operators(&mut self, grammar: &Grammar) {
        while let Some((rule, floor)) = self.unfilled.pop() {
            let rows = grammar.rows_of(rule).filter(|(_, row)| row.left.is_some() && row.rank >= floor);
            let rows = rows.map(|(id, _)| self.row(grammar, id)).collect();
            let start = self.operators[&(rule, floor)];
            self.nodes[start] = Node::Fork(rows);
        }
    }
}

impl Node {
    /// The states that follow it in its own row.
    pub fn successors(&self) -> &[State] {
        match self {
            Self::Token { next, .. }
            | Self::Look { next, .. }
            | Self::Guard { next, .. }
            | Self::Named { next, .. }
            | Self::Resume { next, .. }
            | Self::Call { resume: next, .. }
            | Self::Turn(next) => std::slice::from_ref(next),
            Self::Fork(states) => states,
            Self::Parselet | Self::End(_) => &[],
        }
    }
}
