//! The grammar's patterns and symbols as tables. Generated code takes the common paths, and leaves the rest to these.

use alloc::vec;
use alloc::vec::Vec;

use unicode_ident::{is_xid_continue, is_xid_start};

use super::bytes::origin;
use crate::on_demand::OnDemand;
use crate::stream::Kind;

/// An ASCII character is its own symbol. This one is either end of the input, and groups of other characters follow.
const EDGE: u16 = 128;
const DEAD: u16 = 0;

/// A deterministic automaton over characters.
#[derive(Debug)]
#[allow(missing_docs)]
pub struct Automaton {
    /// Where each state's edges start, and where the last one's end.
    pub states: &'static [u32],
    /// The last of a run of symbols, the state that they lead to, and the kind of a token that ends before them.
    pub edges: &'static [[u16; 3]],
    /// Where each range of characters beyond ASCII starts, but for the first.
    pub bounds: &'static [u32],
    /// The first symbol of each range. The next two are for characters that only go on with a name, or also start one.
    pub groups: &'static [u16],
    /// A state that takes exactly the rest of a name, and so needs no look-up for each letter; or the dead one.
    pub name: u16,
}

/// The places from which a state is known to reach no match, which keeps scanning linear (Reps, 1998).
#[derive(Default)]
pub struct Failures {
    /// The states that have failed at the first character of each block.
    blocks: OnDemand<Vec<Vec<u16>>>,
}

impl Failures {
    const BLOCK: usize = 32;

    /// Whether anything is known about the input after `at`.
    #[inline]
    pub fn reach(&self, at: usize) -> bool {
        self.blocks.as_ref().is_some_and(|blocks| at / Self::BLOCK < blocks.len())
    }
}

/// How far a run has come.
#[derive(Clone, Copy)]
pub struct Run {
    pub state: u16,
    pub at: usize,
    /// The longest match, and its end.
    pub best: (Kind, usize),
}

impl Automaton {
    pub(crate) const EMPTY: Self = Self { states: &[], edges: &[], bounds: &[], groups: &[], name: DEAD };
    /// An entry is a state whose edges lead from the previous character to the state to start in.
    pub(crate) const EVERYTHING: u16 = 1;
    pub(crate) const OWN_CLASSES: u16 = 2;

    #[inline(always)]
    fn symbol(&self, c: Option<char>) -> u16 {
        match c {
            None => EDGE,
            Some(c) if c.is_ascii() => c as u16,
            Some(c) => {
                let group = self.groups[self.bounds.partition_point(|&bound| bound <= u32::from(c))];
                group + if is_xid_start(c) { 2 } else { u16::from(is_xid_continue(c)) }
            }
        }
    }

    #[inline(always)]
    fn edges(&self, state: u16) -> &[[u16; 3]] {
        &self.edges[self.states[usize::from(state)] as usize..self.states[usize::from(state) + 1] as usize]
    }

    #[inline(always)]
    fn edge(&self, state: u16, symbol: u16) -> (u16, Kind) {
        let edges = self.edges(state);
        let [_, next, kind] = edges[edges.partition_point(|edge| edge[0] < symbol)];
        (next, Kind(kind))
    }

    #[inline(always)]
    fn first_state(&self, entry: u16, source: &str, start: usize) -> u16 {
        if let [[_, only, _]] = self.edges(entry) {
            return *only;
        }
        let before = source.get(origin(source)..start).and_then(|text| text.chars().next_back());
        self.edge(entry, self.symbol(before)).0
    }

    /// Runs until no pattern goes on, or `stops` says so of a state at the first character of a block.
    #[inline(always)]
    fn run_until(&self, entry: u16, source: &str, start: usize, mut stops: impl FnMut(&Run) -> bool) -> Run {
        let mut run = Run { state: self.first_state(entry, source, start), at: start, best: (Kind::__INVALID, start) };
        let mut characters = source[start..].chars();
        loop {
            if self.name != DEAD && run.state == self.name {
                let rest = characters.as_str().trim_start_matches(is_xid_continue);
                (characters, run.at) = (rest.chars(), source.len() - rest.len());
            }
            let c = characters.next();
            let (next, kind) = self.edge(run.state, self.symbol(c));
            if kind != Kind::__END {
                run.best = (kind, run.at);
            }
            let Some(c) = c.filter(|_| next != DEAD) else { return run };
            (run.state, run.at) = (next, run.at + c.len_utf8());
            if run.at % Failures::BLOCK < c.len_utf8() && stops(&run) {
                return run;
            }
        }
    }

    /// Like [`Self::run`]. In line, the compiler knows the tables.
    #[inline(always)]
    pub(crate) fn run_in_line(&self, entry: u16, source: &str, start: usize) -> Run {
        self.run_until(entry, source, start, |_| false)
    }

    #[inline(never)]
    pub(crate) fn run(&self, entry: u16, source: &str, start: usize) -> Run {
        self.run_in_line(entry, source, start)
    }

    /// The longest match at `start`, and its end. It never goes twice through a long stretch that leads nowhere.
    pub(crate) fn longest(&self, entry: u16, source: &str, start: usize, failures: &mut Failures) -> (Kind, usize) {
        let Failures { blocks } = failures;
        let has_failed = |run: &Run| {
            blocks
                .as_ref()
                .and_then(|blocks| blocks.get(run.at / Failures::BLOCK))
                .is_some_and(|all| all.contains(&run.state))
        };
        let Run { at: stop, best, .. } = self.run_until(entry, source, start, has_failed);
        if stop - best.1 > Failures::BLOCK {
            let blocks = blocks.get();
            blocks.resize(blocks.len().max(stop / Failures::BLOCK + 1), Vec::new());
            self.run_until(entry, source, start, |run| {
                let failed = &mut blocks[run.at / Failures::BLOCK];
                if run.at > best.1 && !failed.contains(&run.state) {
                    failed.push(run.state);
                }
                run.at >= stop
            });
        }
        best
    }

    /// Whether more text could take `state` to a match of `kind`.
    pub(crate) fn reaches(&self, state: u16, kind: Kind) -> bool {
        let (mut is_seen, mut pending) = (vec![false; self.states.len()], vec![state]);
        while let Some(state) = pending.pop() {
            for &[_, next, found] in self.edges(state) {
                if found == kind.0 && kind != Kind::__END {
                    return true;
                }
                if !core::mem::replace(&mut is_seen[usize::from(next)], true) {
                    pending.push(next);
                }
            }
        }
        false
    }
}
