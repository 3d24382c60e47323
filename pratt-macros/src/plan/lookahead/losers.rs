//! Notes the branches that a decision gives up while they still fit, for the checks to look into.

use super::claims::{Claim, Reason};
use super::position::Position;
use super::question::{Question, Verdict};
use crate::grammar::TerminalId;
use crate::plan::findings::{Doubt, Overrun, Shadow};
use crate::plan::tables::{Exits, Life, Place, Tables, Way};

const MOST_SAMPLES: usize = 12;

pub struct Losers<'a> {
    pub tables: &'a Tables<'a>,
    pub question: &'a Question,
    pub tokens: &'a [TerminalId],
    pub verdict: &'a mut Verdict,
}

impl Losers<'_> {
    /// The decision looks no further. The running parser may, up to `reach` tokens.
    pub fn give_up(&mut self, position: &Position, winner: &Claim, reach: usize) {
        for loser in position.challengers(winner) {
            self.verdict.gave_up = true;
            if position.is_sure(winner) && position.lives[&loser.branch()].inside().next().is_some() {
                self.shadow(winner, loser);
            }
            self.overrun(winner, loser);
            if !position.is_final(winner) {
                self.doubt(winner, loser, reach);
            }
        }
    }

    /// Drops the ways of other branches that the best one has too, since they can never outlive it.
    pub fn drop_twins(&mut self, position: &mut Position) {
        let Some(winner) = position.live_claims().next().filter(|claim| claim.is_unconditional()).cloned() else {
            return;
        };
        let Some(own) = position.lives.get(&winner.branch()).cloned() else { return };
        let grammar = self.tables.grammar;
        let has_levels = grammar.rules[grammar.rows[winner.head.path.row].rule].has_levels;
        // Two ways in different callers look alike, though only one of them may be real.
        let real: Vec<&Way> = own.ways.iter().filter(|way| has_levels || way.place != Place::Unsure).collect();
        let has_twin = |way: &Way| real.iter().any(|own| (own.state, own.stack) == (way.state, way.stack));
        for loser in position.claims.clone() {
            let branch = loser.branch();
            if branch == winner.branch() || position.is_running(branch) {
                continue;
            }
            let Some(life) = position.lives.get_mut(&branch).filter(|life| life.ways.iter().any(has_twin)) else {
                continue;
            };
            self.verdict.gave_up = true;
            if life.inside().any(has_twin) {
                self.shadow(&winner, &loser);
            }
            if !has_levels {
                self.doubt(&winner, &loser, self.tokens.len());
            }
            life.ways.retain(|way| !has_twin(way));
        }
        position.lives.retain(|_, life| Life::is_alive(life));
    }

    pub fn shadow(&mut self, winner: &Claim, loser: &Claim) {
        let (won, lost) = (&winner.head.path, &loser.head.path);
        let Some(operand) = self.tables.operand_at(lost.state) else { return };
        // A contextual keyword is meant to win over a name.
        let is_unintended = !winner.head.is_guarded && !won.is_rival && lost.vagueness <= won.vagueness;
        let is_other_rule = operand.rule != self.tables.grammar.rows[lost.row].rule;
        if is_unintended && is_other_rule && loser.reason == Reason::Started && loser.length < winner.length {
            let tokens = self.tokens[loser.length..winner.length].to_vec();
            self.verdict.shadows.push(Shadow { winner: won.row, loser: lost.row, operand: operand.clone(), tokens });
        }
    }

    fn overrun(&mut self, winner: &Claim, loser: &Claim) {
        if winner.reason == Reason::Looped && !winner.head.is_guarded && loser.length < winner.length {
            self.verdict.overruns.push(Overrun {
                winner: winner.head.path.row,
                loser: loser.head.path.row,
                operand: self.tables.operand_at(loser.head.path.state).cloned(),
                tokens: self.tokens[loser.length..winner.length].to_vec(),
            });
        }
    }

    fn doubt(&mut self, winner: &Claim, loser: &Claim, reach: usize) {
        if self.question.exits != Exits::ToCallers || winner.head.is_guarded {
            return;
        }
        let (row, losing_row) = (winner.head.path.row, loser.head.path.row);
        let [winner, loser] = [winner, loser].map(|claim| self.question.starts[claim.branch()]);
        let doubts = &mut self.verdict.doubts;
        let known = doubts.iter().position(|doubt| (doubt.winner, doubt.loser, doubt.reach) == (winner, loser, reach));
        let index = known.unwrap_or_else(|| {
            doubts.push(Doubt {
                row,
                group: None,
                losing_row,
                trail: Vec::new(),
                winner,
                loser,
                samples: Vec::new(),
                reach,
            });
            doubts.len() - 1
        });
        if doubts[index].samples.len() < MOST_SAMPLES {
            doubts[index].samples.push(self.tokens.to_vec());
        }
    }
}
