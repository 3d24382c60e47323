//! Builds a `rowan` tree from the spans of rows.
//!
//! The builder reads the tokens for itself. So it has those that reach no action: white space, comments, and whatever
//! recovery skips. Each goes into the smallest node whose span covers it.

use std::iter::Peekable;
use std::ops::Range;

use logos::{Logos, SpannedIter};
use rowan::{GreenNode, GreenToken, NodeOrToken};

use super::syntax::{Kind, Node};

pub struct Builder<'src> {
    source: &'src str,
    tokens: Peekable<SpannedIter<'src, Kind>>,
    /// The elements that have no parent yet, each with its offset. Together they are the source so far.
    orphans: Vec<(usize, NodeOrToken<GreenNode, GreenToken>)>,
}

impl<'src> Builder<'src> {
    pub fn new(source: &'src str) -> Self {
        Self { source, tokens: Kind::lexer(source).spanned().peekable(), orphans: Vec::new() }
    }

    /// Actions run operands first, so the nodes inside `span` have been made already.
    pub fn node(&mut self, kind: Kind, span: Range<usize>) {
        let node = self.adopt(kind, span.clone());
        self.orphans.push((span.start, node.into()));
    }

    /// The root takes all that is left, even if the parse stopped at a limit.
    pub fn finish(mut self) -> Node {
        Node::new_root(self.adopt(Kind::Root, 0..self.source.len()))
    }

    fn adopt(&mut self, kind: Kind, span: Range<usize>) -> GreenNode {
        while let Some((token, place)) = self.tokens.next_if(|(_, place)| place.start < span.end) {
            let token = GreenToken::new(token.unwrap_or(Kind::Unknown).into(), &self.source[place.clone()]);
            self.orphans.push((place.start, token.into()));
        }
        let first = self.orphans.partition_point(|(start, _)| *start < span.start);
        GreenNode::new(kind.into(), self.orphans.drain(first..).map(|(_, child)| child))
    }
}
