//! A grammar's rows as data.
//!
//! Only a grammar that recovers, or whose choices depend on who called a rule, has one. Guards are taken to hold.

use core::iter;

/// The terminal for the end of the input.
pub(crate) const END: u16 = 0;

/// What is left of a row, by what comes first. The numbers are those of sets and of states.
#[derive(Clone, Copy, Debug)]
pub enum Node {
    /// Reads a token of the set.
    Token(u32, u32),
    /// The same, for a token whose text or payload the row binds.
    Value(u32, u32),
    /// Goes on only at a token of the set.
    Filter(u32, u32),
    /// Reads a row from the first state, and comes back to the second.
    Call(u32, u32),
    /// Where a call comes back to, and whether the rule has a stand-in for a row that fails.
    Resume(bool, u32),
    /// Any of this range of [`Automaton::forks`]. The first is the shortest to finish.
    Fork(u32, u32),
    /// Hand-written code.
    Anything,
    /// What follows the outermost call.
    EndOfInput,
    /// The end of a row.
    End,
}

/// A node, the set that it can start with, its note of that, and [`State::CAN_END`] and [`State::IS_OPEN`].
#[derive(Debug)]
pub struct State(pub Node, pub u32, pub u16, pub u8);

#[allow(missing_docs)]
impl State {
    pub const CAN_END: u8 = 1;
    pub const IS_OPEN: u8 = 2;
}

/// How good a guess a token is at what is missing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It only goes on with a row, as a separator or a closer does.
    Inner,
    /// It starts a row.
    Opener,
    /// It carries a value, and so is never assumed.
    Valued,
    /// No row has it: it is there for hand-written code.
    Reserved,
}

#[derive(Debug)]
#[allow(missing_docs)]
pub struct Automaton {
    pub states: &'static [State],
    pub forks: &'static [u32],
    /// Sets of terminals, each of `set_words` words.
    pub sets: &'static [u64],
    pub set_words: usize,
    /// For each terminal. The next number stands for all other tokens.
    pub roles: &'static [Role],
    /// For each terminal, the one that ends every row which has it; or 0.
    pub closers: &'static [u16],
    /// Whether `after`, `before` or a list of closers says where to skip to.
    pub has_overrides: bool,
}

/// An open call: the state that it comes back to, and the call around it. Frames live on the parser's own stack.
#[derive(Debug)]
pub struct Frame<'a>(pub u32, pub Option<&'a Frame<'a>>);

/// Who can take a token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Taker {
    Row,
    /// Only whoever made the outermost call.
    Caller,
    Nobody,
}

impl Automaton {
    /// That of a grammar which needs none.
    pub(crate) const NONE: Self =
        Self { states: &[], forks: &[], sets: &[], set_words: 0, roles: &[], closers: &[], has_overrides: false };

    #[inline]
    pub(crate) fn has(&self, set: u32, terminal: u16) -> bool {
        self.sets[set as usize * self.set_words + usize::from(terminal / 64)] >> (terminal % 64) & 1 == 1
    }

    #[inline]
    pub(crate) fn state(&self, state: u32) -> &State {
        &self.states[state as usize]
    }

    pub(crate) fn can_end(&self, state: u32) -> bool {
        self.state(state).3 & State::CAN_END != 0
    }

    /// `state`, and those that the open calls come back to, for as long as each can end without reading.
    #[inline]
    pub(crate) fn frontier<'a>(&'a self, state: u32, frame: &'a Frame<'a>) -> impl Iterator<Item = &'a State> {
        let next = |&(state, frame): &(&State, Option<&'a Frame<'a>>)| {
            frame.filter(|_| state.3 & State::CAN_END != 0).map(|frame| (self.state(frame.0), frame.1))
        };
        iter::successors(Some((self.state(state), Some(frame))), next).map(|(state, _)| state)
    }

    /// Whether a row takes `terminal` from `state`, or within the next few calls around it. It never panics, so that
    /// its caller needs no stack frame.
    #[inline(always)]
    pub(crate) fn is_taken_near(&self, mut state: u32, frame: &Frame, terminal: u16) -> bool {
        const NEAR: usize = 4;
        let word = if self.set_words > 1 { usize::from(terminal / 64) } else { 0 };
        let mut frame = Some(frame);
        for _ in 0..NEAR {
            let Some(&State(_, first, _, facts)) = self.states.get(state as usize) else { break };
            if self.sets.get(first as usize * self.set_words + word).is_some_and(|set| set >> (terminal % 64) & 1 == 1)
            {
                return true;
            }
            let Some(outer) = frame.filter(|_| facts & State::CAN_END != 0) else { break };
            (state, frame) = (outer.0, outer.1);
        }
        false
    }

    #[inline]
    pub(crate) fn taker(&self, state: u32, frame: &Frame, terminal: u16) -> Taker {
        let (mut state, mut frame) = (self.state(state), Some(frame));
        loop {
            match frame {
                _ if self.has(state.1, terminal) || state.3 & State::IS_OPEN != 0 => return Taker::Row,
                None => return Taker::Caller,
                Some(outer) if state.3 & State::CAN_END != 0 => (state, frame) = (self.state(outer.0), outer.1),
                Some(_) => return Taker::Nobody,
            }
        }
    }
}
