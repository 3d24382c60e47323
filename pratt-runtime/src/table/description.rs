use alloc::format;
use alloc::string::{String, ToString};
use core::fmt;

use crate::operator::{Checks, Op};
use crate::{Associativity, Fixity, Level};

/// The table of one rule.
#[derive(Debug)]
pub struct Rule {
    pub(crate) name: &'static str,
    pub(crate) levels: &'static [LevelInfo],
    pub(crate) checks: Checks,
    operators: &'static [Operator],
    markdown: &'static str,
}

/// One level of a [`Rule`].
#[derive(Debug)]
pub struct LevelInfo {
    name: &'static str,
    fixity: Option<Fixity>,
    rows: &'static [Row],
}

/// One row of a [`LevelInfo`].
#[derive(Debug)]
pub struct Row {
    notation: &'static str,
    shape: Shape,
    doc: &'static str,
}

/// Which ends of a row are operands of its own rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    /// Both.
    Infix,
    /// The right one.
    Prefix,
    /// The left one.
    Postfix,
    /// Neither.
    Atom,
}

/// One way to write a row, from [`Rule::operator`], for [`Place::enter`](super::Place::enter).
#[derive(Clone, Copy, Debug)]
pub struct Operator {
    tokens: &'static str,
    pub(super) shape: Shape,
    pub(super) op: Op,
    /// The bits of its row's names.
    pub(super) names: u32,
    pub(super) right_without: Without,
    pub(super) inner: &'static [Inner],
    /// Its operands of other rules.
    pub(super) others: &'static [Inner],
    /// Those of its rule, which [`Rule::operator`] fills in.
    pub(super) checks: Checks,
    siblings: Siblings,
    /// First tokens of what, written directly after it, would be read as more of it.
    pub(super) swallows: &'static [&'static str],
    /// Tokens that, at the start of its right operand, would be read as part of another operator.
    pub(super) refused_starts: &'static [&'static str],
}

#[derive(Clone, Copy)]
struct Siblings(&'static [Operator]);

/// Every operator would list all the others.
impl fmt::Debug for Siblings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}

/// The restrictions on an operand.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Without {
    pub names: u32,
    pub inherits: bool,
}

impl Without {
    /// None of its own.
    pub const INHERITED: Self = Self { names: 0, inherits: true };

    pub(super) const fn within(self, row: u32) -> u32 {
        if self.inherits { self.names | row } else { self.names }
    }
}

/// An operand that more of its row follows, or one of another rule.
#[derive(Debug)]
#[allow(missing_docs)]
pub struct Inner {
    pub floor: Level,
    pub without: Without,
    /// Whether the row could have ended with it, which makes it a right operand too.
    pub is_edge: bool,
    /// The token that follows, and its level if it is also an operator.
    pub next_token: &'static str,
    pub next_level: Option<Level>,
}

impl Rule {
    #[doc(hidden)]
    #[must_use]
    pub const fn __new(
        name: &'static str,
        levels: &'static [LevelInfo],
        checks: Checks,
        operators: &'static [Operator],
        markdown: &'static str,
    ) -> Self {
        Self { name, levels, checks, operators, markdown }
    }

    /// The rule's name.
    #[must_use]
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// Its levels, loosest first, with `atom` last. A rule without levels has only that one.
    #[must_use]
    pub const fn levels(&self) -> &'static [LevelInfo] {
        self.levels
    }

    /// The precedence table as Markdown, as the grammar's rustdoc page shows it.
    #[must_use]
    pub const fn markdown(&self) -> &'static str {
        self.markdown
    }

    /// The operator of this shape that is written with these tokens, joined by spaces: `"+"`, `"not in"`, `"? :"`,
    /// `"( )"` for a call, `""` for juxtaposition. A token without a spelling goes by its name: `". Ident"`.
    ///
    /// Leave out separators and the tokens of other rules, and write a repeated group once. Of rows that only guards tell apart, this finds the
    /// first. Called in a `const`, a misspelling fails at compile time.
    #[must_use]
    pub const fn operator(&self, shape: Shape, tokens: &str) -> Option<Operator> {
        let mut rest = self.operators;
        while let [operator, others @ ..] = rest {
            if operator.shape as u8 == shape as u8 && same(operator.tokens.as_bytes(), tokens.as_bytes()) {
                return Some(Operator { checks: self.checks, siblings: Siblings(self.operators), ..*operator });
            }
            rest = others;
        }
        None
    }

    fn named(&self, level: Level) -> Option<&'static str> {
        self.levels.iter().find(|info| info.level() == Some(level)).map(|info| info.name)
    }

    pub(crate) fn level_name(&self, level: Level) -> String {
        self.named(level).map_or_else(|| level.power().to_string(), String::from)
    }

    /// A floor goes by the loosest level that it lets in.
    pub(crate) fn floor_name(&self, floor: Level) -> String {
        let loosest = self.levels.iter().filter_map(LevelInfo::level).find(|&level| level >= floor);
        if self.checks.dynamic { format!("{}", floor.power()) } else { self.level_name(loosest.unwrap_or(floor)) }
    }
}

const fn same(mut a: &[u8], mut b: &[u8]) -> bool {
    while let ([x, a_rest @ ..], [y, b_rest @ ..]) = (a, b) {
        if *x != *y {
            return false;
        }
        (a, b) = (a_rest, b_rest);
    }
    a.is_empty() && b.is_empty()
}

impl LevelInfo {
    #[doc(hidden)]
    #[must_use]
    pub const fn __new(name: &'static str, fixity: Option<Fixity>, rows: &'static [Row]) -> Self {
        Self { name, fixity, rows }
    }

    /// The level's name.
    #[must_use]
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// Its binding power; `None` for the `dynamic` level.
    #[must_use]
    pub const fn level(&self) -> Option<Level> {
        match self.fixity {
            Some(fixity) => Some(fixity.level),
            None => None,
        }
    }

    /// How its operators group; `None` for `atom` and the `dynamic` level.
    #[must_use]
    pub const fn associativity(&self) -> Option<Associativity> {
        match self.fixity {
            Some(fixity) if fixity.level.0 != Level::ATOM.0 => Some(fixity.associativity),
            _ => None,
        }
    }

    /// Its rows, in the order of the source.
    #[must_use]
    pub const fn rows(&self) -> &'static [Row] {
        self.rows
    }
}

impl Row {
    #[doc(hidden)]
    #[must_use]
    pub const fn __new(notation: &'static str, shape: Shape, doc: &'static str) -> Self {
        Self { notation, shape, doc }
    }

    /// The row's items, as the table writes them: `a "+" b`.
    #[must_use]
    pub const fn notation(&self) -> &'static str {
        self.notation
    }

    /// Its shape, with every optional operand present.
    #[must_use]
    pub const fn shape(&self) -> Shape {
        self.shape
    }

    /// Its doc comment.
    #[must_use]
    pub const fn doc(&self) -> &'static str {
        self.doc
    }
}

impl Operator {
    #[doc(hidden)]
    #[must_use]
    pub const fn __new(tokens: &'static str, shape: Shape, op: Op) -> Self {
        Self {
            tokens,
            shape,
            op,
            names: 0,
            right_without: Without::INHERITED,
            inner: &[],
            others: &[],
            checks: Checks { strict: false, dynamic: false, unordered: &[] },
            siblings: Siblings(&[]),
            swallows: &[],
            refused_starts: &[],
        }
    }

    #[doc(hidden)]
    #[must_use]
    pub const fn __restrictions(self, names: u32, right_without: Without) -> Self {
        Self { names, right_without, ..self }
    }

    #[doc(hidden)]
    #[must_use]
    pub const fn __inner(self, inner: &'static [Inner]) -> Self {
        Self { inner, ..self }
    }

    #[doc(hidden)]
    #[must_use]
    pub const fn __others(self, others: &'static [Inner]) -> Self {
        Self { others, ..self }
    }

    #[doc(hidden)]
    #[must_use]
    pub const fn __swallows(self, swallows: &'static [&'static str]) -> Self {
        Self { swallows, ..self }
    }

    #[doc(hidden)]
    #[must_use]
    pub const fn __refused_starts(self, refused_starts: &'static [&'static str]) -> Self {
        Self { refused_starts, ..self }
    }

    /// This operator of a `dynamic` row, with the fixity that it has at run time.
    #[must_use]
    pub const fn with_fixity(self, fixity: Fixity) -> Self {
        Self { op: Op::dynamic(self.op.id(), Some(fixity), self.op.enforces_left_floor()), ..self }
    }

    /// The tightest level at which `token` goes on with an operand of this operator's rule.
    pub(super) fn level_of(&self, token: &str) -> Option<Level> {
        let operators = self.siblings.0.iter().filter(|other| matches!(other.shape, Shape::Infix | Shape::Postfix));
        let level = |other: &Self| {
            if self.checks.dynamic && other.op.level() == Level::LOOSEST { Level::ATOM } else { other.op.level() }
        };
        operators.filter(|other| other.first_token() == token).map(level).max()
    }

    /// Empty for juxtaposition.
    pub(super) fn first_token(&self) -> &'static str {
        self.tokens.split(' ').next().unwrap_or_default()
    }
}
