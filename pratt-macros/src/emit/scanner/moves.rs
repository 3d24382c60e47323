//! The automaton as generated code sees it: byte by byte, and only as far as is worth the code.

use super::bytes::END;
use crate::grammar::Grammar;
use crate::grammar::scanner::{Automaton, DEAD, EDGE, Edge, Letter, Outcome, SideKind, StateId};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Match {
    pub outcome: Outcome,
    pub may_be_keyword: bool,
}

/// What a state does with a byte.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Move {
    /// Only the tables can tell.
    Unsure,
    /// No pattern goes on, and this has matched.
    Stop(Option<Match>),
    /// The match is that of the text before the byte.
    Go(StateId, Option<Match>),
}

pub struct Moves<'g> {
    automaton: &'g Automaton,
    /// The states that each state leads to, but for itself.
    pub successors: Vec<Vec<StateId>>,
    /// Whether a state can lead to something that valid input has.
    is_useful: Vec<bool>,
}

impl<'g> Moves<'g> {
    pub fn new(grammar: &Grammar, automaton: &'g Automaton) -> Self {
        let states = &automaton.dfa.states;
        let successors: Vec<Vec<StateId>> = (states.iter().enumerate())
            .map(|(state, edges)| {
                let mut all: Vec<_> =
                    edges.iter().map(|edge| edge.next).filter(|&next| next != state && next != DEAD).collect();
                all.sort_unstable();
                all.dedup();
                all
            })
            .collect();
        let unused: Vec<_> = ["Ident", "Number"]
            .into_iter()
            .filter(|class| !grammar.terminals.uses_class(class) && !grammar.has_parselets())
            .collect();
        let is_wanted = |edge: &Edge<Outcome>| match edge.matched {
            None | Some(Outcome::Refusal(_)) => false,
            Some(Outcome::BuiltIn(class)) => !unused.contains(&class),
            Some(_) => true,
        };
        let mut predecessors = vec![Vec::new(); states.len()];
        successors
            .iter()
            .enumerate()
            .for_each(|(state, all)| all.iter().for_each(|&next| predecessors[next].push(state)));
        let keywords = automaton.keyword_edges.iter().flatten().map(|&(state, _)| state);
        let wanted = (0..states.len()).filter(|&state| states[state].iter().any(is_wanted)).chain(keywords);
        Self { automaton, successors, is_useful: spread(&predecessors, wanted) }
    }

    fn on_letter(&self, state: StateId, letter: Letter) -> Move {
        let Edge { next, matched, is_contested } = self.automaton.dfa.states[state][letter];
        let may_be_keyword = self.automaton.keyword_edges.as_ref().is_some_and(|all| all.contains(&(state, letter)));
        let matched = matched.map(|outcome| Match { outcome, may_be_keyword });
        match matched {
            _ if is_contested || (next != DEAD && !self.is_useful[next]) => Move::Unsure,
            _ if next != DEAD => Move::Go(next, matched),
            Some(Match { outcome: Outcome::Refusal(_), may_be_keyword: false }) => Move::Unsure,
            _ => Move::Stop(matched),
        }
    }

    /// By byte. A state moves on a character beyond ASCII only if it treats all of them alike.
    pub fn of(&self, state: StateId) -> Vec<Move> {
        let letters = &self.automaton.alphabet.letters;
        let by_letter: Vec<Move> =
            (0..self.automaton.alphabet.sides.len()).map(|letter| self.on_letter(state, letter)).collect();
        let wide = by_letter[letters[EDGE + 1]];
        let is_uniform = letters[EDGE + 1..].iter().all(|&letter| by_letter[letter] == wide);
        let each = (0..=usize::from(END)).map(|byte| match byte {
            ..EDGE => by_letter[letters[byte]],
            _ if byte == usize::from(END) => by_letter[letters[EDGE]],
            _ if is_uniform => wide,
            _ => Move::Unsure,
        });
        each.collect()
    }

    /// The move on a token's first byte, and whether that is another one at the start of the input.
    pub fn first(&self, byte: u8) -> (Move, bool) {
        let Automaton { alphabet, dfa, .. } = self.automaton;
        let Some(&letter) = alphabet.letters[..EDGE].get(usize::from(byte)) else { return (Move::Unsure, false) };
        let after = |previous: Letter| self.on_letter(dfa.entries[0][previous], letter);
        let mut inner = (0..alphabet.sides.len()).filter(|&previous| alphabet.sides[previous].kind != SideKind::Edge);
        let usual = after(0);
        if inner.all(|previous| dfa.entries[0][previous] == dfa.entries[0][0] || after(previous) == usual) {
            (usual, after(alphabet.letters[EDGE]) != usual)
        } else {
            (Move::Unsure, false)
        }
    }

    /// The match of a state that reads nothing more.
    pub fn leaf(&self, state: StateId) -> Option<Match> {
        let Move::Stop(matched) = self.on_letter(state, 0) else { return None };
        (1..self.automaton.alphabet.sides.len())
            .all(|letter| self.on_letter(state, letter) == Move::Stop(matched))
            .then_some(matched?)
    }

    /// The match of `text`, if it is the same whatever stands around it.
    pub fn certain(&self, text: &str) -> Option<Match> {
        let Automaton { alphabet, dfa, .. } = self.automaton;
        let step = |state, c| match self.on_letter(state, alphabet.letter(c)) {
            Move::Go(next, _) => Some(next),
            _ => None,
        };
        let mut all = dfa.entries[0].iter().map(|&start| self.leaf(text.chars().try_fold(start, step)?));
        let first = all.next()?;
        first.filter(|_| all.all(|other| other == first))
    }

    pub fn reachable(&self, state: StateId) -> Vec<bool> {
        spread(&self.successors, [state].into_iter())
    }

    /// Whether text that leads to `state` may turn out to be skipped.
    pub fn may_skip(&self, state: StateId) -> bool {
        let reached = self.automaton.dfa.states.iter().zip(self.reachable(state)).filter(|(_, is_reached)| *is_reached);
        let mut edges = reached.flat_map(|(edges, _)| edges);
        edges.any(|edge| edge.is_contested || matches!(edge.matched, Some(Outcome::Skip | Outcome::Blank)))
    }
}

/// Which nodes are among `from`, or can be reached from them.
fn spread(edges: &[Vec<usize>], from: impl Iterator<Item = usize>) -> Vec<bool> {
    let (mut is_reached, mut pending) = (vec![false; edges.len()], Vec::from_iter(from));
    while let Some(node) = pending.pop() {
        if !std::mem::replace(&mut is_reached[node], true) {
            pending.extend(&edges[node]);
        }
    }
    is_reached
}
