//! Compile errors and warnings as data.

use std::collections::BTreeSet;
use std::fmt::Display;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

/// Nobody mistypes a longer name, and comparing two takes quadratic time.
const LONGEST_SUGGESTION: usize = 64;

#[derive(Clone)]
pub struct Diagnostic {
    error: syn::Error,
    is_unknown_name: bool,
}

pub type Result<T> = std::result::Result<T, Diagnostic>;

/// An error that underlines `tokens`.
pub fn error(tokens: impl ToTokens, message: impl Display) -> Diagnostic {
    Diagnostic { error: syn::Error::new_spanned(tokens, message), is_unknown_name: false }
}

pub fn error_at(span: Span, message: impl Display) -> Diagnostic {
    Diagnostic { error: syn::Error::new(span, message), is_unknown_name: false }
}

/// An error for a name that nothing defines. It is given once, however often the name is used.
pub fn unknown(tokens: impl ToTokens, message: impl Display) -> Diagnostic {
    Diagnostic { is_unknown_name: true, ..error(tokens, message) }
}

impl Diagnostic {
    /// Stands in for a type that could not be read. rustc shows identical errors once, and reports no mismatch with
    /// a type that holds one. The error must be an expression for that: in a type's place it would become `()`.
    pub fn as_type(&self) -> TokenStream {
        let error = self.error.to_compile_error();
        quote!([(); #error])
    }
}

struct Warning {
    first: Span,
    last: Span,
    message: String,
}

impl ToTokens for Warning {
    /// A macro has no other way to warn than to use something deprecated. For a field, rustc underlines all of `a.b`.
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let (table, field, message) =
            (Ident::new("__table", self.first), Ident::new("warning", self.last), &self.message);
        let access = quote_spanned!(self.first=> #table.#field);
        tokens.extend(quote!({
            struct Pratt {
                #[deprecated = #message]
                warning: (),
            }
            let _ = |#table: Pratt| #access;
        }));
    }
}

#[derive(Default)]
pub struct Diagnostics {
    all: Vec<Diagnostic>,
    warnings: Vec<Warning>,
    has_lost_names: bool,
}

impl Diagnostics {
    pub fn push(&mut self, diagnostic: Diagnostic) {
        self.all.push(diagnostic);
    }

    pub fn append(&mut self, other: Self) {
        self.all.extend(other.all);
        self.warnings.extend(other.warnings);
        self.has_lost_names |= other.has_lost_names;
    }

    pub fn report(&mut self, tokens: impl ToTokens, message: impl Display) {
        self.push(error(tokens, message));
    }

    /// A warning that underlines `tokens`. `#[allow(deprecated)]` on the grammar turns it off.
    pub fn warn(&mut self, tokens: impl ToTokens, message: impl Display) {
        let mut spans = tokens.into_token_stream().into_iter().map(|tree| tree.span());
        let first = spans.next().unwrap_or_else(Span::call_site);
        self.warnings.push(Warning { first, last: spans.last().unwrap_or(first), message: message.to_string() });
    }

    /// Keeps the error, if any, and carries on.
    pub fn keep<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|diagnostic| self.push(diagnostic)).ok()
    }

    /// Like [`Self::push`], where something that defines names is lost. An unknown name may then be no new mistake.
    pub fn push_lost(&mut self, diagnostic: Diagnostic) {
        self.has_lost_names = true;
        self.push(diagnostic);
    }

    /// Like [`Self::keep`], for something that defines names.
    pub fn keep_definition<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|diagnostic| self.push_lost(diagnostic)).ok()
    }

    /// Keeps the error, if any, and gives a type either way.
    pub fn keep_type(&mut self, result: Result<TokenStream>) -> TokenStream {
        result.unwrap_or_else(|diagnostic| {
            let stand_in = diagnostic.as_type();
            self.push(diagnostic);
            stand_in
        })
    }

    /// An item that gives the warnings, under the grammar's `lints`.
    pub fn warnings(&self, lints: &TokenStream) -> Option<TokenStream> {
        let warnings = &self.warnings;
        (!warnings.is_empty()).then(|| quote!(#lints const _: () = { #(#warnings)* };))
    }

    /// The number of errors.
    pub fn count(&self) -> usize {
        self.all.len()
    }

    pub fn into_compile_errors(self) -> TokenStream {
        let mut unknown = BTreeSet::new();
        let is_news = |diagnostic: &Diagnostic| {
            !diagnostic.is_unknown_name || (!self.has_lost_names && unknown.insert(diagnostic.error.to_string()))
        };
        self.all.into_iter().filter(is_news).map(|diagnostic| diagnostic.error.into_compile_error()).collect()
    }
}

/// The user's `text`, with nothing in it that a terminal would act on or a reader could miss.
pub fn visible(text: &str) -> String {
    let mut shown = String::new();
    for c in text.chars() {
        if matches!(c, '"' | '\'' | '\\') { shown.push(c) } else { shown.extend(c.escape_debug()) }
    }
    shown
}

/// "; did you mean `x`?" for the candidate nearest to `name`, or "; " and `otherwise` if none is near.
pub fn suggestion<S: AsRef<str>>(name: &str, candidates: impl IntoIterator<Item = S>, otherwise: &str) -> String {
    match nearest(name, candidates) {
        Some(nearest) => format!("; did you mean `{}`?", visible(nearest.as_ref())),
        None => format!("; {otherwise}"),
    }
}

pub fn nearest<S: AsRef<str>>(name: &str, candidates: impl IntoIterator<Item = S>) -> Option<S> {
    let length = name.chars().count();
    let near = |candidate: S| {
        let longer = length.max(candidate.as_ref().chars().count());
        let distance = (longer <= LONGEST_SUGGESTION).then(|| distance(name, candidate.as_ref()))?;
        (2 * distance < longer.max(3) && distance < longer).then_some((distance, candidate))
    };
    candidates.into_iter().filter_map(near).min_by_key(|(distance, _)| *distance).map(|(_, candidate)| candidate)
}

/// "`a`, `b` or `c`"
pub fn one_of<S: Display>(names: impl IntoIterator<Item = S>) -> String {
    let mut names: Vec<String> = names.into_iter().map(|name| format!("`{name}`")).collect();
    let last = names.pop().unwrap_or_default();
    if names.is_empty() { last } else { format!("{} or {last}", names.join(", ")) }
}

/// The number of edits between two names, in any case, where swapping two neighbours is one.
fn distance(a: &str, b: &str) -> usize {
    let [a, b] = [a, b].map(|name| name.to_lowercase().chars().collect::<Vec<_>>());
    let mut table = vec![(0..=b.len()).collect::<Vec<_>>()];
    for (i, x) in a.iter().enumerate() {
        let mut row = vec![i + 1];
        for (j, y) in b.iter().enumerate() {
            let best = (table[i][j] + usize::from(x != y)).min(row[j] + 1).min(table[i][j + 1] + 1);
            let is_swap = i > 0 && j > 0 && a[i - 1] == *y && b[j - 1] == *x;
            row.push(if is_swap { best.min(table[i - 1][j - 1] + 1) } else { best });
        }
        table.push(row);
    }
    table[a.len()][b.len()]
}
