//! syntax → grammar → plan → check → emit.

use proc_macro2::TokenStream;

use crate::diagnostic::Diagnostics;
use crate::syntax::Parsed;
use crate::{check, emit, grammar, plan, syntax};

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
    let mut grammar = grammar::build(tree, diagnostics);
    let plan = plan::build(&grammar);
    check::all(&plan, diagnostics);
    let mut output = if grammar.source.is_stub || plan.findings.too_intricate.is_some() {
        grammar.become_stub();
        emit::expansion(&plan::build(&grammar))
    } else {
        emit::expansion(&plan)
    };
    output.extend(diagnostics.warnings(&syntax::lints(&grammar.source.attributes)));
    output
}
