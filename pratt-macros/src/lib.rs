//! The procedural macro behind `pratt!`. Depend on `pratt-runtime`, which re-exports it.

#![forbid(unsafe_code)]

mod check;
mod diagnostic;
mod emit;
mod grammar;
mod pipeline;
mod plan;
mod syntax;
#[cfg(test)]
mod tests;

/// Expands `$crate; grammar…`. `pratt_runtime::pratt!` supplies the first part.
#[doc(hidden)]
#[proc_macro]
pub fn expand(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    pipeline::expand(input.into()).into()
}
