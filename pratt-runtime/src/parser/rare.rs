//! State that a plain, successful parse neither sets up nor drops.

use alloc::vec::Vec;

use super::recovery::{DEFAULT_ERROR_LIMIT, Log};
use super::trace::Trace;
use crate::Error;

pub(super) struct Rare<Span, E> {
    /// Why the latest generated function returned `None`.
    pub failure: Option<E>,
    /// The limit that was reached. It outlasts every rewind and recovery.
    pub stop: Option<Error<Span>>,
    pub recovery: Option<Log<E>>,
    pub error_limit: usize,
    pub trace: Option<Trace>,
    /// Notes beyond those that the parser has room for, each with its cursor.
    pub missed: Vec<(usize, u16)>,
    /// The name of the function that must read the whole input.
    pub whole: Option<&'static str>,
    pub running_on: Option<&'static [u16]>,
}

impl<Span, E> Default for Rare<Span, E> {
    fn default() -> Self {
        let (failure, stop, recovery, trace, missed, whole, running_on) = Default::default();
        Self { failure, stop, recovery, error_limit: DEFAULT_ERROR_LIMIT, trace, missed, whole, running_on }
    }
}
