//! State that a plain, successful parse neither sets up nor drops.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::mem::ManuallyDrop;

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
}

/// An `Option<Box<Rare>>` whose drop is one test in line. The compiler's own would be a call in every parse.
pub(super) struct OnDemand<Span, E>(ManuallyDrop<Option<Box<Rare<Span, E>>>>);

impl<Span, E> OnDemand<Span, E> {
    pub const NONE: Self = Self(ManuallyDrop::new(None));

    #[inline]
    pub fn as_ref(&self) -> Option<&Rare<Span, E>> {
        self.0.as_deref()
    }

    #[inline]
    pub fn as_mut(&mut self) -> Option<&mut Rare<Span, E>> {
        self.0.as_deref_mut()
    }

    #[cold]
    pub fn get(&mut self) -> &mut Rare<Span, E> {
        let error_limit = DEFAULT_ERROR_LIMIT;
        self.0.get_or_insert_with(|| {
            Box::new(Rare {
                failure: None,
                stop: None,
                recovery: None,
                error_limit,
                trace: None,
                missed: Vec::new(),
                whole: None,
            })
        })
    }

    #[cold]
    #[inline(never)]
    fn free(&mut self) {
        *self.0 = None;
    }
}

impl<Span, E> Drop for OnDemand<Span, E> {
    #[inline]
    fn drop(&mut self) {
        if self.0.is_some() {
            self.free();
        }
    }
}
