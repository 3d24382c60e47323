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
    /// The pieces of each invisible group that has no parentheses to stand for it, outer before inner.
    groups: Vec<Range<usize>>,
    /// The groups that are being read as operands. The input seems to end where the last of them does.
    open: Vec<Range<usize>>,
    position: usize,
    next: (Kind, usize),
    previous: Kind,
    /// Each held position with its token, which may have been shortened.
    holds: Vec<(usize, (Kind, usize))>,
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

fn delimiters<G: Lexicon>(group: &Group, as_parentheses: bool) -> Option<[u8; 2]> {
    match group.delimiter() {
        Delimiter::Parenthesis => Some(*b"()"),
        Delimiter::Bracket => Some(*b"[]"),
        Delimiter::Brace => Some(*b"{}"),
        // The `$e` of a declarative macro must stay one operand.
        Delimiter::None => (as_parentheses && G::SPELLINGS.contains(&"(") && is_compound(group)).then_some(*b"()"),
    }
}

fn is_compound(group: &Group) -> bool {
    let mut trees = group.stream().into_iter();
    let is_lifetime = matches!(trees.next(), Some(TokenTree::Punct(quote)) if quote.as_char() == '\'');
    trees.nth(usize::from(is_lifetime)).is_some()
}

/// The pieces, and the invisible groups among them.
fn flatten<G: Lexicon>(tokens: TokenStream, as_parentheses: bool) -> (Vec<Piece>, Vec<Range<usize>>) {
    let (mut pieces, mut groups) = (Vec::new(), Vec::new());
    let mut open = vec![(tokens.into_iter(), None, None)];
    while let Some((trees, closer, invisible)) = open.last_mut() {
        match trees.next() {
            Some(TokenTree::Group(group)) => {
                let pair = delimiters::<G>(&group, as_parentheses);
                let invisible = (pair.is_none() && is_compound(&group)).then_some(groups.len());
                groups.extend(invisible.map(|_| pieces.len()..pieces.len()));
                pieces.extend(pair.map(|[opener, _]| Piece::Mark(opener, Spacing::Alone, group.span_open())));
                let closer = pair.map(|[_, closer]| Piece::Mark(closer, Spacing::Alone, group.span_close()));
                open.push((group.stream().into_iter(), closer, invisible));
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
                if let Some(index) = *invisible {
                    groups[index].end = pieces.len();
                }
                open.pop();
            }
        }
    }
    groups.retain(|group| !group.is_empty());
    (pieces, groups)
}

impl<G: Lexicon> Trees<G> {
    #[doc(hidden)]
    #[must_use]
    pub fn __new(tokens: TokenStream, groups_are_parentheses: bool) -> Self {
        let (pieces, groups) = flatten::<G>(tokens, groups_are_parentheses);
        let mut trees = Self {
            pieces,
            groups,
            open: Vec::new(),
            position: 0,
            next: Kind::__NO_MATCH,
            previous: Kind::__END,
            holds: Vec::new(),
            grammar: PhantomData,
        };
        trees.rewind(0);
        trees
    }

    fn visible(&self) -> &[Piece] {
        &self.pieces[..self.open.last().map_or(self.pieces.len(), |group| group.end)]
    }

    fn keep_open(&mut self, groups: usize) {
        if groups < self.open.len() {
            self.open.truncate(groups);
            self.move_to(self.position, self.previous);
        }
    }

    fn move_to(&mut self, position: usize, previous: Kind) {
        (self.position, self.previous) = (position, previous);
        self.next = match self.visible().get(position) {
            None => (Kind::__END, 0),
            Some(Piece::Ident(ident)) => (keyword::<G>(ident.to_string().as_bytes()), 1),
            Some(Piece::Lifetime(..)) => (Kind::LIFETIME, 1),
            Some(Piece::Literal(_)) => (Kind::LITERAL, 1),
            Some(Piece::Mark(..)) => self.glue(),
        };
    }

    fn glue(&self) -> (Kind, usize) {
        let (mut run, mut length) = ([0; LONGEST_SYMBOL], 0);
        for (slot, piece) in run.iter_mut().zip(&self.visible()[self.position..]) {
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
        if let Some(&(_, next)) = self.holds.last().filter(|(held, _)| *held == position) {
            self.next = next;
        }
    }

    fn hold(&mut self) {
        self.holds.push((self.position, self.next));
    }

    fn release(&mut self) {
        self.holds.pop();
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

    fn __shorten(&mut self, start: Kind) {
        if let Some(spelling) = start.__spelling(G::SPELLINGS).filter(|spelling| spelling.len() < self.next.1) {
            self.next = (start, spelling.len());
        }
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

    /// Opens the groups that start at the cursor while `operand` runs, which is given that position.
    pub fn __in_groups<T>(&mut self, operand: impl FnOnce(&mut Self, usize) -> T) -> T {
        let (first, outer) = (self.stream().position, self.stream().open.len());
        let from = self.stream().groups.partition_point(|group| group.start < first);
        // A rule that starts with this one may have opened them already.
        if self.stream().groups.get(from).is_some_and(|group| group.start == first) && !self.__group_is_open(first) {
            let trees = self.stream_mut();
            trees.open.extend(trees.groups[from..].iter().take_while(|group| group.start == first).cloned());
            trees.move_to(first, trees.previous);
        }
        let value = operand(self, first);
        if self.stream().open.len() > outer {
            self.stream_mut().keep_open(outer);
        }
        value
    }

    pub fn __group_is_open(&self, first: usize) -> bool {
        self.stream().open.last().is_some_and(|group| group.start == first)
    }

    /// Closes the innermost group, if all of it has been read.
    pub fn __close_group(&mut self) -> bool {
        let trees = self.stream_mut();
        let is_read = trees.position >= trees.visible().len();
        if is_read {
            trees.keep_open(trees.open.len().saturating_sub(1));
        }
        is_read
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
