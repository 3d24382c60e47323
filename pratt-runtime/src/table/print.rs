//! Where a printer needs parentheses.
//!
//! The answer for a node depends only on what is above it, so a printer asks on its way down. A node needs
//! parentheses exactly when the parser could not have built it, bare, in its place.

use super::description::Inner;
use super::{Operator, Rule, Shape};
use crate::Level;
use crate::operator::Op;

/// Where in a tree a printer is. Start from [`Rule::top`].
#[derive(Clone, Copy, Debug)]
pub struct Place {
    /// The floor of the loop that would read this place. A left operand shares its parent's loop.
    loop_floor: Level,
    parent: Parent,
    without: u32,
    /// Tokens that cannot come first here.
    refused_starts: &'static [&'static str],
    next: Option<Next>,
}

#[derive(Clone, Copy, Debug)]
enum Parent {
    Brackets,
    LeftOf(Op),
    RightOf(Op),
}

/// What is printed directly after a place.
#[derive(Clone, Copy, Debug)]
struct Next {
    token: &'static str,
    level: Option<Level>,
    /// Whether `level` is that in another rule, and so must be looked up again.
    is_foreign: bool,
}

/// An operator in its [`Place`]. It knows whether it needs parentheses, and the places of its operands.
#[derive(Clone, Copy, Debug)]
pub struct Node {
    /// Where the operator stands once any parentheses are written.
    place: Place,
    operator: Operator,
    needs_parentheses: bool,
}

impl Rule {
    /// The place of a whole expression. It is also that of an operand of this rule in another rule's brackets.
    #[must_use]
    pub const fn top(&self) -> Place {
        Place::FREE
    }

    /// The place of an expression that is read at `floor`: by `x:expr.sum` in a plain rule, or by `parse_expr_at`.
    #[must_use]
    pub const fn at(&self, floor: Level) -> Place {
        Place { loop_floor: floor, ..Place::FREE }
    }
}

impl Place {
    const FREE: Self =
        Self { loop_floor: Level::LOOSEST, parent: Parent::Brackets, without: 0, refused_starts: &[], next: None };

    /// Puts `operator` here. A leaf, such as a name, needs no call.
    #[must_use]
    pub fn enter(self, operator: Operator) -> Node {
        let needs_parentheses = !self.starts_well(&operator) || !self.ends_well(&operator) || self.refuses(&operator);
        Node { place: if needs_parentheses { Self::FREE } else { self }, operator, needs_parentheses }
    }

    fn starts_well(&self, operator: &Operator) -> bool {
        match operator.shape {
            Shape::Infix | Shape::Postfix => operator.op.reaches(self.loop_floor),
            Shape::Prefix | Shape::Atom => !self.refused_starts.contains(&operator.first_token()),
        }
    }

    fn ends_well(&self, operator: &Operator) -> bool {
        let Some(next) = self.next else { return true };
        let is_open = matches!(operator.shape, Shape::Infix | Shape::Prefix);
        let level = if next.is_foreign { operator.level_of(next.token) } else { next.level };
        let takes_next = is_open && level.is_some_and(|level| level >= operator.op.right_floor());
        !takes_next && !operator.swallows.contains(&next.token)
    }

    fn refuses(&self, operator: &Operator) -> bool {
        let below_floor = operator.checks.floor(self.loop_floor, operator.op);
        let clash = match self.parent {
            Parent::Brackets => below_floor,
            Parent::LeftOf(parent) => operator.checks.left(parent, operator.op),
            Parent::RightOf(parent) => operator.checks.right(parent, operator.op).or(below_floor),
        };
        clash.is_some() || operator.names & self.without != 0
    }
}

impl Node {
    /// Whether the printer must put the operator and its operands in parentheses.
    #[must_use]
    pub const fn needs_parentheses(&self) -> bool {
        self.needs_parentheses
    }

    /// The place of the operand that the row starts with.
    #[must_use]
    pub fn left(&self) -> Place {
        let next =
            Next { token: self.operator.first_token(), level: Some(self.operator.op.level()), is_foreign: false };
        Place { parent: Parent::LeftOf(self.operator.op), next: Some(next), ..self.place }
    }

    /// The place of the operand that the row ends with, of its own rule or another.
    #[must_use]
    pub fn right(&self) -> Place {
        if let (Shape::Atom | Shape::Postfix, Some(last)) = (self.operator.shape, self.operator.others.last()) {
            return self.place_of_other(last);
        }
        Place {
            loop_floor: self.operator.op.right_floor(),
            parent: Parent::RightOf(self.operator.op),
            without: self.operator.right_without.within(self.place.without),
            refused_starts: self.operator.refused_starts,
            ..self.place
        }
    }

    /// The place of an operand that more of the row follows, counted from 0 among the row's operands of its own rule
    /// after the left one. All elements of a list count as one. In a chain, `a (op b)+`, each `b` but the last is
    /// `inner(0)`.
    #[must_use]
    pub fn inner(&self, index: usize) -> Place {
        let Some(inner) = self.operator.inner.get(index) else { return Place::FREE };
        Place {
            loop_floor: inner.floor,
            parent: if inner.is_edge { Parent::RightOf(self.operator.op) } else { Parent::Brackets },
            without: inner.without.within(self.place.without),
            refused_starts: if inner.is_edge { self.operator.refused_starts } else { &[] },
            next: Some(Next { token: inner.next_token, level: inner.next_level, is_foreign: false }),
        }
    }

    /// The place of an operand of another rule, counted from 0 among the row's operands of other rules. Enter it with
    /// that rule's operators. A rule that only passes one operand on, `value -> T { e:expr => e }`, is seen through.
    #[must_use]
    pub fn other(&self, index: usize) -> Place {
        self.operator.others.get(index).map_or(Place::FREE, |other| self.place_of_other(other))
    }

    fn place_of_other(&self, other: &Inner) -> Place {
        let outside = self.place.next.filter(|_| other.is_edge).map(|next| next.token);
        let token = outside.or((!other.is_edge || !other.next_token.is_empty()).then_some(other.next_token));
        Place {
            loop_floor: other.floor,
            without: other.without.within(self.place.without),
            next: token.map(|token| Next { token, level: None, is_foreign: true }),
            ..Place::FREE
        }
    }
}
