//! A grammar as it is written.

use proc_macro2::{Ident, TokenStream};
use syn::LitStr;

use super::attribute::Attribute;
use super::code::Code;
use super::generics::Generics;
use super::scanner::Scanner;
use super::token::{Token, Variant};

pub struct Grammar {
    /// The path of the runtime crate.
    pub runtime: TokenStream,
    pub attributes: Vec<Attribute>,
    pub visibility: TokenStream,
    pub name: Ident,
    pub generics: Generics,
    pub parameters: Vec<Parameter>,
    pub declarations: Declarations,
    pub rules: Vec<Rule>,
    /// Whether a mistake took something that any row may need, so that rows can be checked but not compiled.
    pub is_stub: bool,
}

pub struct Parameter {
    pub name: Ident,
    pub ty: TokenStream,
}

#[derive(Default)]
pub struct Declarations {
    pub tokens: Option<Tokens>,
    pub scanner: Option<Scanner>,
    pub span: Option<TokenStream>,
    pub error: Option<TokenStream>,
    pub limits_height: bool,
    pub traces: bool,
    /// Tokens that a recovering parse assumes when they are missing.
    pub assumed: Vec<Token>,
}

pub struct Tokens {
    pub ty: TokenStream,
    pub spellings: Vec<(LitStr, Variant)>,
}

pub struct Rule {
    pub attributes: Vec<Attribute>,
    /// Empty for a private rule.
    pub visibility: TokenStream,
    pub name: Ident,
    pub ty: TokenStream,
    pub levels: Vec<Level>,
    /// The rows that stand outside any level.
    pub rows: Vec<Row>,
    pub strict: Option<Ident>,
    pub unordered: Vec<Vec<Ident>>,
    pub assertions: Vec<Assertion>,
    pub recovery: Option<Recovery>,
    /// In the order of the source.
    pub mentions: Vec<Mention>,
    /// Whether a part of it could not be read.
    pub is_incomplete: bool,
}

/// A name that an editor can follow. Rows with a mistake have them too.
pub enum Mention {
    /// A level or a rule, or `rule.level`.
    Target(Vec<Ident>),
    /// A variant or class in a row.
    Pattern(Variant),
    /// A variant or class in a line, where it needs no payload.
    Token(Ident),
    /// A name in `#[name(…)]`.
    RowName(Ident),
    /// A name in `without(…)`.
    Without(Ident),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LevelKind {
    Left,
    Right,
    Nonassoc,
    Prefix,
    Postfix,
    Dynamic,
    Atom,
}

impl LevelKind {
    pub const ALL: [Self; 7] =
        [Self::Left, Self::Right, Self::Nonassoc, Self::Prefix, Self::Postfix, Self::Dynamic, Self::Atom];

    pub fn keyword(self) -> &'static str {
        ["left", "right", "nonassoc", "prefix", "postfix", "dynamic", "atom"][self as usize]
    }
}

pub struct Level {
    pub attributes: Vec<Attribute>,
    pub kind: LevelKind,
    /// The keyword itself, for `atom` and `dynamic`.
    pub name: Ident,
    pub power: Option<Power>,
    pub rows: Vec<Row>,
}

pub struct Power {
    pub tokens: TokenStream,
    /// `None` if it is negative or huge.
    pub value: Option<u32>,
}

pub struct Row {
    pub attributes: Vec<Attribute>,
    pub pattern: Sequence,
    /// The `where` clause of a `dynamic` row.
    pub fixity: Option<Code>,
    pub action: Code,
    /// The items' own tokens, or the `=>` of a row that has none.
    pub notation: TokenStream,
}

pub struct Sequence {
    pub items: Vec<Item>,
    pub guard: Option<Code>,
}

pub struct Item {
    /// An operand's name, or the name before `@`.
    pub name: Option<Ident>,
    pub is_mutable: bool,
    pub kind: ItemKind,
    pub quantifier: Option<Quantifier>,
    pub tokens: TokenStream,
}

pub enum ItemKind {
    Token(Token),
    /// `&item` or `!item`: tested but not consumed.
    Look {
        item: Box<Item>,
        is_negative: bool,
    },
    /// `name`, `name:level`, `name:rule` or `name:rule.level`.
    Operand {
        target: Vec<Ident>,
        /// `Some` of no names lifts the restrictions in force.
        without: Option<Vec<Ident>>,
    },
    Group(Vec<(Sequence, Option<Code>)>),
    Action(Code),
    Parselet {
        function: TokenStream,
        arguments: Code,
    },
}

pub enum Quantifier {
    Optional,
    Repeat { at_least_one: bool, separator: Option<Box<Item>>, trailing: bool, fold: Option<Box<Fold>> },
}

/// `fold(name: Type = initial) { step }`
pub struct Fold {
    pub name: Ident,
    pub is_mutable: bool,
    pub ty: Option<TokenStream>,
    pub initial: Code,
    pub step: Code,
}

pub struct Recovery {
    pub after: Vec<Token>,
    pub before: Vec<Token>,
    pub value: Code,
}

pub struct Assertion {
    pub input: Vec<Term>,
    /// `None` for `assert error`.
    pub grouping: Option<Vec<Term>>,
    pub tokens: TokenStream,
}

pub enum Term {
    Token(Token),
    Atom(Ident),
    Group(Vec<Term>),
}

impl Tokens {
    pub fn is_proc_macro2(&self) -> bool {
        self.ty.to_string() == "proc_macro2"
    }
}

impl Rule {
    pub(super) fn named(name: Ident) -> Self {
        let (attributes, visibility, ty, levels, rows, strict, unordered) = Default::default();
        let (assertions, recovery, mentions, is_incomplete) = Default::default();
        Self {
            attributes,
            visibility,
            name,
            ty,
            levels,
            rows,
            strict,
            unordered,
            assertions,
            recovery,
            mentions,
            is_incomplete,
        }
    }

    pub(super) fn forget_rows(&mut self) {
        self.rows.clear();
        self.mentions.clear();
        self.levels.iter_mut().for_each(|level| level.rows.clear());
        self.is_incomplete = true;
    }
}

impl Sequence {
    /// Calls `visit` with each item, at any depth.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Item)) {
        self.items.iter().for_each(|item| item.walk(visit));
    }
}

impl Item {
    /// Calls `visit` with this item and all inside it.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Self)) {
        visit(self);
        match &self.kind {
            ItemKind::Group(ways) => ways.iter().for_each(|(way, _)| way.walk(visit)),
            ItemKind::Look { item, .. } => item.walk(visit),
            _ => {}
        }
    }

    /// The code that it runs itself, apart from guards.
    pub fn code(&self) -> Vec<&Code> {
        let mut all = match &self.kind {
            ItemKind::Action(code) | ItemKind::Parselet { arguments: code, .. } => vec![code],
            ItemKind::Group(ways) => ways.iter().filter_map(|(_, value)| value.as_ref()).collect(),
            _ => Vec::new(),
        };
        if let Some(Quantifier::Repeat { fold: Some(fold), .. }) = &self.quantifier {
            all.extend([&fold.initial, &fold.step]);
        }
        all
    }
}
