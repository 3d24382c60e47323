//! syntax → grammar → check → emit.

use proc_macro2::TokenStream;

use crate::diagnostic::Diagnostics;
use crate::{check, emit, grammar, syntax};

/// The code for whatever is sound in the grammar, and then the errors, so that an editor and callers carry on.
pub fn expand(input: TokenStream) -> TokenStream {
    let mut diagnostics = Diagnostics::default();
    let mut output = TokenStream::new();
    if let Some(tree) = syntax::parse(input, &mut diagnostics) {
        let grammar = grammar::build(tree, &mut diagnostics);
        check::all(&grammar, &mut diagnostics);
        let warnings = diagnostics.warnings(&syntax::lints(&grammar.source.attributes));
        output = emit::grammar(&grammar.into_emittable());
        output.extend(warnings);
    }
    output.extend(diagnostics.into_compile_errors());
    output
}
