//! Each rule, level and name of a row is a module, each class an enum, and each mention of one a `use`.

use std::collections::BTreeMap;

use proc_macro2::{Ident, TokenStream};

use crate::emit::names::{camel_case_name, derived_name, elsewhere, snake_case_name};
use crate::emit::table::markdown::escaped;
use crate::grammar::{Grammar, Input, Rule, doc};
use crate::syntax::{LevelKind, Mention, text};

/// The items of one kind, by name. The first definition of a name counts.
#[derive(Default)]
struct Scope(BTreeMap<String, TokenStream>);

impl Scope {
    fn define(&mut self, name: &Ident, about: &str) {
        self.0.entry(text(name)).or_insert_with(|| code!(#[doc = #about] pub mod #name {}));
    }

    fn define_class(&mut self, name: &Ident, about: &str) {
        self.0.entry(text(name)).or_insert_with(|| code!(#[doc = #about] pub enum #name {}));
    }

    /// A name that the macro reports as unknown gets a stand-in, lest rustc report it again.
    fn mention(&mut self, name: &Ident) -> Ident {
        let stand_in = elsewhere(&text(name));
        self.0.entry(text(name)).or_insert_with(|| code!(#[doc(hidden)] pub mod #stand_in {}));
        name.clone()
    }

    fn into_items(self) -> TokenStream {
        self.0.into_values().collect()
    }
}

struct Scopes {
    /// The levels of each rule.
    rules: BTreeMap<String, Scope>,
    tokens: Scope,
    rows: Scope,
}

pub fn modules(grammar: &Grammar) -> TokenStream {
    let rules = grammar.rules.iter().map(|rule| (text(&rule.name), levels(rule))).collect();
    let mut scopes = Scopes { rules, tokens: tokens(grammar), rows: rows(grammar) };
    let assumed: Vec<Mention> = grammar.source.declarations.assumed.iter().filter_map(Mention::of_token).collect();
    let mentions = grammar.rules.iter().flat_map(|rule| rule.mentions.iter().map(move |mention| (rule, mention)));
    let mentions =
        mentions.chain(grammar.rules.iter().take(1).flat_map(|rule| assumed.iter().map(move |one| (rule, one))));
    let paths: Vec<TokenStream> =
        mentions.filter_map(|(rule, mention)| scopes.path(grammar.terminals.input, rule, mention)).collect();
    let rules = grammar.rules.iter().map(|rule| {
        let (name, levels) =
            (snake_case_name(&rule.name), scopes.rules.remove(&text(&rule.name)).map(Scope::into_items));
        let about = format!("A rule that reads {}. {}", escaped(&rule.noun), doc(&rule.attributes));
        let about = about.trim_end();
        code!(#[doc = #about] pub mod #name { pub use super::*; #levels })
    });
    let rules: TokenStream = rules.collect();
    let wrapped = |name: TokenStream, scope: Scope| {
        let items = (!scope.0.is_empty()).then(|| scope.into_items())?;
        Some(code!(mod #name { #items }))
    };
    let (tokens, rows) = (wrapped(code!(tokens), scopes.tokens), wrapped(code!(rows), scopes.rows));
    code! {
        mod __names {
            #(use self::#paths as _;)*
            mod rules { #rules }
            #tokens
            #rows
        }
    }
}

impl Scopes {
    fn path(&mut self, input: Input, owner: &Rule, mention: &Mention) -> Option<TokenStream> {
        let (scope, name) = match mention {
            Mention::Target(names) => return self.target(owner, names),
            Mention::Pattern(_) if input == Input::Enum => return None,
            Mention::Pattern(variant) => (code!(tokens), self.tokens.mention(&variant.name)),
            Mention::Token(name) if input == Input::Enum && self.tokens.0.contains_key(&text(name)) => return None,
            Mention::Token(name) => (code!(tokens), self.tokens.mention(name)),
            Mention::RowName(name) | Mention::Without(name) => (code!(rows), self.rows.mention(name)),
        };
        Some(code!(#scope::#name))
    }

    /// Inside a rule's module, its levels and all rules are in scope.
    fn target(&mut self, owner: &Rule, names: &[Ident]) -> Option<TokenStream> {
        let (mut rule, mut path) = (text(&owner.name), vec![elsewhere(&text(&owner.name))]);
        for name in names {
            let is_rule = self.rules.contains_key(&text(name));
            let levels = self.rules.get_mut(&rule)?;
            if !is_rule || levels.0.contains_key(&text(name)) {
                path.push(levels.mention(name));
                break;
            }
            path.push(name.clone());
            rule = text(name);
        }
        Some(code!(rules #(::#path)*))
    }
}

fn levels(rule: &Rule) -> Scope {
    let mut scope = Scope::default();
    for level in rule.ranked_levels().filter(|_| rule.has_levels) {
        let (kind, owner) = (level.kind.keyword(), escaped(&text(&rule.name)));
        let is_keyword = level.kind == LevelKind::Atom;
        let name = if is_keyword { derived_name(kind, &level.name) } else { snake_case_name(&level.name) };
        scope.define(&name, format!("A level of {owner}: `{kind}`. {}", level.doc).trim_end());
    }
    scope
}

/// The classes, or the variants that the grammar has.
fn tokens(grammar: &Grammar) -> Scope {
    let (mut scope, declared) =
        (Scope::default(), grammar.scanner_options().map_or(&[][..], |options| &options.classes));
    for (name, phrase) in grammar.terminals.classes() {
        let class = declared.iter().find(|class| class.name == name);
        let more = class.map(|class| doc(&class.attributes)).unwrap_or_default();
        let name = class.map_or_else(|| elsewhere(name), |class| camel_case_name(&class.name));
        scope.define_class(&name, format!("A token class: {}. {more}", escaped(phrase)).trim_end());
    }
    if grammar.terminals.input == Input::Enum {
        for variant in grammar.terminals.iter().filter_map(|(_, terminal)| terminal.variant.as_ref()) {
            scope.define_class(&elsewhere(&text(&variant.name)), "A token.");
        }
    }
    scope
}

fn rows(grammar: &Grammar) -> Scope {
    let mut scope = Scope::default();
    for mention in grammar.rules.iter().flat_map(|rule| &rule.mentions) {
        if let Mention::RowName(name) = mention {
            scope.define(&snake_case_name(name), "The rows that have this name.");
        }
    }
    scope
}
