//! `cfg` and `cfg_attr`.
//!
//! Only the compiler can evaluate a condition. So for the first one that has no answer, the macro expands to two calls
//! of itself, one under the condition and one under its opposite, which pass the answer on.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::attribute::Attribute;
use super::cursor::Cursor;
use super::trees::{starts_with_punct, starts_with_word};
use crate::diagnostic::Diagnostics;

/// Each takes one of the 128 levels to which macro calls may nest.
const MOST_CONDITIONS: usize = 64;

pub struct Configuration {
    /// The path of the runtime crate.
    pub runtime: TokenStream,
    /// For the first conditions, whether they hold.
    answers: Vec<bool>,
    /// The different conditions, in the order in which they were met, each with its text.
    conditions: Vec<(String, TokenStream)>,
    grammar: TokenStream,
}

impl Configuration {
    /// Consumes `runtime [answers];`, which stands before the grammar.
    pub fn read(cursor: &mut Cursor) -> Self {
        let mut line = cursor.statement().rest().to_vec();
        let is_answers =
            |tree: &mut TokenTree| matches!(tree, TokenTree::Group(group) if group.delimiter() == Delimiter::Bracket);
        let answers = match line.pop_if(is_answers) {
            Some(TokenTree::Group(all)) => {
                all.stream().into_iter().map(|one| starts_with_word(&[one], "true")).collect()
            }
            _ => Vec::new(),
        };
        let (runtime, grammar) = (line.into_iter().collect(), cursor.rest().iter().cloned().collect());
        Self { runtime, answers, conditions: Vec::new(), grammar }
    }

    /// Consumes attributes, and gives those in force with whether what they stand on is there at all.
    pub fn attributes(&mut self, cursor: &mut Cursor) -> (Vec<Attribute>, bool) {
        let (mut pending, mut kept, mut is_present) = (cursor.attributes(), Vec::new(), true);
        pending.reverse();
        while let Some(attribute) = pending.pop() {
            match &*attribute.name {
                "cfg" => is_present = is_present && self.holds(attribute.arguments),
                "cfg_attr" => pending.extend(self.conditional(attribute.arguments).into_iter().rev()),
                _ => kept.push(attribute),
            }
        }
        (kept, is_present)
    }

    /// The attributes that `cfg_attr(arguments)` stands for.
    fn conditional(&mut self, arguments: TokenStream) -> Vec<Attribute> {
        let trees: Vec<TokenTree> = arguments.into_iter().collect();
        let mut parts = trees.split(|tree| starts_with_punct(std::slice::from_ref(tree), ","));
        if !self.holds(parts.next().into_iter().flatten().cloned().collect()) {
            return Vec::new();
        }
        let attribute = |part: &[TokenTree]| Some(quote_spanned!(part.first()?.span()=> #[#(#part)*]));
        Cursor::new(parts.filter_map(attribute).flatten(), Span::call_site()).attributes()
    }

    fn holds(&mut self, condition: TokenStream) -> bool {
        let text = condition.to_string();
        let index =
            self.conditions.iter().take(MOST_CONDITIONS).position(|(other, _)| *other == text).unwrap_or_else(|| {
                self.conditions.push((text, condition));
                self.conditions.len() - 1
            });
        self.answers.get(index).is_none_or(|&answer| answer)
    }

    /// The calls that get the next answer, if one is missing.
    pub fn question(&self, diagnostics: &mut Diagnostics) -> Option<TokenStream> {
        let Self { runtime, answers, conditions, grammar } = self;
        if let Some((_, condition)) = conditions.get(MOST_CONDITIONS) {
            let message =
                format!("a grammar has at most {MOST_CONDITIONS} different `cfg` conditions; let rows share one");
            diagnostics.report(condition, message);
            return None;
        }
        let (_, condition) = conditions.get(answers.len())?;
        Some(quote! {
            #[cfg(#condition)]
            #runtime::__private::expand! { #runtime [#(#answers)* true]; #grammar }
            #[cfg(not(#condition))]
            #runtime::__private::expand! { #runtime [#(#answers)* false]; #grammar }
        })
    }
}
