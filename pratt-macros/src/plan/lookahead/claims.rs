//! The order of preference. A branch claims the input when its run of tokens is complete.
//!
//! A longer run wins. Of equal ones, a token beats an operand that starts with it, an exact pattern beats one that
//! covers more, and a guarded path beats an unguarded one. Anything else is a tie.

use super::question::{Fuel, Tie};
use super::runs::Head;
use crate::grammar::TerminalId;
use crate::plan::tables::Tables;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reason {
    /// Its row ends, or a parselet comes.
    Ended,
    /// Its operand starts with the last token, or goes on with it.
    Started,
    /// An operand must follow its run.
    Committed,
    /// It has reached a list's second element.
    Looped,
}

#[derive(Clone, PartialEq)]
pub struct Claim {
    pub head: Head,
    pub reason: Reason,
    /// The number of tokens in its run.
    pub length: usize,
}

impl Claim {
    pub fn branch(&self) -> usize {
        self.head.path.branch
    }

    pub fn is_unconditional(&self) -> bool {
        self.head.path.conditions.is_empty()
    }
}

fn rank(head: &Head) -> (bool, usize) {
    (head.path.is_rival, head.path.vagueness)
}

/// `heads` as claims, best first.
pub fn ranked(mut heads: Vec<Head>, reason: Reason, length: usize) -> Vec<Claim> {
    heads.sort_by_key(|head| (rank(head), !head.is_guarded));
    heads.into_iter().map(|head| Claim { head, reason, length }).collect()
}

pub fn tie(tables: &Tables, [first, second]: [&Head; 2], tokens: &[TerminalId]) -> Tie {
    Tie {
        paths: [first.path.clone(), second.path.clone()],
        next: [first.next(tables), second.next(tables)],
        tokens: tokens.to_vec(),
        is_settled: is_settled(first, second),
    }
}

fn is_settled(first: &Head, second: &Head) -> bool {
    !first.path.guards().eq(second.path.guards()) || (first.is_guarded && first.path.guards().next().is_none())
}

/// The ties among `claims`, which are ranked.
pub fn ties_among(tables: &Tables, claims: &[Claim], tokens: &[TerminalId], fuel: &mut Fuel) -> Vec<Tie> {
    let mut ties = Vec::new();
    for (index, second) in claims.iter().map(|claim| &claim.head).enumerate().filter(|(_, head)| !head.path.is_rival) {
        let earlier = claims[..index].iter().map(|claim| &claim.head);
        let equals = earlier.filter(|first| rank(first) == rank(second) && first.path.branch != second.path.branch);
        if let Some(first) = equals.min_by_key(|first| is_settled(first, second))
            && fuel.spend(first.path.row)
        {
            ties.push(tie(tables, [first, second], tokens));
        }
    }
    ties
}
