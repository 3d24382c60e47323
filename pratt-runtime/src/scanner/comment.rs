//! Block comments. They may nest, so they are no pattern.

use unicode_ident::is_xid_continue;

use super::bytes::starts_with;
use super::set::Set;

#[derive(Debug)]
#[allow(missing_docs)]
pub struct BlockComment {
    pub open: &'static str,
    pub close: &'static str,
    pub nested: bool,
    /// Whether the opener is a word, and so opens nothing at the start of a longer one.
    pub is_word: bool,
    /// The bytes that start no delimiter that counts inside.
    pub plain: Set,
}

impl BlockComment {
    #[inline]
    pub(super) fn opens(&self, source: &str, at: usize, any_case: bool) -> bool {
        let stands_alone =
            || !source[..at].ends_with(is_xid_continue) && !source[at + self.open.len()..].starts_with(is_xid_continue);
        starts_with(&source.as_bytes()[at..], self.open, any_case) && (!self.is_word || stands_alone())
    }

    /// The length of the comment that `rest` starts with, if it ends.
    #[inline(always)]
    pub(super) fn length(&self, rest: &str, any_case: bool) -> Option<usize> {
        let (bytes, mut at, mut depth) = (rest.as_bytes(), self.open.len(), 1_usize);
        while depth > 0 {
            at = self.plain.run(bytes, at);
            if starts_with(bytes.get(at..)?, self.close, any_case) {
                (at, depth) = (at + self.close.len(), depth - 1);
            } else if self.nested && self.opens(rest, at, any_case) {
                (at, depth) = (at + self.open.len(), depth + 1);
            } else {
                at += 1;
            }
        }
        Some(at)
    }
}
