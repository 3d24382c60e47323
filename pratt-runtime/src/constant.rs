//! Lets generated code ask whether two constants have one type, without failing to compile where they do not.
//!
//! Actions that differ only in `Op::Add` and `Op::Sub` run as one, but the macro cannot tell those from constructors.

use core::marker::PhantomData;
use core::mem::needs_drop;
use core::ops::Deref;

/// A type that is left to inference.
pub struct ConstantType<T>(PhantomData<fn(T) -> T>);

/// Two types. Method calls find its own `cast` if they are the same, and otherwise that of [`Different`].
pub struct Pair<T, U>(Different<T, U>);

pub struct Different<T, U>(PhantomData<fn(T) -> U>);

#[doc(hidden)]
impl<T> ConstantType<T> {
    pub const UNKNOWN: Self = Self(PhantomData);

    #[inline]
    pub fn is_of(&self, _: &T) {}

    #[inline]
    pub fn beside<U>(&self, _: &ConstantType<U>) -> Pair<T, U> {
        Pair(Different(PhantomData))
    }
}

impl<T> Pair<T, T> {
    /// Refuses a value that could notice being made early.
    #[inline]
    pub fn cast(&self, constant: impl FnOnce() -> T) -> Option<T> {
        (!needs_drop::<T>()).then(constant)
    }
}

impl<T, U> Deref for Pair<T, U> {
    type Target = Different<T, U>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<T, U> Different<T, U> {
    #[inline]
    pub fn cast(&self, _: impl FnOnce() -> T) -> Option<U> {
        None
    }
}
