//! Binding powers.

/// A binding power. A greater level binds tighter.
///
/// A grammar has a constant for each level of each rule, such as `Calc::EXPR_SUM`. Levels that are given by order
/// have the powers 10, 20, 30 and so on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
// One more than the power, so that zero can mean "no operator" and fail every floor without a second test.
pub struct Level(pub(crate) u16);

impl Level {
    /// The floor that lets every operator in.
    pub const LOOSEST: Self = Self(1);
    /// The level of atoms. As a floor, it lets no infix or postfix operator in.
    pub const ATOM: Self = Self(u16::MAX);
    /// The highest binding power that a level can have.
    pub const MAX_POWER: u16 = 60_000;

    /// The level with this binding power, or `None` above [`Self::MAX_POWER`].
    #[must_use]
    pub const fn new(power: u16) -> Option<Self> {
        if power <= Self::MAX_POWER { Some(Self::__checked(power)) } else { None }
    }

    /// The binding power.
    #[must_use]
    pub const fn power(self) -> u16 {
        self.0.saturating_sub(1)
    }

    /// The floor that lets in only what binds tighter than `self`.
    #[must_use]
    #[inline]
    pub const fn above(self) -> Self {
        Self(self.0.saturating_add(1))
    }

    #[doc(hidden)]
    #[must_use]
    pub const fn __checked(power: u16) -> Self {
        Self(power + 1)
    }
}

/// How operators of one level group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Associativity {
    /// `a - b - c` is `(a - b) - c`. Also that of a `postfix` level.
    Left,
    /// `a ^ b ^ c` is `a ^ (b ^ c)`. Also that of a `prefix` level.
    Right,
    /// `a < b < c` is an error.
    Nonassoc,
}

/// The level and associativity of an operator that is defined at run time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Fixity {
    /// How tightly the operator binds.
    pub level: Level,
    /// How it groups with others of its level.
    pub associativity: Associativity,
}

impl Fixity {
    /// An operator at `level` that groups by `associativity`.
    #[must_use]
    pub const fn new(level: Level, associativity: Associativity) -> Self {
        Self { level, associativity }
    }
}
