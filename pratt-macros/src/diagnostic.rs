//! Compile errors as data.

use std::fmt::Display;

use proc_macro2::{Span, TokenStream};
use quote::ToTokens;

pub type Diagnostic = syn::Error;
pub type Result<T> = std::result::Result<T, Diagnostic>;

/// An error that underlines `tokens`.
pub fn error(tokens: impl ToTokens, message: impl Display) -> Diagnostic {
    Diagnostic::new_spanned(tokens, message)
}

pub fn error_at(span: Span, message: impl Display) -> Diagnostic {
    Diagnostic::new(span, message)
}

#[derive(Default)]
pub struct Diagnostics(Vec<Diagnostic>);

impl Diagnostics {
    pub fn push(&mut self, diagnostic: Diagnostic) {
        self.0.push(diagnostic);
    }

    pub fn report(&mut self, tokens: impl ToTokens, message: impl Display) {
        self.push(error(tokens, message));
    }

    /// Keeps the error, if any, and carries on.
    pub fn keep<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|diagnostic| self.push(diagnostic)).ok()
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    pub fn into_compile_errors(self) -> TokenStream {
        self.0.into_iter().map(Diagnostic::into_compile_error).collect()
    }
}

/// "; did you mean `x`?" for the candidate nearest to `name`, or nothing if none is near.
pub fn suggestion<S: AsRef<str>>(name: &str, candidates: impl IntoIterator<Item = S>) -> String {
    let scored = candidates.into_iter().map(|candidate| (distance(name, candidate.as_ref()), candidate));
    let nearest = scored.min_by_key(|(distance, _)| *distance).filter(|(distance, _)| *distance <= name.len() / 2 + 1);
    nearest.map(|(_, candidate)| format!("; did you mean `{}`?", candidate.as_ref())).unwrap_or_default()
}

fn distance(a: &str, b: &str) -> usize {
    let b: Vec<char> = b.to_lowercase().chars().collect();
    let mut row: Vec<usize> = (0..=b.len()).collect();
    for (i, x) in a.to_lowercase().chars().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], i + 1);
        for (j, &y) in b.iter().enumerate() {
            let best = (diagonal + usize::from(x != y)).min(row[j] + 1).min(row[j + 1] + 1);
            diagonal = std::mem::replace(&mut row[j + 1], best);
        }
    }
    row[b.len()]
}
