//! The syntax tree. Names and strings are slices of the source, and grouping parentheses leave no trace.

use super::syntax::Node;

pub type Name<'a> = Node<&'a str>;
pub type Statement<'a> = &'a Node<Stmt<'a>>;
pub type Expression<'a> = &'a Node<Expr<'a>>;
pub type Pattern<'a> = &'a Node<Pat<'a>>;

#[derive(Clone, Copy)]
pub struct Block<'a>(pub &'a [Statement<'a>]);

#[derive(Clone, Copy)]
pub enum Stmt<'a> {
    /// Two or more simple statements on a line, with `;` between them.
    Line(Block<'a>),
    Expression(Expression<'a>),
    /// The first target, then any further targets, and last the value.
    Assign(Expression<'a>, &'a [Expression<'a>]),
    AugmentedAssign(Expression<'a>, Binary, Expression<'a>),
    AnnotatedAssign(&'a AnnotatedAssign<'a>),
    Return(Option<Expression<'a>>),
    /// An exception and its cause.
    Raise(Option<Expression<'a>>, Option<Expression<'a>>),
    Assert(Expression<'a>, Option<Expression<'a>>),
    Delete(&'a [Expression<'a>]),
    Pass,
    Break,
    Continue,
    Global(&'a [Name<'a>]),
    Nonlocal(&'a [Name<'a>]),
    Import(&'a [Node<Alias<'a>>]),
    ImportFrom(&'a ImportFrom<'a>),
    /// The `if`, each `elif`, and the `else`.
    If(&'a [Node<Branch<'a>>], Option<&'a Block<'a>>),
    While(&'a Node<Branch<'a>>, Option<Block<'a>>),
    For(&'a For<'a>),
    With(&'a With<'a>),
    Try(&'a Try<'a>),
    Match(Expression<'a>, &'a [Node<Case<'a>>]),
    Function(&'a Function<'a>),
    Class(&'a Class<'a>),
    /// Decorators, and a function or a class.
    Decorated(&'a [Expression<'a>], Statement<'a>),
    /// What a recovering parse could not read.
    Error,
}

#[derive(Clone, Copy)]
pub struct AnnotatedAssign<'a> {
    pub target: Expression<'a>,
    /// `(x): int` records no annotation for `x`.
    pub is_parenthesised: bool,
    pub annotation: Expression<'a>,
    pub value: Option<Expression<'a>>,
}

/// `a.b.c as name`
#[derive(Clone, Copy)]
pub struct Alias<'a> {
    pub path: &'a [Name<'a>],
    pub name: Option<Name<'a>>,
}

#[derive(Clone, Copy)]
pub struct ImportFrom<'a> {
    pub dots: usize,
    pub module: &'a [Name<'a>],
    /// `None` for `*`.
    pub names: Option<&'a [Node<Alias<'a>>]>,
}

#[derive(Clone, Copy)]
pub struct Branch<'a> {
    pub condition: Expression<'a>,
    pub body: Block<'a>,
}

#[derive(Clone, Copy)]
pub struct For<'a> {
    pub is_async: bool,
    pub target: Expression<'a>,
    pub source: Expression<'a>,
    pub body: Block<'a>,
    pub otherwise: Option<Block<'a>>,
}

#[derive(Clone, Copy)]
pub struct With<'a> {
    pub is_async: bool,
    pub items: &'a [Node<WithItem<'a>>],
    pub body: Block<'a>,
}

#[derive(Clone, Copy)]
pub struct WithItem<'a> {
    pub context: Expression<'a>,
    pub target: Option<Expression<'a>>,
}

#[derive(Clone, Copy)]
pub struct Try<'a> {
    pub body: Block<'a>,
    pub handlers: &'a [Node<Handler<'a>>],
    pub otherwise: Option<Block<'a>>,
    pub finally: Option<Block<'a>>,
}

#[derive(Clone, Copy)]
pub struct Handler<'a> {
    /// `except*`
    pub is_group: bool,
    pub class: Option<Expression<'a>>,
    pub name: Option<Name<'a>>,
    pub body: Block<'a>,
}

#[derive(Clone, Copy)]
pub struct Case<'a> {
    pub pattern: Pattern<'a>,
    pub guard: Option<Expression<'a>>,
    pub body: Block<'a>,
}

#[derive(Clone, Copy)]
pub struct Function<'a> {
    pub is_async: bool,
    pub name: Name<'a>,
    pub parameters: &'a [Node<Parameter<'a>>],
    pub returns: Option<Expression<'a>>,
    pub body: Block<'a>,
}

#[derive(Clone, Copy)]
pub struct Class<'a> {
    pub name: Name<'a>,
    pub arguments: &'a [Expression<'a>],
    pub body: Block<'a>,
}

#[derive(Clone, Copy)]
pub enum Parameter<'a> {
    /// A name, its annotation and its default.
    Plain(&'a str, Option<Expression<'a>>, Option<Expression<'a>>),
    /// `/`, which ends the positional-only parameters.
    Slash,
    /// A bare `*`, which starts the keyword-only parameters.
    Star,
    /// `*args`, and its annotation.
    Rest(&'a str, Option<Expression<'a>>),
    /// `**kwargs`, and its annotation.
    Keywords(&'a str, Option<Expression<'a>>),
}

/// As in Python's own tree, a few kinds stand only in certain places: a slice in an index, a keyword in a call.
#[derive(Clone, Copy)]
#[allow(dead_code, reason = "a number is printed as it was written, not from its value")]
pub enum Expr<'a> {
    Name(&'a str),
    /// A number as it is written, and its value.
    Integer(&'a str, u64),
    /// An integer of more than 64 bits.
    BigInteger(&'a str),
    Float(&'a str, f64),
    Imaginary(&'a str, f64),
    /// A string, bytes or an f-string, with its prefix and quotes.
    Str(&'a str),
    /// Two or more strings side by side.
    Concatenation(Expression<'a>, &'a [Expression<'a>]),
    Constant(Constant),
    Unary(Unary, Expression<'a>),
    Binary(Binary, Expression<'a>, Expression<'a>),
    /// A run of two or more operands.
    And(Expression<'a>, &'a [Expression<'a>]),
    Or(Expression<'a>, &'a [Expression<'a>]),
    /// `a < b <= c`
    Chain(Expression<'a>, &'a [Link<'a>]),
    Conditional {
        then: Expression<'a>,
        condition: Expression<'a>,
        otherwise: Expression<'a>,
    },
    Lambda(&'a [Node<Parameter<'a>>], Expression<'a>),
    /// `name := value`
    Named(&'a Name<'a>, Expression<'a>),
    Yield(Option<Expression<'a>>),
    Attribute(Expression<'a>, &'a Name<'a>),
    Call(Expression<'a>, &'a [Expression<'a>]),
    /// A value and its index.
    Subscript(Expression<'a>, Expression<'a>),
    Tuple(&'a [Expression<'a>]),
    List(&'a [Expression<'a>]),
    Set(&'a [Expression<'a>]),
    /// Each entry is a `Pair` or `DoubleStarred`.
    Dictionary(&'a [Expression<'a>]),
    Comprehension(Brackets, Expression<'a>, &'a [Node<Clause<'a>>]),
    /// `*iterable`
    Starred(Expression<'a>),
    /// `**mapping`
    DoubleStarred(Expression<'a>),
    /// `name=value`
    Keyword(&'a Name<'a>, Expression<'a>),
    /// `key: value`
    Pair(Expression<'a>, Expression<'a>),
    /// Start, stop and step.
    Slice([Option<Expression<'a>>; 3]),
    /// What a recovering parse could not read.
    Error,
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

/// An operator of a chain, and the operand on its right.
#[derive(Clone, Copy)]
pub struct Link<'a>(pub Comparison, pub Expression<'a>);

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

#[derive(Clone, Copy)]
pub enum Brackets {
    Round,
    Square,
    Curly,
    /// A generator with no parentheses but those of its call.
    OfCall,
}

/// `for target in source if condition`
#[derive(Clone, Copy)]
pub struct Clause<'a> {
    pub is_async: bool,
    pub target: Expression<'a>,
    pub source: Expression<'a>,
    pub conditions: &'a [Expression<'a>],
}

#[derive(Clone, Copy)]
pub enum Pat<'a> {
    /// A string, a constant, or a number without a sign.
    Literal(Expression<'a>),
    Negative(Expression<'a>),
    /// A real part, `+` or `-`, and an imaginary part.
    Complex(Pattern<'a>, Binary, Expression<'a>),
    /// `_`
    Wildcard,
    Capture(&'a str),
    /// `Colour.RED`
    Value(&'a [Name<'a>]),
    Sequence(&'a [Pattern<'a>]),
    /// Each entry is a `Pair`, but that the last may be `DoubleStarred`.
    Mapping(&'a [Pattern<'a>]),
    Class(&'a [Name<'a>], &'a [Pattern<'a>]),
    Or(&'a [Pattern<'a>]),
    As(Pattern<'a>, Name<'a>),
    /// `*rest`
    Starred(Name<'a>),
    /// `**rest`
    DoubleStarred(Name<'a>),
    /// `name=pattern`
    Keyword(Name<'a>, Pattern<'a>),
    /// `key: pattern`
    Pair(Pattern<'a>, Pattern<'a>),
}
