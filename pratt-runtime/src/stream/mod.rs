//! Where tokens come from.
//!
//! A grammar with a `tokens` enum takes anything that is [`IntoStream`]:
//!
//! | input | spans |
//! |---|---|
//! | `&[Token]`, `&[Token; N]`, `&Vec<Token>` | indices |
//! | [`Tokens`]`(iterator)` of `Token` | indices |
//! | [`Spanned`]`(iterator)` of `(Token, Span)` | the iterator's |
//! | [`Fallible`]`(iterator)` of `(Result<Token, E>, Span)` | the iterator's |
//! | `logos::Lexer`, a `&mut` to it, or its `spanned()`, with the `logos` feature | bytes |
//! | your own [`Stream`], or a `&mut` to it | your own |

mod buffered;
mod kind;
#[cfg(feature = "logos")]
mod logos;
mod slice;
mod text;
#[cfg(feature = "proc-macro2")]
mod trees;

use alloc::string::String;
use core::fmt::Debug;

pub use buffered::{Buffered, Fallible, Spanned, Tokens};
pub use kind::Kind;
pub use slice::Slice;
pub use text::Text;
#[cfg(feature = "proc-macro2")]
pub use trees::Trees;

use crate::Span;

/// A sequence of tokens with a cursor. Six methods are required.
pub trait Stream {
    /// The grammar's token enum.
    type Token: Clone + Debug;
    /// The type of `span` in actions, and of spans in errors.
    type Span: Span;

    /// The next token; `None` at the end of the input, and at a [fault](Self::fault).
    fn peek(&self) -> Option<&Self::Token>;

    /// Steps over the next token or fault. Never called at the end of the input.
    fn advance(&mut self);

    /// The span of the next token or fault, or of the end of the input.
    fn span(&self) -> Self::Span;

    /// A span that ends where the last consumed token ends.
    fn previous_span(&self) -> Self::Span;

    /// A number that is 0 at the start and grows with each [`advance`](Self::advance).
    fn position(&self) -> usize;

    /// Goes back to an earlier [`position`](Self::position).
    fn rewind(&mut self, position: usize);

    /// The message for input at the cursor that is no token.
    fn fault(&self) -> Option<String> {
        None
    }

    /// The last consumed token. With it, errors say "after `+`".
    fn previous(&self) -> Option<&Self::Token> {
        None
    }

    /// The source text under `span`. With it, errors quote a token as it was written.
    fn source_text(&self, _span: &Self::Span) -> Option<&str> {
        None
    }

    /// Consumes the next token and returns it. Override it to save the clone.
    #[inline]
    fn take(&mut self) -> Option<Self::Token> {
        let token = self.peek()?.clone();
        self.advance();
        Some(token)
    }

    /// Announces that the parser may rewind to this position, until the matching [`release`](Self::release).
    /// A stream that forgets consumed tokens must keep them meanwhile. Holds nest.
    #[inline]
    fn hold(&mut self) {}

    /// Ends one [`hold`](Self::hold).
    #[inline]
    fn release(&mut self) {}

    /// Consumes the first `_length` bytes of the next token, for streams that can scan the rest anew.
    #[doc(hidden)]
    fn __split(&mut self, _length: usize) -> bool {
        false
    }

    /// The next token's text, for streams that have no source to cut it from.
    #[doc(hidden)]
    fn __next_text(&self) -> Option<String> {
        None
    }

    /// Makes the next token one of the contextual `_class`, if that matches here, and says whether it now is one.
    /// Of two contextual classes that are asked for at one place, the longer match stays.
    #[doc(hidden)]
    #[inline]
    fn __prefer(&mut self, _class: Kind) -> bool {
        false
    }

    /// Makes the next token its own first part, the spelling `_start`. The rest is scanned anew after it.
    #[doc(hidden)]
    #[inline]
    fn __shorten(&mut self, _start: Kind) {}

    /// Makes the next token one that was not written: empty and before the real one, or in its place. It says whether
    /// it could. Text can only in a grammar that recovers.
    #[doc(hidden)]
    #[inline]
    fn __assume(&mut self, _kind: Kind, _replaces: bool) -> bool {
        false
    }

    /// Steps over the next token or fault as if it had not been written, and says whether it could.
    #[doc(hidden)]
    #[inline]
    fn __discard(&mut self) -> bool {
        false
    }

    /// Whether the next token is one that only the end of the input produced.
    #[doc(hidden)]
    #[inline]
    fn __is_spent(&self) -> bool {
        false
    }

    /// Whether more input could make all the text that is left one token of `_kind`. `None` asks whether it could
    /// become no token of its own: skipped text, or the rest of the previous token.
    #[doc(hidden)]
    #[inline]
    fn __could_become(&self, _kind: Option<Kind>) -> bool {
        false
    }

    /// What to say was found, for a next token that has no text.
    #[doc(hidden)]
    #[inline]
    fn __next_phrase(&self) -> Option<&'static str> {
        None
    }

    /// [`Parser::gap`](crate::Parser::gap).
    #[doc(hidden)]
    fn __gap(&self) -> &str {
        let (before, after) = (self.previous_span(), self.span());
        let to_end_of_next = self.source_text(&before.after().through(&after));
        let next = self.source_text(&after);
        to_end_of_next.zip(next).and_then(|(text, next)| text.get(..text.len().checked_sub(next.len())?)).unwrap_or("")
    }

    /// [`Parser::line_break_before`](crate::Parser::line_break_before).
    #[doc(hidden)]
    fn __line_break_before(&self) -> bool {
        has_line_break(self.__gap().as_bytes())
    }
}

pub(crate) fn has_line_break(gap: &[u8]) -> bool {
    gap.iter().any(|byte| matches!(byte, b'\n' | b'\r'))
}

/// Input for a grammar with a `tokens` enum. The [module's page](self) lists what qualifies.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a stream of tokens",
    note = "pass a slice, or wrap an iterator in `stream::Tokens`, `stream::Spanned` or `stream::Fallible`"
)]
pub trait IntoStream {
    /// The grammar's token enum.
    type Token: Clone + Debug;
    /// The stream's span type.
    type Span: Span;
    /// The stream that reads this input.
    type Stream: Stream<Token = Self::Token, Span = Self::Span>;

    /// Starts reading.
    fn into_stream(self) -> Self::Stream;
}

impl<S: Stream> IntoStream for S {
    type Token = S::Token;
    type Span = S::Span;
    type Stream = S;

    #[inline]
    fn into_stream(self) -> S {
        self
    }
}

macro_rules! forward {
    ($(fn $name:ident($($receiver:tt)+) ($($argument:ident: $type:ty),*) $(-> $output:ty)?;)*) => {$(
        #[inline]
        fn $name($($receiver)+, $($argument: $type),*) $(-> $output)? {
            S::$name(forward!(@self $($receiver)+), $($argument),*)
        }
    )*};
    (@self &mut $self:ident) => { $self };
    (@self &$self:ident) => { $self };
}

impl<S: Stream + ?Sized> Stream for &mut S {
    type Token = S::Token;
    type Span = S::Span;

    forward! {
        fn peek(&self)() -> Option<&S::Token>;
        fn advance(&mut self)();
        fn span(&self)() -> S::Span;
        fn previous_span(&self)() -> S::Span;
        fn position(&self)() -> usize;
        fn rewind(&mut self)(position: usize);
        fn fault(&self)() -> Option<String>;
        fn previous(&self)() -> Option<&S::Token>;
        fn source_text(&self)(span: &S::Span) -> Option<&str>;
        fn take(&mut self)() -> Option<S::Token>;
        fn hold(&mut self)();
        fn release(&mut self)();
        fn __split(&mut self)(length: usize) -> bool;
        fn __next_text(&self)() -> Option<String>;
        fn __prefer(&mut self)(class: Kind) -> bool;
        fn __shorten(&mut self)(start: Kind);
        fn __assume(&mut self)(kind: Kind, replaces: bool) -> bool;
        fn __discard(&mut self)() -> bool;
        fn __is_spent(&self)() -> bool;
        fn __could_become(&self)(kind: Option<Kind>) -> bool;
        fn __next_phrase(&self)() -> Option<&'static str>;
        fn __gap(&self)() -> &str;
        fn __line_break_before(&self)() -> bool;
    }
}
