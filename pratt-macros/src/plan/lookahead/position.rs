//! What is known after some tokens have been looked at.

use std::collections::BTreeMap;

use super::claims::{Claim, Reason};
use super::question::Path;
use super::runs::Head;
use crate::plan::tables::Life;

#[derive(Clone, Default, PartialEq)]
pub struct Position {
    /// The runs that can still change the order of preference.
    pub heads: Vec<Head>,
    /// Best first.
    pub claims: Vec<Claim>,
    /// Of the branches that still fit.
    pub lives: BTreeMap<usize, Life>,
    /// Tied branches, which claim the input anew with each token that they read before their row ends.
    pub contenders: Vec<Head>,
}

impl Position {
    pub fn is_alive(&self, claim: &Claim) -> bool {
        claim.head.path.is_rival || self.lives.contains_key(&claim.branch())
    }

    pub fn live_claims(&self) -> impl Iterator<Item = &Claim> {
        self.claims.iter().filter(|claim| self.is_alive(claim))
    }

    /// Whether `claim` fits the tokens so far whoever called its rule.
    pub fn is_sure(&self, claim: &Claim) -> bool {
        claim.head.path.is_rival || self.lives.get(&claim.branch()).is_some_and(Life::is_sure)
    }

    /// Whether no further token can rule `claim` out.
    pub fn is_final(&self, claim: &Claim) -> bool {
        claim.head.path.is_rival || self.lives.get(&claim.branch()).is_some_and(Life::is_endless)
    }

    pub fn is_running(&self, branch: usize) -> bool {
        self.heads.iter().chain(&self.contenders).any(|head| head.path.branch == branch)
    }

    /// The best claim of each branch below `claim` that the table itself lets go on.
    pub fn challengers(&self, claim: &Claim) -> Vec<&Claim> {
        let mut found: Vec<&Claim> = Vec::new();
        for other in self.claims.iter().skip_while(|other| !std::ptr::eq(*other, claim)) {
            let is_new = other.branch() != claim.branch() && found.iter().all(|known| known.branch() != other.branch());
            if is_new && self.lives.get(&other.branch()).is_some_and(|life| !life.ways.is_empty()) {
                found.push(other);
            }
        }
        found
    }

    /// The only branch that has runs, unless some are another operator's.
    pub fn sole_runner(&self) -> Option<usize> {
        let branch = self.heads.first()?.path.branch;
        self.heads.iter().all(|head| head.path.branch == branch).then_some(branch)
    }

    /// The branch that matched more exactly, of two whose runs have met in a list and would go on together for ever.
    pub fn leader(&self) -> Option<usize> {
        let looped = || self.heads.iter().map(|head| &head.path).filter(|path| path.looped_at.is_some());
        let leads = |own: &&Path| {
            let has_met = |other: &&Path| other.branch != own.branch && other.state == own.state;
            own.conditions.is_empty() && looped().filter(has_met).any(|other| own.vagueness < other.vagueness)
        };
        looped().filter(leads).min_by_key(|path| path.vagueness).map(|path| path.branch)
    }

    /// Lets a run that has reached a list's second element claim the input, and ends the runs whose branch is first
    /// whatever they read.
    pub fn end_idle_runs(&mut self, depth: usize) {
        let Some(branch) = self.sole_runner() else { return };
        let is_covered = |claims: &[Claim], head: &Head| {
            let mut own = claims.iter().take_while(|claim| claim.branch() == branch);
            own.any(|claim| claim.head.path.covers(&head.path))
        };
        for head in self.heads.iter().filter(|head| head.path.looped_at.is_some_and(|at| at < depth)) {
            if !is_covered(&self.claims, head) {
                self.claims.insert(0, Claim { head: head.clone(), reason: Reason::Looped, length: depth });
            }
        }
        self.heads.retain(|head| !is_covered(&self.claims, head));
    }

    /// Once a better branch has read a token, a worse one no longer counts on what hand-written code might read.
    pub fn close_outranked(&mut self) {
        let Some(best) = self.claims.iter().position(|claim| claim.is_unconditional() && self.is_alive(claim)) else {
            return;
        };
        let (above, below) = self.claims.split_at(best + 1);
        for branch in
            below.iter().map(Claim::branch).filter(|&branch| above.iter().all(|claim| claim.branch() != branch))
        {
            self.lives.entry(branch).and_modify(|life| life.open = None);
        }
        self.lives.retain(|_, life| life.is_alive());
        let mut below = self.claims.split_off(best + 1);
        below.retain(|claim| !claim.head.path.is_rival);
        self.claims.append(&mut below);
    }
}
