//! State that most parses never need.

use alloc::boxed::Box;
use core::mem::ManuallyDrop;

/// An `Option<Box<T>>` whose drop is one test in line. The compiler's own would be a call in every parse.
pub(crate) struct OnDemand<T>(ManuallyDrop<Option<Box<T>>>);

impl<T> Default for OnDemand<T> {
    #[inline]
    fn default() -> Self {
        Self(ManuallyDrop::new(None))
    }
}

impl<T> OnDemand<T> {
    #[inline]
    pub fn as_ref(&self) -> Option<&T> {
        self.0.as_deref()
    }

    #[inline]
    pub fn as_mut(&mut self) -> Option<&mut T> {
        self.0.as_deref_mut()
    }

    #[cold]
    pub fn get(&mut self) -> &mut T
    where
        T: Default,
    {
        self.0.get_or_insert_default()
    }

    #[cold]
    #[inline(never)]
    fn free(&mut self) {
        *self.0 = None;
    }
}

impl<T> Drop for OnDemand<T> {
    #[inline]
    fn drop(&mut self) {
        if self.0.is_some() {
            self.free();
        }
    }
}
