//! The `Kind` of each token of scanned input: its constant, and for tables its number.

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream};

use crate::emit::{ident, number};
use crate::grammar::scanner::Outcome;
use crate::grammar::{Grammar, Input, Terminal, TerminalId};

/// These are the runtime's.
const BUILT_IN: [(&str, usize); 8] = [
    ("Ident", 2),
    ("Number", 3),
    ("Str", 4),
    ("Literal", 5),
    ("Lifetime", 6),
    ("Newline", 8),
    ("Indent", 9),
    ("Dedent", 10),
];
const FIRST_OWN: usize = 12;
const SKIP: usize = 0x7FFD;
const BLANK: usize = 0x7FFE;
const FIRST_REFUSAL: usize = 0x8000;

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

pub fn spelled(grammar: &Grammar) -> impl Iterator<Item = (TerminalId, &Terminal)> {
    grammar.terminals.iter().filter(|(_, terminal)| terminal.spelling.is_some())
}

fn built_in(grammar: &Grammar, class: &str) -> Option<usize> {
    BUILT_IN.iter().find(|(name, _)| *name == class && grammar.terminals.is_built_in(class)).map(|&(_, number)| number)
}

fn class_constant(class: &str) -> Ident {
    ident(&format!("CLASS_{}", class.trim_start_matches("r#")))
}

pub fn class(grammar: &Grammar, class: &str) -> TokenStream {
    if built_in(grammar, class).is_some() {
        let name = ident(&class.to_uppercase());
        return code!(__rt::Kind::#name);
    }
    let name = class_constant(class);
    code!(__Token::#name)
}

/// The constant for each terminal of scanned input.
pub fn kinds(grammar: &Grammar) -> Vec<TokenStream> {
    let mut taken = BTreeSet::new();
    let kinds = grammar.terminals.iter().filter(|_| grammar.terminals.input != Input::Enum).map(|(id, terminal)| {
        if let Some(variant) = &terminal.variant {
            return class(grammar, &variant.name.to_string());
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

/// The kinds of all that the scanner can find.
pub struct Kinds<'g> {
    grammar: &'g Grammar,
    of_terminals: &'g [TokenStream],
    spelled: Vec<TerminalId>,
    /// The declared classes that stand for no built-in one.
    own_classes: Vec<String>,
}

impl<'g> Kinds<'g> {
    pub fn new(grammar: &'g Grammar, of_terminals: &'g [TokenStream]) -> Self {
        let names = grammar
            .scanner_options()
            .into_iter()
            .flat_map(|options| &options.classes)
            .map(|class| class.name.to_string());
        let own_classes: BTreeSet<String> = names.filter(|name| built_in(grammar, name).is_none()).collect();
        let spelled = spelled(grammar).map(|(id, _)| id).collect();
        Self { grammar, of_terminals, spelled, own_classes: own_classes.into_iter().collect() }
    }

    pub fn definitions(&self) -> TokenStream {
        let spelled = self.spelled.iter().map(|&id| self.of_terminals[id].clone().into_iter().last());
        let names = spelled.chain(self.own_classes.iter().map(|class| Some(class_constant(class).into())));
        let definition = |(index, name)| {
            let (name, index): (Option<proc_macro2::TokenTree>, _) = (name, number(index));
            code!(const #name: __rt::Kind = __rt::Kind::__own(#index);)
        };
        names.enumerate().map(definition).collect()
    }

    fn class_name(&self, index: usize) -> String {
        self.grammar.scanner_options().map(|options| options.classes[index].name.to_string()).unwrap_or_default()
    }

    /// Generated code leaves a refusal to the tables.
    pub fn constant(&self, outcome: Outcome) -> TokenStream {
        match outcome {
            Outcome::Spelling(id) => self.of_terminals[id].clone(),
            Outcome::Class(index) => class(self.grammar, &self.class_name(index)),
            Outcome::BuiltIn(name) => class(self.grammar, name),
            Outcome::Skip => code!(__rt::Kind::__SKIP),
            Outcome::Blank => code!(__rt::Kind::__BLANK),
            Outcome::Refusal(_) => code!(__rt::Kind::__UNSURE),
        }
    }

    pub fn number(&self, outcome: Outcome) -> usize {
        let of_class = |name: &str| {
            let own = || FIRST_OWN + self.spelled.len() + self.own_classes.partition_point(|other| **other < *name);
            built_in(self.grammar, name).unwrap_or_else(own)
        };
        match outcome {
            Outcome::Spelling(id) => FIRST_OWN + self.spelled.partition_point(|&other| other < id),
            Outcome::Class(index) => of_class(&self.class_name(index)),
            Outcome::BuiltIn(name) => of_class(name),
            Outcome::Skip => SKIP,
            Outcome::Blank => BLANK,
            Outcome::Refusal(index) => FIRST_REFUSAL + index,
        }
    }
}
