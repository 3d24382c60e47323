//! Plans the items of one row, or those that several rows share.

use std::rc::Rc;

use proc_macro2::TokenStream;

use super::planning::Planning;
use super::thread::Thread;
use crate::grammar::{Glue, Item, Repeat, RowId, Symbol, Terminals, Token, any, shortest};
use crate::plan::decision::{Decision, Test};
use crate::plan::lookahead::{Head, Path, decide};
use crate::plan::steps::{Branches, Junction, Loop, OperandStep, Step, TokenStep};
use crate::plan::tables::{Node, State};

#[derive(Clone)]
pub struct Context {
    row: RowId,
    /// What may come after the items being planned.
    next: State,
    /// Whether an operand of the row's own rule may have just ended.
    pub after_operand: bool,
    /// A shortest input that leads here.
    pub trail: Vec<Symbol>,
}

impl Context {
    pub fn new(row: RowId, next: State, after_operand: bool) -> Self {
        Self { row, next, after_operand, trail: Vec::new() }
    }

    pub fn of(thread: &Thread, next: State) -> Self {
        Self { trail: thread.trail.clone(), ..Self::new(thread.row, next, thread.after_operand) }
    }

    fn after(&self, items: &[Rc<Item>]) -> Self {
        Self { trail: [self.trail.clone(), shortest(items)].concat(), ..self.clone() }
    }
}

/// Spares a branch the tests that `decision` has made on every way to it.
pub fn mark_seen(steps: &mut Vec<Step>, decision: &Decision, branch: usize) {
    let first_read = |steps: &[Step]| steps.iter().position(|step| !step.is_glue());
    while let Some(at) = first_read(steps)
        && let Step::Look { look, .. } = steps[at]
        && (decision.all_outcomes().iter().filter(|outcome| outcome.branch == branch))
            .all(|outcome| outcome.conditions.iter().any(|each| each.test == Test::Look(look) && each.depth == Some(0)))
    {
        steps.remove(at);
    }
    let Some(Step::Token(step)) = first_read(steps).map(|at| &mut steps[at]) else { return };
    let by_default = decision.outcomes.iter().any(|outcome| outcome.branch == branch);
    let mut arms = decision.arms.iter().filter(|(_, next)| next.can_choose(branch));
    step.is_seen =
        !by_default && arms.all(|(ids, _)| ids.iter().all(|id| step.token.terminals().any(|own| own == *id)));
}

pub fn sequence(planning: &mut Planning, items: &[Rc<Item>], context: &mut Context) -> Vec<Step> {
    let mut states = vec![context.next; items.len() + 1];
    for index in (0..items.len()).rev() {
        states[index] = planning.before(&items[index..=index], states[index + 1]);
    }
    let own_rule = planning.grammar.rows[context.row].rule;
    let mut steps = Vec::new();
    for (index, item) in items.iter().enumerate() {
        steps.push(step(planning, item, states[index], &Context { next: states[index + 1], ..context.clone() }));
        if !matches!(**item, Item::Glue(_) | Item::Action { .. }) {
            let alone = std::slice::from_ref(item);
            context.after_operand =
                ends_with(alone, &|item| matches!(item, Item::Operand(own) if own.rule == own_rule))
                    || (context.after_operand && planning.grammar.is_nullable(alone));
            context.trail.extend(shortest(alone));
        }
    }
    steps
}

fn step(planning: &mut Planning, item: &Rc<Item>, state: State, context: &Context) -> Step {
    match (&**item, &planning.tables.automaton[state]) {
        (Item::Token(token), _) => {
            let (expected, rescans) = Default::default();
            Step::Token(TokenStep { token: token.clone(), state, is_seen: false, expected, rescans })
        }
        (Item::Operand(operand), &Node::Call { resume, .. }) => {
            Step::Operand(OperandStep { operand: operand.clone(), resume, note: None })
        }
        (Item::Look(_), &Node::Look { look, next }) => {
            Step::Look { look, next, barred: Vec::new(), expected: Vec::new() }
        }
        (Item::Choice { .. }, _) => choice(planning, item, context),
        (Item::Repeat(repeat), _) => Step::Loop(Box::new(list(planning, repeat, context))),
        (Item::Glue(Glue::Absent { names, item }), _) => {
            let was_ghost = std::mem::replace(&mut planning.is_ghost, true);
            let end = planning.tables.automaton.matched;
            let ghost = sequence(planning, std::slice::from_ref(item), &mut Context::new(context.row, end, false));
            planning.is_ghost = was_ghost;
            Step::Absent { names: names.clone(), is_list: matches!(**item, Item::Repeat(_)), ghost }
        }
        _ => Step::Plain(Rc::clone(item)),
    }
}

/// The choice between `starts`, inside one row.
fn junction(
    planning: &mut Planning,
    starts: &[State],
    after_operand: bool,
    context: &Context,
    source: &TokenStream,
) -> Junction {
    let paths = starts.iter().enumerate().map(|(branch, &state)| Path::new(branch, context.row, state)).collect();
    let question = planning.question(paths, after_operand);
    let (decision, verdict) = decide(&planning.tables, &question, &mut planning.fuel);
    planning.record(verdict, Some(source), &context.trail, false);
    Junction::new(decision, planning.fork(starts.to_vec()), question.starts)
}

fn choice(planning: &mut Planning, item: &Rc<Item>, context: &Context) -> Step {
    let Item::Choice { alternatives, source, .. } = &**item else { return Step::Plain(Rc::clone(item)) };
    let starts = alternatives.iter().map(|alternative| {
        let items = planning.before(&alternative.items, context.next);
        planning.tables.add(|automaton, _| automaton.guarded(alternative.guard, items))
    });
    let starts: Vec<State> = starts.collect();
    let junction = junction(planning, &starts, context.after_operand, context, source);
    let steps = alternatives.iter().map(|way| sequence(planning, &way.items, &mut context.clone())).collect();
    let paths: Vec<Path> =
        starts.iter().enumerate().map(|(branch, &state)| Path::new(branch, context.row, state)).collect();
    Step::Choice { item: Rc::clone(item), branches: branches(planning, junction, &paths, steps) }
}

/// Where nothing matches, an operand or a closer gives a better error than a list, and may recover.
pub fn branches(
    planning: &mut Planning,
    mut junction: Junction,
    paths: &[Path],
    mut steps: Vec<Vec<Step>>,
) -> Branches {
    let mut heads = planning.heads(paths);
    heads.retain(|head| head.path.conditions.is_empty());
    let closes = |token: &Token| token.closes.is_some() || planning.grammar.is_assumed(token);
    let closer = heads.iter().find(|head| token_at(planning, head).is_some_and(|token| closes(&token)));
    let closer = closer.map(|head| head.path.branch);
    let mut operands =
        heads.iter().filter(|head| planning.tables.operand_at(head.path.state).is_some()).map(|head| head.path.branch);
    let operand = operands.next().filter(|&first| operands.all(|other| other == first));
    let stands_in = |head: &&Head| planning.tables.may_stand_in(head.path.state);
    let operand =
        operand.or_else(|| heads.iter().find(stands_in).filter(|_| closer.is_none()).map(|head| head.path.branch));
    fall_back(planning, &mut junction.decision, operand.or(closer), closer);
    steps.iter_mut().enumerate().for_each(|(branch, steps)| mark_seen(steps, &junction.decision, branch));
    Branches { junction, steps }
}

/// The token that `head` reads, as its row has it.
fn token_at(planning: &Planning, head: &Head) -> Option<Token> {
    planning.tables.automaton.token_at(head.path.state).cloned()
}

fn fall_back(planning: &Planning, decision: &mut Decision, usually: Option<usize>, at_end: Option<usize>) {
    if let Some(branch) = at_end.filter(|_| decision.outcomes.is_empty()) {
        decision.arms.push((vec![Terminals::END], Decision::always(branch)));
    }
    if let Some(branch) = usually {
        decision.default_to(branch, &planning.grammar.terminals);
    }
}

fn list(planning: &mut Planning, repeat: &Repeat, context: &Context) -> Loop {
    let grammar = planning.grammar;
    let own_rule = grammar.rows[context.row].rule;
    let states = planning.tables.add(|automaton, grammar| automaton.list(grammar, repeat, context.next));
    let first = planning.heads(&[Path::new(0, context.row, states.element)]);
    let first_operand = match &first[..] {
        [only] if only.path.conditions.is_empty() => {
            planning.tables.operand_at(only.path.state).map(|operand| operand.rule)
        }
        _ => None,
    };
    // At a token that fits neither way, an element's own error says most. At the end of the input, the closer's.
    let usually = Some(usize::from(first_operand.is_none()));

    let after_element = context.after(if repeat.is_started { &[] } else { &repeat.body });
    let mut has_element = Junction::new(Decision::always(0), states.element, vec![states.element]);
    if (!repeat.at_least_one && !repeat.is_started) || repeat.trailing {
        let after_operand = context.after_operand && !repeat.trailing;
        let context =
            &if repeat.trailing { after_element.after(repeat.separator_item().as_slice()) } else { context.clone() };
        has_element = junction(planning, &[states.element, context.next], after_operand, context, &repeat.source);
        fall_back(planning, &mut has_element.decision, usually, Some(1));
    }

    let after_operand =
        ends_with(&repeat.body, &|item| matches!(item, Item::Operand(operand) if operand.rule == own_rule));
    let mut has_more = junction(planning, &[states.turn, context.next], after_operand, &after_element, &repeat.source);
    match repeat.separator {
        Some(_) => fall_back(planning, &mut has_more.decision, Some(1), None),
        None => fall_back(planning, &mut has_more.decision, usually, Some(1)),
    }

    let after_operand = repeat.separator.is_none() && (context.after_operand || after_operand);
    let separator = repeat.separator_item().filter(|_| repeat.is_started);
    let body = sequence(
        planning,
        &repeat.body,
        &mut Context { next: states.more, after_operand, ..context.after(separator.as_slice()) },
    );
    let has_parselet = any(&repeat.body, |item| matches!(item, Item::Parselet { .. }));
    let has_call = any(&repeat.body, |item| matches!(item, Item::Operand(_)));
    Loop {
        has_element,
        has_more,
        body,
        assumed_closer: repeat.separator.as_ref().and_then(|_| assumed_closer(planning, context)),
        holds_statements: repeat.separator.is_none() && has_call && planning.tables.may_stand_in(states.element),
        may_stall: repeat.separator.is_none() && (has_parselet || (has_call && grammar.may_stall())),
        repeat: repeat.clone(),
    }
}

fn assumed_closer(planning: &mut Planning, context: &Context) -> Option<Token> {
    let after = planning.heads(&[Path::new(1, context.row, context.next)]);
    let closer = token_at(planning, after.first()?).filter(|token| planning.grammar.is_assumed(token))?;
    after
        .iter()
        .all(|head| token_at(planning, head).is_some_and(|token| token.only() == closer.only()))
        .then_some(closer)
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
