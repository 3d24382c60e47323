//! The words in which errors say what was expected, and the notes that choices leave for them.

use proc_macro2::TokenStream;

use crate::emit::{Emitter, number};
use crate::grammar::{Input, RuleId, TerminalId};
use crate::plan::{Expectation, LookKind, NoteId, State};

impl Emitter<'_> {
    fn rules_with_operators(&self) -> impl Iterator<Item = RuleId> {
        (0..self.grammar.rules.len()).filter(|&id| !self.plan.rules[id].operators.entries.is_empty())
    }

    /// The one spelling that starts `rule`. It tells an end user more than a phrase made from the rule's name.
    fn telling_start(&self, rule: RuleId) -> Option<TerminalId> {
        let opening = &self.plan.tables.first[self.plan.tables.automaton.rule_starts[rule]];
        let only = opening.terminals.ones().next().filter(|_| opening.terminals.count_ones(..) == 1)?;
        let is_spelled = self.grammar.terminals[only].phrase.is_none();
        (is_spelled && !opening.is_open && !self.grammar.rules[rule].has_own_noun).then_some(only)
    }

    /// `expectations`, as indices into the grammar's words.
    pub fn wanted(&self, expectations: &[Expectation]) -> TokenStream {
        let (tokens, rules) = (self.plan.tables.first.other(), self.grammar.rules.len());
        let each = expectations.iter().map(|&expectation| match expectation {
            Expectation::Token(id) => id,
            Expectation::Rule(id) => self.telling_start(id).unwrap_or(tokens + id),
            Expectation::Operators(id) => {
                tokens + rules + self.rules_with_operators().filter(|&other| other < id).count()
            }
        });
        let each = each.map(number);
        code!(&[#(#each),*])
    }

    pub fn pass(&self, note: Option<NoteId>) -> Option<TokenStream> {
        note.map(number).map(|note| code!(p.__pass(#note);))
    }

    pub fn words(&self) -> TokenStream {
        let (grammar, tables) = (self.grammar, &self.plan.tables);
        let tokens = grammar.terminals.iter().map(|(_, terminal)| match (&terminal.phrase, &terminal.name) {
            (Some(phrase), _) => code!(__rt::Expected::Phrase(#phrase)),
            (None, name) => code!(__rt::Expected::Token(#name)),
        });
        let rules = grammar.rules.iter().zip(&tables.automaton.rule_starts).map(|(rule, &start)| (&*rule.noun, start));
        let operators =
            self.rules_with_operators().map(|id| ("an operator", self.plan.rules[id].operators.junction.state));
        let (nouns, starts): (Vec<&str>, Vec<State>) = rules.chain(operators).unzip();
        let phrases = starts.into_iter().map(|start| {
            let tokens = tables.first[start].terminals.ones().map(number);
            code!(&[#(#tokens),*])
        });
        let notes = self.plan.notes.lists().iter().map(|list| self.wanted(list));
        let passed = (self.plan.notes.passed > 0).then(|| number(self.plan.notes.passed)).into_iter();
        let has_negation = tables.automaton.looks.iter().any(|look| look.kind == LookKind::NotAhead);
        let bars = has_negation.then(|| {
            code!(
                const BARS: __rt::bool = true;
            )
        });
        let kinds = (grammar.terminals.input != Input::Enum).then_some(&self.kinds).into_iter();
        let kinds = kinds.map(|kinds| code!(const KINDS: &'static [__rt::Kind] = &[#(#kinds),*];));
        code! {
            const WORDS: &'static __rt::Words = &__rt::Words {
                all: &[__rt::Expected::End, #(#tokens,)* #(__rt::Expected::Phrase(#nouns)),*],
                phrases: &[#(#phrases),*],
                notes: &[#(#notes),*],
            };
            #(const PASSED: __rt::usize = #passed;)*
            #bars
            #(#kinds)*
        }
    }
}
