//! Runs a plan while the macro expands, on tokens and on stand-ins for atoms.

use std::rc::Rc;

use crate::grammar::{
    ATOM, Branches, Decision, Entry, Floor, Glue, Grammar, Item, LOOSEST, Loop, Operand, Rank, RowId, RuleId, Step,
    TerminalId, Test,
};

const DEEPEST_CALL: usize = 400;

#[derive(Clone, PartialEq)]
pub enum Tree {
    Token(TerminalId),
    Atom(String),
    Node(RowId, Rc<[Tree]>),
}

pub enum Refusal {
    /// At this index of the input.
    Syntax(usize),
    NeedsParentheses([RowId; 2]),
    /// The answer depends on code that only runs with the parser.
    Undecidable,
}

type Result<T> = std::result::Result<T, Refusal>;

/// A tree, and its outermost row unless it is an atom.
type Value = (Tree, Option<RowId>);

struct Interpreter<'a> {
    grammar: &'a Grammar,
    /// Tokens, and finished trees that stand for atoms.
    input: &'a [Tree],
    position: usize,
    depth: usize,
    guards_hold: bool,
}

/// A row being read.
struct Reading {
    /// Any row that it may still turn out to be.
    row: RowId,
    without: u32,
    children: Vec<Tree>,
    latest_root: Option<RowId>,
    is_finished: bool,
}

/// The tree for the whole of `input`, taking every guard to hold.
pub fn parse(grammar: &Grammar, rule: RuleId, input: &[Tree]) -> Result<Tree> {
    let mut interpreter = Interpreter { grammar, input, position: 0, depth: 0, guards_hold: true };
    let (tree, _) = interpreter.rule(rule, LOOSEST, 0)?;
    if interpreter.position == input.len() { Ok(tree) } else { Err(Refusal::Syntax(interpreter.position)) }
}

/// Whether `operand` can start with all of `tokens`, without the help of a guard.
pub fn reads_all(grammar: &Grammar, operand: &Operand, tokens: &[TerminalId]) -> bool {
    let mut input: Vec<Tree> = tokens.iter().map(|&id| Tree::Token(id)).collect();
    input.push(Tree::Atom(String::new()));
    let mut interpreter = Interpreter { grammar, input: &input, position: 0, depth: 0, guards_hold: false };
    let outcome = interpreter.rule(operand.rule, operand.floor.rank(), operand.without);
    interpreter.position >= tokens.len() && !matches!(outcome, Err(Refusal::NeedsParentheses(_)))
}

/// Whether `tokens`, directly after a value of `rule`, start an unguarded operator.
pub fn is_operator(grammar: &Grammar, rule: RuleId, tokens: &[TerminalId]) -> bool {
    let input: Vec<Tree> = tokens.iter().map(|&id| Tree::Token(id)).collect();
    Interpreter { grammar, input: &input, position: 0, depth: 0, guards_hold: false }.operator(rule, 0).is_some()
}

/// The unguarded row that `operand`'s rule would take `tokens` for, directly after a value.
pub fn operator_at(grammar: &Grammar, operand: &Operand, tokens: &[TerminalId], then_operand: bool) -> Option<RowId> {
    let input: Vec<Tree> =
        tokens.iter().map(|&id| Tree::Token(id)).chain(then_operand.then(|| Tree::Atom(String::new()))).collect();
    let interpreter = Interpreter { grammar, input: &input, position: 0, depth: 0, guards_hold: false };
    Some(interpreter.operator(operand.rule, operand.without)?.rows[0])
}

impl<'a> Interpreter<'a> {
    fn decide(&self, mut decision: &Decision, at: usize, without: u32) -> Option<usize> {
        for next in self.input.iter().skip(at) {
            let arm = match next {
                Tree::Token(id) => decision.arm(*id, &self.grammar.terminals),
                _ if decision.on_atom.is_some() => return decision.on_atom,
                _ => None,
            };
            let Some(arm) = arm else { break };
            decision = arm;
        }
        let holds = |test: Test, depth: Option<usize>| match test {
            Test::Guard(id) => self.guards_hold && !self.grammar.guards[id].is_fixity,
            Test::Allowed(names) => names & without == 0,
            Test::Starts { rule, without: own, inherits } => {
                let without = own | if inherits { without } else { 0 };
                self.decide(&self.grammar.plans[rule].operands.decision, at + depth.unwrap_or(0), without).is_some()
            }
        };
        let mut outcomes = decision.outcomes.iter();
        outcomes
            .find(|outcome| outcome.conditions.iter().all(|condition| holds(condition.test, condition.depth)))
            .map(|outcome| outcome.branch)
    }

    fn operator(&self, rule: RuleId, without: u32) -> Option<&'a Entry> {
        let operators = &self.grammar.plans[rule].operators;
        Some(&operators.entries[self.decide(&operators.decision, self.position, without)?])
    }

    fn rank(&self, root: Option<RowId>) -> Rank {
        root.map_or(ATOM, |row| self.grammar.rows[row].rank)
    }

    /// Refuses `operand` beside `row` if it is on a level that `row` will not have there.
    fn check_beside(&self, row: RowId, operand: Option<RowId>, floor: Option<Rank>, refuses_own: bool) -> Result<()> {
        let Some(inner) = operand else { return Ok(()) };
        let (outer_rank, inner_rank) = (self.grammar.rows[row].rank, self.rank(operand));
        let is_unordered = self.grammar.rules[self.grammar.rows[row].rule].is_unordered(outer_rank, inner_rank);
        let is_refused =
            is_unordered || (refuses_own && outer_rank == inner_rank) || floor.is_some_and(|floor| inner_rank < floor);
        if is_refused { Err(Refusal::NeedsParentheses([row, inner])) } else { Ok(()) }
    }

    fn rule(&mut self, rule: RuleId, floor: Rank, without: u32) -> Result<Value> {
        self.depth += 1;
        if self.depth > DEEPEST_CALL {
            return Err(Refusal::Undecidable);
        }
        let operands = &self.grammar.plans[rule].operands;
        let (mut tree, mut root) = match self.input.get(self.position) {
            Some(Tree::Token(_)) | None => {
                let branch =
                    self.decide(&operands.decision, self.position, without).ok_or(Refusal::Syntax(self.position))?;
                self.entry(&operands.entries[branch], Vec::new(), without)?
            }
            Some(atom) => {
                self.position += 1;
                (atom.clone(), None)
            }
        };
        while let Some(entry) = self.operator(rule, without).filter(|entry| self.rank(Some(entry.rows[0])) >= floor) {
            let binding = self.grammar.binding(&self.grammar.rows[entry.rows[0]]);
            self.check_beside(entry.rows[0], root, binding.left_floor, binding.refuses_own_left)?;
            let before = self.position;
            (tree, root) = self.entry(entry, vec![tree], without)?;
            if self.position == before {
                break;
            }
        }
        self.depth -= 1;
        Ok((tree, root))
    }

    fn entry(&mut self, entry: &Entry, children: Vec<Tree>, without: u32) -> Result<Value> {
        let mut reading = Reading { row: entry.rows[0], without, children, latest_root: None, is_finished: false };
        self.steps(&entry.steps, &mut reading)?;
        if !reading.is_finished {
            return Err(Refusal::Syntax(self.position));
        }
        let is_named =
            |tree: &Tree, name: &str| matches!(tree, Tree::Token(id) if self.grammar.terminals[*id].name == name);
        let root = Some(reading.row).filter(|&row| self.grammar.rows[row].rank != ATOM);
        Ok(match &reading.children[..] {
            // So that parentheses as tokens compare equal to Rust's own.
            [open, inner @ (Tree::Atom(_) | Tree::Node(..)), close] if is_named(open, "(") && is_named(close, ")") => {
                (inner.clone(), root)
            }
            children => (Tree::Node(reading.row, children.into()), root),
        })
    }

    fn steps(&mut self, steps: &[Step], reading: &mut Reading) -> Result<()> {
        for step in steps {
            match step {
                Step::Token { token, .. } => {
                    let fits = |id: TerminalId| {
                        token.terminals().any(|own| own == id || Some(own) == self.grammar.terminals.general(id))
                    };
                    if !matches!(self.input.get(self.position), Some(Tree::Token(id)) if fits(*id)) {
                        return Err(Refusal::Syntax(self.position));
                    }
                    if token.consumes {
                        self.consume(reading);
                    }
                }
                Step::Operand(operand) => self.operand(operand, reading)?,
                Step::Plain(item) => match **item {
                    Item::Parselet { .. } => return Err(Refusal::Undecidable),
                    Item::Glue(Glue::CheckRight { row, is_written }) => {
                        self.check_beside(
                            row,
                            reading.latest_root,
                            None,
                            self.grammar.is_nonassoc(&self.grammar.rows[row]) && !is_written,
                        )?;
                    }
                    _ => {}
                },
                Step::Absent { .. } => {}
                Step::Shared { steps, .. } => self.steps(steps, reading)?,
                Step::Choice { branches, .. } | Step::Fork(branches) => self.branch(branches, reading)?,
                Step::Loop(repeat) => self.repeat(repeat, reading)?,
                Step::Finish(row) => (reading.row, reading.is_finished) = (*row, true),
            }
        }
        Ok(())
    }

    fn consume(&mut self, reading: &mut Reading) {
        reading.children.extend(self.input.get(self.position).cloned());
        self.position += 1;
    }

    fn operand(&mut self, operand: &Operand, reading: &mut Reading) -> Result<()> {
        let Floor::At(floor) = operand.floor else { return Err(Refusal::Undecidable) };
        let without = operand.without | if operand.inherits { reading.without } else { 0 };
        let (tree, root) = self.rule(operand.rule, floor, without)?;
        if let Some(inner) = root.filter(|_| self.grammar.rules[operand.rule].is_strict && self.rank(root) < floor) {
            return Err(Refusal::NeedsParentheses([reading.row, inner]));
        }
        reading.children.push(tree);
        reading.latest_root = root;
        Ok(())
    }

    fn branch(&mut self, branches: &Branches, reading: &mut Reading) -> Result<()> {
        let branch =
            self.decide(&branches.decision, self.position, reading.without).ok_or(Refusal::Syntax(self.position))?;
        self.steps(&branches.steps[branch], reading)
    }

    /// The end of the input stops any list, whatever its decision falls back to.
    fn goes_on(&self, decision: &Decision, reading: &Reading) -> bool {
        self.position < self.input.len() && self.decide(decision, self.position, reading.without) == Some(0)
    }

    fn repeat(&mut self, Loop { repeat, has_element, has_more, body, .. }: &Loop, reading: &mut Reading) -> Result<()> {
        if !repeat.is_started {
            if !repeat.at_least_one && !self.goes_on(has_element, reading) {
                return Ok(());
            }
            self.steps(body, reading)?;
        }
        while self.goes_on(has_more, reading) {
            let before = self.position;
            if repeat.separator.is_some() {
                self.consume(reading);
                if repeat.trailing && !self.goes_on(has_element, reading) {
                    break;
                }
            }
            self.steps(body, reading)?;
            if self.position == before {
                return Err(Refusal::Syntax(before));
            }
        }
        Ok(())
    }
}
