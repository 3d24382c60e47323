//! Block comments. They may nest, so they are no pattern.

use unicode_ident::is_xid_continue;

use super::bytes::{run, starts_with};

#[derive(Debug)]
#[allow(missing_docs)]
pub struct BlockComment {
    pub open: &'static str,
    pub close: &'static str,
    pub nested: bool,
    /// Whether the opener is a word, and so opens nothing at the start of a longer one.
    pub is_word: bool,
}

impl BlockComment {
    #[inline]
    pub(super) fn opens(&self, source: &str, at: usize, any_case: bool) -> bool {
        let stands_alone =
            || !source[..at].ends_with(is_xid_continue) && !source[at + self.open.len()..].starts_with(is_xid_continue);
        starts_with(&source.as_bytes()[at..], self.open, any_case) && (!self.is_word || stands_alone())
    }

    /// The length of the comment that `rest` starts with, if it ends.
    #[inline]
    pub(super) fn length(&self, rest: &str, any_case: bool) -> Option<usize> {
        // Setting this bit lowers a letter.
        let case = if any_case { 0x20 } else { 0 };
        let first = |text: &str| text.bytes().next().map(|byte| byte | case);
        let close = first(self.close)?;
        let open = if self.nested { first(self.open)? } else { close };
        let (bytes, mut at, mut depth) = (rest.as_bytes(), self.open.len(), 1_usize);
        while depth > 0 {
            at = run(bytes, at, |byte| (byte | case != close) & (byte | case != open));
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
