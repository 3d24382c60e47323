//! A tree in an arena, with a span on each node.

// The benchmark builds the fields, and reads none.
#![allow(dead_code)]

use std::ops::Range;

use bumpalo::Bump;

pub struct Node<T> {
    pub span: Range<u32>,
    pub kind: T,
}

pub type Expr<'a> = &'a Node<ExprKind<'a>>;
pub type Stat<'a> = &'a Node<StatKind<'a>>;

pub enum ExprKind<'a> {
    Name(&'a str),
    Literal(&'a str),
    Unary(&'static str, Expr<'a>),
    Binary(&'static str, Expr<'a>, Expr<'a>),
    Choice(Expr<'a>, Expr<'a>, Expr<'a>),
    Member(Expr<'a>, &'a str),
    Call(Expr<'a>, &'a [Expr<'a>]),
    Array(&'a [Expr<'a>]),
    Object(&'a [(&'a str, Expr<'a>)]),
    Function(&'a [&'a str], Stat<'a>),
    Error,
}

pub enum StatKind<'a> {
    Expr(Expr<'a>),
    Var(&'a [(&'a str, Option<Expr<'a>>)]),
    Function(&'a str, &'a [&'a str], Stat<'a>),
    Block(&'a [Stat<'a>]),
    If(Expr<'a>, Stat<'a>, Option<Stat<'a>>),
    Loop(Option<Stat<'a>>, Option<Expr<'a>>, Option<Expr<'a>>, Stat<'a>),
    Jump(&'static str, Option<Expr<'a>>),
    Try(Stat<'a>, &'a str, Stat<'a>),
    Error,
}

#[derive(Default)]
pub struct Arena(pub Bump);

impl Arena {
    pub fn node<T>(&self, span: Range<usize>, kind: T) -> &Node<T> {
        self.0.alloc(Node { span: span.start as u32..span.end as u32, kind })
    }

    pub fn list<T: Copy>(&self, all: &[T]) -> &[T] {
        self.0.alloc_slice_copy(all)
    }
}
