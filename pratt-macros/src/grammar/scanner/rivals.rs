//! Which tokens a contextual class competes with.

use std::collections::BTreeSet;

use super::{Automaton, DEAD, Letter, Outcome};
use crate::grammar::{Grammar, TerminalId};
use crate::syntax::Class;

/// The entries of the contextual classes come after two others.
const FIRST_CONTEXTUAL_ENTRY: usize = 2;

impl Automaton {
    fn first_letters(&self, entry: usize) -> BTreeSet<Letter> {
        let edges = self.dfa.entries[entry].iter().flat_map(|&start| self.dfa.states[start].iter().enumerate());
        edges.filter(|(_, edge)| edge.next != DEAD).map(|(letter, _)| letter).collect()
    }

    /// Whether an ordinary match that starts with one of `letters` can have an outcome that passes `test`.
    fn may_match(&self, letters: &BTreeSet<Letter>, test: impl Fn(Outcome) -> bool) -> bool {
        let starts = self.dfa.entries[0].iter().map(|&start| &self.dfa.states[start]);
        let is_reached = self.dfa.reachable(starts.flat_map(|edges| letters.iter().map(|&letter| edges[letter].next)));
        let states = self.dfa.states.iter().zip(is_reached).filter(|(_, is_reached)| *is_reached);
        states.flat_map(|(edges, _)| edges).filter_map(|edge| edge.matched).any(test)
    }
}

impl Grammar {
    /// Whether a token of `other` can start with the same character as one of the contextual `class`.
    pub fn may_start_alike(&self, class: TerminalId, other: TerminalId) -> bool {
        let (Some(automaton), Some(options)) = (&self.automaton, self.scanner_options()) else { return true };
        let is_class_of = |own: &Class, id: TerminalId| {
            self.terminals[id].variant.as_ref().is_some_and(|variant| variant.name == own.name)
        };
        let is_opaque =
            |own: &Class| own.matcher.function.is_some() && (is_class_of(own, class) || is_class_of(own, other));
        let entry = options.classes.iter().filter(|own| own.is_contextual).position(|own| is_class_of(own, class));
        let other = &self.terminals[other];
        let Some(entry) = entry.filter(|_| !other.is_contextual && !options.classes.iter().any(is_opaque)) else {
            return true;
        };
        let letters = automaton.first_letters(FIRST_CONTEXTUAL_ENTRY + entry);
        let Some(variant) = &other.variant else {
            let cases = other.name.chars().take(1).flat_map(|c| [c.to_ascii_lowercase(), c.to_ascii_uppercase()]);
            return cases.map(|c| automaton.alphabet.letter(c)).any(|letter| letters.contains(&letter));
        };
        automaton.may_match(&letters, |outcome| match outcome {
            Outcome::Class(index) => options.classes[index].name == variant.name,
            Outcome::BuiltIn(name) => variant.name == name,
            _ => false,
        })
    }
}
