//! The helper that runs every table of cases, and the notation of their results.

#![allow(dead_code, reason = "each test crate uses only some")]

use std::fmt::Debug;
use std::ops::Range;

use pratt_runtime::{Error, Lexeme, Recovered};

/// `parse` gives each input its result, as [`Show`] writes it. All mismatches are reported at once.
#[track_caller]
pub fn check<'a, T: Show>(mut parse: impl FnMut(&'a str) -> T, cases: &[(&'a str, &str)]) {
    let mismatch = |&(input, expected): &(&'a str, &str)| {
        let actual = parse(input).show();
        (actual != expected).then(|| format!("\n{input:?}\n    expected {expected}\n    actual   {actual}"))
    };
    let mismatches: String = cases.iter().filter_map(mismatch).collect();
    assert!(mismatches.is_empty(), "{mismatches}");
}

/// A tree node as an S-expression: `node!("+", a, b)` is `(+ a b)`.
macro_rules! node {
    ($($part:expr),+) => {
        format!("({})", [$($crate::check::Show::show(&$part)),+].join(" "))
    };
}

/// How a case writes a value: a list as `[a b]`, an absent item as `_`, an error as its kind and span.
pub trait Show {
    fn show(&self) -> String;
}

macro_rules! show_by_display {
    ($($type:ty),*) => {$(
        impl Show for $type {
            fn show(&self) -> String {
                self.to_string()
            }
        }
    )*};
}

show_by_display!(str, String, bool, char, i32, i64, usize, proc_macro2::Ident, proc_macro2::Literal);

impl<T: Show + ?Sized> Show for &T {
    fn show(&self) -> String {
        T::show(self)
    }
}

impl<T: Show> Show for Option<T> {
    fn show(&self) -> String {
        self.as_ref().map_or_else(|| "_".into(), T::show)
    }
}

impl<T: Show> Show for Vec<T> {
    fn show(&self) -> String {
        format!("[{}]", self.iter().map(T::show).collect::<Vec<_>>().join(" "))
    }
}

impl<T: Show, E: Show> Show for Result<T, E> {
    fn show(&self) -> String {
        self.as_ref().map_or_else(E::show, T::show)
    }
}

impl<T: Show, S> Show for Lexeme<T, S> {
    fn show(&self) -> String {
        self.token.show()
    }
}

impl<T: Debug> Show for Range<T> {
    fn show(&self) -> String {
        format!("{self:?}")
    }
}

/// As columns, for input of one line.
impl Show for proc_macro2::Span {
    fn show(&self) -> String {
        (self.start().column..self.end().column).show()
    }
}

impl<S: Show + Clone> Show for Error<S> {
    fn show(&self) -> String {
        format!("{:?} at {}", self.kind(), self.span().show())
    }
}

/// The value, then each error.
impl<T: Show, E: Show> Show for Recovered<T, E> {
    fn show(&self) -> String {
        self.errors.iter().fold(self.value.show(), |shown, error| format!("{shown}; {}", error.show()))
    }
}
