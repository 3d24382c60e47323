//! Turns each `&` and `!` over a few tokens into a decision. The running parser follows any other on its automaton.

use super::decision::Decision;
use super::rescans;
use super::tables::{Exits, Life, Memory, Tables, Walker};

const LONGEST_RUN: usize = 8;
const MOST_NODES: usize = 64;

pub fn decide_all(tables: &Tables) -> Vec<Option<Decision>> {
    let mut walker = Walker { tables, memory: &mut Memory::default() };
    let mut decide = |start| node(&mut walker, &Life::at([start]), 0, &mut { MOST_NODES });
    tables.automaton.looks.iter().map(|look| decide(look.start)).collect()
}

fn node(walker: &mut Walker, life: &Life, depth: usize, allowance: &mut usize) -> Option<Decision> {
    if walker.memory.is_lost {
        return None;
    }
    if life.open.is_some() || life.ways.iter().any(|way| walker.can_end(way)) {
        return Some(Decision::always(0));
    }
    *allowance = allowance.checked_sub(1).filter(|_| depth < LONGEST_RUN)?;
    let (terminals, _) = walker.opening(&life.ways, Exits::Never);
    let (mut decision, mut known) = (Decision::default(), Vec::<(Life, Decision)>::new());
    for terminal in terminals.ones() {
        let mut after = walker.step(life, terminal, Exits::Never);
        after.ways.iter_mut().for_each(|way| way.vagueness = 0);
        if known.iter().all(|(other, _)| *other != after) {
            known.push((after.clone(), node(walker, &after, depth + 1, allowance)?));
        }
        decision
            .arms
            .extend(known.iter().find(|(other, _)| *other == after).map(|(_, next)| (vec![terminal], next.clone())));
    }
    decision.prune(&walker.tables.grammar.terminals);
    decision.rescans = rescans::among(walker.tables, &terminals);
    Some(decision)
}
