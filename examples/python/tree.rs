//! The syntax tree. Names and literals are slices of the source, and grouping parentheses leave no trace.

/// Three words, since the size of a rule's value sets that of the parser's stack frames.
pub enum Expr<'src> {
    Name(&'src str),
    Number(&'src str),
    /// A string, bytes or an f-string, with its prefix and quotes.
    Str(&'src str),
    /// Two or more strings side by side.
    Concatenation(Box<[&'src str]>),
    Constant(Constant),
    Unary(Unary, Box<Self>),
    Binary(Binary, Box<[Self; 2]>),
    /// A run of two or more operands.
    And(Box<[Self]>),
    Or(Box<[Self]>),
    Chain(Box<Chain<'src>>),
    Conditional(Box<Conditional<'src>>),
    Lambda(Box<Lambda<'src>>),
    Named(Box<(&'src str, Self)>),
    Starred(Box<Self>),
    Yield(Option<Box<Self>>),
    Attribute(Box<(Self, &'src str)>),
    Call(Box<Call<'src>>),
    /// A value and its index.
    Subscript(Box<[Self; 2]>),
    /// Start, stop and step.
    Slice(Box<[Option<Self>; 3]>),
    Tuple(Box<[Self]>),
    List(Box<[Self]>),
    /// A dictionary or a set, as its entries show. They are all of one sort.
    Braces(Box<[Entry<'src>]>),
    Comprehension(Box<Comprehension<'src>>),
}

#[derive(Clone, Copy)]
pub enum Constant {
    True,
    False,
    None,
    Ellipsis,
}

#[derive(Clone, Copy)]
pub enum Unary {
    Not,
    Plus,
    Minus,
    Invert,
    Await,
    YieldFrom,
}

#[derive(Clone, Copy)]
pub enum Binary {
    BitOr,
    BitXor,
    BitAnd,
    ShiftLeft,
    ShiftRight,
    Add,
    Subtract,
    Multiply,
    MatrixMultiply,
    Divide,
    FloorDivide,
    Modulo,
    Power,
}

#[derive(Clone, Copy)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    In,
    NotIn,
    Is,
    IsNot,
}

/// `a < b <= c`
pub struct Chain<'src> {
    pub first: Expr<'src>,
    pub links: Vec<(Comparison, Expr<'src>)>,
}

pub struct Conditional<'src> {
    pub then: Expr<'src>,
    pub condition: Expr<'src>,
    pub otherwise: Expr<'src>,
}

pub struct Lambda<'src> {
    pub parameters: Vec<Parameter<'src>>,
    pub body: Expr<'src>,
}

pub enum Parameter<'src> {
    /// A name and its default.
    Plain(&'src str, Option<Expr<'src>>),
    /// `/`, which ends the positional-only parameters.
    Slash,
    /// `*args`, or a bare `*`.
    Star(Option<&'src str>),
    /// `**kwargs`
    DoubleStar(&'src str),
}

pub struct Call<'src> {
    pub function: Expr<'src>,
    pub arguments: Vec<Argument<'src>>,
}

pub enum Argument<'src> {
    /// It may be starred.
    Positional(Expr<'src>),
    /// A generator with no parentheses but the call's.
    Generator(Expr<'src>),
    Keyword(&'src str, Expr<'src>),
    /// `**mapping`
    Unpack(Expr<'src>),
}

pub enum Entry<'src> {
    Element(Expr<'src>),
    Pair(Expr<'src>, Expr<'src>),
    /// `**mapping`
    Unpack(Expr<'src>),
}

pub struct Comprehension<'src> {
    pub brackets: Brackets,
    pub head: Entry<'src>,
    pub clauses: Vec<Clause<'src>>,
}

#[derive(Clone, Copy)]
pub enum Brackets {
    Round,
    Square,
    Curly,
}

/// `for target in source if condition`
pub struct Clause<'src> {
    pub is_async: bool,
    pub target: Expr<'src>,
    pub source: Expr<'src>,
    pub conditions: Vec<Expr<'src>>,
}
