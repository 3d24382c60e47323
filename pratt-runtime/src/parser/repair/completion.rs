//! The shortest way to finish every open row. Each point on it is a place where the parse might go on.

use alloc::vec::Vec;

use super::edit::Edit;
use crate::automaton::{Automaton, END, Frame, Node, Role};
use crate::recogniser::{Below, Recogniser, Way};

/// Where the parser stands.
#[derive(Clone, Copy)]
pub struct Spot<'f> {
    pub state: u32,
    pub frame: &'f Frame<'f>,
    /// Whether the rule that `frame` called has read nothing yet.
    pub lacks_operand: bool,
    /// At a choice, the branch that it takes for a token which fits none.
    pub default: Option<u32>,
}

impl<'f> Spot<'f> {
    pub fn way(self) -> Way<'f> {
        Way { state: self.state, below: Below::Frame(self.frame) }
    }

    /// Each edit from here to the end of the input, and where it leads.
    pub fn completion(self, recogniser: &mut Recogniser<'f>) -> impl Iterator<Item = (Edit, Way<'f>)> {
        let first = match self.lacks_operand && stands_in(recogniser.automaton, self.frame.0) {
            true => Some((Edit::StandIn, Way::after(self.frame))),
            false => next_edit(recogniser, self.way()),
        };
        core::iter::successors(first, |&(_, way)| next_edit(recogniser, way))
    }
}

/// The terminals that pass `has` and can be assumed.
pub fn assumable(automaton: &Automaton, has: impl Fn(u16) -> bool) -> impl Iterator<Item = (u16, Role)> {
    let roles = (0..).zip(automaton.roles.iter().copied()).skip(1);
    roles.filter(move |&(terminal, role)| matches!(role, Role::Inner | Role::Opener) && has(terminal))
}

pub fn stands_in(automaton: &Automaton, state: u32) -> bool {
    matches!(automaton.state(state).0, Node::Resume(true, _))
}

/// The next edit towards the end of the input, and where it leads. `None` once no more is needed, or possible.
fn next_edit<'f>(recogniser: &mut Recogniser<'f>, way: Way<'f>) -> Option<(Edit, Way<'f>)> {
    let mut looks = Vec::new();
    let edit = shortest_edit(recogniser, way, &mut looks);
    let next = match edit {
        Some((Edit::Assume(terminal), _)) => terminal,
        Some(_) => return edit,
        None => END,
    };
    let refusing = looks.into_iter().find(|&(set, _)| !recogniser.automaton.has(set, next));
    refusing.map_or(edit, |(_, way)| give_up(recogniser, way))
}

/// The same if no `&` or `!` refuses it. Adds each of those on the way to `looks`, with the set that it lets through.
fn shortest_edit<'f>(
    recogniser: &mut Recogniser<'f>,
    mut way: Way<'f>,
    looks: &mut Vec<(u32, Way<'f>)>,
) -> Option<(Edit, Way<'f>)> {
    let automaton = recogniser.automaton;
    loop {
        let at = |state| Way { state, ..way };
        way = match automaton.state(way.state).0 {
            Node::Token(set, next) => match assumable(automaton, |terminal| automaton.has(set, terminal)).next() {
                Some((terminal, _)) => return Some((Edit::Assume(terminal), at(next))),
                None => return give_up(recogniser, way),
            },
            Node::Call(start, resume) if automaton.can_end(start) => at(resume),
            Node::Call(_, resume) if stands_in(automaton, resume) => return Some((Edit::StandIn, at(resume))),
            Node::Call(start, resume) => Way { state: start, below: Below::Call(recogniser.call(at(resume))) },
            Node::Filter(set, next) => {
                looks.push((set, way));
                at(next)
            }
            Node::Resume(_, next) => at(next),
            Node::Fork(from, to) if from < to => at(automaton.forks[from as usize]),
            Node::Fork(..) | Node::Value(..) | Node::Anything => return give_up(recogniser, way),
            Node::End => recogniser.below(way)?,
            Node::EndOfInput => return None,
        };
    }
}

fn give_up<'f>(recogniser: &Recogniser<'f>, way: Way<'f>) -> Option<(Edit, Way<'f>)> {
    let mut outer = core::iter::successors(recogniser.below(way), |&way| recogniser.below(way));
    outer.find(|way| stands_in(recogniser.automaton, way.state)).map(|way| (Edit::GiveUp, way))
}
