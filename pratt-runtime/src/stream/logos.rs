use alloc::format;
use alloc::string::String;
use core::fmt::Debug;
use core::ops::Range;

use logos::{Lexer, Logos, SpannedIter};

use super::buffered::{Gap, Item, Source};
use crate::message::{Quoted, quoted_bytes};

/// The two kinds of source that `logos` lexes.
pub trait Quotable: AsRef<[u8]> {
    fn quote(&self, span: Range<usize>) -> Option<&str>;
    fn gap(&self, span: Range<usize>) -> Gap<'_>;
}

impl Quotable for str {
    fn quote(&self, span: Range<usize>) -> Option<&str> {
        self.get(span)
    }

    fn gap(&self, span: Range<usize>) -> Gap<'_> {
        Gap::Text(self.get(span).unwrap_or_default())
    }
}

impl Quotable for [u8] {
    fn quote(&self, span: Range<usize>) -> Option<&str> {
        str::from_utf8(self.get(span)?).ok()
    }

    fn gap(&self, span: Range<usize>) -> Gap<'_> {
        Gap::Bytes(self.get(span).unwrap_or_default())
    }
}

impl<'s, T: Logos<'s, Source: Quotable> + Clone + Debug> Source for Lexer<'s, T> {
    type Token = T;
    type Span = Range<usize>;

    #[inline]
    fn pull(&mut self, _: usize) -> Option<(Item<T>, Range<usize>)> {
        let item = self.next()?.map_or_else(|error| fault(self.source().as_ref(), self.span(), &error), Item::Token);
        Some((item, self.span()))
    }

    /// The lexer may have read a header already.
    #[inline]
    fn origin(&self) -> Range<usize> {
        self.span().end..self.span().end
    }

    fn text(&self, span: &Range<usize>) -> Option<&str> {
        self.source().quote(span.clone())
    }

    fn gap(&self, previous: &Range<usize>, next: Option<&Range<usize>>) -> Gap<'_> {
        self.source().gap(previous.end..next.map_or(self.source().as_ref().len(), |next| next.start))
    }
}

macro_rules! like_its_lexer {
    ($($source:ty),*) => {$(
        impl<'s, T: Logos<'s, Source: Quotable> + Clone + Debug> Source for $source {
            type Token = T;
            type Span = Range<usize>;

            #[inline]
            fn pull(&mut self, index: usize) -> Option<(Item<T>, Range<usize>)> {
                (**self).pull(index)
            }

            #[inline]
            fn origin(&self) -> Range<usize> {
                (**self).origin()
            }

            fn text(&self, span: &Range<usize>) -> Option<&str> {
                (**self).text(span)
            }

            fn gap(&self, previous: &Range<usize>, next: Option<&Range<usize>>) -> Gap<'_> {
                (**self).gap(previous, next)
            }
        }
    )*};
}

like_its_lexer!(&mut Lexer<'s, T>, SpannedIter<'s, T>);

/// The default error of a lexer says nothing beyond the text that it covers.
#[cold]
fn fault<T, E: Debug + Default + PartialEq>(source: &[u8], span: Range<usize>, error: &E) -> Item<T> {
    let bytes = source.get(span).unwrap_or_default();
    let what = str::from_utf8(bytes).map_or_else(|_| quoted_bytes(bytes), |text| format!("{}", Quoted(text)));
    let why = if *error == E::default() { String::new() } else { in_words(&format!("{error:?}")) };
    Item::Fault(format!("invalid token {what}{}{why}", if why.is_empty() { "" } else { ": " }).into())
}

/// `logos` asks only `Debug` of an error, which is not for end users. A string in it is taken for its message, and
/// otherwise its name is: `TooLarge { limit: 255 }` reads "too large". A `Debug` that writes a sentence is left alone.
fn in_words(debug: &str) -> String {
    let (name, payload) = debug.split_at(debug.find(|c: char| !c.is_alphanumeric()).unwrap_or(debug.len()));
    if !(payload.is_empty() || payload.starts_with(['(', '"']) || payload.starts_with(" {")) {
        return debug.into();
    }
    let mut words = String::new();
    for (at, c) in name.char_indices() {
        words.extend((c.is_uppercase() && name[..at].ends_with(|c: char| !c.is_uppercase())).then_some(' '));
        words.extend(c.to_lowercase());
    }
    if let Some((_, string)) = payload.split_once('"') {
        let mut characters = string.chars();
        let text: String = core::iter::from_fn(|| match characters.next()? {
            '"' => None,
            '\\' if characters.as_str().starts_with(['"', '\\']) => characters.next(),
            c => Some(c),
        })
        .collect();
        // Several words are a message by themselves.
        return if words.is_empty() || text.contains(' ') { text } else { format!("{words}: {text}") };
    }
    words
}
