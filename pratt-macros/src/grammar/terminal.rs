//! The tokens that a grammar tells apart.

use std::collections::BTreeSet;

use proc_macro2::{Delimiter, Ident, TokenTree};
use quote::ToTokens;
use syn::LitStr;

use super::names;
use super::payload::Payload;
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

#[derive(Default)]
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
    /// Whether it is looked for only where a row can take it.
    pub is_contextual: bool,
    /// The text of `variant`'s name, which is compared often.
    family: Option<String>,
}

pub struct Terminals {
    pub input: Input,
    pub any_case: bool,
    /// The first is the end of the input.
    all: Vec<Terminal>,
    /// The declared ones first.
    classes: Vec<Class>,
    /// The tokens named in `split`.
    wholes: Vec<TerminalId>,
    keywords: Keywords,
}

struct Class {
    name: String,
    phrase: String,
    is_contextual: bool,
    is_built_in: bool,
}

/// What is known about the class `Keyword`, which stands for words that any row may spell.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Keywords {
    Unused,
    Awaited,
    Known,
}

const TEXT_CLASSES: [(&str, &str); 6] = [
    ("Number", "a number"),
    ("Ident", "a name"),
    ("Str", "a string"),
    ("Newline", "end of line"),
    ("Indent", "an indented block"),
    ("Dedent", "the end of the block"),
];
const TREE_CLASSES: [(&str, &str); 3] = [("Ident", "a name"), ("Literal", "a literal"), ("Lifetime", "a lifetime")];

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

#[derive(Clone)]
pub struct TokenChoice {
    pub terminal: TerminalId,
    /// The variant as the row wrote it, if it binds anything.
    pub pattern: Option<Variant>,
}

impl Terminals {
    pub const END: TerminalId = 0;

    pub fn new(declarations: &Declarations, diagnostics: &mut Diagnostics) -> Self {
        let options = declarations.scanner.as_ref().map(|scanner| &scanner.options);
        let layout = options.map_or(0, |options| usize::from(options.newlines) + 2 * usize::from(options.indentation));
        let (input, built_in) = match &declarations.tokens {
            None => (Input::Text, &TEXT_CLASSES[..3 + layout]),
            Some(tokens) if tokens.is_proc_macro2() => (Input::Trees, &TREE_CLASSES[..]),
            Some(_) => (Input::Enum, &[][..]),
        };
        let mut classes: Vec<Class> = Vec::new();
        for class in options.iter().flat_map(|options| &options.classes) {
            let name = class.name.to_string();
            if classes.iter().any(|other| other.name == name) {
                diagnostics.report(&class.name, format!("the class `{name}` is defined twice; join the two with `|`"));
            }
            if built_in.iter().skip(3).any(|(other, _)| *other == name) {
                diagnostics
                    .report(&class.name, format!("`{name}` is a token of the grammar's lines; rename the class"));
            }
            let standard = built_in.iter().find(|(other, _)| *other == name).map(|(_, phrase)| phrase.to_string());
            let phrase =
                names::expected(&class.attributes, diagnostics).or(standard).unwrap_or_else(|| names::noun(&name));
            classes.push(Class { name, phrase, is_contextual: class.is_contextual, is_built_in: false });
        }
        classes.extend(built_in.iter().map(|&(name, phrase)| Class {
            name: name.into(),
            phrase: phrase.into(),
            is_contextual: false,
            is_built_in: true,
        }));
        let any_case = input == Input::Text && options.is_some_and(|options| options.any_case);
        let all = vec![Terminal::default()];
        let mut terminals = Self { input, any_case, all, classes, wholes: Vec::new(), keywords: Keywords::Unused };
        let declared = declarations.tokens.iter().flat_map(|tokens| &tokens.spellings);
        if let Some((spelling, _)) = declared.clone().next().filter(|_| input == Input::Trees) {
            diagnostics.report(spelling, "`proc_macro2` tokens have their own spellings; remove the braces");
        } else {
            for (spelling, variant) in declared {
                diagnostics.keep_definition(terminals.declare(spelling, variant));
            }
        }
        if let Some(options) = options.filter(|_| input != Input::Enum) {
            for spelling in &options.spellings {
                diagnostics.keep(terminals.spelled(spelling));
            }
            terminals.wholes =
                options.splits.iter().filter_map(|whole| diagnostics.keep(terminals.spelled(whole))).collect();
        }
        terminals
    }

    /// Each token named in `split`, with the spellings that it starts with, longest first.
    pub fn splits(&self) -> Vec<(TerminalId, Vec<TerminalId>)> {
        let starts = |whole: &str| {
            let ends = whole.char_indices().rev().map(|(end, _)| end).filter(|&end| end > 0);
            ends.filter_map(|end| self.find_spelling(&whole[..end])).collect()
        };
        BTreeSet::from_iter(&self.wholes).into_iter().map(|&whole| (whole, starts(&self[whole].name))).collect()
    }

    /// The spellings that are words.
    pub fn keywords(&self) -> impl Iterator<Item = TerminalId> {
        self.iter().filter(|(_, terminal)| terminal.spelling.is_some() && is_word(&terminal.name)).map(|(id, _)| id)
    }

    /// Notes that all spellings are known, and says whether rows must be lowered again for that.
    pub fn close_keywords(&mut self) -> bool {
        std::mem::replace(&mut self.keywords, Keywords::Known) == Keywords::Awaited
    }

    /// Whether a repair can make a token of it, which it cannot where there is a value to invent.
    pub fn can_be_assumed(&self, id: TerminalId) -> bool {
        let is_layout =
            |name: &Ident| ["Newline", "Indent", "Dedent"].iter().any(|class| name == class && self.is_built_in(class));
        match &self.all[id].variant {
            Some(variant) if self.input == Input::Enum => variant.is_expression(),
            Some(variant) => is_layout(&variant.name),
            None => self.all[id].spelling.is_some(),
        }
    }

    /// Whether the runtime has a kind for the class, which a declared one of its name then takes over.
    pub fn is_built_in(&self, class: &str) -> bool {
        self.classes.iter().any(|other| other.name == class && other.is_built_in)
    }

    /// The name and the phrase of each class that a row can name.
    pub fn classes(&self) -> impl Iterator<Item = (&str, &str)> {
        let keyword = (self.input != Input::Enum).then_some(("Keyword", "any keyword"));
        self.classes.iter().map(|class| (&*class.name, &*class.phrase)).chain(keyword)
    }

    pub fn uses_class(&self, class: &str) -> bool {
        self.all.iter().any(|terminal| terminal.family.as_deref() == Some(class))
    }

    /// The class's phrase without its article.
    pub fn class_noun(&self, name: &Ident) -> &str {
        let phrase = self.class(name).map_or("token", |class| &class.phrase);
        ["a ", "an ", "the "].into_iter().find_map(|article| phrase.strip_prefix(article)).unwrap_or(phrase)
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

    /// The token, or for `Keyword` the tokens, and the names that its payload binds.
    pub fn resolve(&mut self, token: &syntax::Token) -> Result<(Vec<TokenChoice>, Vec<Ident>)> {
        match token {
            syntax::Token::Spelling(spelling) => {
                Ok((vec![TokenChoice { terminal: self.spelled(spelling)?, pattern: None }], Vec::new()))
            }
            syntax::Token::Variant(variant)
                if variant.name == "Keyword" && self.input != Input::Enum && self.class(&variant.name).is_err() =>
            {
                self.any_keyword(variant)
            }
            syntax::Token::Variant(variant) => {
                let (terminal, binds) = self.variant(variant)?;
                Ok((vec![TokenChoice { terminal, pattern: (!binds.is_empty()).then(|| variant.clone()) }], binds))
            }
        }
    }

    fn any_keyword(&mut self, variant: &Variant) -> Result<(Vec<TokenChoice>, Vec<Ident>)> {
        let mut payload = Payload::default();
        variant.payload.as_ref().map(|group| payload.strip(group, 0)).transpose()?;
        if let Some(text) = scanned_text(variant, &payload)? {
            return Err(error(&variant.name, format!("`Keyword` is any keyword; for one, write {text:?} alone")));
        }
        let mut all: Vec<TerminalId> = self.keywords().collect();
        if self.keywords != Keywords::Known {
            // Any token will do to get through the rest of the row.
            (self.keywords, all) = (Keywords::Awaited, vec![Self::END]);
        } else if all.is_empty() {
            return Err(error(
                &variant.name,
                "no spelling of this grammar is a word, so it has no keyword; write `Ident`",
            ));
        }
        let pattern = (!payload.binds.is_empty()).then(|| variant.clone());
        Ok((
            all.into_iter().map(|terminal| TokenChoice { terminal, pattern: pattern.clone() }).collect(),
            payload.binds,
        ))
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

    pub fn find_spelling(&self, text: &str) -> Option<TerminalId> {
        self.all.iter().position(|terminal| {
            terminal.spelling.is_some()
                && (terminal.name == text || self.any_case && terminal.name.eq_ignore_ascii_case(text))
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
        self.add(spelling, Terminal { spelling: Some(spelling.clone()), name, ..Terminal::default() })
    }

    fn variant(&mut self, variant: &Variant) -> Result<(TerminalId, Vec<Ident>)> {
        let family = variant.name.to_string();
        let mut payload = Payload::default();
        let stripped = variant.payload.as_ref().map(|group| payload.strip(group, 0)).transpose()?;
        let (specific, name, phrase);
        let mut is_contextual = false;
        if self.input == Input::Enum {
            specific = stripped.as_ref().filter(|_| payload.is_specific).map(ToString::to_string);
            name = format!("{family}{}", specific.as_deref().unwrap_or_default().replace(" :: ", "::"));
            phrase = (stripped.is_some() && specific.is_none()).then(|| names::noun(&family));
        } else {
            let (class, text) = (self.class(&variant.name)?, scanned_text(variant, &payload)?);
            let ignores_case = self.any_case && family == "Ident";
            specific = text.as_ref().map(|text| if ignores_case { text.to_ascii_lowercase() } else { text.clone() });
            name = text.unwrap_or_else(|| family.clone());
            (phrase, is_contextual) = (specific.is_none().then(|| class.phrase.clone()), class.is_contextual);
        }
        let family = Some(family);
        let id = match self.all.iter().position(|other| other.family == family && other.specific == specific) {
            Some(id) => id,
            None => {
                let stripped = Some(Variant { name: variant.name.clone(), payload: stripped });
                let terminal =
                    Terminal { spelling: None, variant: stripped, specific, name, phrase, is_contextual, family };
                self.add(&variant.name, terminal)?
            }
        };
        Ok((id, payload.binds))
    }

    fn class(&self, name: &Ident) -> Result<&Class> {
        self.classes.iter().find(|class| *name == class.name).ok_or_else(|| {
            if self.input == Input::Text && TEXT_CLASSES.iter().any(|(other, _)| name == other) {
                let option = if name == "Newline" { "newlines" } else { "indentation" };
                return unknown(name, format!("the scanner gives no `{name}`; add `{option};` to `scanner {{ … }}`"));
            }
            let classes: BTreeSet<&String> = self.classes.iter().map(|class| &class.name).collect();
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
