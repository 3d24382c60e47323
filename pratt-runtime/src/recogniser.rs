//! Follows every way through a grammar's [`Automaton`] at once, without running an action.

use alloc::vec::Vec;
use core::{iter, mem, ptr};

use crate::automaton::{Automaton, END, Frame, Node, State};

/// A step looks through at most this many open calls. What lies beyond them counts as unknown.
const MOST_FRAMES: usize = 256;

/// What a way does when its row ends.
#[derive(Clone, Copy)]
pub(crate) enum Below<'f> {
    /// It goes back to whichever ways made this call, which is an index into [`Recogniser::calls`].
    Call(u32),
    Frame(&'f Frame<'f>),
    Nothing,
}

#[derive(Clone, Copy)]
pub(crate) struct Way<'f> {
    pub state: u32,
    pub below: Below<'f>,
}

impl<'f> Way<'f> {
    pub fn after(frame: &'f Frame<'f>) -> Self {
        Self { state: frame.0, below: frame.1.map_or(Below::Nothing, Below::Frame) }
    }

    fn is(&self, other: &Self) -> bool {
        self.state == other.state
            && match (self.below, other.below) {
                (Below::Call(a), Below::Call(b)) => a == b,
                (Below::Frame(a), Below::Frame(b)) => ptr::eq(a, b),
                (Below::Nothing, Below::Nothing) => true,
                _ => false,
            }
    }
}

/// One call of a rule at one token. All the ways that make it share it, so their number stays small at any depth.
struct Call {
    /// The latest of its callers, as an index into [`Recogniser::callers`].
    latest: u32,
    /// The latest step in which it ended.
    ended_in: u32,
    depth: u32,
}

/// What a step came upon, besides the ways that read its token.
#[derive(Clone, Copy, Default)]
pub(crate) struct Reached {
    /// Hand-written code inside a row, or more open calls than are looked through.
    pub unknown: bool,
    /// Whoever made the outermost call.
    pub caller: bool,
    /// The end of a way that has no caller.
    pub end: bool,
}

pub(crate) struct Recogniser<'f> {
    pub automaton: &'static Automaton,
    calls: Vec<Call>,
    /// Each with the index of the same call's previous caller, or its own if it is the first.
    callers: Vec<(Way<'f>, u32)>,
    step: u32,
    pending: Vec<Way<'f>>,
    /// The calls made in this step, by the state at which each starts.
    made: Vec<(u32, u32)>,
    pub deepest: u32,
    /// Whether the tokens were never written, and so have no value to give.
    pub is_assuming: bool,
    /// The open call whose end is that of every way.
    pub floor: Option<&'f Frame<'f>>,
}

fn callers_of<'a, 'f>(callers: &'a [(Way<'f>, u32)], call: &Call) -> impl Iterator<Item = Way<'f>> + use<'a, 'f> {
    let earlier = |&index: &u32| Some(callers[index as usize].1).filter(|&previous| previous != index);
    iter::successors(Some(call.latest), earlier).map(|index| callers[index as usize].0)
}

impl<'f> Recogniser<'f> {
    pub fn new(automaton: &'static Automaton) -> Self {
        let (calls, callers, pending, made) = Default::default();
        Self { automaton, calls, callers, step: 0, pending, made, deepest: 0, is_assuming: false, floor: None }
    }

    /// A new call, which comes back to `caller`.
    pub fn call(&mut self, caller: Way<'f>) -> u32 {
        let latest = self.callers.len() as u32;
        let depth = if let Below::Call(outer) = caller.below { self.calls[outer as usize].depth + 1 } else { 0 };
        self.deepest = self.deepest.max(depth);
        self.callers.push((caller, latest));
        self.calls.push(Call { latest, ended_in: 0, depth });
        self.calls.len() as u32 - 1
    }

    /// One of the ways that `way` comes back to.
    pub fn below(&self, way: Way<'f>) -> Option<Way<'f>> {
        match way.below {
            Below::Call(call) => Some(self.callers[self.calls[call as usize].latest as usize].0),
            Below::Frame(frame) => Some(Way::after(frame)),
            Below::Nothing => None,
        }
    }

    /// Calls `visit` with each state from which `way` can read its next token.
    pub fn each_in_frontier(&self, way: Way<'f>, mut visit: impl FnMut(&State)) {
        let (mut pending, mut left) = (alloc::vec![way], Vec::new());
        while let Some(way) = pending.pop() {
            visit(self.automaton.state(way.state));
            match way.below {
                _ if !self.automaton.can_end(way.state) => {}
                Below::Call(call) if left.contains(&call) => {}
                Below::Call(call) => {
                    left.push(call);
                    pending.extend(callers_of(&self.callers, &self.calls[call as usize]));
                }
                _ => pending.extend(self.below(way)),
            }
        }
    }

    /// Replaces `ways` with those that have read `terminal`.
    pub fn step(&mut self, ways: &mut Vec<Way<'f>>, terminal: u16) -> Reached {
        let (automaton, mut reached, mut frames) = (self.automaton, Reached::default(), 0);
        self.step += 1;
        self.made.clear();
        mem::swap(&mut self.pending, ways);
        while let Some(way) = self.pending.pop() {
            let (&State(node, first, _, flags), at) = (automaton.state(way.state), |state| Way { state, ..way });
            reached.caller |= automaton.has(first, END);
            if flags == 0 && !automaton.has(first, terminal) {
                continue;
            }
            match node {
                Node::Value(..) if self.is_assuming => {}
                Node::Token(_, next) | Node::Value(_, next) if !ways.iter().any(|known| known.is(&at(next))) => {
                    ways.push(at(next))
                }
                Node::Filter(set, next) if automaton.has(set, terminal) => self.pending.push(at(next)),
                Node::Token(..) | Node::Value(..) | Node::Filter(..) | Node::EndOfInput => {}
                Node::Call(start, resume) => self.enter(start, at(resume), terminal),
                Node::Resume(_, next) => self.pending.push(at(next)),
                Node::Fork(from, to) => {
                    let fits = |&&state: &&u32| {
                        let state = automaton.state(state);
                        state.3 != 0 || automaton.has(state.1, terminal)
                    };
                    self.pending
                        .extend(automaton.forks[from as usize..to as usize].iter().filter(fits).copied().map(at));
                }
                Node::Anything => reached.unknown = true,
                Node::End => match way.below {
                    Below::Call(call) => self.leave(call),
                    Below::Frame(frame) if self.floor.is_some_and(|floor| ptr::eq(floor, frame)) => reached.end = true,
                    Below::Frame(_) if frames == MOST_FRAMES => reached.unknown |= ways.is_empty(),
                    Below::Frame(frame) => {
                        frames += 1;
                        self.pending.push(Way::after(frame));
                    }
                    Below::Nothing => reached.end = true,
                },
            }
        }
        reached
    }

    fn enter(&mut self, start: u32, caller: Way<'f>, terminal: u16) {
        let state = self.automaton.state(start);
        if state.3 == 0 && !self.automaton.has(state.1, terminal) {
            return;
        }
        let Some(&(_, call)) = self.made.iter().find(|&&(other, _)| other == start) else {
            let call = self.call(caller);
            self.made.push((start, call));
            return self.pending.push(Way { state: start, below: Below::Call(call) });
        };
        let call = &mut self.calls[call as usize];
        if !self.callers[call.latest as usize].0.is(&caller) {
            self.callers.push((caller, call.latest));
            call.latest = self.callers.len() as u32 - 1;
            self.pending.extend((call.ended_in == self.step).then_some(caller));
        }
    }

    fn leave(&mut self, call: u32) {
        let call = &mut self.calls[call as usize];
        if mem::replace(&mut call.ended_in, self.step) != self.step {
            self.pending.extend(callers_of(&self.callers, call));
        }
    }

    /// Equal for ways that will go on alike.
    pub fn outline(&self, ways: &[Way<'f>]) -> Vec<usize> {
        let mut outline = Vec::new();
        for &way in ways {
            let inside = |&way: &Way<'f>| self.below(way).filter(|_| matches!(way.below, Below::Call(_)));
            for way in iter::successors(Some(way), inside) {
                outline.push(way.state as usize);
                outline.extend(if let Below::Frame(frame) = way.below {
                    Some(ptr::from_ref(frame).addr())
                } else {
                    None
                });
            }
        }
        outline
    }
}
