//! Nodes, and the memory that they live in.

use std::fmt::Display;
use std::ops::Range;

use bumpalo::Bump;
use bumpalo::collections::Vec;
use pratt_runtime::Error;

/// Byte offsets, in half the room of a `Range<usize>`. They stop at 4 GiB.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// A part of a program, and where it stands in the source.
#[derive(Clone, Copy)]
pub struct Node<Kind> {
    pub span: Span,
    pub kind: Kind,
}

impl<Kind> Node<Kind> {
    #[inline]
    pub fn new(span: Range<usize>, kind: Kind) -> Self {
        Self { span: Span { start: span.start as u32, end: span.end as u32 }, kind }
    }

    /// An error at this node. In an action, `?` keeps that place.
    #[cold]
    pub fn refuse<T>(&self, message: impl Display) -> Result<T, Error> {
        Err(Error::custom(self.span.range(), message))
    }
}

/// Holds a tree, and frees it all at once. No node has a destructor, so no tree is too tall to drop.
pub struct Arena(Bump);

impl Arena {
    /// An arena that starts with room for a small tree of `source`, and doubles from there.
    pub fn for_source(source: &str) -> Self {
        Self(Bump::with_capacity(source.len()))
    }

    /// Drops every tree, and keeps memory for the next.
    pub fn clear(&mut self) {
        self.0.reset();
    }

    #[inline]
    pub fn node<Kind: Copy>(&self, span: Range<usize>, kind: Kind) -> &Node<Kind> {
        self.add(Node::new(span, kind))
    }

    #[inline]
    pub fn add<T: Copy>(&self, value: T) -> &T {
        self.0.alloc(value)
    }

    #[inline]
    pub fn list<T: Copy>(&self) -> List<'_, T> {
        List { only: None, all: Vec::new_in(&self.0) }
    }

    #[inline]
    pub fn list_from<T: Copy>(&self, first: T) -> List<'_, T> {
        let mut list = self.list();
        list.push(first);
        list
    }
}

/// A list that grows in an arena. Most have one element, which waits outside, and so takes no more room than it needs.
pub struct List<'a, T> {
    only: Option<T>,
    all: Vec<'a, T>,
}

impl<'a, T: Copy> List<'a, T> {
    #[inline]
    pub fn push(&mut self, element: T) {
        match self.only {
            None if self.all.is_empty() => self.only = Some(element),
            _ => self.push_further(element),
        }
    }

    #[inline(never)]
    fn push_further(&mut self, element: T) {
        if let Some(first) = self.only.take() {
            self.all = Vec::with_capacity_in(3, self.all.bump());
            self.all.push(first);
        }
        self.all.push(element);
    }

    #[inline]
    pub fn finish(self) -> &'a [T] {
        match self.only {
            Some(only) => self.all.bump().alloc([only]),
            None => self.all.into_bump_slice(),
        }
    }
}
