//! Plans the items of one row, or those that several rows share.

use std::rc::Rc;

use proc_macro2::TokenStream;

use super::first::{Head, Path, expectations};
use super::planner::Planner;
use super::sentence::shortest;
use super::{
    Branches, Condition, Decision, Expectation, Glue, Item, Items, Loop, Repeat, RowId, RuleId, Step, Symbol,
    TerminalId, Terminals, Test, Token, item,
};

#[derive(Clone)]
pub struct Context {
    row: RowId,
    /// What may come after the items being planned, up to the row's end: one list for each row.
    follows: Vec<Items>,
    /// Whether an operand of the row's own rule may have just ended.
    pub after_operand: bool,
    /// What else could have stood where the next token does.
    also_expected: Vec<Expectation>,
    /// A shortest input that leads here.
    trail: Vec<Symbol>,
}

impl Context {
    pub fn new(row: RowId, follows: Vec<Items>, after_operand: bool) -> Self {
        Self { row, follows, after_operand, also_expected: Vec::new(), trail: Vec::new() }
    }

    /// The context for what stands before `items`.
    fn before(&self, items: &[Rc<Item>]) -> Self {
        Self {
            follows: self.follows.iter().map(|follow| [items, follow].concat()).collect(),
            also_expected: Vec::new(),
            ..self.clone()
        }
    }

    fn paths(&self, branch: usize, items: &[Rc<Item>]) -> Vec<Path> {
        self.follows.iter().map(|follow| Path::new(branch, self.row, &[items, follow])).collect()
    }
}

fn first_read(steps: &mut [Step]) -> Option<&mut Step> {
    steps.iter_mut().find(|step| {
        !matches!(step, Step::Absent { .. }) && !matches!(step, Step::Plain(item) if matches!(**item, Item::Glue(_)))
    })
}

/// Spares a branch the test of its first token, where only that token leads to it.
pub fn mark_seen(steps: &mut [Step], decision: &Decision, branch: usize) {
    let Some(Step::Token { token, expected }) = first_read(steps) else { return };
    let by_default = decision.outcomes.iter().any(|outcome| outcome.branch == branch);
    let mut arms = decision.arms.iter().filter(|(_, next)| next.can_choose(branch));
    if !by_default && arms.all(|(ids, _)| ids.iter().all(|id| token.terminals().any(|own| own == *id))) {
        expected.clear();
    }
}

impl Planner<'_> {
    pub fn sequence(&mut self, items: &[Rc<Item>], context: &mut Context) -> Vec<Step> {
        let mut steps = Vec::new();
        for (index, item) in items.iter().enumerate() {
            let own_rule = self.grammar.rows[context.row].rule;
            let is_own = |item: &Item| matches!(item, Item::Operand(operand) if operand.rule == own_rule);
            let mut also_expected = Vec::new();
            steps.push(match &**item {
                Item::Token(token) => {
                    let expected =
                        context.also_expected.iter().copied().chain(token.terminals().map(Expectation::Token));
                    Step::Token { token: token.clone(), expected: expected.collect() }
                }
                Item::Operand(operand) => Step::Operand(operand.clone()),
                Item::Choice { .. } => self.choice(item, &context.before(&items[index + 1..])),
                Item::Repeat(repeat) => {
                    also_expected.extend(repeat.separator.iter().flat_map(Token::terminals).map(Expectation::Token));
                    Step::Loop(Box::new(self.repeat(repeat, &context.before(&items[index + 1..]))))
                }
                Item::Glue(Glue::Absent { names, item }) => {
                    let was_ghost = std::mem::replace(&mut self.is_ghost, true);
                    let ghost = self
                        .sequence(std::slice::from_ref(item), &mut Context::new(context.row, vec![Vec::new()], false));
                    self.is_ghost = was_ghost;
                    Step::Absent { names: names.clone(), is_list: matches!(**item, Item::Repeat(_)), ghost }
                }
                Item::Action { .. } | Item::Parselet { .. } | Item::Look(_) | Item::Glue(_) => {
                    Step::Plain(Rc::clone(item))
                }
            });
            if !matches!(**item, Item::Glue(_) | Item::Action { .. }) {
                let alone = std::slice::from_ref(item);
                context.after_operand =
                    ends_with(alone, &is_own) || (context.after_operand && self.grammar.is_nullable(alone));
                context.also_expected = also_expected;
                context.trail.extend(shortest(alone));
            }
        }
        steps
    }

    /// After an operand at a row's end, a token that would go on with the row may belong to another operator.
    pub fn rivals(&mut self, row: RowId, paths: &[Path]) -> Vec<Path> {
        let heads = self.heads(paths.to_vec(), 0);
        let Some((_, ending)) = heads.iter().find(|(item, path)| item.is_none() && path.conditions.is_empty()) else {
            return Vec::new();
        };
        let operators = self.grammar.rows_of(self.grammar.rows[row].rule).filter(|(_, row)| row.left.is_some());
        operators.map(|(id, _)| Path { is_rival: true, ..self.row_path(ending.branch, id) }).collect()
    }

    fn decide_within(
        &mut self,
        paths: &[Path],
        after_operand: bool,
        context: &Context,
        source: &TokenStream,
    ) -> Decision {
        let rivals = if after_operand { self.rivals(context.row, paths) } else { Vec::new() };
        let (decision, verdict) = self.decide([paths, &rivals].concat());
        self.record(verdict, Some((source.clone(), context.trail.clone())), false);
        decision
    }

    fn choice(&mut self, item: &Rc<Item>, context: &Context) -> Step {
        let Item::Choice { alternatives, source, .. } = &**item else { return Step::Plain(Rc::clone(item)) };
        let mut paths = Vec::new();
        for (branch, alternative) in alternatives.iter().enumerate() {
            let conditions: Vec<_> =
                alternative.guard.iter().map(|&id| Condition { test: Test::Guard(id), depth: Some(0) }).collect();
            paths.extend(
                context
                    .paths(branch, &alternative.items)
                    .into_iter()
                    .map(|path| Path { conditions: conditions.clone(), ..path }),
            );
        }
        let decision = self.decide_within(&paths, context.after_operand, context, source);
        let steps =
            alternatives.iter().map(|alternative| self.sequence(&alternative.items, &mut context.clone())).collect();
        Step::Choice { item: Rc::clone(item), branches: self.branches(decision, paths, steps) }
    }

    /// Where nothing matches, an operand or a closer gives a better error than a list, and may recover.
    pub fn branches(&mut self, mut decision: Decision, paths: Vec<Path>, mut steps: Vec<Vec<Step>>) -> Branches {
        let heads = self.heads(paths, 0);
        let expected = expectations(&heads);
        let unconditional = || heads.iter().filter(|(_, path)| path.conditions.is_empty());
        let closer = unconditional().find(|head| self.is_closer(head)).map(|(_, path)| path.branch);
        let mut operands = unconditional()
            .filter(|(item, _)| matches!(item.as_deref(), Some(Item::Operand(_))))
            .map(|(_, path)| path.branch);
        let operand = operands.next().filter(|&first| operands.all(|other| other == first));
        if let Some(Step::Token { expected: own, .. }) = closer.and_then(|branch| first_read(&mut steps[branch])) {
            own.clone_from(&expected);
        }
        self.fall_back(&mut decision, operand.or(closer), closer);
        steps.iter_mut().enumerate().for_each(|(branch, steps)| mark_seen(steps, &decision, branch));
        Branches { decision, steps, expected }
    }

    fn is_closer(&self, (item, _): &Head) -> bool {
        matches!(item.as_deref(), Some(Item::Token(token)) if token.closes.is_some() || self.grammar.is_assumed(token))
    }

    fn fall_back(&self, decision: &mut Decision, usually: Option<usize>, at_end: Option<usize>) {
        if let Some(branch) = at_end.filter(|_| !decision.is_total() && decision.outcomes.is_empty()) {
            decision.arms.push((vec![Terminals::END], Decision::always(branch)));
        }
        if let Some(branch) = usually {
            decision.default_to(branch, &self.grammar.terminals);
        }
    }

    fn repeat(&mut self, repeat: &Repeat, context: &Context) -> Loop {
        let own_rule = self.grammar.rows[context.row].rule;
        let (element, stop) = ([&repeat.body[..], &[repeat.started()]].concat(), context.paths(1, &[]));
        let mut has_element = Decision::always(0);
        if (!repeat.at_least_one && !repeat.is_started) || repeat.trailing {
            let paths = [context.paths(0, &element), stop.clone()].concat();
            let after_operand = context.after_operand && !repeat.trailing;
            has_element = self.decide_within(&paths, after_operand, context, &repeat.source);
            self.enter_by_default(&mut has_element, &repeat.body, context.row);
        }
        let turns = Repeat { is_started: true, ..repeat.clone() }.turns();
        let paths: Vec<Path> = turns.iter().flat_map(|turn| context.paths(0, turn)).chain(stop.clone()).collect();
        let after_operand =
            ends_with(&repeat.body, &|item| matches!(item, Item::Operand(operand) if operand.rule == own_rule));
        let mut has_more = self.decide_within(&paths, after_operand, context, &repeat.source);
        match repeat.separator {
            Some(_) => has_more.default_to(1, &self.grammar.terminals),
            None => self.enter_by_default(&mut has_more, &repeat.body, context.row),
        }
        let mut inner = context.before(&[repeat.started()]);
        inner.after_operand = repeat.separator.is_none() && (inner.after_operand || after_operand);
        let body = self.sequence(&repeat.body, &mut inner);
        let after = self.heads(stop, 0);
        let has_parselet = item::any(&repeat.body, |item| matches!(item, Item::Parselet { .. }));
        let has_call = item::any(&repeat.body, |item| matches!(item, Item::Operand(_)));
        Loop {
            has_element,
            has_more,
            body,
            assumed_closer: self.assumed_closer(repeat, &after),
            runs_until: self.runs_until(repeat, after, own_rule),
            may_stall: repeat.separator.is_none() && (has_parselet || (has_call && self.grammar.may_stall())),
            repeat: repeat.clone(),
        }
    }

    /// At a token that fits neither way, an element's own error says most. At the end of the input, the closer's.
    fn enter_by_default(&mut self, decision: &mut Decision, body: &Items, row: RowId) {
        let heads = self.heads(vec![Path::new(0, row, &[body])], 0);
        let starts_with_operand = matches!(&heads[..], [(Some(item), path)]
            if matches!(**item, Item::Operand(_)) && path.conditions.is_empty());
        self.fall_back(decision, Some(usize::from(!starts_with_operand)), Some(1));
    }

    fn assumed_closer(&self, repeat: &Repeat, after: &[Head]) -> Option<(Token, Vec<Expectation>)> {
        let token_of =
            |(item, _): &Head| if let Some(Item::Token(token)) = item.as_deref() { Some(token.clone()) } else { None };
        let closer = after.first().and_then(token_of).filter(|token| self.grammar.is_assumed(token))?;
        let is_only_way = after.iter().all(|head| token_of(head).is_some_and(|token| token.only() == closer.only()));
        let expected =
            repeat.separator.as_ref()?.terminals().chain(closer.terminals()).map(Expectation::Token).collect();
        is_only_way.then_some((closer, expected))
    }

    /// For a list that may end its row, and whose elements can skip a token: the tokens that have a use after it.
    fn runs_until(&mut self, repeat: &Repeat, after: Vec<Head>, rule: RuleId) -> Option<Vec<TerminalId>> {
        let recovers =
            matches!(&*repeat.body[0], Item::Operand(operand) if self.grammar.rules[operand.rule].recovery.is_some());
        let may_end_row = after.iter().any(|(item, _)| item.is_none());
        if recovers && may_end_row && repeat.separator.is_none() { self.followers(after, rule) } else { None }
    }
}

/// Whether the last thing that `items` read may be an item that passes `test`.
fn ends_with(items: &[Rc<Item>], test: &impl Fn(&Item) -> bool) -> bool {
    for item in items.iter().rev() {
        let found = match &**item {
            Item::Choice { alternatives, .. } => {
                alternatives.iter().any(|alternative| ends_with(&alternative.items, test))
            }
            Item::Repeat(repeat) => ends_with(&repeat.body, test),
            other => test(other),
        };
        if found || !item.is_nullable(&|_| false) {
            return found;
        }
    }
    false
}
