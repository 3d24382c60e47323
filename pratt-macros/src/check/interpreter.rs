//! Runs a plan while the macro expands, on tokens and on stand-ins for atoms.

use std::rc::Rc;

use crate::grammar::{ATOM, Floor, Glue, Grammar, Item, LOOSEST, Operand, Rank, RowId, RuleId, TerminalId, Terminals};
use crate::plan::{
    Branches, Decision, Entry, Exits, Expectation, Junction, Life, LookId, LookKind, Loop, Memory, OperandStep, Plan,
    State, Step, Test, TokenStep, Walker,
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

/// What a run came upon, besides its result.
#[derive(Default)]
pub struct Log {
    /// For each choice, the index in the input and the start of the branch that was taken.
    pub choices: Vec<(usize, State)>,
    /// Whether a guard, a restriction or a lookahead had a say. What the user settled so is not lost by mistake.
    pub was_steered: bool,
}

struct Interpreter<'a> {
    plan: &'a Plan<'a>,
    grammar: &'a Grammar,
    /// Tokens, and finished trees that stand for atoms.
    input: &'a [Tree],
    position: usize,
    /// Where the open calls come back to, outermost first.
    resumes: Vec<State>,
    guards_hold: bool,
    memory: Memory,
    log: Log,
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

pub fn leaves(tokens: &[TerminalId]) -> Vec<Tree> {
    tokens.iter().map(|&id| Tree::Token(id)).collect()
}

/// The tree for the whole of `input`, taking every guard to hold.
pub fn parse(plan: &Plan, rule: RuleId, input: &[Tree]) -> (Result<Tree>, Log) {
    let mut interpreter = Interpreter { guards_hold: true, ..Interpreter::new(plan, input) };
    interpreter.resumes = vec![plan.tables.follow[rule].whole];
    let whole = |(tree, _), position| if position == input.len() { Ok(tree) } else { Err(Refusal::Syntax(position)) };
    (interpreter.rule(rule, LOOSEST, 0).and_then(|value| whole(value, interpreter.position)), interpreter.log)
}

/// Whether `operand` can start with all of `tokens`, without the help of a guard; and if so, whether it can end there.
pub fn reads_all(plan: &Plan, operand: &Operand, tokens: &[TerminalId]) -> Option<bool> {
    let input = [leaves(tokens), vec![Tree::Atom(String::new())]].concat();
    let mut interpreter = Interpreter::new(plan, &input);
    let outcome = interpreter.rule(operand.rule, operand.floor.rank(), operand.without);
    let has_read = interpreter.position >= tokens.len() && !matches!(outcome, Err(Refusal::NeedsParentheses(_)));
    has_read.then_some(outcome.is_ok())
}

/// Whether `tokens`, directly after a value of `rule`, start an unguarded operator.
pub fn is_operator(plan: &Plan, rule: RuleId, tokens: &[TerminalId]) -> bool {
    Interpreter::new(plan, &leaves(tokens)).operator(rule, 0).is_some()
}

/// The unguarded row that `operand`'s rule would take `tokens` for, directly after a value.
pub fn operator_at(plan: &Plan, operand: &Operand, tokens: &[TerminalId], then_operand: bool) -> Option<RowId> {
    let input: Vec<Tree> = leaves(tokens).into_iter().chain(then_operand.then(|| Tree::Atom(String::new()))).collect();
    Some(Interpreter::new(plan, &input).operator(operand.rule, operand.without)?.rows[0])
}

impl<'a> Interpreter<'a> {
    fn new(plan: &'a Plan<'a>, input: &'a [Tree]) -> Self {
        let (resumes, (memory, log)) = (vec![plan.tables.automaton.anything], Default::default());
        Self { plan, grammar: plan.grammar, input, position: 0, resumes, guards_hold: false, memory, log }
    }

    /// The token at `index`; `None` for an atom.
    fn terminal(&self, index: usize) -> Option<TerminalId> {
        match self.input.get(index) {
            Some(Tree::Token(id)) => Some(*id),
            Some(_) => None,
            None => Some(Terminals::END),
        }
    }

    fn decide(&mut self, mut decision: &Decision, at: usize, without: u32) -> Option<usize> {
        for index in at.. {
            let arm = match self.terminal(index) {
                Some(id) => decision.arm(id, &self.grammar.terminals),
                None if decision.on_atom.is_some() => return decision.on_atom,
                None => None,
            };
            let Some(arm) = arm else { break };
            decision = arm;
        }
        let outcome = decision.outcomes.iter().find(|outcome| {
            outcome.conditions.iter().all(|each| self.holds(each.test, at + each.depth.unwrap_or(0), without))
        });
        outcome.map(|outcome| outcome.branch)
    }

    fn holds(&mut self, test: Test, at: usize, without: u32) -> bool {
        let holds = match test {
            Test::Guard(id) => self.guards_hold && !self.grammar.guards[id].is_fixity,
            Test::Allowed(names) => names & without == 0,
            Test::Look(look) => {
                self.sees(look, at) != (self.plan.tables.automaton.looks[look].kind == LookKind::NotAhead)
            }
            Test::Starts { rule, without: own, inherits } => {
                let decision = self.plan.rules[rule].operands.junction.decision.without_errors();
                return self.decide(&decision, at, own | if inherits { without } else { 0 }).is_some();
            }
            Test::Outlasts { own, rival, tokens } => {
                return self.reach(own, at, tokens) >= self.reach(rival, at, tokens);
            }
        };
        self.log.was_steered |= !holds || matches!(test, Test::Guard(_));
        holds
    }

    /// How many of the tokens from `at` on fit after `state`, up to `most`.
    fn reach(&mut self, state: State, at: usize, most: usize) -> usize {
        let tokens: Vec<TerminalId> =
            (at..=self.input.len()).take(most).map_while(|index| self.terminal(index)).collect();
        let mut walker = Walker { tables: &self.plan.tables, memory: &mut self.memory };
        let callers: Vec<State> = self.resumes.iter().rev().copied().collect();
        let mut life = walker.called_from(&Life::at([state]), &callers);
        let ends = |&terminal: &TerminalId| {
            life = walker.step(&life, terminal, Exits::Never);
            !life.is_alive()
        };
        tokens.iter().position(ends).unwrap_or(most)
    }

    /// Whether the items of `look` stand at `at`.
    fn sees(&mut self, look: LookId, at: usize) -> bool {
        let (tables, mut life) = (&self.plan.tables, Life::at([self.plan.tables.automaton.looks[look].start]));
        for terminal in (at..=self.input.len()).map(|index| self.terminal(index)).collect::<Vec<_>>() {
            let mut walker = Walker { tables, memory: &mut self.memory };
            if life.open.is_some() || life.ways.iter().any(|way| walker.can_end(way)) {
                return true;
            }
            let Some(terminal) = terminal else {
                let expected = tables.expectations(life.ways.iter().flat_map(|way| walker.frontier(way).0));
                return expected.iter().any(|each| matches!(each, Expectation::Rule(_)));
            };
            life = walker.step(&life, terminal, Exits::Never);
        }
        false
    }

    fn choose(&mut self, junction: &Junction, without: u32) -> Option<usize> {
        let branch = self.decide(&junction.decision, self.position, without)?;
        self.log.choices.extend(junction.starts.get(branch).map(|&start| (self.position, start)));
        Some(branch)
    }

    fn operator(&mut self, rule: RuleId, without: u32) -> Option<&'a Entry> {
        let operators = &self.plan.rules[rule].operators;
        Some(&operators.entries[self.choose(&operators.junction, without)?])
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
        if self.resumes.len() > DEEPEST_CALL {
            return Err(Refusal::Undecidable);
        }
        let operands = &self.plan.rules[rule].operands;
        let (mut tree, mut root) = match self.input.get(self.position) {
            Some(Tree::Token(_)) | None => {
                let branch = self.choose(&operands.junction, without).ok_or(Refusal::Syntax(self.position))?;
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
                Step::Token(TokenStep { token, .. }) => {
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
                Step::Look { look, .. } if self.holds(Test::Look(*look), self.position, reading.without) => {}
                Step::Look { .. } => return Err(Refusal::Syntax(self.position)),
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

    fn operand(&mut self, OperandStep { operand, resume, .. }: &OperandStep, reading: &mut Reading) -> Result<()> {
        let Floor::At(floor) = operand.floor else { return Err(Refusal::Undecidable) };
        let without = operand.without | if operand.inherits { reading.without } else { 0 };
        self.resumes.push(*resume);
        let (tree, root) = self.rule(operand.rule, floor, without)?;
        self.resumes.pop();
        if let Some(inner) = root.filter(|_| self.grammar.rules[operand.rule].is_strict && self.rank(root) < floor) {
            return Err(Refusal::NeedsParentheses([reading.row, inner]));
        }
        reading.children.push(tree);
        reading.latest_root = root;
        Ok(())
    }

    fn branch(&mut self, branches: &Branches, reading: &mut Reading) -> Result<()> {
        let branch = self.choose(&branches.junction, reading.without).ok_or(Refusal::Syntax(self.position))?;
        self.steps(&branches.steps[branch], reading)
    }

    /// The end of the input stops any list, whatever its decision falls back to.
    fn goes_on(&mut self, junction: &Junction, reading: &Reading) -> bool {
        self.position < self.input.len() && self.choose(junction, reading.without) == Some(0)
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
