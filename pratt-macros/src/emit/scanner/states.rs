//! States as code. A state is written where it is reached, a cycle is a loop, and a state that several lead to is a
//! function. No function is part of a cycle, so a long token needs no stack. Their `bytes` start with the token.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Ident, Span, TokenStream};

use super::bytes::{self, END};
use super::kinds::Kinds;
use super::moves::{Match, Move, Moves};
use crate::emit::{ident, number};
use crate::grammar::scanner::StateId;

/// What lies beyond these is left to the tables: so many states in all, and in a row.
const MOST_STATES: usize = 400;
const DEEPEST_STATE: usize = 48;

pub struct States<'a> {
    moves: &'a Moves<'a>,
    kinds: &'a Kinds<'a>,
    /// How many arms are known to lead to each state.
    arrivals: Vec<usize>,
    functions: BTreeMap<StateId, TokenStream>,
    /// The states whose code is being written, and those of them that are gone back to.
    path: Vec<StateId>,
    loops: BTreeSet<StateId>,
    written: usize,
    /// The length of `path`, and of those of the functions that wait for it.
    depth: usize,
}

/// How far the input has been read.
#[derive(Clone, Copy)]
struct Place {
    /// Bytes after the variable `at`.
    offset: usize,
    /// The latest match, if it is known to end at a certain offset.
    fallback: Option<(Match, usize)>,
}

impl Place {
    const AT: Self = Self { offset: 0, fallback: None };
}

fn offset(bytes: usize) -> TokenStream {
    let literal = number(bytes);
    if bytes == 0 { code!(at) } else { code!(at + #literal) }
}

pub fn unsure() -> TokenStream {
    code!((__rt::Kind::__UNSURE, 0))
}

/// The variable that a state's loop starts from, and the loop's label.
fn loop_names(state: StateId) -> (Ident, syn::Lifetime) {
    (ident(&format!("again_{state}")), syn::Lifetime::new(&format!("'state_{state}"), Span::mixed_site()))
}

impl<'a> States<'a> {
    pub fn new(moves: &'a Moves<'a>, kinds: &'a Kinds<'a>) -> Self {
        let mut arrivals = vec![0; moves.successors.len()];
        moves.successors.iter().flatten().for_each(|&next| arrivals[next] += 1);
        let (functions, path, loops) = Default::default();
        Self { moves, kinds, arrivals, functions, path, loops, written: 0, depth: 0 }
    }

    pub fn into_functions(self) -> TokenStream {
        self.functions.into_values().collect()
    }

    /// The path of the function that goes on from `state`.
    pub fn function(&mut self, state: StateId) -> TokenStream {
        let name = ident(&format!("state_{state}"));
        if !self.functions.contains_key(&state) {
            self.functions.insert(state, code!());
            let outer = (std::mem::take(&mut self.path), std::mem::take(&mut self.loops));
            let body = self.state(state, Place::AT);
            (self.path, self.loops) = outer;
            let function = code! {
                #[inline]
                fn #name<L: __rt::Lexicon>(bytes: &[__rt::u8], at: __rt::usize) -> __rt::Found {
                    #body
                }
            };
            self.functions.insert(state, function);
        }
        code!(__Token::#name)
    }

    /// The rest of a token whose first byte, before `at`, leads to `state`.
    pub fn after_first(&mut self, state: StateId) -> TokenStream {
        self.go(state, Place::AT)
    }

    /// A match that ends so far after `at`.
    pub fn found(&self, Match { outcome, may_be_keyword }: Match, end: usize) -> TokenStream {
        let (kind, end) = (self.kinds.constant(outcome), offset(end));
        if may_be_keyword { code!(__rt::word::<L>(bytes, #end, #kind)) } else { code!((#kind, #end)) }
    }

    fn go(&mut self, state: StateId, place: Place) -> TokenStream {
        let at = offset(place.offset);
        if let Some(matched) = self.moves.leaf(state) {
            return self.found(matched, place.offset);
        }
        if self.path.contains(&state) {
            self.loops.insert(state);
            let (again, label) = loop_names(state);
            return code!({ #again = #at; continue #label });
        }
        let is_in_cycle = || self.path.last().is_some_and(|&from| self.moves.reachable(state)[from]);
        let is_shared = self.arrivals[state] > 1 && !is_in_cycle();
        if (self.written >= MOST_STATES || self.depth >= DEEPEST_STATE)
            && !(is_shared && self.functions.contains_key(&state))
        {
            return unsure();
        }
        if is_shared {
            let function = self.function(state);
            return code!(#function::<L>(bytes, #at));
        }
        self.state(state, place)
    }

    fn state(&mut self, state: StateId, place: Place) -> TokenStream {
        self.written += 1;
        let moves = self.moves.of(state);
        let stays = |byte: u8| matches!(moves[usize::from(byte.min(END - 1))], Move::Go(next, _) if next == state);
        let has_run = (0..END).any(stays);
        let has_cycle = self.moves.successors[state].iter().any(|&next| self.moves.reachable(next)[state]);
        self.path.push(state);
        self.depth += 1;
        let choice = self.choice(&moves, state, if has_run || has_cycle { Place::AT } else { place });
        self.depth -= 1;
        self.path.pop();
        if !has_run && !has_cycle {
            return choice;
        }
        let ((again, label), at, is_loop) = (loop_names(state), offset(place.offset), self.loops.remove(&state));
        let mut from = if is_loop { code!(#again) } else { at.clone() };
        if has_run {
            let (set, ranges) = bytes::set(stays);
            // The digits before a point are usually few.
            let is_long =
                (0..END).filter(|&byte| stays(byte)).count() > 10 || self.written > 1 && !self.path.is_empty();
            let run = ident(if is_long || ranges > 1 { "run" } else { "short_run" });
            from = code!((#set).#run(bytes, #from));
        }
        if is_loop {
            code!({ let mut #again = #at; #label: loop { let at = #from; break #label (#choice); } })
        } else {
            code!({ let at = #from; #choice })
        }
    }

    /// The `match` on the next byte, which is none that `state` stays in.
    fn choice(&mut self, moves: &[Move], state: StateId, place: Place) -> TokenStream {
        // A move on a character of several bytes needs an arm of its own.
        let key = |byte: u8| match moves[usize::from(byte)] {
            Move::Go(next, _) if next == state => None,
            each => Some((each, matches!(each, Move::Go(..)) && !byte.is_ascii())),
        };
        let mut sizes = BTreeMap::new();
        (0..=END).filter_map(key).for_each(|key| *sizes.entry(key).or_insert(0) += 1);
        let targets = sizes.keys().filter_map(|key| if let (Move::Go(next, _), _) = *key { Some(next) } else { None });
        for twice in Vec::from_iter(targets).windows(2).filter(|pair| pair[0] == pair[1]) {
            self.arrivals[twice[0]] += 1;
        }
        // The bytes beyond ASCII count for one.
        let weight = |each, size: usize| if key(END - 1) == Some(each) { size - 126 } else { size };
        let default = sizes.iter().max_by_key(|&(&each, &size)| weight(each, size)).map(|(&each, _)| each);
        let mut arms = Vec::new();
        let mut otherwise = unsure();
        for &(each, is_wide) in sizes.keys().rev() {
            let body = self.take(each, is_wide, place);
            if Some((each, is_wide)) == default {
                otherwise = body;
            } else {
                let pattern = bytes::pattern(|byte| key(byte) == Some((each, is_wide)));
                arms.push(code!(#pattern => #body,));
            }
        }
        let at = offset(place.offset);
        if arms.is_empty() { otherwise } else { code!(match __rt::byte(bytes, #at) { #(#arms)* _ => #otherwise, }) }
    }

    fn take(&mut self, chosen: Move, is_wide: bool, place: Place) -> TokenStream {
        let latest = |matched: Option<Match>| matched.map(|matched| (matched, place.offset)).or(place.fallback);
        match chosen {
            Move::Unsure => unsure(),
            Move::Stop(matched) => latest(matched).map_or_else(unsure, |(matched, end)| self.found(matched, end)),
            Move::Go(next, _) if is_wide => {
                let (at, rest) = (offset(place.offset), self.go(next, Place::AT));
                code!({ let at = #at + __rt::byte(bytes, #at).leading_ones() as __rt::usize; #rest })
            }
            Move::Go(next, matched) => self.go(next, Place { offset: place.offset + 1, fallback: latest(matched) }),
        }
    }
}
