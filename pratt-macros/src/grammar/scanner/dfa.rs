//! The subset construction. A match is known on the edge of the character after it, so assertions can look ahead.

use std::collections::BTreeMap;

use super::alphabet::{Alphabet, Letter, Side, SideKind, holds};
use super::nfa::{Nfa, Node, NodeId, PatternId, SetId};

pub type StateId = usize;

pub const DEAD: StateId = 0;
/// Beyond either, the automaton is too large: steps of its construction, and edges.
const MOST_WORK: usize = 6_000_000;
/// Merging equal states only makes the code smaller, so it is given up after this many steps.
const MOST_MERGING: usize = 2_000_000;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Edge<M> {
    pub next: StateId,
    /// What has matched if this is the next character.
    pub matched: Option<M>,
    /// Whether the text so far starts a block comment, or something that a function may match.
    pub is_contested: bool,
}

pub struct Dfa<M> {
    /// The edge of each state and letter.
    pub states: Vec<Vec<Edge<M>>>,
    /// For each entry, the state to start in after each letter.
    pub entries: Vec<Vec<StateId>>,
}

pub struct Entry {
    pub nodes: Vec<NodeId>,
    /// Characters that no match starts with.
    pub never_first: Option<SetId>,
}

/// What a state is made of.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Subset {
    nodes: Vec<NodeId>,
    before: SideKind,
    never_first: Option<SetId>,
}

struct Builder<'a> {
    nfa: &'a Nfa,
    alphabet: &'a Alphabet,
    subsets: Vec<Subset>,
    known: BTreeMap<Subset, StateId>,
    /// The latest search that came to each node.
    visits: Vec<usize>,
    work: usize,
}

/// A pattern from `contests` on gives no match, but marks its edges. The error is the nodes of one of too many states.
pub fn build(
    nfa: &Nfa,
    alphabet: &Alphabet,
    entries: &[Entry],
    contests: PatternId,
    most_states: usize,
) -> Result<Dfa<PatternId>, Vec<NodeId>> {
    let (subsets, known, visits) = (Vec::new(), BTreeMap::new(), vec![0; nfa.nodes.len()]);
    let mut builder = Builder { nfa, alphabet, subsets, known, visits, work: 0 };
    builder.state(&[], SideKind::Other, None);
    let entries = entries.iter().map(|entry| builder.starts(entry)).collect();
    let mut states = Vec::new();
    while let Some(subset) = builder.subsets.get(states.len()).cloned() {
        if states.len() > most_states || builder.work > MOST_WORK {
            return Err(subset.nodes);
        }
        states.push(builder.edges(&subset, contests));
    }
    Ok(Dfa { states, entries })
}

impl Builder<'_> {
    fn starts(&mut self, entry: &Entry) -> Vec<StateId> {
        let (mut known, sides) = (BTreeMap::new(), self.alphabet.sides.iter());
        let mut start = |kind| *known.entry(kind).or_insert_with(|| self.state(&entry.nodes, kind, entry.never_first));
        sides.map(|side| start(side.kind)).collect()
    }

    /// The nodes that `nodes` lead to without reading. Assertions are passed only if both `sides` are known.
    fn closure(&mut self, nodes: &[NodeId], sides: Option<(SideKind, Side)>) -> Vec<NodeId> {
        self.work += 1;
        let (search, mut pending, mut closure) = (self.work, nodes.to_vec(), Vec::new());
        while let Some(id) = pending.pop() {
            self.work += 1;
            if std::mem::replace(&mut self.visits[id], search) == search {
                continue;
            }
            match (&self.nfa.nodes[id], sides) {
                (Node::Either(ways), _) => pending.extend(ways),
                (&Node::Look(look, then), Some((before, after))) => {
                    pending.extend(holds(look, before, after.kind).then_some(then));
                }
                (&Node::NameEnd(then), Some((_, after))) => pending.extend((!after.is_name_part).then_some(then)),
                _ => closure.push(id),
            }
        }
        closure.sort_unstable();
        closure
    }

    fn has_assertion(&self, nodes: &[NodeId]) -> bool {
        nodes.iter().any(|&id| matches!(self.nfa.nodes[id], Node::Look(..) | Node::NameEnd(_)))
    }

    fn state(&mut self, nodes: &[NodeId], before: SideKind, never_first: Option<SetId>) -> StateId {
        let nodes = self.closure(nodes, None);
        let before = if self.has_assertion(&nodes) { before } else { SideKind::Other };
        let subset = Subset { never_first: never_first.filter(|_| !nodes.is_empty()), nodes, before };
        *self.known.entry(subset).or_insert_with_key(|subset| {
            self.subsets.push(subset.clone());
            self.subsets.len() - 1
        })
    }

    fn edges(&mut self, subset: &Subset, contests: PatternId) -> Vec<Edge<PatternId>> {
        let Alphabet { sides, members, .. } = self.alphabet;
        self.work += sides.len();
        let mut edges = vec![Edge { next: DEAD, matched: None, is_contested: false }; sides.len()];
        let mut targets = vec![Vec::new(); sides.len()];
        let mut views =
            if self.has_assertion(&subset.nodes) { sides.iter().copied().map(Some).collect() } else { vec![None] };
        views.sort_unstable();
        views.dedup();
        for view in views {
            let is_in_view = |letter: &Letter| view.is_none_or(|side| sides[*letter] == side);
            let (mut matched, mut is_contested) = (None, false);
            for id in self.closure(&subset.nodes, view.map(|after| (subset.before, after))) {
                match self.nfa.nodes[id] {
                    Node::Read(set, then) => {
                        members[set].iter().copied().filter(is_in_view).for_each(|letter| targets[letter].push(then));
                    }
                    Node::Match(pattern) if pattern >= contests => is_contested = true,
                    Node::Match(pattern) => matched = Some(pattern.min(matched.unwrap_or(pattern))),
                    _ => {}
                }
            }
            (0..sides.len())
                .filter(is_in_view)
                .for_each(|letter| edges[letter] = Edge { next: DEAD, matched, is_contested });
        }
        subset.never_first.iter().flat_map(|&set| &members[set]).for_each(|&letter| targets[letter].clear());
        let mut known = BTreeMap::new();
        for (letter, nodes) in targets.iter().enumerate().filter(|(_, nodes)| !nodes.is_empty()) {
            let kind = sides[letter].kind;
            edges[letter].next = *known.entry((nodes, kind)).or_insert_with(|| self.state(nodes, kind, None));
        }
        edges
    }
}

impl<M: Copy + Ord> Dfa<M> {
    pub fn map<N>(self, meaning: impl Fn(M) -> N) -> Dfa<N> {
        let map =
            |Edge { next, matched, is_contested }| Edge { next, matched: Option::map(matched, &meaning), is_contested };
        Dfa {
            states: self.states.into_iter().map(|edges| edges.into_iter().map(map).collect()).collect(),
            entries: self.entries,
        }
    }

    /// With the states merged that no text tells apart (Moore).
    pub fn minimal(self) -> Self {
        fn numbered<K: Ord>(keys: impl Iterator<Item = K>) -> (Vec<StateId>, usize) {
            let mut known = BTreeMap::new();
            let number = |key| {
                let next = known.len();
                *known.entry(key).or_insert(next)
            };
            (keys.map(number).collect(), known.len())
        }
        let matches =
            |edges: &Vec<Edge<M>>| edges.iter().map(|edge| (edge.matched, edge.is_contested)).collect::<Vec<_>>();
        let (mut block, mut count) = numbered(self.states.iter().map(matches));
        for _ in 0..MOST_MERGING / (self.states.len() * self.states[DEAD].len()) {
            let targets = |edges: &Vec<Edge<M>>| edges.iter().map(|edge| block[edge.next]).collect::<Vec<_>>();
            let (finer, finer_count) = numbered(block.iter().zip(self.states.iter().map(targets)));
            if finer_count == count {
                return self.merged(&block);
            }
            (block, count) = (finer, finer_count);
        }
        self
    }

    /// Blocks are numbered in the order of their first states.
    fn merged(mut self, block: &[StateId]) -> Self {
        let mut states = Vec::new();
        for (id, mut edges) in self.states.into_iter().enumerate() {
            if block[id] == states.len() {
                edges.iter_mut().for_each(|edge| edge.next = block[edge.next]);
                states.push(edges);
            }
        }
        self.entries.iter_mut().flatten().for_each(|start| *start = block[*start]);
        Self { states, entries: self.entries }
    }

    /// Which states are among `from`, or can be reached from them.
    pub fn reachable(&self, from: impl IntoIterator<Item = StateId>) -> Vec<bool> {
        let (mut is_reached, mut pending) = (vec![false; self.states.len()], Vec::from_iter(from));
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut is_reached[state], true) {
                pending.extend(self.states[state].iter().map(|edge| edge.next).filter(|&next| !is_reached[next]));
            }
        }
        is_reached
    }

    /// Whether a run from one of `from` can go on for ever without a match.
    pub fn can_wander(&self, from: impl IntoIterator<Item = StateId>) -> bool {
        let is_reached = self.reachable(from);
        let idle = |state: StateId| {
            let edges = self.states[state].iter().filter(|edge| edge.matched.is_none() && edge.next != DEAD);
            edges.map(|edge| edge.next)
        };
        let reached = || (0..self.states.len()).filter(|&state| is_reached[state]);
        // Takes away the states that no idle edge leads to. What is left has a cycle.
        let mut arrivals = vec![0; self.states.len()];
        reached().flat_map(idle).for_each(|next| arrivals[next] += 1);
        let mut free: Vec<StateId> = reached().filter(|&state| arrivals[state] == 0).collect();
        while let Some(state) = free.pop() {
            for next in idle(state) {
                arrivals[next] -= 1;
                free.extend((arrivals[next] == 0).then_some(next));
            }
        }
        arrivals.iter().any(|&count| count > 0)
    }
}
