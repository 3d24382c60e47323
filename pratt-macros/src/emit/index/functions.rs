//! Mentions of what exists in Rust, a variant or a rule's function, stand in functions that nothing calls.

use std::collections::BTreeSet;

use proc_macro2::{Delimiter, Group, Ident, TokenStream};

use crate::emit::signature::declared;
use crate::emit::{Emitter, number};
use crate::grammar::{Input, Rule, without_bindings};
use crate::syntax::{Mention, Variant, text};

fn with_any_payload(name: &Ident) -> Variant {
    Variant { name: name.clone(), payload: Some(Group::new(Delimiter::Brace, code!(..))) }
}

impl Emitter<'_> {
    pub(super) fn variant_mentions(&self) -> Option<TokenStream> {
        let source = &self.grammar.source;
        if self.grammar.terminals.input != Input::Enum || source.is_stub {
            return None;
        }
        let assumed: Vec<Mention> = source.declarations.assumed.iter().filter_map(Mention::of_token).collect();
        let spelled =
            source.declarations.tokens.iter().flat_map(|tokens| &tokens.spellings).map(|(_, variant)| variant);
        // In a rule with a mistake, a payload may be half typed.
        let in_rows = self.grammar.rules.iter().flat_map(|rule| {
            rule.mentions.iter().filter_map(|mention| match mention {
                Mention::Pattern(variant) if rule.is_incomplete => Some(with_any_payload(&variant.name)),
                Mention::Pattern(variant) => without_bindings(variant).ok(),
                _ => None,
            })
        });
        let variants: Vec<Variant> = spelled.filter_map(|each| without_bindings(each).ok()).chain(in_rows).collect();
        let known: BTreeSet<String> = variants.iter().map(|variant| text(&variant.name)).collect();
        let mentions = self.grammar.rules.iter().flat_map(|rule| &rule.mentions).chain(&assumed);
        let in_lines = mentions.filter_map(|mention| match mention {
            Mention::Token(name) if known.contains(&text(name)) => Some(with_any_payload(name)),
            _ => None,
        });
        let patterns = variants.into_iter().chain(in_lines).map(|variant| self.variant_pattern(&variant));
        let token = &self.signature.token;
        let generics = self.signature.generics_of(token.clone());
        let (declared, where_clause) = (declared(&generics, None), generics.where_clause());
        // With the `Option`, no pattern is irrefutable, which rustc would warn of.
        Some(code! {
            fn __variants #declared(token: ::core::option::Option<&#token>) #where_clause {
                #(if let ::core::option::Option::Some(#patterns) = token {})*
            }
        })
    }

    /// Ties each mention of a `pub` rule to its function, so that a new name reaches the table and its callers alike.
    pub fn calls_of_public_rules(&self) -> Option<TokenStream> {
        let grammar = self.grammar;
        let is_plain = |rule: &&Rule| rule.attributes.iter().all(|each| each.name == "doc" || each.is_lint());
        let public: BTreeSet<String> = grammar
            .rules
            .iter()
            .filter(|rule| rule.is_public())
            .filter(is_plain)
            .map(|rule| text(&rule.name))
            .collect();
        let names = grammar.rules.iter().flat_map(|rule| &rule.mentions).filter_map(|mention| match mention {
            Mention::Target(path) => path.first().filter(|name| public.contains(&text(name))),
            _ => None,
        });
        let names: Vec<_> = names.collect();
        if names.is_empty() || grammar.source.is_stub || !grammar.name_collisions().is_empty() {
            return None;
        }
        let generics = &self.signature.generics;
        let (declared, where_clause) = (declared(generics, None), generics.where_clause());
        let passed = generics.parameters.iter().filter(|each| !each.is_lifetime).map(|each| &each.name);
        let (owner, (input, _)) = (&grammar.source.name, self.input());
        let (types, numbers) = (grammar.source.parameters.iter().map(|each| &each.ty), (0..).map(number));
        let arguments = (0..grammar.source.parameters.len()).map(number);
        let call = code!(::<#(#passed),*>(input #(, arguments.#arguments)*));
        Some(code! {
            fn __calls #declared(which: __rt::usize, input: #input, arguments: (#(#types,)*)) #where_clause {
                match which {
                    #(#numbers => _ = #owner::#names #call,)*
                    _ => {}
                }
            }
        })
    }
}
