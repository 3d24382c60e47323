//! The three things that a parse can produce. Every action is `#[inline]`, so that it costs the
//! same from any crate.

#[derive(Clone, Copy)]
pub enum Binary {
    Or,
    And,
    BitOr,
    BitXor,
    BitAnd,
    Eq,
    Ne,
    Lt,
    Gt,
    Shl,
    Shr,
    Add,
    Sub,
    Mul,
    Div,
    Pow,
}

#[derive(Clone, Copy)]
pub enum Unary {
    Neg,
    Not,
}

pub trait Actions: Default + 'static {
    type Value;

    fn number(&mut self, n: u64) -> Self::Value;
    fn unary(&mut self, op: Unary, a: Self::Value) -> Self::Value;
    fn binary(&mut self, op: Binary, a: Self::Value, b: Self::Value) -> Self::Value;

    /// What [`Fold`] gives for the same expression.
    fn digest(&self, value: &Self::Value) -> u64;

    /// Forgets the last expression.
    #[inline]
    fn reset(&mut self) {}
}

/// Actions that a parser can make where it needs them, and so need not carry.
pub trait Stateless: Actions + Copy {}

impl Stateless for Fold {}
impl Stateless for Boxed {}

/// Hashes the tree's shape. That is nearly free, and unlike real arithmetic, where `&&` and `==`
/// lose their operands, it shows any wrong operator, order or grouping.
#[derive(Clone, Copy, Default)]
pub struct Fold;

const ODD_MULTIPLIER: u64 = 0x2c1b_3c6d;

impl Actions for Fold {
    type Value = u64;

    #[inline]
    fn number(&mut self, n: u64) -> u64 {
        n
    }

    #[inline]
    fn unary(&mut self, op: Unary, a: u64) -> u64 {
        (!a).rotate_left(11).wrapping_add(op as u64)
    }

    #[inline]
    fn binary(&mut self, op: Binary, a: u64, b: u64) -> u64 {
        (a.rotate_left(5) ^ b).wrapping_mul(ODD_MULTIPLIER).wrapping_add(op as u64)
    }

    fn digest(&self, value: &u64) -> u64 {
        *value
    }
}

/// A node whose children are reached through `Link`.
pub enum Node<Link> {
    Number(u64),
    Unary(Unary, Link),
    Binary(Binary, Link, Link),
}

impl<Link> Node<Link> {
    fn digest(&self, child: impl Fn(&Link) -> u64) -> u64 {
        match self {
            Self::Number(n) => Fold.number(*n),
            Self::Unary(op, a) => Fold.unary(*op, child(a)),
            Self::Binary(op, a, b) => Fold.binary(*op, child(a), child(b)),
        }
    }
}

/// Builds a tree with one allocation for each node.
#[derive(Clone, Copy, Default)]
pub struct Boxed;

pub struct Tree(Box<Node<Tree>>);

impl Actions for Boxed {
    type Value = Tree;

    #[inline]
    fn number(&mut self, n: u64) -> Tree {
        Tree(Box::new(Node::Number(n)))
    }

    #[inline]
    fn unary(&mut self, op: Unary, a: Tree) -> Tree {
        Tree(Box::new(Node::Unary(op, a)))
    }

    #[inline]
    fn binary(&mut self, op: Binary, a: Tree, b: Tree) -> Tree {
        Tree(Box::new(Node::Binary(op, a, b)))
    }

    fn digest(&self, tree: &Tree) -> u64 {
        tree.0.digest(|child| self.digest(child))
    }
}

/// Builds a tree in one vector, which is reused between expressions.
#[derive(Default)]
pub struct Arena(Vec<Node<NodeId>>);

#[derive(Clone, Copy)]
pub struct NodeId(u32);

impl Arena {
    #[inline]
    fn push(&mut self, node: Node<NodeId>) -> NodeId {
        let id = NodeId(self.0.len() as u32);
        self.0.push(node);
        id
    }
}

impl Actions for Arena {
    type Value = NodeId;

    #[inline]
    fn number(&mut self, n: u64) -> NodeId {
        self.push(Node::Number(n))
    }

    #[inline]
    fn unary(&mut self, op: Unary, a: NodeId) -> NodeId {
        self.push(Node::Unary(op, a))
    }

    #[inline]
    fn binary(&mut self, op: Binary, a: NodeId, b: NodeId) -> NodeId {
        self.push(Node::Binary(op, a, b))
    }

    fn digest(&self, id: &NodeId) -> u64 {
        self.0[id.0 as usize].digest(|child| self.digest(child))
    }

    #[inline]
    fn reset(&mut self) {
        self.0.clear();
    }
}
