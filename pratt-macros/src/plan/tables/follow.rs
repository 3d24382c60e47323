//! For each rule, what can come after a call of it.

use super::automaton::{Automaton, Ending, State};
use super::first::{First, TerminalSet};
use crate::grammar::{Floor, Grammar, LOOSEST, RuleId, Terminals};

pub struct Sequel {
    /// Where its calls come back to.
    pub resumes: Vec<State>,
    /// Where a call that must read the whole input comes back to.
    pub whole: State,
    /// Whether hand-written code can call it, after which anything can follow.
    pub is_called_by_hand: bool,
    pub terminals: TerminalSet,
    /// Whether hand-written code may be the next to read, here or after its callers have ended.
    pub is_open: bool,
}

pub struct Follow(Vec<Sequel>);

impl std::ops::Index<RuleId> for Follow {
    type Output = Sequel;

    fn index(&self, rule: RuleId) -> &Sequel {
        &self.0[rule]
    }
}

impl Follow {
    pub fn new(grammar: &Grammar, automaton: &mut Automaton, first: &mut First) -> Self {
        let mut sequels: Vec<Sequel> = (0..grammar.rules.len())
            .map(|id| (id, grammar.exports(&grammar.rules[id])))
            .map(|(id, by_hand)| Sequel {
                whole: automaton.resume(grammar, id, Floor::At(LOOSEST), automaton.end_of_input),
                resumes: Vec::new(),
                is_called_by_hand: by_hand,
                terminals: first.empty_set(),
                is_open: by_hand,
            })
            .collect();
        automaton.call_sites.iter().for_each(|site| sequels[site.callee].resumes.push(site.resume));
        for (id, rule) in grammar.rules.iter().enumerate() {
            let sequel = &mut sequels[id];
            sequel.resumes.extend(sequel.is_called_by_hand.then_some(sequel.whole));
            sequel.resumes.sort_unstable();
            sequel.resumes.dedup();
            // Nothing is known of a rule that nobody calls.
            sequel.is_open |= sequel.resumes.is_empty();
            sequel.terminals.set(Terminals::END, rule.is_public());
        }
        automaton.fill_operators(grammar);
        first.extend(automaton);

        // What follows a row follows the rules that it may end with.
        let mut heirs = vec![Vec::new(); sequels.len()];
        for (id, sequel) in sequels.iter_mut().enumerate() {
            for opening in sequel.resumes.iter().map(|&resume| &first[resume]) {
                sequel.terminals.union_with(&opening.terminals);
                sequel.is_open |= opening.is_open;
                if let Some(Ending::Row(row)) = opening.ending {
                    heirs[grammar.rows[row].rule].push(id);
                }
            }
        }
        let mut pending: Vec<RuleId> = (0..sequels.len()).collect();
        while let Some(rule) = pending.pop() {
            for &heir in &heirs[rule] {
                if let Ok([from, to]) = sequels.get_disjoint_mut([rule, heir])
                    && (!from.terminals.is_subset(&to.terminals) || (from.is_open && !to.is_open))
                {
                    to.terminals.union_with(&from.terminals);
                    to.is_open |= from.is_open;
                    pending.push(heir);
                }
            }
        }
        Self(sequels)
    }
}
