//! What the runtime is told about the grammar's tokens.

use std::collections::BTreeSet;

use proc_macro2::{Literal, TokenStream, TokenTree};

use crate::emit::signature::declared;
use crate::emit::{Emitter, ident, number};
use crate::grammar::{Grammar, Input, Terminal, TerminalId, is_word};
use crate::syntax::{Code, Variant};

const BUILT_IN_CLASSES: [&str; 5] = ["Ident", "Number", "Str", "Literal", "Lifetime"];

const PUNCTUATION: &str = "!BANG \"QUOTE #HASH $DOLLAR %PERCENT &AMPERSAND 'APOSTROPHE (OPEN_PAREN )CLOSE_PAREN *STAR +PLUS ,COMMA \
    -MINUS .DOT /SLASH :COLON ;SEMICOLON <LESS =EQUALS >GREATER ?QUESTION @AT [OPEN_BRACKET \\BACKSLASH ]CLOSE_BRACKET \
    ^CARET _UNDERSCORE `BACKTICK {OPEN_BRACE |BAR }CLOSE_BRACE ~TILDE";

fn constant_name(spelling: &str) -> String {
    if spelling.starts_with(|c: char| c.is_ascii_alphabetic())
        && spelling.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
    {
        return spelling.to_ascii_uppercase();
    }
    let name = |c: char| {
        PUNCTUATION
            .split(' ')
            .find_map(|entry| entry.strip_prefix(c))
            .map_or_else(|| format!("U{:04X}", u32::from(c)), String::from)
    };
    spelling.chars().map(name).collect::<Vec<_>>().join("_")
}

fn spelled(grammar: &Grammar) -> impl Iterator<Item = (TerminalId, &Terminal)> {
    grammar.terminals.iter().filter(|(_, terminal)| terminal.spelling.is_some())
}

fn class_kind(grammar: &Grammar, class: &proc_macro2::Ident) -> TokenStream {
    if BUILT_IN_CLASSES.iter().any(|built_in| class == built_in)
        && (grammar.terminals.input == Input::Trees || !(class == "Literal" || class == "Lifetime"))
    {
        let name = ident(&class.to_string().to_uppercase());
        return code!(__rt::Kind::#name);
    }
    let name = quote::format_ident!("CLASS_{}", class, span = proc_macro2::Span::mixed_site());
    code!(__Token::#name)
}

/// The constant for each terminal of scanned input.
pub fn kinds(grammar: &Grammar) -> Vec<TokenStream> {
    let mut taken = BTreeSet::new();
    let kinds = grammar.terminals.iter().filter(|_| grammar.terminals.input != Input::Enum).map(|(id, terminal)| {
        if let Some(variant) = &terminal.variant {
            return class_kind(grammar, &variant.name);
        }
        let mut name = constant_name(&terminal.name);
        while name.starts_with("CLASS_") || !taken.insert(name.clone()) {
            name = format!("T{id}_{name}");
        }
        let name = ident(&name);
        code!(__Token::#name)
    });
    [code!(__rt::Kind::__END)].into_iter().chain(kinds).collect()
}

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
        let names = &grammar.operator_names;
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
        let sync = self.sync();
        code! {
            #[doc(hidden)]
            impl #declared __rt::Grammar<#token> for #name #where_clause {
                #limits_height
                #operators
                #spelling
                #sync
            }

            #scanner
        }
    }

    fn enum_spellings(&self) -> TokenStream {
        let token = &self.signature.token;
        // A variant without a payload goes by its name.
        let named: Vec<_> = self.grammar.terminals.iter().filter(|(_, terminal)| terminal.phrase.is_none()).collect();
        let arms = self.arms(named.iter().map(|&(id, Terminal { name, .. })| (id, code!(__rt::Some(#name)))));
        let splits = self.grammar.has_parselets().then(|| {
            let arms = spelled(self.grammar).filter_map(|(_, Terminal { name, variant, .. })| {
                let value = self.variant_pattern(variant.as_ref().filter(|variant| is_expression(variant))?);
                Some(code!(#name => __rt::Some(#value),))
            });
            code! {
                const SPLITS: __rt::bool = true;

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
        let scanner = grammar.source.declarations.scanner.as_ref().filter(|_| grammar.terminals.input == Input::Text);
        let mut classes: Vec<_> = scanner.iter().flat_map(|scanner| &scanner.classes).collect();
        let mut seen = BTreeSet::new();
        classes.retain(|class| seen.insert(class.name.to_string()));
        let class_kinds: Vec<TokenStream> = classes.iter().map(|class| class_kind(grammar, &class.name)).collect();
        let own_kinds = spelled(grammar)
            .map(|(id, _)| &self.kinds[id])
            .chain(class_kinds.iter().filter(|kind| kind.to_string().starts_with("__Token")));
        let constants = own_kinds.enumerate().map(|(index, path)| {
            let (name, index) = (path.clone().into_iter().last(), number(index));
            code!(const #name: __rt::Kind = __rt::Kind::__own(#index);)
        });
        let spellings = spelled(grammar).map(|(_, terminal)| &terminal.name);
        let functions = classes.iter().map(|class| &class.function);
        let class = (!classes.is_empty()).then(|| {
            code! {
                const CLASSES: __rt::bool = true;

                #[inline]
                fn class(rest: &__rt::str) -> (__rt::Kind, __rt::usize) {
                    let best = __rt::Kind::__NO_MATCH;
                    #(let best = __rt::longest(best, #class_kinds, rest, #functions);)*
                    best
                }
            }
        });
        let (options, symbol, keyword) = (self.scanner_options(), self.symbol(), self.keyword());
        code! {
            enum __Token {}

            impl __Token {
                #(#constants)*
            }

            #[doc(hidden)]
            impl __rt::Lexicon for #name {
                const SPELLINGS: &'static [&'static __rt::str] = &[#(#spellings),*];
                #options
                #symbol
                #keyword
                #class
            }
        }
    }

    fn scanner_options(&self) -> TokenStream {
        let grammar = self.grammar;
        let flags = [
            ("ANY_CASE", false, grammar.terminals.any_case),
            ("NUMBERS", true, grammar.scans_built_in("Number")),
            ("IDENTS", true, grammar.scans_built_in("Ident")),
            ("STRINGS", false, grammar.scans_built_in("Str") && grammar.uses_class("Str")),
        ];
        let flags = flags
            .into_iter()
            .filter(|(_, default, value)| value != default)
            .map(|(name, _, value)| (ident(name), value));
        let mut options: TokenStream = flags.map(|(name, value)| code!(const #name: __rt::bool = #value;)).collect();
        let Some(scanner) = &grammar.source.declarations.scanner else { return options };
        let lines = scanner.line_comments.iter().filter(|opener| !opener.value().is_empty());
        let blocks = scanner.block_comments.iter().filter(|comment| !comment.open.value().is_empty());
        let blocks = blocks.map(|crate::syntax::BlockComment { open, close, nested }| code!(__rt::BlockComment { open: #open, close: #close, nested: #nested }));
        options.extend(code! {
            const LINE_COMMENTS: &'static [&'static __rt::str] = &[#(#lines),*];
            const BLOCK_COMMENTS: &'static [__rt::BlockComment] = &[#(#blocks),*];
        });
        options
    }

    fn symbol(&self) -> TokenStream {
        let mut symbols: Vec<_> = spelled(self.grammar).filter(|(_, terminal)| !is_word(&terminal.name)).collect();
        symbols.sort_by_key(|(_, terminal)| std::cmp::Reverse(terminal.name.len()));
        let arms = symbols.iter().map(|&(id, Terminal { name, .. })| {
            let (bytes, kind, length) =
                (name.bytes().map(Literal::byte_character), &self.kinds[id], number(name.len()));
            let whole_word =
                name.ends_with(unicode_ident::is_xid_continue).then(|| code!(if __rt::ends_word(rest, #length)));
            code!([#(#bytes,)* ..] #whole_word => (#kind, #length),)
        });
        code! {
            #[inline]
            fn symbol(rest: &[__rt::u8]) -> (__rt::Kind, __rt::usize) {
                match rest { #(#arms)* _ => __rt::Kind::__NO_MATCH }
            }
        }
    }

    fn keyword(&self) -> Option<TokenStream> {
        let arms =
            spelled(self.grammar).filter(|(_, terminal)| is_word(&terminal.name)).map(|(id, Terminal { name, .. })| {
                let word = if self.grammar.terminals.any_case { name.to_ascii_lowercase() } else { name.clone() };
                let (word, kind) = (Literal::byte_string(word.as_bytes()), &self.kinds[id]);
                code!(#word => #kind,)
            });
        let arms: TokenStream = arms.collect();
        (!arms.is_empty()).then(|| {
            code! {
                #[inline]
                fn keyword(word: &[__rt::u8]) -> __rt::Kind {
                    match word { #arms _ => __rt::Kind::IDENT }
                }
            }
        })
    }
}

/// Whether a pattern also builds the one token that it matches.
fn is_expression(variant: &Variant) -> bool {
    let is_only_for_patterns = |tree: &TokenTree| match tree {
        TokenTree::Ident(name) => name == "_",
        TokenTree::Punct(punct) => matches!(punct.as_char(), '|' | '.'),
        _ => false,
    };
    variant.payload.as_ref().is_none_or(|payload| {
        Code(payload.stream()).find(|trees, at| is_only_for_patterns(&trees[at]).then_some(())).is_none()
    })
}
