//! The one model that the checks, the code and the docs are made from.
//!
//! `resolve` and `lower` turn names into rules, rows and floors. `analysis` sets aside the rows that cannot be
//! planned.

mod analysis;
mod bindings;
mod brackets;
mod exports;
mod ids;
mod item;
mod levels;
mod lower;
mod names;
mod payload;
mod resolve;
mod restrictions;
pub mod scanner;
mod sentence;
mod terminal;
mod token_sets;

use proc_macro2::{Ident, TokenStream};

pub use ids::{ATOM, Floor, GuardId, LOOSEST, Rank, RowId, RuleId};
pub use item::{Alternative, Fold, Glue, Inner, Item, Items, Look, Operand, Repeat, Token, any, bound_names, walk};
pub use names::doc;
pub use payload::without_bindings;
pub use resolve::build;
pub use sentence::{Sentence, Symbol, continuations, runs, sentences, shortest};
pub use terminal::{Input, Terminal, TerminalId, Terminals, TokenChoice, is_word};

use crate::syntax::{self, Code, LevelKind};

pub struct Grammar {
    /// The header and the declarations. The rules have been moved out.
    pub source: syntax::Grammar,
    pub terminals: Terminals,
    /// For text.
    pub automaton: Option<scanner::Automaton>,
    pub rules: Vec<Rule>,
    pub rows: Vec<Row>,
    pub guards: Vec<Guard>,
    /// Closers that a recovering parse assumes.
    pub assumed: Vec<TerminalId>,
    /// Whether any operand is `without` something.
    pub has_restrictions: bool,
}

pub struct Rule {
    pub name: Ident,
    pub visibility: TokenStream,
    pub attributes: Vec<syntax::Attribute>,
    pub ty: TokenStream,
    /// "an expression"
    pub noun: String,
    /// Whether `#[expected]` gave it.
    pub has_own_noun: bool,
    pub has_levels: bool,
    pub is_greedy: bool,
    /// Loosest first. The last is `atom`, which holds all rows of a rule without levels.
    pub levels: Vec<Level>,
    pub is_strict: bool,
    pub unordered: Vec<(Rank, Rank)>,
    pub assertions: Vec<Assertion>,
    pub recovery: Option<Recovery>,
    pub mentions: Vec<syntax::Mention>,
    /// Whether it can match without consuming anything.
    pub is_nullable: bool,
    /// Whether a mistake removed a part of it. Checks of the whole table would then only echo that mistake.
    pub is_incomplete: bool,
}

pub struct Level {
    pub name: Ident,
    pub kind: LevelKind,
    /// Meaningless for the `dynamic` level.
    pub rank: Rank,
    pub doc: String,
    pub rows: Vec<RowId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Infix,
    Prefix,
    Postfix,
    Atom,
}

impl Shape {
    pub fn of(has_left: bool, has_right: bool) -> Self {
        match (has_left, has_right) {
            (true, true) => Self::Infix,
            (false, true) => Self::Prefix,
            (true, false) => Self::Postfix,
            (false, false) => Self::Atom,
        }
    }
}

pub struct Row {
    pub rule: RuleId,
    /// An index into its rule's levels.
    pub level: usize,
    /// The level of its result.
    pub rank: Rank,
    pub left: Option<Left>,
    /// What follows the left operand.
    pub items: Items,
    /// The operand of its own rule that it may end with.
    pub right: Option<Operand>,
    pub guard: Option<GuardId>,
    pub fixity: Option<GuardId>,
    /// A bit for each of its names that some operand is `without`.
    pub names: u32,
    /// `#[greedy]`, on it or on its rule: the sentences that its greedy choices lose are meant to be lost.
    pub is_greedy: bool,
    /// Whether its action does nothing but give an error.
    pub only_fails: bool,
    pub mutable: Vec<Ident>,
    /// Its lint attributes, and its level's. Its code is under them already.
    pub lints: TokenStream,
    pub action: Code,
    pub notation: TokenStream,
    pub doc: String,
    pub flaw: Option<Flaw>,
}

pub struct Left {
    pub name: Option<Ident>,
    pub is_optional: bool,
    pub floor: Floor,
    pub is_written: bool,
}

/// Why a row is left out of the plan.
pub enum Flaw {
    ConsumesNothing,
    /// A repeated item, which can match nothing.
    EndlessRepeat(TokenStream),
    /// A separated list in which an empty element looks like none.
    UncountableList(TokenStream),
    /// The rules that lead back to the row's own before any token is read.
    LeftRecursion(Vec<RuleId>),
}

/// An `if` guard, or the `where` clause of a `dynamic` row.
pub struct Guard {
    pub code: Code,
    pub is_fixity: bool,
    /// The token that it is tested at, if that binds anything.
    pub token: Option<Token>,
}

pub struct Recovery {
    pub after: Vec<TerminalId>,
    pub before: Vec<TerminalId>,
    pub value: Code,
}

pub struct Assertion {
    pub input: Vec<Term>,
    pub grouping: Option<Vec<Term>>,
    pub tokens: TokenStream,
}

#[derive(Clone)]
pub enum Term {
    Token(TerminalId),
    Atom(String),
    Group(Vec<Term>),
}

/// What the parser knows of an operator; the runtime's `Op`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Binding {
    pub rank: Rank,
    /// The left floor, where it is enforced.
    pub left_floor: Option<Rank>,
    pub refuses_own_left: bool,
    pub right_floor: Rank,
    pub refuses_own_right: bool,
}

impl Row {
    /// The names that it leaves for its action.
    pub fn bound_names(&self) -> Vec<Ident> {
        self.left.iter().filter_map(|left| left.name.clone()).chain(bound_names(&self.items)).collect()
    }

    pub fn shape(&self) -> Shape {
        Shape::of(self.left.is_some(), self.right.is_some())
    }

    pub fn can_start_operand(&self) -> bool {
        self.left.as_ref().is_none_or(|left| left.is_optional)
    }
}

impl Rule {
    pub fn is_public(&self) -> bool {
        !self.visibility.is_empty()
    }

    pub fn is_dynamic(&self) -> bool {
        self.levels.iter().any(|level| level.kind == LevelKind::Dynamic)
    }

    /// The levels that have a binding power, `atom` included.
    pub fn ranked_levels(&self) -> impl Iterator<Item = &Level> {
        self.levels.iter().filter(|level| level.kind != LevelKind::Dynamic)
    }

    pub fn is_unordered(&self, a: Rank, b: Rank) -> bool {
        self.unordered.contains(&(a, b)) || self.unordered.contains(&(b, a))
    }
}

impl Grammar {
    /// Drops its rows, whose code could only give more errors. Callers still find every function.
    pub fn become_stub(&mut self) {
        for rule in &mut self.rules {
            rule.levels.iter_mut().for_each(|level| level.rows.clear());
            rule.recovery = None;
        }
        if self.terminals.input == Input::Enum {
            self.terminals.clear();
            self.assumed.clear();
        }
    }

    /// The rows of `rule` that can be planned.
    pub fn rows_of(&self, rule: RuleId) -> impl Iterator<Item = (RowId, &Row)> {
        let ids = self.rules[rule].levels.iter().flat_map(|level| &level.rows);
        ids.map(|&id| (id, &self.rows[id])).filter(|(_, row)| row.flaw.is_none())
    }

    pub fn level_of(&self, row: &Row) -> &Level {
        &self.rules[row.rule].levels[row.level]
    }

    pub fn is_nonassoc(&self, row: &Row) -> bool {
        self.level_of(row).kind == LevelKind::Nonassoc
    }

    pub fn binding(&self, row: &Row) -> Binding {
        let is_nonassoc = self.is_nonassoc(row);
        let enforced = row.left.as_ref().filter(|left| left.is_written || self.rules[row.rule].is_strict);
        Binding {
            rank: row.rank,
            left_floor: enforced.map(|left| left.floor.rank()).filter(|&floor| floor > LOOSEST),
            refuses_own_left: is_nonassoc && row.left.as_ref().is_some_and(|left| !left.is_written),
            right_floor: row.right.as_ref().map_or(LOOSEST, |right| right.floor.rank()),
            refuses_own_right: is_nonassoc && row.right.as_ref().is_some_and(|right| !right.is_written),
        }
    }

    /// Whether `rule` can refuse an operand, and so must track the level of each value.
    pub fn checks_operands(&self, id: RuleId) -> bool {
        let rule = &self.rules[id];
        let can_refuse = |(_, row): (RowId, &Row)| {
            let binding = self.binding(row);
            binding.left_floor.is_some() || binding.refuses_own_left || binding.refuses_own_right
        };
        rule.has_levels
            && (rule.is_strict || rule.is_dynamic() || !rule.unordered.is_empty() || self.rows_of(id).any(can_refuse))
    }

    pub fn operators_read_floor(&self, rule: RuleId) -> bool {
        let mut guards = self
            .rows_of(rule)
            .filter(|(_, row)| row.left.is_some())
            .flat_map(|(_, row)| row.guard.into_iter().chain(row.fixity));
        guards.any(|id| self.guards[id].code.variable("floor").is_some())
    }

    pub fn recovers(&self) -> bool {
        !self.assumed.is_empty() || self.rules.iter().any(|rule| rule.recovery.is_some())
    }

    pub fn is_assumed(&self, token: &Token) -> bool {
        token.consumes
            && token.name.is_none()
            && token.binds.is_empty()
            && token.only().is_some_and(|id| self.assumed.contains(&id))
    }

    pub fn scanner_options(&self) -> Option<&syntax::ScannerOptions> {
        self.source.declarations.scanner.as_ref().map(|scanner| &scanner.options)
    }

    pub fn has_parselets(&self) -> bool {
        self.rows.iter().any(|row| item::any(&row.items, |item| matches!(item, Item::Parselet { .. })))
    }

    /// Whether a rule can succeed without consuming anything, although the table says that it does.
    pub fn may_stall(&self) -> bool {
        self.recovers() || self.has_parselets()
    }

    /// Calls `visit` with every item of every row, at any depth.
    pub fn each_item<'a>(&'a self, mut visit: impl FnMut(&'a Row, &'a Item)) {
        for row in &self.rows {
            item::walk(&row.items, &mut |item| visit(row, item));
        }
    }
}
