//! A split token that some branches take whole, and others by its start. The search follows only the first kind.

use std::collections::BTreeMap;

use super::leaf::{conditions_within, outcome, simplified};
use super::position::Position;
use super::question::Question;
use crate::grammar::{TerminalId, Terminals};
use crate::plan::decision::{Decision, Outcome};

/// The branches that can read a start of `whole`, but not all of it, after `depth` tokens.
pub fn takers(
    terminals: &Terminals,
    position: &Position,
    readers: &BTreeMap<TerminalId, Vec<usize>>,
    (whole, depth): (TerminalId, usize),
) -> Vec<Outcome> {
    let starts = terminals.splits().into_iter().find(|split| split.0 == whole).unwrap_or_default().1;
    let reads = |terminal, branch| readers.get(terminal).is_some_and(|all| all.contains(&branch));
    let paths = position.claims.iter().map(|claim| &claim.head).chain(&position.heads).map(|head| &head.path);
    paths
        .filter(|path| !path.is_rival && !reads(&whole, path.branch))
        .filter(|path| starts.iter().any(|start| reads(start, path.branch)))
        .map(|path| Outcome { conditions: conditions_within(path, depth), ..outcome(path) })
        .collect()
}

/// Makes each choice under `decision` yield to the first of `takers` that fits further, which the running parser tells.
pub fn let_compete(decision: &mut Decision, takers: &[Outcome], question: &Question, depth: usize) {
    let challenged = |own: &Outcome, rivals: &[Outcome]| {
        let mut own = own.clone();
        own.conditions.extend(rivals.iter().map(|rival| question.outlasts(own.branch, rival.branch, depth)));
        own
    };
    let wholes = decision.outcomes.iter().map(|own| challenged(own, takers));
    let halves = takers.iter().enumerate().map(|(index, own)| challenged(own, &takers[index + 1..]));
    decision.outcomes = simplified(wholes.chain(halves).chain(decision.outcomes.clone()));
    decision.arms.iter_mut().for_each(|(_, next)| let_compete(next, takers, question, depth + 1));
}
