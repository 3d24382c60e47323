//! No two things in the generated code may get one name.

use crate::diagnostic::Diagnostics;
use crate::grammar::Grammar;

pub fn check(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    for (source, name) in grammar.name_collisions() {
        diagnostics
            .report(source, format!("`{source}` would give the grammar a second item named `{name}`; rename it"));
    }
}
