//! What the runtime is told about the grammar's tokens.

use proc_macro2::{Literal, TokenStream};

use super::kinds::{Kinds, spelled};
use crate::emit::signature::declared;
use crate::emit::{Emitter, number};
use crate::grammar::{Input, Terminal, is_word};

impl Emitter<'_> {
    pub fn lexicon(&self) -> TokenStream {
        let (grammar, name, token) = (self.grammar, &self.grammar.source.name, &self.signature.token);
        let generics = self.signature.generics_of(token.clone());
        let (declared, where_clause) = (declared(&generics, None), generics.where_clause());
        let limits_height = grammar.source.declarations.limits_height.then(|| {
            code!(
                const LIMITS_HEIGHT: __rt::bool = true;
            )
        });
        // Text can split and assume tokens by itself.
        let holds_tokens = (grammar.terminals.input == Input::Enum && self.can_split())
            || (grammar.terminals.input != Input::Text && grammar.recovers());
        let holds_tokens = holds_tokens.then(|| {
            code!(
                const SPLITS: __rt::bool = true;
            )
        });
        let names = &self.plan.operator_names;
        let operators = (0..grammar.rules.len()).any(|id| grammar.checks_operands(id));
        let operators = operators.then(|| code!(const OPERATORS: &'static [&'static __rt::str] = &[#(#names),*];));
        let (spelling, scanner) = match grammar.terminals.input {
            Input::Enum => (self.enum_spellings(), code!()),
            _ => {
                let spelling = code! {
                    #[inline]
                    fn spelling(token: &__rt::Kind) -> __rt::Option<&'static __rt::str> {
                        token.__spelling(<Self as __rt::Lexicon>::SPELLINGS)
                    }
                };
                (spelling, self.scanner())
            }
        };
        let (sync, words, rows) = (self.sync(), self.words(), self.carried());
        code! {
            #[doc(hidden)]
            impl #declared __rt::Grammar<#token> for #name #where_clause {
                #limits_height
                #operators
                #holds_tokens
                #spelling
                #words
                #rows
                #sync
            }

            #scanner
        }
    }

    /// Whether a parselet could take the front off an enum token, and leave one that has a spelling.
    fn can_split(&self) -> bool {
        let ends_another = |rest: &str| {
            self.grammar.terminals.iter().any(|(_, whole)| whole.name.len() > rest.len() && whole.name.ends_with(rest))
        };
        self.grammar.has_parselets() && spelled(self.grammar).any(|(_, rest)| ends_another(&rest.name))
    }

    fn enum_spellings(&self) -> TokenStream {
        let token = &self.signature.token;
        // A variant without a payload goes by its name.
        let named: Vec<_> = self.grammar.terminals.iter().filter(|(_, terminal)| terminal.phrase.is_none()).collect();
        let arms = self.arms(named.iter().map(|&(id, Terminal { name, .. })| (id, code!(__rt::Some(#name)))));
        let splits = self.can_split().then(|| {
            let arms = spelled(self.grammar).filter_map(|(_, Terminal { name, variant, .. })| {
                let value = self.variant_pattern(variant.as_ref().filter(|variant| variant.is_expression())?);
                Some(code!(#name => __rt::Some(#value),))
            });
            code! {
                fn token(spelling: &__rt::str) -> __rt::Option<#token> {
                    match spelling { #(#arms)* _ => __rt::None }
                }
            }
        });
        code! {
            #[inline]
            fn spelling(token: &#token) -> __rt::Option<&'static __rt::str> {
                match __rt::Some(token) { #arms _ => __rt::None }
            }

            #splits
        }
    }

    fn scanner(&self) -> TokenStream {
        let (grammar, name) = (self.grammar, &self.grammar.source.name);
        let kinds = Kinds::new(grammar, &self.kinds);
        let (constants, keywords) = (kinds.definitions(), self.keywords());
        let spellings = spelled(grammar).map(|(_, terminal)| &terminal.name);
        let (items, functions) = match &grammar.automaton {
            Some(automaton) => self.text_scanner(automaton, &kinds),
            None => (self.symbol(), code!()),
        };
        code! {
            enum __Token {}

            impl __Token {
                #constants
                #functions
            }

            #[doc(hidden)]
            impl __rt::Lexicon for #name {
                const SPELLINGS: &'static [&'static __rt::str] = &[#(#spellings),*];
                #keywords
                #items
            }
        }
    }

    /// For Rust tokens, which ask it about all their punctuation.
    fn symbol(&self) -> TokenStream {
        let mut symbols: Vec<_> = spelled(self.grammar).filter(|(_, terminal)| !is_word(&terminal.name)).collect();
        symbols.sort_by_key(|(_, terminal)| std::cmp::Reverse(terminal.name.len()));
        let arms = symbols.iter().map(|&(id, Terminal { name, .. })| {
            let (bytes, kind, length) =
                (name.bytes().map(Literal::byte_character), &self.kinds[id], number(name.len()));
            code!([#(#bytes,)* ..] => (#kind, #length),)
        });
        code! {
            #[inline]
            fn symbol(rest: &[__rt::u8]) -> (__rt::Kind, __rt::usize) {
                match rest { #(#arms)* _ => __rt::Kind::__NO_MATCH }
            }
        }
    }
}
