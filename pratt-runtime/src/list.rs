//! The `Vec` of a list.

use alloc::vec::Vec;

/// An empty list that is about to get an element. Its first `push` would allocate as much, in three calls more.
#[inline]
#[must_use]
pub fn roomy<T>() -> Vec<T> {
    Vec::with_capacity(if size_of::<T>() <= 1024 { 4 } else { 1 })
}
