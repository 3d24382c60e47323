//! The tree. Names are `Ident`s, so a macro can point its own errors at them.

use proc_macro2::Ident;

/// Rules pass this around, which keeps their stack frames small.
pub type Node = Box<Expr>;

#[derive(Debug, PartialEq)]
pub enum Expr {
    Literal(String),
    Path(Path),
    Underscore,
    Tuple(Vec<Node>),
    Array(Vec<Node>),
    Repeat {
        element: Node,
        length: Node,
    },
    Struct(Path, Vec<Entry>),
    If {
        condition: Node,
        then: Block,
        otherwise: Option<Else>,
    },
    Closure {
        moves: bool,
        parameters: Vec<Parameter>,
        body: Node,
    },
    Return(Option<Node>),
    Call(Node, Vec<Node>),
    Method(Node, Segment, Vec<Node>),
    Field(Node, Member),
    Index(Node, Node),
    Await(Node),
    Try(Node),
    Unary(&'static str, Node),
    Cast(Node, Box<Type>),
    /// Assignments too.
    Binary(Node, &'static str, Node),
    Range(Option<Node>, &'static str, Option<Node>),
}

/// A block that holds one expression, or nothing.
pub type Block = Option<Node>;

#[derive(Debug, PartialEq)]
pub enum Else {
    If(Node),
    Block(Block),
}

#[derive(Debug, PartialEq)]
pub enum Member {
    Named(Ident),
    Index(u32),
}

/// What stands between the braces of a struct literal.
#[derive(Debug, PartialEq)]
pub enum Entry {
    Shorthand(Ident),
    Field(Member, Node),
    Base(Option<Node>),
}

#[derive(Debug, PartialEq)]
pub struct Parameter {
    pub mutable: bool,
    /// `None` for `_`.
    pub name: Option<Ident>,
    pub ty: Option<Box<Type>>,
}

#[derive(Debug, PartialEq)]
pub struct Path {
    /// Whether it starts with `::`.
    pub global: bool,
    pub segments: Vec<Segment>,
}

#[derive(Debug, PartialEq)]
pub struct Segment {
    pub name: Ident,
    pub generics: Option<Vec<Type>>,
}

#[derive(Debug, PartialEq)]
pub enum Type {
    Path(Path),
    Underscore,
    /// After `&`, `&mut `, `*const ` or `*mut `.
    Pointer(&'static str, Box<Type>),
    Tuple(Vec<Type>),
    Slice(Box<Type>),
    Array(Box<Type>, Node),
}
