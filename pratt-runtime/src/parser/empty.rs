//! Where a row that reads nothing has its span: at the next token, or leaning back to the last one.

use super::{Grammar, Parser};
use crate::stream::Stream;
use crate::{Error, Span};

/// The state at the start of a row.
#[derive(Clone, Copy, Debug)]
pub struct Entered {
    /// `None` if the row has a left operand, and so has read something already.
    cursor: Option<usize>,
    leans_back: bool,
}

#[doc(hidden)]
impl<G: Grammar<S::Token>, S: Stream, E: From<Error<S::Span>>> Parser<G, S, E> {
    #[inline]
    pub fn __entered(&self, starts_here: bool) -> Entered {
        let cursor = self.__cursor();
        Entered { cursor: starts_here.then_some(cursor), leans_back: cursor > 0 && self.leans_at == cursor }
    }

    /// Says which way the rule that is called next leans. A row that may itself be empty passes on what it was told.
    #[inline]
    pub fn __lean(&mut self, row: Entered, may_end_here: bool, may_be_empty: bool) {
        let cursor = self.__cursor();
        let leans_back = may_end_here && (row.cursor != Some(cursor) || may_be_empty && row.leans_back);
        self.leans_at = if leans_back { cursor } else { 0 };
    }

    /// Whether `row` was told to lean back, and has read nothing so far.
    #[inline]
    pub fn __leans_back(&self, row: Entered) -> bool {
        row.leans_back && row.cursor == Some(self.__cursor())
    }

    #[inline]
    pub fn __after_previous(&self) -> S::Span {
        self.__previous_span().after()
    }
}
