//! What the loop knows of an operator, and which operands an operator admits.
//!
//! The parser and the printer both ask [`Checks`], so they cannot disagree.

use core::num::NonZeroU64;

use crate::{Associativity, Fixity, Level};

/// An operator, packed so that classifying a token is one table load and the result stays in a register.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
// Never zero, so that `Option<(T, Op)>` needs no tag and is returned in two registers.
pub struct Op(NonZeroU64);

const RIGHT_FLOOR_SHIFT: u32 = 16;
const LEFT_FLOOR_SHIFT: u32 = 32;
const REFUSES_OWN_LEFT: u64 = 1 << 48;
const REFUSES_OWN_RIGHT: u64 = 1 << 49;
const ASSOCIATIVITY_SHIFT: u32 = 50;
const ID_SHIFT: u32 = 52;

#[allow(missing_docs, clippy::must_use_candidate)]
impl Op {
    /// Not an operator: it is below every floor.
    pub const NONE: Self = Self::new(0, Level(0), Level::ATOM);
    pub const ATOM: Self = Self::new(0, Level::ATOM, Level::ATOM);

    #[inline]
    pub const fn new(id: u16, level: Level, right_floor: Level) -> Self {
        let bits = (id as u64) << ID_SHIFT | (right_floor.0 as u64) << RIGHT_FLOOR_SHIFT | level.0 as u64;
        Self(NonZeroU64::new(bits).expect("no floor is zero"))
    }

    /// An operator whose floors follow from a fixity that was looked up at run time.
    pub const fn dynamic(id: u16, fixity: Option<Fixity>, strict: bool) -> Self {
        let Some(Fixity { level, associativity }) = fixity else { return Self::NONE };
        let (left, right) = match associativity {
            Associativity::Left => (level, level.above()),
            Associativity::Right => (level.above(), level),
            Associativity::Nonassoc => (level.above(), level.above()),
        };
        let nonassoc = matches!(associativity, Associativity::Nonassoc);
        let op = Self::new(id, level, right).grouping(associativity).refusing_own_level(nonassoc, nonassoc);
        if strict { op.enforcing(left) } else { op }
    }

    const fn with(self, bits: u64) -> Self {
        Self(NonZeroU64::new(self.0.get() | bits).expect("no bit is cleared"))
    }

    pub const fn enforcing(self, left_floor: Level) -> Self {
        self.with((left_floor.0 as u64) << LEFT_FLOOR_SHIFT)
    }

    pub const fn refusing_own_level(self, left: bool, right: bool) -> Self {
        self.with(if left { REFUSES_OWN_LEFT } else { 0 } | if right { REFUSES_OWN_RIGHT } else { 0 })
    }

    pub const fn grouping(self, associativity: Associativity) -> Self {
        self.with((associativity as u64) << ASSOCIATIVITY_SHIFT)
    }

    #[inline]
    pub const fn id(self) -> u16 {
        (self.0.get() >> ID_SHIFT) as u16
    }

    #[inline]
    pub const fn level(self) -> Level {
        Level(self.0.get() as u16)
    }

    #[inline]
    pub const fn right_floor(self) -> Level {
        Level((self.0.get() >> RIGHT_FLOOR_SHIFT) as u16)
    }

    #[inline]
    pub const fn reaches(self, floor: Level) -> bool {
        self.level().0 >= floor.0
    }

    pub(crate) const fn enforces_left_floor(self) -> bool {
        self.left_floor().0 != 0
    }

    #[inline]
    const fn left_floor(self) -> Level {
        Level((self.0.get() >> LEFT_FLOOR_SHIFT) as u16)
    }

    #[inline]
    const fn associativity_bits(self) -> u64 {
        self.0.get() >> ASSOCIATIVITY_SHIFT & 0b11
    }
}

/// Why one operator cannot be the direct operand of another.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Clash {
    Chained,
    Unordered,
    Mixed,
    BelowFloor,
}

/// The rule-wide part of a table's meaning.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Checks {
    pub strict: bool,
    /// Only run-time operators can bring two associativities to one level.
    pub dynamic: bool,
    pub unordered: &'static [(Level, Level)],
}

impl Checks {
    #[inline]
    pub(crate) fn left(self, op: Op, operand: Op) -> Option<Clash> {
        self.beside(op, operand, REFUSES_OWN_LEFT).or((!operand.reaches(op.left_floor())).then_some(Clash::BelowFloor))
    }

    #[inline]
    pub(crate) fn right(self, op: Op, operand: Op) -> Option<Clash> {
        self.beside(op, operand, REFUSES_OWN_RIGHT)
    }

    #[inline]
    pub(crate) fn floor(self, floor: Level, operand: Op) -> Option<Clash> {
        (self.strict && !operand.reaches(floor)).then_some(Clash::BelowFloor)
    }

    #[inline]
    fn beside(self, op: Op, operand: Op, refuses_own: u64) -> Option<Clash> {
        let (outer, inner) = (op.level(), operand.level());
        if outer == inner {
            if self.dynamic && op.associativity_bits() != operand.associativity_bits() {
                return Some(Clash::Mixed);
            }
            return (op.0.get() & refuses_own != 0).then_some(Clash::Chained);
        }
        self.unordered.iter().any(|&pair| pair == (outer, inner) || pair == (inner, outer)).then_some(Clash::Unordered)
    }
}
