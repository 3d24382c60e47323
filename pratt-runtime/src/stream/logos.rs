use alloc::format;
use core::fmt::Debug;
use core::ops::Range;

use logos::{Lexer, Logos};

use super::buffered::{Item, Source};
use crate::message::shortened;

/// The two kinds of source that `logos` lexes.
pub trait Quotable {
    fn quote(&self, span: Range<usize>) -> Option<&str>;
}

impl Quotable for str {
    fn quote(&self, span: Range<usize>) -> Option<&str> {
        self.get(span)
    }
}

impl Quotable for [u8] {
    fn quote(&self, span: Range<usize>) -> Option<&str> {
        str::from_utf8(self.get(span)?).ok()
    }
}

impl<'s, T: Logos<'s, Source: Quotable> + Clone + Debug> Source for Lexer<'s, T> {
    type Token = T;
    type Span = Range<usize>;

    #[inline]
    fn pull(&mut self, _: usize) -> Option<(Item<T>, Range<usize>)> {
        let item = self.next()?.map_or_else(|error| fault(self.source().quote(self.span()), &error), Item::Token);
        Some((item, self.span()))
    }

    fn text(&self, span: &Range<usize>) -> Option<&str> {
        self.source().quote(span.clone())
    }
}

impl<'s, T: Logos<'s, Source: Quotable> + Clone + Debug> Source for &mut Lexer<'s, T> {
    type Token = T;
    type Span = Range<usize>;

    #[inline]
    fn pull(&mut self, index: usize) -> Option<(Item<T>, Range<usize>)> {
        (**self).pull(index)
    }

    fn text(&self, span: &Range<usize>) -> Option<&str> {
        (**self).text(span)
    }
}

/// `logos` asks only `Debug` of an error, and its default error says nothing beyond the text that it covers.
#[cold]
fn fault<T, E: Debug + Default + PartialEq>(text: Option<&str>, error: &E) -> Item<T> {
    let what = text.map_or_else(|| "invalid token".into(), |text| format!("invalid token `{}`", shortened(text)));
    Item::Fault(if *error == E::default() { what } else { format!("{what}: {error:?}") }.into())
}
