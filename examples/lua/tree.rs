//! The syntax tree. Names and literals are slices of the source.

use super::syntax::Node;

pub type Name<'a> = Node<&'a str>;
pub type Statement<'a> = &'a Node<Stat<'a>>;
pub type Expression<'a> = &'a Node<Expr<'a>>;

#[derive(Clone, Copy)]
pub struct Block<'a> {
    pub statements: &'a [Statement<'a>],
    pub last: Option<Statement<'a>>,
}

#[derive(Clone, Copy)]
pub enum Stat<'a> {
    /// A lone `;`.
    Empty,
    /// Variables and their values.
    Assign(&'a [Expression<'a>], &'a [Expression<'a>]),
    Call(Expression<'a>),
    Label(Name<'a>),
    Break,
    Goto(Name<'a>),
    Do(Block<'a>),
    While(Expression<'a>, Block<'a>),
    Repeat(Block<'a>, Expression<'a>),
    /// The `if`, each `elseif`, and the `else`.
    If(&'a [Node<Branch<'a>>], Option<&'a Block<'a>>),
    NumericFor(&'a NumericFor<'a>),
    GenericFor(&'a GenericFor<'a>),
    Function(&'a FunctionName<'a>, &'a Node<Function<'a>>),
    LocalFunction(Name<'a>, &'a Node<Function<'a>>),
    Local(&'a [Local<'a>], &'a [Expression<'a>]),
    Return(&'a [Expression<'a>]),
    /// What a recovering parse could not read.
    Error,
}

#[derive(Clone, Copy)]
pub struct Branch<'a> {
    pub condition: Expression<'a>,
    pub body: Block<'a>,
}

#[derive(Clone, Copy)]
pub struct NumericFor<'a> {
    pub name: Name<'a>,
    pub start: Expression<'a>,
    pub limit: Expression<'a>,
    pub step: Option<Expression<'a>>,
    pub body: Block<'a>,
}

#[derive(Clone, Copy)]
pub struct GenericFor<'a> {
    pub names: &'a [Name<'a>],
    pub values: &'a [Expression<'a>],
    pub body: Block<'a>,
}

/// `a.b.c:method`
#[derive(Clone, Copy)]
pub struct FunctionName<'a> {
    pub path: &'a [Name<'a>],
    pub method: Option<Name<'a>>,
}

#[derive(Clone, Copy)]
pub struct Function<'a> {
    pub parameters: Parameters<'a>,
    pub body: Block<'a>,
}

#[derive(Clone, Copy, Default)]
pub struct Parameters<'a> {
    pub names: &'a [Name<'a>],
    /// They end in `...`.
    pub is_vararg: bool,
}

#[derive(Clone, Copy)]
pub struct Local<'a> {
    pub name: Name<'a>,
    pub attribute: Option<Attribute>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Attribute {
    Const,
    Close,
}

#[derive(Clone, Copy)]
pub enum Expr<'a> {
    Nil,
    False,
    True,
    Vararg,
    Number(&'a str),
    /// With its quotes or long brackets.
    Str(&'a str),
    Function(&'a Node<Function<'a>>),
    Table(&'a [Node<Field<'a>>]),
    Unary(Unary, Expression<'a>),
    Binary(Binary, Expression<'a>, Expression<'a>),
    Variable(&'a str),
    /// Parentheses are kept, since they cut a call or `...` down to one value.
    Parenthesised(Expression<'a>),
    Index(Expression<'a>, Expression<'a>),
    Member(Expression<'a>, &'a Name<'a>),
    Call(Expression<'a>, &'a [Expression<'a>]),
    MethodCall(&'a MethodCall<'a>),
    /// What a recovering parse could not read.
    Error,
}

#[derive(Clone, Copy)]
pub struct MethodCall<'a> {
    pub object: Expression<'a>,
    pub method: Name<'a>,
    pub arguments: &'a [Expression<'a>],
}

#[derive(Clone, Copy)]
pub enum Field<'a> {
    Keyed(Expression<'a>, Expression<'a>),
    Named(&'a Name<'a>, Expression<'a>),
    Positional(Expression<'a>),
}

#[derive(Clone, Copy)]
pub enum Unary {
    Not,
    Length,
    Negate,
    BitNot,
}

#[derive(Clone, Copy)]
pub enum Binary {
    Or,
    And,
    Less,
    Greater,
    LessOrEqual,
    GreaterOrEqual,
    NotEqual,
    Equal,
    BitOr,
    BitXor,
    BitAnd,
    ShiftLeft,
    ShiftRight,
    Concatenate,
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Modulo,
    Power,
}
