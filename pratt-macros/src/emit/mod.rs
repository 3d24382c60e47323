//! Writes a model as Rust.
//!
//! Each rule becomes an empty enum whose associated functions are its parser. Locals have mixed-site hygiene, and
//! the few items that actions could see start with `__`.

/// `quote!`, with names that the user's code cannot see.
macro_rules! code {
    ($($tokens:tt)*) => {
        quote::quote_spanned!(proc_macro2::Span::mixed_site()=> $($tokens)*)
    };
}

mod api;
mod errors;
mod expansion;
mod function;
mod index;
mod names;
mod parser;
mod scanner;
mod signature;
mod table;

use proc_macro2::{Ident, Literal, Span, TokenStream};

use crate::grammar::{ATOM, Floor, Grammar, LOOSEST, Rank, Row, Rule, RuleId};
use crate::plan::{Entry, Plan, RulePlan};
use crate::syntax::{LevelKind, lints, text};
pub use expansion::expansion;
use signature::Signature;

/// What is the same throughout a grammar.
struct Emitter<'g> {
    grammar: &'g Grammar,
    signature: Signature,
    /// The enum that holds each rule's functions.
    namespaces: Vec<Ident>,
    /// The constant for each scanned terminal.
    kinds: Vec<TokenStream>,
    /// Whether any guard or parselet reads `floor`, which every function must then be given.
    passes_floor: bool,
    plan: &'g Plan<'g>,
}

/// The emitter of one rule.
struct RuleEmitter<'g> {
    shared: &'g Emitter<'g>,
    grammar: &'g Grammar,
    id: RuleId,
    rule: &'g Rule,
    plan: &'g RulePlan,
    checks_operands: bool,
}

fn ident(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

fn bits(mask: u32) -> Literal {
    Literal::u32_unsuffixed(mask)
}

/// A hot function. In a debug build it stays a call, which keeps stack frames small.
fn inline() -> TokenStream {
    code!(#[cfg_attr(not(debug_assertions), inline(always))])
}

/// `let pattern = call?;`, which in a debug build would keep twice as many copies of the value on the stack.
fn let_or_fail(pattern: TokenStream, call: TokenStream) -> TokenStream {
    code!(let __rt::Some(#pattern) = #call else { return __rt::failed() };)
}

impl<'g> Emitter<'g> {
    fn rule(&'g self, id: RuleId) -> RuleEmitter<'g> {
        let grammar = self.grammar;
        let (rule, plan) = (&grammar.rules[id], &self.plan.rules[id]);
        RuleEmitter { shared: self, grammar, id, rule, plan, checks_operands: grammar.checks_operands(id) }
    }
}

impl RuleEmitter<'_> {
    fn functions(&self) -> TokenStream {
        let (namespace, lints) = (&self.shared.namespaces[self.id], lints(&self.rule.attributes));
        let mut named = Vec::new();
        let levels = self.rule.ranked_levels().filter(|level| level.rank != ATOM).filter_map(|level| {
            let (name, power) = (self.level_constant(&level.name), number(level.rank as usize - 1));
            // Names that differ only in case have been reported.
            (!named.contains(&name)).then(|| {
                named.push(name.clone());
                code!(const #name: __rt::Level = __rt::Level::__checked(#power);)
            })
        });
        let levels: TokenStream = levels.collect();
        let (parse, operands, operators, recovery, table) =
            (self.parse(), self.operands(), self.operators(), self.recover(), self.table());
        code! {
            enum #namespace {}

            #lints
            impl #namespace {
                #levels
                #parse
                #operands
                #operators
                #recovery
                #table
            }
        }
    }

    fn level_constant(&self, name: &Ident) -> Ident {
        ident(&text(name).to_uppercase())
    }

    /// How code inside this rule names the functions of `rule`.
    fn namespace(&self, rule: RuleId) -> TokenStream {
        let name = &self.shared.namespaces[rule];
        if rule == self.id { code!(Self) } else { code!(#name) }
    }

    /// `rank`, a level or floor of `rule`, by name.
    fn level(&self, rule: RuleId, rank: Rank) -> TokenStream {
        let named = |rank| {
            self.grammar.rules[rule]
                .ranked_levels()
                .find(|level| level.rank == rank)
                .map(|level| self.level_constant(&level.name))
        };
        let namespace = self.namespace(rule);
        match (named(rank), named(rank - 1)) {
            _ if rank == ATOM => code!(__rt::Level::ATOM),
            _ if rank == LOOSEST => code!(__rt::Level::LOOSEST),
            (Some(level), _) => code!(#namespace::#level),
            (None, below) => code!(#namespace::#below.above()),
        }
    }

    fn floor(&self, rule: RuleId, floor: Floor) -> TokenStream {
        match floor {
            Floor::At(rank) => self.level(rule, rank),
            Floor::Dynamic => code!(op.right_floor()),
        }
    }

    /// The constant `Op` of a row that is not `dynamic`.
    fn op(&self, id: usize, row: &Row, refuses_own_right: bool) -> TokenStream {
        let binding = self.grammar.binding(row);
        let (id, level, right) =
            (number(id), self.level(self.id, binding.rank), self.level(self.id, binding.right_floor));
        let mut op = code!(__rt::Op::new(#id, #level, #right));
        if let Some(floor) = binding.left_floor {
            let floor = self.level(self.id, floor);
            op.extend(code!(.enforcing(#floor)));
        }
        if binding.refuses_own_left || refuses_own_right {
            let left = binding.refuses_own_left;
            op.extend(code!(.refusing_own_level(#left, #refuses_own_right)));
        }
        if self.rule.is_dynamic() {
            let associativity = associativity(self.grammar.level_of(row).kind);
            op.extend(code!(.grouping(#associativity)));
        }
        op
    }

    fn row_op(&self, id: usize, row: &Row) -> TokenStream {
        self.op(id, row, self.grammar.binding(row).refuses_own_right)
    }

    fn first_row(&self, entry: &Entry) -> &Row {
        &self.grammar.rows[entry.rows[0]]
    }
}

fn associativity(kind: LevelKind) -> TokenStream {
    match kind {
        LevelKind::Right | LevelKind::Prefix => code!(__rt::Associativity::Right),
        LevelKind::Nonassoc => code!(__rt::Associativity::Nonassoc),
        _ => code!(__rt::Associativity::Left),
    }
}
