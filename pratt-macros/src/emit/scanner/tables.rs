//! The automaton as data.

use proc_macro2::TokenStream;

use super::kinds::Kinds;
use crate::emit::number;
use crate::grammar::scanner::{Automaton, DEAD, Letter, StateId};

/// The runtime's number for an entry. Entries come after the dead state, and before all others.
pub fn entry(index: usize) -> usize {
    1 + index
}

pub fn automaton(Automaton { alphabet, dfa, .. }: &Automaton, kinds: &Kinds) -> TokenStream {
    let renumbered = |state: StateId| if state == DEAD { state } else { state + dfa.entries.len() };
    let (mut states, mut edges): (_, Vec<[usize; 3]>) = (vec![0], Vec::new());
    let mut add_state = |edge: &dyn Fn(Letter) -> [usize; 2]| {
        let (first, by_letter) = (edges.len(), (0..alphabet.sides.len()).map(edge).collect::<Vec<_>>());
        for (symbol, &letter) in alphabet.letters.iter().enumerate() {
            let [next, kind] = by_letter[letter];
            match edges[first..].last_mut() {
                Some([last, same_next, same_kind]) if (*same_next, *same_kind) == (next, kind) => *last = symbol,
                _ => edges.push([symbol, next, kind]),
            }
        }
        states.push(edges.len());
    };
    add_state(&|_| [DEAD, 0]);
    for starts in &dfa.entries {
        add_state(&|previous| [renumbered(starts[previous]), 0]);
    }
    for state in &dfa.states[1..] {
        add_state(&|letter| {
            [renumbered(state[letter].next), state[letter].matched.map_or(0, |outcome| kinds.number(outcome))]
        });
    }
    let (states, edges) = (states.into_iter().map(number), edges.into_iter().flatten().map(number));
    let (bounds, groups) =
        (alphabet.bounds.iter().map(|&bound| number(bound as usize)), alphabet.groups.iter().copied().map(number));
    let takes_a_name = |&state: &StateId| {
        let goes_on = |letter: Letter| if alphabet.sides[letter].is_name_part { state } else { DEAD };
        dfa.states[state]
            .iter()
            .enumerate()
            .all(|(letter, edge)| edge.next == goes_on(letter) && edge.matched.is_some())
    };
    let name = number((1..dfa.states.len()).find(takes_a_name).map_or(DEAD, renumbered));
    code! {
        const AUTOMATON: &'static __rt::Automaton = &__rt::Automaton {
            states: &[#(#states),*],
            edges: [#(#edges),*].as_chunks().0,
            bounds: &[#(#bounds),*],
            groups: &[#(#groups),*],
            name: #name,
        };
    }
}
