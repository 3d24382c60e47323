use alloc::boxed::Box;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{self, Debug, Display};
use core::mem;
use core::ops::Range;

use super::{IntoStream, Stream, has_line_break};
use crate::Span;

/// Input from an iterator of tokens. Spans are indices.
#[derive(Clone, Debug)]
pub struct Tokens<I>(pub I);

/// Input from an iterator of `(token, span)`.
#[derive(Clone, Debug)]
pub struct Spanned<I>(pub I);

/// Input from an iterator of `(Result<token, error>, span)`. An error's `Display` becomes the message of an
/// [`InvalidToken`](crate::ErrorKind::InvalidToken). The error may also be `()`, as that of `logos` is by default.
///
/// `W` tells those two apart, and is inferred.
pub struct Fallible<I, W = Displayed>(pub <() as Marked<I, W>>::Iterator);

/// Lets [`Fallible`] have a parameter without a field for it.
pub trait Marked<I, W> {
    type Iterator;
}

impl<I, W> Marked<I, W> for () {
    type Iterator = I;
}

impl<I: Clone, W> Clone for Fallible<I, W> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<I: Debug, W> Debug for Fallible<I, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Fallible").field(&self.0).finish()
    }
}

/// An error of a lexer. Without `W` the two implementations would clash, since `()` might become `Display`.
#[diagnostic::on_unimplemented(message = "the error `{Self}` has no message", note = "implement `Display` for it")]
pub trait Worded<W> {
    fn words(&self) -> Box<str>;
}

pub enum Displayed {}
pub enum Wordless {}

impl<E: Display> Worded<Displayed> for E {
    #[cold]
    fn words(&self) -> Box<str> {
        self.to_string().into()
    }
}

impl Worded<Wordless> for () {
    #[cold]
    fn words(&self) -> Box<str> {
        "invalid token".into()
    }
}

/// What a source yields.
pub enum Item<T> {
    Token(T),
    Fault(Box<str>),
}

/// What lies between two tokens.
pub enum Gap<'a> {
    Text(&'a str),
    Bytes(&'a [u8]),
}

type Pulled<S> = Option<(Item<<S as Source>::Token>, <S as Source>::Span)>;

/// What stands at one position. It has no token at a fault, at the end of the input, or once that has been moved out.
type Slot<S> = (Option<<S as Source>::Token>, <S as Source>::Span);

/// Something that yields tokens once, front to back.
pub trait Source: Sized {
    type Token: Clone + Debug;
    type Span: Span;

    fn pull(&mut self, index: usize) -> Pulled<Self>;

    /// Where the input starts, which is asked before the first token is pulled.
    #[inline]
    fn origin(&self) -> Self::Span {
        Self::Span::origin()
    }

    fn text(&self, _span: &Self::Span) -> Option<&str> {
        None
    }

    /// What was skipped from `previous` to `next`, or to the end of the input.
    fn gap(&self, _previous: &Self::Span, _next: Option<&Self::Span>) -> Gap<'_> {
        Gap::Text("")
    }
}

impl<I: Iterator<Item: Clone + Debug>> Source for Tokens<I> {
    type Token = I::Item;
    type Span = Range<usize>;

    #[inline]
    fn pull(&mut self, index: usize) -> Pulled<Self> {
        Some((Item::Token(self.0.next()?), index..index + 1))
    }
}

impl<T: Clone + Debug, S: Span, I: Iterator<Item = (T, S)>> Source for Spanned<I> {
    type Token = T;
    type Span = S;

    #[inline]
    fn pull(&mut self, _: usize) -> Pulled<Self> {
        self.0.next().map(|(token, span)| (Item::Token(token), span))
    }
}

impl<T: Clone + Debug, E: Worded<W>, W, S: Span, I: Iterator<Item = (Result<T, E>, S)>> Source for Fallible<I, W> {
    type Token = T;
    type Span = S;

    #[inline]
    fn pull(&mut self, _: usize) -> Pulled<Self> {
        let (token, span) = self.0.next()?;
        Some((token.map_or_else(|error| Item::Fault(error.words()), Item::Token), span))
    }
}

macro_rules! into_buffered {
    ($([$($generics:tt)*] $source:ty),*) => {$(
        impl<$($generics)*> IntoStream for $source
        where
            Self: Source,
        {
            type Token = <Self as Source>::Token;
            type Span = <Self as Source>::Span;
            type Stream = Buffered<Self>;

            #[inline]
            fn into_stream(self) -> Buffered<Self> {
                Buffered::new(self)
            }
        }
    )*};
}

into_buffered!([I] Tokens<I>, [I] Spanned<I>, [I, W] Fallible<I, W>);
#[cfg(feature = "logos")]
into_buffered!(['s, T: logos::Logos<'s>] logos::Lexer<'s, T>, ['s, T: logos::Logos<'s>] &mut logos::Lexer<'s, T>);
#[cfg(feature = "logos")]
into_buffered!(['s, T: logos::Logos<'s>] logos::SpannedIter<'s, T>);

/// The stream over an iterator or a lexer.
///
/// It pulls each token once, one ahead of the parser, and keeps tokens only while the parser may rewind to them.
pub struct Buffered<S: Source> {
    source: S,
    position: usize,
    holds: usize,
    /// Held tokens before `previous`, oldest first.
    behind: Vec<Slot<S>>,
    previous: Slot<S>,
    next: Slot<S>,
    /// Rewound tokens after `next`, nearest last.
    ahead: Vec<Slot<S>>,
    /// The position and message of each fault that can still be reached. Kept here, they leave a slot nothing to drop.
    faults: Vec<(usize, Box<str>)>,
}

impl<S: Source> Buffered<S> {
    #[inline]
    fn new(source: S) -> Self {
        let (previous, next) = ((None, source.origin()), (None, source.origin()));
        let (behind, ahead, faults) = Default::default();
        // The lexer is called from one place only, so that the compiler writes it in line there.
        let mut stream = Self { source, position: usize::MAX, holds: 0, behind, previous, next, ahead, faults };
        stream.advance();
        stream
    }

    fn next_fault(&self) -> Option<&str> {
        let index = self.faults.binary_search_by_key(&self.position, |&(position, _)| position).ok()?;
        Some(&self.faults[index].1)
    }

    fn gap(&self) -> Gap<'_> {
        let has_next = self.next.0.is_some() || self.next_fault().is_some();
        self.source.gap(&self.previous.1, has_next.then_some(&self.next.1))
    }

    /// The part of a step that only a hold or a rewind needs. Says whether the new next token had been pulled before.
    #[cold]
    #[inline(never)]
    fn replay(&mut self) -> bool {
        if self.holds > 0 {
            self.behind.push((self.previous.0.take(), self.previous.1.clone()));
        }
        self.ahead.pop().map(|next| self.previous = mem::replace(&mut self.next, next)).is_some()
    }

    #[cold]
    #[inline(never)]
    fn meet_fault(&mut self, message: Box<str>) {
        if self.holds == 0 {
            self.faults.clear();
        }
        self.faults.push((self.position, message));
    }

    #[inline(never)]
    fn meet_end(&mut self) {
        self.next = (None, if self.position == 0 { self.previous.1.clone() } else { self.previous.1.after() });
    }

    /// The iterator or lexer, for its state: a `logos` lexer's `extras`, say. It has already yielded the next token.
    pub fn source(&self) -> &S {
        &self.source
    }

    /// The iterator or lexer, to change its state. The change applies to tokens that it has not yet yielded.
    pub fn source_mut(&mut self) -> &mut S {
        &mut self.source
    }
}

impl<S: Source> Stream for Buffered<S> {
    type Token = S::Token;
    type Span = S::Span;

    #[inline]
    fn peek(&self) -> Option<&S::Token> {
        self.next.0.as_ref()
    }

    #[inline(never)]
    fn advance(&mut self) {
        self.position = self.position.wrapping_add(1);
        if (self.holds | self.ahead.len()) > 0 && self.replay() {
            return;
        }
        self.previous = (self.next.0.take(), self.next.1.clone());
        match self.source.pull(self.position) {
            Some((Item::Token(token), span)) => self.next = (Some(token), span),
            Some((Item::Fault(message), span)) => {
                self.next = (None, span);
                self.meet_fault(message);
            }
            None => self.meet_end(),
        }
    }

    #[inline]
    fn span(&self) -> S::Span {
        self.next.1.clone()
    }

    #[inline]
    fn previous_span(&self) -> S::Span {
        self.previous.1.clone()
    }

    #[inline]
    fn position(&self) -> usize {
        self.position
    }

    fn rewind(&mut self, position: usize) {
        while self.position > position
            && let Some(oldest) = self.behind.pop()
        {
            self.ahead.push(mem::replace(&mut self.next, mem::replace(&mut self.previous, oldest)));
            self.position -= 1;
        }
    }

    #[inline]
    fn fault(&self) -> Option<String> {
        self.next_fault().map(String::from)
    }

    fn previous(&self) -> Option<&S::Token> {
        self.previous.0.as_ref()
    }

    fn source_text(&self, span: &S::Span) -> Option<&str> {
        self.source.text(span)
    }

    #[inline]
    fn take(&mut self) -> Option<S::Token> {
        // A token that owns nothing is as cheap to clone as to move, and stays at hand for "after `+`".
        if self.holds > 0 || !mem::needs_drop::<S::Token>() {
            let token = self.peek()?.clone();
            self.advance();
            return Some(token);
        }
        let token = self.next.0.take()?;
        self.advance();
        Some(token)
    }

    #[inline]
    fn hold(&mut self) {
        self.holds += 1;
    }

    #[inline]
    fn release(&mut self) {
        self.holds = self.holds.saturating_sub(1);
        if self.holds == 0 {
            self.behind.clear();
        }
    }

    fn __gap(&self) -> &str {
        match self.gap() {
            Gap::Text(text) => text,
            Gap::Bytes(bytes) => {
                bytes.utf8_chunks().last().filter(|last| last.invalid().is_empty()).map_or("", |last| last.valid())
            }
        }
    }

    fn __line_break_before(&self) -> bool {
        has_line_break(match self.gap() {
            Gap::Text(text) => text.as_bytes(),
            Gap::Bytes(bytes) => bytes,
        })
    }
}

impl<S: Source> Debug for Buffered<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Buffered").field("position", &self.position).field("next", &self.peek()).finish_non_exhaustive()
    }
}
