//! What lies between two tokens.

use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::{Grammar, Parser};
use crate::Error;
use crate::stream::Stream;

/// The latest answer of [`Parser::line_break_before`], in the lowest bit, and above it a number for the cursor.
///
/// Every open row asks about the same gap as a nest unwinds, and only the first should read it. Guards have a shared
/// reference, and a `Cell` would keep the parser from being `Sync`.
pub(super) struct Answer(AtomicUsize);

impl Answer {
    #[inline]
    pub const fn none() -> Self {
        Self(AtomicUsize::new(0))
    }
}

/// What was skipped.
impl<G: Grammar<S::Token>, S: Stream, E: From<Error<S::Span>>> Parser<G, S, E> {
    /// The white space and comments between the last consumed token and the next. It is empty for streams that have
    /// no [source text](Stream::source_text). Of bytes that are not UTF-8, it is what follows the last of them.
    pub fn gap(&self) -> &str {
        self.stream.__gap()
    }

    /// Whether the [gap](Self::gap) before the next token holds a line break.
    pub fn line_break_before(&self) -> bool {
        let (key, latest) = (self.__cursor().wrapping_add(1) << 1, self.line_break.0.load(Relaxed));
        if latest & !1 == key {
            return latest & 1 == 1;
        }
        let answer = self.stream.__line_break_before();
        self.line_break.0.store(key | usize::from(answer), Relaxed);
        answer
    }
}
