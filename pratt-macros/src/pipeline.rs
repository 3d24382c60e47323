//! syntax → grammar → check → emit.

use proc_macro2::TokenStream;

use crate::diagnostic::Diagnostics;
use crate::syntax::Parsed;
use crate::{check, emit, grammar, syntax};

/// The code for whatever is sound in the grammar, and then the errors, so that an editor and callers carry on.
pub fn expand(input: TokenStream) -> TokenStream {
    let mut diagnostics = Diagnostics::default();
    let mut output = match syntax::parse(input, &mut diagnostics) {
        Parsed::Grammar(tree) => generate(*tree, &mut diagnostics),
        Parsed::Instead(output) => output,
    };
    output.extend(diagnostics.into_compile_errors());
    output
}

fn generate(tree: syntax::Grammar, diagnostics: &mut Diagnostics) -> TokenStream {
    let grammar = grammar::build(tree, diagnostics);
    check::all(&grammar, diagnostics);
    let warnings = diagnostics.warnings(&syntax::lints(&grammar.source.attributes));
    let mut output = emit::grammar(&grammar.into_emittable());
    output.extend(warnings);
    output
}
