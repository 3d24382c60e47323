/// A token of text or `proc-macro2` input: one of the classes below, or a spelling or class of the grammar's own.
///
/// Test for a spelling with [`Parser::at`](crate::Parser::at).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Kind(pub(crate) u16);

const FIRST_OWN: u16 = 12;
const FIRST_REFUSAL: u16 = 0x8000;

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
    /// What rows call `Newline`, under `newlines` or `indentation`.
    pub const NEWLINE: Self = Self(8);
    /// What rows call `Indent`, under `indentation`.
    pub const INDENT: Self = Self(9);
    /// What rows call `Dedent`, under `indentation`.
    pub const DEDENT: Self = Self(10);

    // The parser never sees these. The macro writes the same numbers into its tables.
    #[doc(hidden)]
    pub const __LINE_END: Self = Self(11);
    /// A comment, or the match of a `skip`.
    #[doc(hidden)]
    pub const __SKIP: Self = Self(0x7FFD);
    /// Skipped text that ends no line.
    #[doc(hidden)]
    pub const __BLANK: Self = Self(0x7FFE);
    /// Generated code cannot tell.
    #[doc(hidden)]
    pub const __UNSURE: Self = Self(0x7FFF);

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
    pub(crate) fn refusal(self, messages: &[&'static str]) -> Option<&'static str> {
        messages.get(usize::from(self.0.checked_sub(FIRST_REFUSAL)?)).copied()
    }

    #[inline]
    pub(crate) const fn is_layout(self) -> bool {
        matches!(self, Self::NEWLINE | Self::INDENT | Self::DEDENT)
    }

    #[inline]
    pub(crate) fn token(&self) -> Option<&Self> {
        (self.0 > Self::__INVALID.0).then_some(self)
    }
}
