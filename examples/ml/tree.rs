//! The syntax tree.

use std::ops::Range;

pub struct Expr<'src> {
    pub kind: Box<Kind<'src>>,
    pub span: Range<usize>,
}

pub enum Kind<'src> {
    Integer(i64),
    Float(f64),
    Boolean(bool),
    Name(&'src str),
    Binary(Operator, [Expr<'src>; 2]),
    And([Expr<'src>; 2]),
    Or([Expr<'src>; 2]),
    If([Expr<'src>; 3]),
    Function(Function<'src>),
    Call(Expr<'src>, Vec<Expr<'src>>),
    /// At least one statement. The last gives the value.
    Block(Vec<Statement<'src>>),
}

pub struct Statement<'src> {
    /// What the rest of the block calls the value.
    pub name: Option<&'src str>,
    pub value: Expr<'src>,
}

pub struct Function<'src> {
    /// What the body calls the function.
    pub name: Option<&'src str>,
    pub parameters: Vec<&'src str>,
    pub body: Expr<'src>,
}

/// An operator that always evaluates both operands.
#[derive(Clone, Copy)]
pub enum Operator {
    Equal,
    Unequal,
    Compare(Comparison),
    Arithmetic(Arithmetic),
}

#[derive(Clone, Copy)]
pub enum Comparison {
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

#[derive(Clone, Copy)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

impl<'src> Kind<'src> {
    pub fn at(self, span: Range<usize>) -> Expr<'src> {
        Expr { kind: Box::new(self), span }
    }

    pub fn number(text: &str) -> Result<Self, &'static str> {
        if text.contains(['.', 'e', 'E']) {
            text.parse().ok().filter(|float: &f64| float.is_finite()).map(Self::Float).ok_or("the float is too large")
        } else {
            text.parse().map(Self::Integer).or(Err("the integer is too large"))
        }
    }

    pub fn function(name: Option<&'src str>, parameters: Vec<&'src str>, body: Expr<'src>) -> Self {
        Self::Function(Function { name, parameters, body })
    }
}
