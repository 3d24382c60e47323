//! Declarations that would do nothing for the grammar's kind of input.

use crate::diagnostic::Diagnostics;
use crate::grammar::{Grammar, Input};

pub fn check(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let (input, declarations) = (grammar.terminals.input, &grammar.source.declarations);
    if let Some(scanner) = &declarations.scanner
        && (input == Input::Enum || (input == Input::Trees && scanner.options.is_for_text))
    {
        let message = "scanner options are for text, and this grammar has a `tokens` line; remove one of the two";
        diagnostics.report(&scanner.keyword, message);
    }
    // A stub may have lost its `tokens` line.
    if let Some(span) = declarations.span.as_ref().filter(|_| input != Input::Enum && !grammar.source.is_stub) {
        diagnostics.report(span, "only a token enum has a span type of your choice; remove this line");
    }
}
