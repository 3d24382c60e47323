//! Puts the parts of an expansion together.

use proc_macro2::{Ident, TokenStream};

use super::signature::Signature;
use super::{Emitter, ident, scanner};
use crate::grammar::{Grammar, Item};
use crate::plan::Plan;
use crate::syntax::{lints, text};

pub fn expansion(plan: &Plan) -> TokenStream {
    let grammar = plan.grammar;
    let mut passes_floor = grammar.guards.iter().any(|guard| guard.code.variable("floor").is_some());
    grammar.each_item(|_, item| {
        passes_floor |= matches!(item, Item::Parselet { arguments, .. } if arguments.variable("floor").is_some())
    });
    let (signature, namespaces, kinds) = (Signature::new(grammar), namespaces(grammar), scanner::kinds::kinds(grammar));
    let emitter = Emitter { grammar, signature, namespaces, kinds, passes_floor, plan };
    let (runtime, lints) = (&grammar.source.runtime, lints(&grammar.source.attributes));
    let (declaration, api, lexicon) = (emitter.declaration(), emitter.api(), emitter.lexicon());
    let rules = (0..grammar.rules.len()).map(|id| emitter.rule(id).functions());
    let (index, calls) = (emitter.index(), emitter.calls_of_public_rules());
    code! {
        #index
        #declaration

        #lints
        const _: () = {
            use #runtime::__private as __rt;

            #api
            #calls
            #(#rules)*
            #lexicon
        };
    }
}

fn namespaces(grammar: &Grammar) -> Vec<Ident> {
    let mut names: Vec<String> = Vec::new();
    for (id, rule) in grammar.rules.iter().enumerate() {
        let capitalised = |word: &str| {
            word.chars().take(1).flat_map(char::to_uppercase).chain(word.chars().skip(1)).collect::<String>()
        };
        let name = format!("__{}Rule", text(&rule.name).split('_').map(capitalised).collect::<String>());
        names.push(if names.contains(&name) { format!("{name}{id}") } else { name });
    }
    names.iter().map(|name| ident(name)).collect()
}
