use alloc::string::{String, ToString};
use alloc::vec;
use alloc::vec::Vec;
use core::cell::RefCell;
use core::fmt::{self, Debug};
use core::marker::PhantomData;
use core::ops::Range;

use proc_macro2::{Delimiter, Group, Ident, Literal, Spacing, Span, TokenStream, TokenTree};

use super::{Kind, Stream};
use crate::scanner::{Lexicon, keyword};
use crate::{Error, Lexeme, Parser};

/// The stream over a `proc_macro2::TokenStream`, for a grammar with `tokens proc_macro2;`.
///
/// A group is its opener, its contents and its closer. Joint punctuation is glued into the longest spelling of
/// grammar `G`.
pub struct Trees<G> {
    pieces: Vec<Piece>,
    position: usize,
    next: (Kind, usize),
    previous: Kind,
    grammar: PhantomData<fn() -> G>,
}

enum Piece {
    Ident(Ident),
    /// With the span of its quote.
    Lifetime(Ident, Span),
    Literal(Literal),
    Mark(u8, Spacing, Span),
}

impl Piece {
    fn span(&self) -> Span {
        match self {
            Self::Ident(ident) => ident.span(),
            Self::Lifetime(ident, quote) => quote.join(ident.span()).unwrap_or(ident.span()),
            Self::Literal(literal) => literal.span(),
            Self::Mark(_, _, span) => *span,
        }
    }
}

/// No spelling of punctuation is looked for beyond this many characters.
const LONGEST_SYMBOL: usize = 16;

fn delimiters<G: Lexicon>(group: &Group) -> Option<[u8; 2]> {
    match group.delimiter() {
        Delimiter::Parenthesis => Some(*b"()"),
        Delimiter::Bracket => Some(*b"[]"),
        Delimiter::Brace => Some(*b"{}"),
        // The `$e` of a declarative macro must stay one operand.
        Delimiter::None => {
            (G::SPELLINGS.contains(&"(") && group.stream().into_iter().nth(1).is_some()).then_some(*b"()")
        }
    }
}

fn flatten<G: Lexicon>(tokens: TokenStream) -> Vec<Piece> {
    let mut pieces = Vec::new();
    let mut open = vec![(tokens.into_iter(), None)];
    while let Some((trees, closer)) = open.last_mut() {
        match trees.next() {
            Some(TokenTree::Group(group)) => {
                let pair = delimiters::<G>(&group);
                pieces.extend(pair.map(|[opener, _]| Piece::Mark(opener, Spacing::Alone, group.span_open())));
                let closer = pair.map(|[_, closer]| Piece::Mark(closer, Spacing::Alone, group.span_close()));
                open.push((group.stream().into_iter(), closer));
            }
            Some(TokenTree::Ident(ident)) => {
                let quote = pieces.pop_if(|piece| matches!(piece, Piece::Mark(b'\'', Spacing::Joint, _)));
                pieces.push(if let Some(quote) = quote {
                    Piece::Lifetime(ident, quote.span())
                } else {
                    Piece::Ident(ident)
                });
            }
            Some(TokenTree::Literal(literal)) => pieces.push(Piece::Literal(literal)),
            Some(TokenTree::Punct(punct)) => {
                pieces.push(Piece::Mark(u8::try_from(punct.as_char()).unwrap_or(b'?'), punct.spacing(), punct.span()));
            }
            None => {
                pieces.extend(closer.take());
                open.pop();
            }
        }
    }
    pieces
}

impl<G: Lexicon> Trees<G> {
    #[doc(hidden)]
    #[must_use]
    pub fn __new(tokens: TokenStream) -> Self {
        let pieces = flatten::<G>(tokens);
        let mut trees =
            Self { pieces, position: 0, next: Kind::__NO_MATCH, previous: Kind::__END, grammar: PhantomData };
        trees.rewind(0);
        trees
    }

    fn move_to(&mut self, position: usize, previous: Kind) {
        (self.position, self.previous) = (position, previous);
        self.next = match self.pieces.get(position) {
            None => (Kind::__END, 0),
            Some(Piece::Ident(ident)) => (keyword::<G>(ident.to_string().as_bytes()), 1),
            Some(Piece::Lifetime(..)) => (Kind::LIFETIME, 1),
            Some(Piece::Literal(_)) => (Kind::LITERAL, 1),
            Some(Piece::Mark(..)) => self.glue(),
        };
    }

    fn glue(&self) -> (Kind, usize) {
        let (mut run, mut length) = ([0; LONGEST_SYMBOL], 0);
        for (slot, piece) in run.iter_mut().zip(&self.pieces[self.position..]) {
            let Piece::Mark(byte, spacing, _) = piece else { break };
            (*slot, length) = (*byte, length + 1);
            if *spacing == Spacing::Alone {
                break;
            }
        }
        Some(G::symbol(&run[..length])).filter(|&(_, length)| length > 0).unwrap_or((Kind::PUNCTUATION, 1))
    }

    pub(crate) fn next_text(&self) -> Option<String> {
        Some(match self.pieces.get(self.position)? {
            Piece::Ident(ident) => ident.to_string(),
            Piece::Lifetime(ident, _) => alloc::format!("'{ident}"),
            Piece::Literal(literal) => literal.to_string(),
            Piece::Mark(byte, ..) => char::from(*byte).to_string(),
        })
    }
}

impl<G: Lexicon> Stream for Trees<G> {
    type Token = Kind;
    type Span = Span;

    fn peek(&self) -> Option<&Kind> {
        self.next.0.token()
    }

    fn advance(&mut self) {
        self.move_to(self.position + self.next.1, self.next.0);
    }

    fn span(&self) -> Span {
        match self.pieces.get(self.position..self.position + self.next.1) {
            Some([first, .., last]) => crate::Span::through(&first.span(), &last.span()),
            Some([only]) => only.span(),
            _ => self.previous_span(),
        }
    }

    fn previous_span(&self) -> Span {
        self.position.checked_sub(1).and_then(|last| self.pieces.get(last)).map_or_else(Span::call_site, Piece::span)
    }

    fn position(&self) -> usize {
        self.position
    }

    fn rewind(&mut self, position: usize) {
        self.move_to(position, Kind::__END);
    }

    fn previous(&self) -> Option<&Kind> {
        self.previous.token()
    }

    fn __split(&mut self, length: usize) -> bool {
        let is_glued = length < self.next.1;
        if is_glued {
            self.move_to(self.position + length, Kind::__END);
        }
        is_glued
    }

    fn __next_text(&self) -> Option<String> {
        self.next_text()
    }
}

impl<G> Debug for Trees<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Trees").field("position", &self.position).finish_non_exhaustive()
    }
}

#[doc(hidden)]
impl<G: Lexicon + crate::parser::Grammar<Kind>, E: From<Error<Span>>> Parser<G, Trees<G>, E> {
    pub fn __kind(&self) -> Kind {
        self.peek().copied().unwrap_or(Kind::__END)
    }

    pub fn __reads(&self, text: &str) -> bool {
        self.stream().next_text().is_some_and(|next| next == text)
    }

    pub fn __lexeme(&self) -> Lexeme<&'static str, Span> {
        let class = match self.__kind() {
            Kind::LITERAL => "Literal",
            Kind::LIFETIME => "Lifetime",
            _ => "Ident",
        };
        Lexeme { token: self.__kind().__spelling(G::SPELLINGS).unwrap_or(class), span: self.span() }
    }

    /// Generated code has tested the token's kind, so the fallback is never seen.
    pub fn __ident(&self) -> Ident {
        match self.stream().pieces.get(self.stream().position) {
            Some(Piece::Ident(ident) | Piece::Lifetime(ident, _)) => ident.clone(),
            _ => Ident::new("_", self.span()),
        }
    }

    /// As for `__ident`.
    pub fn __literal(&self) -> Literal {
        match self.stream().pieces.get(self.stream().position) {
            Some(Piece::Literal(literal)) => literal.clone(),
            _ => Literal::u8_unsuffixed(0),
        }
    }
}

/// Where the compiler cannot join spans, a row's span is that of its first token.
impl crate::Span for Span {
    fn origin() -> Self {
        Self::call_site()
    }

    fn through(&self, last: &Self) -> Self {
        self.join(*last).unwrap_or(*self)
    }

    fn after(&self) -> Self {
        *self
    }

    fn __numbers(&self) -> Option<Range<usize>> {
        PASSING.with_borrow_mut(|(count, spans)| {
            *count = count.wrapping_add(1);
            spans[*count % 2] = Some(*self);
            Some(*count..*count)
        })
    }

    fn __from_numbers(numbers: Range<usize>) -> Option<Self> {
        PASSING.with_borrow(|(count, spans)| spans[numbers.start % 2].filter(|_| count.wrapping_sub(numbers.start) < 2))
    }
}

std::thread_local! {
    /// A span cannot be made from numbers, so the two of an error wait here while it passes through a `?`.
    static PASSING: RefCell<(usize, [Option<Span>; 2])> = const { RefCell::new((0, [None; 2])) };
}

#[cfg(feature = "syn")]
impl From<Error<Span>> for syn::Error {
    fn from(error: Error<Span>) -> Self {
        Self::new(error.span(), error.message())
    }
}
