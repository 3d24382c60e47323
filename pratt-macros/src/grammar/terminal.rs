//! The tokens that a grammar tells apart.

use std::collections::BTreeSet;

use proc_macro2::{Delimiter, Ident, TokenTree};
use quote::ToTokens;
use syn::LitStr;

use super::payload::Payload;
use super::{TokenChoice, names};
use crate::diagnostic::{Diagnostics, Result, error, one_of, suggestion, unknown, visible};
use crate::syntax::{self, Declarations, Variant, string_literal};

pub type TerminalId = usize;

/// Planning takes time quadratic in their number.
const MOST_TERMINALS: usize = 4_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Input {
    Text,
    Enum,
    /// A `proc_macro2::TokenStream`.
    Trees,
}

pub struct Terminal {
    pub spelling: Option<LitStr>,
    /// The variant or class, with a payload that binds nothing.
    pub variant: Option<Variant>,
    /// Set if it is only some of its variant's tokens: the pattern, or for a scanned class the text.
    pub specific: Option<String>,
    /// Its spelling, or else its pattern.
    pub name: String,
    /// How messages call a class: "a number".
    pub phrase: Option<String>,
    /// The text of `variant`'s name, which is compared often.
    family: Option<String>,
}

pub struct Terminals {
    pub input: Input,
    pub any_case: bool,
    /// The first is the end of the input.
    all: Vec<Terminal>,
    /// The scanner's classes, with their phrases.
    classes: Vec<(String, String)>,
}

pub fn is_word(spelling: &str) -> bool {
    spelling.starts_with(|c| c == '_' || unicode_ident::is_xid_start(c))
        && spelling.chars().all(unicode_ident::is_xid_continue)
}

impl std::ops::Index<TerminalId> for Terminals {
    type Output = Terminal;

    fn index(&self, id: TerminalId) -> &Terminal {
        &self.all[id]
    }
}

impl Terminals {
    pub const END: TerminalId = 0;

    pub fn new(declarations: &Declarations, diagnostics: &mut Diagnostics) -> Self {
        let (input, built_in): (_, &[_]) = match &declarations.tokens {
            None => (Input::Text, &[("Number", "a number"), ("Ident", "a name"), ("Str", "a string")]),
            Some(tokens) if tokens.is_proc_macro2() => {
                (Input::Trees, &[("Ident", "a name"), ("Literal", "a literal"), ("Lifetime", "a lifetime")])
            }
            Some(_) => (Input::Enum, &[]),
        };
        let scanner = declarations.scanner.as_ref();
        let mut classes = Vec::new();
        for class in scanner.iter().flat_map(|scanner| &scanner.classes) {
            let name = class.name.to_string();
            if classes.iter().any(|(other, _)| *other == name) {
                diagnostics.report(&class.name, format!("the class `{name}` is defined twice; join the two functions"));
            }
            let standard = built_in.iter().find(|(other, _)| *other == name).map(|(_, phrase)| phrase.to_string());
            let phrase =
                names::expected(&class.attributes, diagnostics).or(standard).unwrap_or_else(|| names::noun(&name));
            classes.push((name, phrase));
        }
        classes.extend(built_in.iter().map(|&(name, phrase)| (name.into(), phrase.into())));
        let end =
            Terminal { spelling: None, variant: None, specific: None, name: String::new(), phrase: None, family: None };
        let any_case = input == Input::Text && scanner.is_some_and(|scanner| scanner.any_case);
        let mut terminals = Self { input, any_case, all: vec![end], classes };
        let declared = declarations.tokens.iter().flat_map(|tokens| &tokens.spellings);
        if let Some((spelling, _)) = declared.clone().next().filter(|_| input == Input::Trees) {
            diagnostics.report(spelling, "`proc_macro2` tokens have their own spellings; remove the braces");
        } else {
            for (spelling, variant) in declared {
                diagnostics.keep_definition(terminals.declare(spelling, variant));
            }
        }
        for spelling in scanner.iter().filter(|_| input != Input::Enum).flat_map(|scanner| &scanner.spellings) {
            diagnostics.keep(terminals.spelled(spelling));
        }
        terminals
    }

    /// Leaves only the end of the input.
    pub fn clear(&mut self) {
        self.all.truncate(1);
    }

    fn add(&mut self, source: impl ToTokens, terminal: Terminal) -> Result<TerminalId> {
        if self.all.len() > MOST_TERMINALS {
            let message = format!("a grammar has at most {MOST_TERMINALS} different tokens; read some as a class");
            return Err(unknown(source, message));
        }
        self.all.push(terminal);
        Ok(self.all.len() - 1)
    }

    pub fn iter(&self) -> impl Iterator<Item = (TerminalId, &Terminal)> {
        self.all.iter().enumerate().skip(1)
    }

    /// The terminal for all tokens of `specific`'s variant, if the grammar has one.
    pub fn general(&self, specific: TerminalId) -> Option<TerminalId> {
        let terminal = &self.all[specific];
        terminal.specific.as_ref()?;
        self.all.iter().position(|other| other.specific.is_none() && other.family == terminal.family)
    }

    /// The token, and the names that its payload binds.
    pub fn resolve(&mut self, token: &syntax::Token) -> Result<(TokenChoice, Vec<Ident>)> {
        match token {
            syntax::Token::Spelling(spelling) => {
                Ok((TokenChoice { terminal: self.spelled(spelling)?, pattern: None }, Vec::new()))
            }
            syntax::Token::Variant(variant) => {
                let (terminal, binds) = self.variant(variant)?;
                Ok((TokenChoice { terminal, pattern: (!binds.is_empty()).then(|| variant.clone()) }, binds))
            }
        }
    }

    /// Like [`Self::resolve`], for a token that some row must already use.
    pub fn existing(&self, token: &syntax::Token) -> Result<TerminalId> {
        let (name, found) = match token {
            syntax::Token::Spelling(spelling) => {
                let text = spelling.value();
                let found =
                    self.find_spelling(&text).or_else(|| self.iter().find(|(_, t)| t.name == text).map(|(id, _)| id));
                (text, found)
            }
            syntax::Token::Variant(variant) => {
                let name = Some(variant.name.to_string());
                let of_family = self.iter().filter(|(_, terminal)| terminal.family == name);
                (
                    variant.name.to_string(),
                    of_family.min_by_key(|(_, terminal)| terminal.specific.is_some()).map(|(id, _)| id),
                )
            }
        };
        found.ok_or_else(|| {
            let hint = suggestion(&name, self.iter().map(|(_, terminal)| &terminal.name), "add one that has it");
            unknown(token, format!("no row has the token `{}`{hint}", visible(&name)))
        })
    }

    fn find_spelling(&self, text: &str) -> Option<TerminalId> {
        let ignores_case = self.any_case && is_word(text);
        self.all.iter().position(|terminal| {
            terminal.spelling.is_some()
                && (terminal.name == text || ignores_case && terminal.name.eq_ignore_ascii_case(text))
        })
    }

    fn declare(&mut self, spelling: &LitStr, variant: &Variant) -> Result<()> {
        let text = spelling.value();
        if self.find_spelling(&text).is_some() {
            return Err(error(spelling, format!("the spelling {text:?} is given twice; remove one")));
        }
        let id = self.variant(variant)?.0;
        if let Some(first) = &self.all[id].spelling {
            let (name, first) = (&variant.name, first.value());
            return Err(error(
                spelling,
                format!("`{name}` is already spelled {first:?}, and a token has one spelling; remove one"),
            ));
        }
        let terminal = &mut self.all[id];
        (terminal.spelling, terminal.name, terminal.phrase) = (Some(spelling.clone()), text, None);
        Ok(())
    }

    fn spelled(&mut self, spelling: &LitStr) -> Result<TerminalId> {
        let name = spelling.value();
        if let Some(id) = self.find_spelling(&name) {
            return Ok(id);
        }
        if self.input == Input::Enum {
            let known = self.all.iter().filter(|terminal| terminal.spelling.is_some()).map(|terminal| &terminal.name);
            let hint = suggestion(&name, known, &format!("add `{name:?} = Variant` to the `tokens` line"));
            return Err(unknown(spelling, format!("unknown spelling {name:?}{hint}")));
        }
        if name.is_empty() {
            return Err(error(
                spelling,
                "a spelling cannot be empty; for juxtaposition, write the operands side by side",
            ));
        }
        let (variant, specific, phrase, family) = Default::default();
        self.add(spelling, Terminal { spelling: Some(spelling.clone()), variant, specific, name, phrase, family })
    }

    fn variant(&mut self, variant: &Variant) -> Result<(TerminalId, Vec<Ident>)> {
        let family = variant.name.to_string();
        let mut payload = Payload::default();
        let stripped = variant.payload.as_ref().map(|group| payload.strip(group, 0)).transpose()?;
        let (specific, name, phrase);
        if self.input == Input::Enum {
            specific = stripped.as_ref().filter(|_| payload.is_specific).map(ToString::to_string);
            name = format!("{family}{}", specific.as_deref().unwrap_or_default().replace(" :: ", "::"));
            phrase = (stripped.is_some() && specific.is_none()).then(|| names::noun(&family));
        } else {
            let class = self.class_phrase(&variant.name)?;
            specific = scanned_text(variant, &payload)?
                .map(|text| if self.any_case { text.to_ascii_lowercase() } else { text });
            name = specific.clone().unwrap_or_else(|| family.clone());
            phrase = specific.is_none().then_some(class);
        }
        let family = Some(family);
        let id = match self.all.iter().position(|other| other.family == family && other.specific == specific) {
            Some(id) => id,
            None => {
                let stripped = Some(Variant { name: variant.name.clone(), payload: stripped });
                self.add(&variant.name, Terminal { spelling: None, variant: stripped, specific, name, phrase, family })?
            }
        };
        Ok((id, payload.binds))
    }

    fn class_phrase(&self, name: &Ident) -> Result<String> {
        self.classes.iter().find(|(class, _)| name == class).map(|(_, phrase)| phrase.clone()).ok_or_else(|| {
            let classes: BTreeSet<&String> = self.classes.iter().map(|(class, _)| class).collect();
            let others = match self.input {
                Input::Text => ", define a `class` in `scanner { … }`, or name your enum in a `tokens` line",
                _ => "",
            };
            let hint =
                suggestion(&name.to_string(), classes.iter(), &format!("write {}{others}", one_of(classes.iter())));
            unknown(name, format!("unknown token class `{name}`{hint}"))
        })
    }
}

/// The text of `Ident("as")`; `None` for a payload that is a name or `_`.
fn scanned_text(variant: &Variant, payload: &Payload) -> Result<Option<String>> {
    let Some(group) = &variant.payload else { return Ok(None) };
    let mut trees: Vec<TokenTree> = group.stream().into_iter().collect();
    if let [TokenTree::Group(inner)] = &trees[..]
        && inner.delimiter() == Delimiter::None
    {
        trees = inner.stream().into_iter().collect();
    }
    let text = match &trees[..] {
        _ if group.delimiter() != Delimiter::Parenthesis => None,
        [TokenTree::Ident(_)] if !payload.is_specific => return Ok(None),
        [TokenTree::Literal(literal)] => string_literal(literal),
        _ => None,
    };
    let name = &variant.name;
    let mistake = || {
        error(
            group,
            format!(
                "a class binds one name or matches one text; write `{name}(name)`, `{name}(_)` or `{name}(\"text\")`"
            ),
        )
    };
    text.map(|text| Some(text.value())).ok_or_else(mistake)
}
