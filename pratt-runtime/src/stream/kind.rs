/// A token of text or `proc-macro2` input: one of the classes below, or a spelling or class of the grammar's own.
///
/// Test for a spelling with [`Parser::at`](crate::Parser::at).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Kind(pub(crate) u16);

const FIRST_OWN: u16 = 8;

impl Kind {
    #[doc(hidden)]
    pub const __END: Self = Self(0);
    #[doc(hidden)]
    pub const __INVALID: Self = Self(1);
    #[doc(hidden)]
    pub const __NO_MATCH: (Self, usize) = (Self::__INVALID, 0);
    /// What rows call `Ident`.
    pub const IDENT: Self = Self(2);
    /// What rows call `Number`, in text.
    pub const NUMBER: Self = Self(3);
    /// What rows call `Str`, in text.
    pub const STR: Self = Self(4);
    /// What rows call `Literal`, in `proc-macro2` input.
    pub const LITERAL: Self = Self(5);
    /// What rows call `Lifetime`, in `proc-macro2` input.
    pub const LIFETIME: Self = Self(6);
    /// Punctuation of `proc-macro2` input that the grammar does not spell.
    #[cfg(feature = "proc-macro2")]
    pub(crate) const PUNCTUATION: Self = Self(7);

    #[doc(hidden)]
    #[must_use]
    pub const fn __own(index: u16) -> Self {
        Self(FIRST_OWN + index)
    }

    #[doc(hidden)]
    #[must_use]
    #[inline]
    pub fn __spelling(self, spellings: &[&'static str]) -> Option<&'static str> {
        spellings.get(usize::from(self.0.checked_sub(FIRST_OWN)?)).copied()
    }

    #[inline]
    pub(crate) const fn is_own(self) -> bool {
        self.0 >= FIRST_OWN
    }

    #[inline]
    pub(crate) fn token(&self) -> Option<&Self> {
        (self.0 > Self::__INVALID.0).then_some(self)
    }
}
