//! Looks at one token after another until a branch has won.

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet};

use super::claims::{Claim, Reason, ranked, tie, ties_among};
use super::halves;
use super::leaf::{Arrival, FURTHER_AT_RUN_TIME, outcome, simplified};
use super::losers::Losers;
use super::position::Position;
use super::question::{Fuel, Question, Tie, Verdict};
use super::runs::{Arrivals, Head, arrivals, arriving, heads_of};
use crate::grammar::{Symbol, TerminalId, Terminals};
use crate::plan::decision::Decision;
use crate::plan::rescans;
use crate::plan::tables::{Exits, Life, Node, Place, State, Tables, Walker, Way};

/// Rows that agree on this many tokens and still differ must be factored, or are in conflict.
const DEEPEST_LOOK: usize = 16;
/// This many tokens are looked at in any rule. More are, while a decision's allowance lasts and nothing recurs.
const FULL_LOOK: usize = 3;
const ALLOWANCE: usize = 48;
/// Trying one token takes about as long as this many steps of a walk.
const ARRIVAL_STEPS: usize = 24;

/// The states that a position's runs and lives have reached. If it comes round again, no more tokens will decide.
struct Outline {
    runs: BTreeSet<(usize, State)>,
    /// With their branches.
    ways: Vec<(usize, Way)>,
    /// The ways, with their stacks as sets. Few outlines are ever compared.
    lives: OnceCell<BTreeSet<(usize, State, BTreeSet<State>)>>,
}

impl Outline {
    fn of(position: &Position) -> Self {
        let ways = position.lives.iter().flat_map(|(&branch, life)| life.ways.iter().map(move |&way| (branch, way)));
        let runs = position.heads.iter().map(|head| (head.path.branch, head.path.state)).collect();
        Self { runs, ways: ways.collect(), lives: OnceCell::new() }
    }

    fn lives(&self, walker: &Walker) -> &BTreeSet<(usize, State, BTreeSet<State>)> {
        let life = |(branch, way): &(usize, Way)| (*branch, way.state, walker.states(way).collect());
        self.lives.get_or_init(|| self.ways.iter().map(life).collect())
    }
}

struct Search<'a> {
    tables: &'a Tables<'a>,
    question: &'a Question,
    fuel: &'a mut Fuel,
    /// Whether it looks into rules and callers. If not, every branch that has a claim stays alive.
    explores: bool,
    tokens: Vec<TerminalId>,
    outlines: Vec<Outline>,
    allowance: usize,
    verdict: Verdict,
}

pub fn decide(tables: &Tables, question: &Question, fuel: &mut Fuel) -> (Decision, Verdict) {
    if fuel.can_explore() {
        let answer = Search::new(tables, question, fuel, true).run();
        if fuel.can_explore() {
            return answer;
        }
        fuel.unexplored = question.paths.first().map(|path| path.row);
    }
    Search::new(tables, question, fuel, false).run()
}

/// The ties that the rows' own tokens leave.
pub fn ties(tables: &Tables, question: &Question, fuel: &mut Fuel) -> Vec<Tie> {
    Search::new(tables, question, fuel, false).run().1.ties
}

impl<'a> Search<'a> {
    fn new(tables: &'a Tables<'a>, question: &'a Question, fuel: &'a mut Fuel, explores: bool) -> Self {
        let (tokens, outlines, verdict) = Default::default();
        Self { tables, question, fuel, explores, tokens, outlines, allowance: ALLOWANCE, verdict }
    }

    fn walker(&mut self) -> Walker<'_> {
        Walker { tables: self.tables, memory: &mut self.fuel.memory }
    }

    fn losers(&mut self) -> Losers<'_> {
        Losers { tables: self.tables, question: self.question, tokens: &self.tokens, verdict: &mut self.verdict }
    }

    fn run(mut self) -> (Decision, Verdict) {
        let mut root = Position::default();
        for (branch, &start) in self.question.starts.iter().enumerate().filter(|_| self.explores) {
            root.lives.insert(branch, Life::at([start]));
        }
        self.add_claims(&mut root, Arrivals { matched: self.question.paths.clone(), started: Vec::new() });
        (self.branch_out(&root), self.verdict)
    }

    /// Whether its answer will be thrown away.
    fn is_futile(&self) -> bool {
        self.fuel.too_intricate.is_some() || (self.explores && !self.fuel.can_explore())
    }

    /// Looks at the token after `position`.
    fn branch_out(&mut self, position: &Position) -> Decision {
        let (tables, depth) = (self.tables, self.tokens.len());
        let runs = arrivals(tables, &position.heads, depth);
        let (readers, open) = self.readers(position);
        let calls =
            position.heads.iter().filter(|head| tables.operand_at(head.path.state).is_some()).cloned().collect();
        let mut decision = Decision {
            on_atom: ranked(calls, Reason::Committed, depth).first().map(Claim::branch),
            ..Decision::default()
        };

        let is_run = |&terminal: &TerminalId| {
            [Some(terminal), tables.first.general(terminal)].iter().flatten().any(|id| runs.contains_key(id))
        };
        let terminals: BTreeSet<TerminalId> =
            runs.keys().chain(readers.keys()).copied().filter(|id| depth > 0 || is_run(id)).collect();
        let mut explored: Vec<(Position, Decision)> = Vec::new();
        for terminal in terminals {
            if self.is_futile() {
                break;
            }
            let own = [Some(terminal), tables.first.general(terminal)]
                .into_iter()
                .flatten()
                .filter_map(|id| readers.get(&id));
            let branches = own.flatten().chain(&open).copied().collect();
            self.tokens.push(terminal);
            let mut after = self.arrive(position, &branches, arriving(tables, &runs, &position.heads, terminal));
            let mut next = match explored.iter().find(|(known, _)| *known == after) {
                Some((_, known)) => known.clone(),
                None if self.goes_on(&mut after) => {
                    let next = self.branch_out(&after);
                    self.outlines.pop();
                    explored.push((after, next.clone()));
                    next
                }
                None => self.leaf(position, &after),
            };
            self.tokens.pop();
            let takers = halves::takers(&tables.grammar.terminals, position, &readers, (terminal, depth));
            if depth > 0 && !takers.is_empty() {
                halves::let_compete(&mut next, &takers, self.question, depth);
            }
            decision.arms.push((vec![terminal], next));
        }

        if depth == 0 {
            decision.outcomes = simplified(position.claims.iter().map(|claim| outcome(&claim.head.path)));
        } else {
            self.tokens.push(tables.first.other());
            let after = self.arrive(position, &open.into_iter().collect(), Arrivals::default());
            let otherwise = self.leaf(position, &after);
            self.tokens.pop();
            (decision.outcomes, decision.missed_otherwise) = (otherwise.outcomes, otherwise.missed_on_arrival);
        }
        decision.prune(&tables.grammar.terminals);
        if depth > 0 && !decision.arms.is_empty() {
            let mut takeable = tables.first.empty_set();
            takeable.extend(runs.keys().chain(readers.keys()).copied());
            decision.rescans = rescans::among(tables, &takeable);
        }
        decision
    }

    /// For each token, the branches that can read it; and the branches that any token may suit.
    fn readers(&mut self, position: &Position) -> (BTreeMap<TerminalId, Vec<usize>>, Vec<usize>) {
        let (mut readers, mut open, exits) = (BTreeMap::<_, Vec<_>>::new(), Vec::new(), self.question.exits);
        for (&branch, life) in &position.lives {
            let (terminals, may_open) = self.walker().opening(&life.ways, exits);
            terminals.ones().for_each(|terminal| readers.entry(terminal).or_default().push(branch));
            open.extend((may_open || life.open.is_some()).then_some(branch));
        }
        (readers, open)
    }

    fn leaf(&mut self, before: &Position, after: &Position) -> Decision {
        let arrival = Arrival { question: self.question, before, after, depth: self.tokens.len() - 1 };
        arrival.leaf(&self.walker())
    }

    /// The position after the last of `self.tokens`, which only `branches` can survive.
    fn arrive(&mut self, before: &Position, branches: &BTreeSet<usize>, runs: Arrivals) -> Position {
        self.fuel.charge(ARRIVAL_STEPS + before.claims.len() + runs.started.len());
        let mut after = Position { claims: before.claims.clone(), ..Position::default() };
        let ender = self.first_to_end(before);
        // The only branch that takes the first token has won, so where that token leads it is of no interest.
        let paths = || before.claims.iter().map(|claim| &claim.head).chain(&before.heads).map(|head| &head.path);
        let is_alone = self.tokens.len() == 1 && branches.len() == 1 && !paths().any(|path| path.is_rival);
        for &branch in branches {
            let is_needless = ender.is_some_and(|ender| ender != branch) && !before.is_running(branch);
            let life =
                if is_alone && !is_needless { Life::endless() } else { self.step(&before.lives[&branch], is_needless) };
            after.lives.extend(life.is_alive().then_some((branch, life)));
        }
        for mut head in before.contenders.iter().cloned() {
            let inside = after.lives.get(&head.path.branch).into_iter().flat_map(Life::inside);
            if let Some(vagueness) = inside.map(|way| way.vagueness).min() {
                head.path.vagueness = vagueness;
                after.contenders.push(head);
            }
        }
        let length = before.claims.first().map_or(0, |claim| claim.length);
        after.claims.splice(0..0, ranked(after.contenders.clone(), Reason::Started, length));
        self.add_claims(&mut after, runs);
        after.end_idle_runs(self.tokens.len());
        after.close_outranked();
        self.losers().drop_twins(&mut after);
        after
    }

    /// The best branch, if its row can end here. Then the others gain nothing by ending theirs.
    fn first_to_end(&mut self, position: &Position) -> Option<usize> {
        let best = position.live_claims().next().filter(|claim| claim.is_unconditional())?;
        self.can_end(position, best.branch()).then_some(best.branch())
    }

    fn can_end(&mut self, position: &Position, branch: usize) -> bool {
        let walker = self.walker();
        position.lives.get(&branch).is_some_and(|life| life.inside().any(|way| walker.can_end(way)))
    }

    fn step(&mut self, life: &Life, stays_inside: bool) -> Life {
        let (terminal, exits) = (self.tokens[self.tokens.len() - 1], self.question.exits);
        self.verdict.gave_up |= stays_inside
            && life.inside().any(|way| Walker { tables: self.tables, memory: &mut self.fuel.memory }.can_end(way));
        if !stays_inside {
            return self.walker().step(life, terminal, exits);
        }
        let (inside, outside) = life.ways.iter().partition(|way| way.place == Place::Inside);
        let mut after = self.walker().step(&Life { ways: outside, open: life.open }, terminal, exits);
        let inside = self.walker().step(&Life { ways: inside, open: None }, terminal, Exits::Never);
        after.ways.extend(inside.ways);
        after.open = inside.open.or(after.open);
        after.tidy();
        after
    }

    /// Puts the claims of `runs` before the older ones, and notes or takes up their ties.
    fn add_claims(&mut self, position: &mut Position, runs: Arrivals) {
        let (tables, depth) = (self.tables, self.tokens.len());
        let heads = heads_of(tables, &runs.matched, depth, self.fuel);
        let ended = ranked(heads.iter().filter_map(|head| head.ending(tables, depth)).collect(), Reason::Ended, depth);
        let started = ranked(runs.started, Reason::Started, depth.saturating_sub(1));
        // Once a run of tokens has matched, a missing operand is that row's error.
        let calls = heads.iter().filter(|head| depth > 0 && tables.operand_at(head.path.state).is_some());
        let committed = ranked(calls.cloned().collect(), Reason::Committed, depth);

        self.verdict.ties.extend(ties_among(tables, &ended, &self.tokens, self.fuel));
        for tie in ties_among(tables, &started, &self.tokens, self.fuel) {
            let is_opaque = tie.next.iter().any(|next| matches!(next, Some(Symbol::Parselet)));
            if tie.is_settled || is_opaque || !self.explores {
                self.verdict.ties.push(tie);
                continue;
            }
            for claim in started.iter().filter(|claim| tie.paths.contains(&claim.head.path)) {
                if position.contenders.iter().all(|known| known.path.branch != claim.branch()) {
                    position.contenders.push(claim.head.clone());
                }
            }
        }
        let finished = self.finish_contest(position);
        position.claims.splice(0..0, [ended, finished, started, committed].concat());
        position.heads = heads;
        // A parselet stays only to tie with an operand that starts at the same token.
        let is_parselet = |head: &Head| tables.automaton[head.path.state] == Node::Parselet;
        let has_call = position.heads.iter().any(|head| tables.operand_at(head.path.state).is_some());
        position.heads.retain(|head| head.reads(tables) || (has_call && is_parselet(head)));
        if !self.explores {
            position.lives = position.claims.iter().map(|claim| (claim.branch(), Life::endless())).collect();
        }
        if let Some(winner) =
            position.live_claims().next().filter(|claim| claim.reason == Reason::Ended && claim.length == depth)
        {
            for loser in position.challengers(winner) {
                if self.can_end(position, loser.branch()) {
                    self.losers().shadow(winner, loser);
                }
            }
        }
    }

    /// The claims of the contenders whose rows can end here. If two can, no token will tell them apart.
    fn finish_contest(&mut self, position: &mut Position) -> Vec<Claim> {
        let mut enders = position.contenders.clone();
        enders.retain(|head| self.can_end(position, head.path.branch));
        let ended = ranked(enders, Reason::Ended, self.tokens.len());
        let is_conflict = self.note_contest(&ended);
        if is_conflict || position.contenders.len() < 2 {
            position.contenders.clear();
        }
        if is_conflict || position.contenders.is_empty() { Vec::new() } else { ended }
    }

    /// Notes a tie between the best two of `claims`, unless one has matched more exactly.
    fn note_contest(&mut self, claims: &[Claim]) -> bool {
        let [first, second, ..] = claims else { return false };
        let is_tie = first.head.path.vagueness == second.head.path.vagueness;
        if is_tie {
            let tokens = first.head.started_at.and_then(|at| self.tokens.get(..=at)).unwrap_or(&self.tokens);
            let tie = tie(self.tables, [&first.head, &second.head], tokens);
            self.verdict.ties.push(Tie { is_settled: false, ..tie });
        }
        is_tie
    }

    /// Whether another token is to be looked at. If so, it has added to `self.outlines`.
    fn goes_on(&mut self, position: &mut Position) -> bool {
        let depth = self.tokens.len();
        let is_unopposed =
            position.sole_runner().is_some_and(|own| position.live_claims().all(|claim| claim.branch() == own));
        let best = position.live_claims().next();
        let is_challenged = best.is_some_and(|best| {
            position.is_sure(best) && !position.is_final(best) && !position.challengers(best).is_empty()
        });
        let has_runs = !position.heads.is_empty() && !is_unopposed;
        if has_runs || is_challenged || !position.contenders.is_empty() {
            let outline = Outline::of(position);
            let may_look =
                if has_runs { self.may_run_on(position, &outline) } else { self.may_explore(position, &outline) };
            if may_look && self.tokens.last() != Some(&Terminals::END) {
                self.outlines.push(outline);
                return true;
            }
        }
        if has_runs {
            self.end_runs(position);
        }
        let contenders = ranked(std::mem::take(&mut position.contenders), Reason::Started, depth);
        self.note_contest(&contenders);
        if let Some(best) = position.live_claims().next() {
            self.losers().give_up(position, best, depth + if position.is_sure(best) { 0 } else { FURTHER_AT_RUN_TIME });
        }
        false
    }

    fn may_run_on(&self, position: &Position, outline: &Outline) -> bool {
        let own: BTreeSet<usize> =
            position.heads.iter().filter(|head| !head.path.is_rival).map(|head| head.path.branch).collect();
        let recurs = own.len() > 1 && self.outlines.iter().any(|earlier| earlier.runs == outline.runs);
        self.tokens.len() < DEEPEST_LOOK && !recurs && position.leader().is_none()
    }

    fn may_explore(&mut self, position: &Position, outline: &Outline) -> bool {
        let (tables, depth) = (self.tables, self.tokens.len());
        let is_opaque =
            position.contenders.iter().any(|head| position.lives.get(&head.path.branch).is_some_and(Life::is_endless));
        if is_opaque || !self.fuel.can_explore() {
            return false;
        }
        if depth < FULL_LOOK {
            return true;
        }
        let has_operators = |state: State| matches!(tables.automaton[state], Node::Resume { rule, .. } if tables.grammar.rules[rule].has_levels);
        let walker = Walker { tables, memory: &mut self.fuel.memory };
        let is_same =
            |earlier: &Outline| earlier.runs == outline.runs && earlier.lives(&walker) == outline.lives(&walker);
        let recurs = || {
            outline.ways.iter().any(|(_, way)| walker.states(way).any(has_operators))
                || self.outlines.iter().any(is_same)
        };
        let may_look = depth < DEEPEST_LOOK && self.allowance > 0 && !recurs();
        self.allowance -= usize::from(may_look);
        may_look
    }

    /// Runs that no token will tell apart claim the input as they are.
    fn end_runs(&mut self, position: &mut Position) {
        let (depth, leader) = (self.tokens.len(), position.leader());
        let mut heads = std::mem::take(&mut position.heads);
        heads.iter_mut().for_each(|head| head.path.conditions.retain(|condition| condition.depth < Some(depth)));
        let mut claims = ranked(heads, Reason::Ended, depth);
        claims.sort_by_key(|claim| Some(claim.branch()) != leader);
        let is_other = |claim: &&Claim| claim.branch() != claims[0].branch() && !claim.head.path.is_rival;
        if let Some(other) = claims.iter().find(is_other) {
            let is_settled = leader.is_some() || claims[0].head.path.vagueness < other.head.path.vagueness;
            self.verdict
                .ties
                .push(Tie { is_settled, ..tie(self.tables, [&claims[0].head, &other.head], &self.tokens) });
        }
        position.claims.splice(0..0, claims);
    }
}
