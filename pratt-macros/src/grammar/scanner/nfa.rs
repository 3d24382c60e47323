//! Patterns as a nondeterministic automaton over characters, built from the end of each pattern to its start.
//!
//! An automaton over bytes would need hundreds of states for one Unicode class, and could not tell a Unicode `\b`.

use std::collections::BTreeMap;

use regex_syntax::hir::{Class, Hir, HirKind, Look};

pub type NodeId = usize;
pub type SetId = usize;
/// The index of a pattern. The lowest wins a tie.
pub type PatternId = usize;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Set {
    Ranges(Vec<(char, char)>),
    /// The runtime has the tables for these two.
    NameStart,
    NamePart,
}

pub enum Node {
    Read(SetId, NodeId),
    Either(Vec<NodeId>),
    Look(Look, NodeId),
    /// Goes on unless the next character could be part of a name.
    NameEnd(NodeId),
    Match(PatternId),
}

#[derive(Default)]
pub struct Nfa {
    pub nodes: Vec<Node>,
    pub sets: BTreeMap<Set, SetId>,
}

/// The number of nodes that `hir` makes, or more.
pub fn size(hir: &Hir) -> usize {
    match hir.kind() {
        HirKind::Literal(literal) => literal.0.len(),
        HirKind::Repetition(repetition) => {
            let copies = repetition.max.unwrap_or(repetition.min).max(1) as usize;
            size(&repetition.sub).saturating_add(1).saturating_mul(copies)
        }
        kind => kind.subs().iter().map(size).fold(1, usize::saturating_add),
    }
}

pub fn ranges(class: &Class) -> Vec<(char, char)> {
    match class {
        Class::Unicode(class) => class.iter().map(|range| (range.start(), range.end())).collect(),
        // The parser allows no byte beyond ASCII.
        Class::Bytes(class) => class.iter().map(|range| (range.start().into(), range.end().into())).collect(),
    }
}

impl Nfa {
    pub fn add(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    pub fn set(&mut self, set: Set) -> SetId {
        let next = self.sets.len();
        *self.sets.entry(set).or_insert(next)
    }

    fn read(&mut self, set: Set, then: NodeId) -> NodeId {
        let set = self.set(set);
        self.add(Node::Read(set, then))
    }

    pub fn text(&mut self, text: &str, any_case: bool, then: NodeId) -> NodeId {
        text.chars().rev().fold(then, |then, c| {
            let mut cases = if any_case { vec![c.to_ascii_uppercase(), c.to_ascii_lowercase()] } else { vec![c] };
            cases.dedup();
            self.read(Set::Ranges(cases.into_iter().map(|c| (c, c)).collect()), then)
        })
    }

    /// A Unicode identifier.
    pub fn name(&mut self, then: NodeId) -> NodeId {
        let (rest, _) = self.repeated(then, |nfa, again| nfa.read(Set::NamePart, again));
        self.read(Set::NameStart, rest)
    }

    /// Where to start for any number of `body`, and where for at least one.
    fn repeated(&mut self, then: NodeId, body: impl FnOnce(&mut Self, NodeId) -> NodeId) -> (NodeId, NodeId) {
        let again = self.add(Node::Either(Vec::new()));
        let body = body(self, again);
        self.nodes[again] = Node::Either(vec![body, then]);
        (again, body)
    }

    pub fn pattern(&mut self, hir: &Hir, then: NodeId) -> NodeId {
        match hir.kind() {
            HirKind::Empty => then,
            HirKind::Literal(literal) => self.text(&String::from_utf8_lossy(&literal.0), false, then),
            HirKind::Class(class) => self.read(Set::Ranges(ranges(class)), then),
            HirKind::Look(look) => self.add(Node::Look(*look, then)),
            HirKind::Capture(capture) => self.pattern(&capture.sub, then),
            HirKind::Concat(parts) => parts.iter().rev().fold(then, |then, part| self.pattern(part, then)),
            HirKind::Alternation(ways) => {
                let ways = ways.iter().map(|way| self.pattern(way, then)).collect();
                self.add(Node::Either(ways))
            }
            HirKind::Repetition(repetition) => {
                let (body, min) = (&*repetition.sub, repetition.min);
                let (rest, required) = match repetition.max {
                    None => match self.repeated(then, |nfa, again| nfa.pattern(body, again)) {
                        (any, _) if min == 0 => (any, 0),
                        (_, some) => (some, min - 1),
                    },
                    Some(max) => {
                        let optional = (min..max).fold(then, |rest, _| {
                            let more = self.pattern(body, rest);
                            self.add(Node::Either(vec![more, then]))
                        });
                        (optional, min)
                    }
                };
                (0..required).fold(rest, |rest, _| self.pattern(body, rest))
            }
        }
    }
}
