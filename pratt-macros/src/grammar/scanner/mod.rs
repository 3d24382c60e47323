//! One automaton for all that text is cut into: symbols, patterns, comments and the built-in classes.
//!
//! Keywords are not in it. They are looked up once a word has been read.

mod alphabet;
mod dfa;
mod nfa;
mod pattern;
mod rivals;

use std::collections::BTreeSet;

use regex_syntax::hir::Hir;
use syn::LitStr;

use super::terminal::{Input, TerminalId, Terminals, is_word};
use crate::diagnostic::Diagnostics;
use crate::syntax::{Class, Matcher, ScannerOptions};
pub use alphabet::{Alphabet, EDGE, Letter, SideKind};
pub use dfa::{DEAD, Dfa, Edge, StateId};
use nfa::{Nfa, Node, NodeId, Set};

/// For patterns. Spellings have as many as their characters, up to what the runtime can number.
const MOST_STATES: usize = 5_000;
const MOST_STATES_IN_ALL: usize = 60_000;

/// What a match means.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    Spelling(TerminalId),
    /// An index into the declared classes.
    Class(usize),
    BuiltIn(&'static str),
    Skip,
    /// Skipped text that ends no line.
    Blank,
    /// An index into the refusals.
    Refusal(usize),
}

/// Why text is refused.
pub enum Refusal {
    Declared(String),
    /// The input ends after this text of `join_lines with`.
    NothingToJoin(String),
    UnterminatedString,
}

pub struct Automaton {
    pub alphabet: Alphabet,
    /// Its entries are: everything; the declared classes alone; then each contextual class.
    pub dfa: Dfa<Outcome>,
    pub refusals: Vec<Refusal>,
    /// Patterns that match nothing but what something else takes.
    pub losers: Vec<LitStr>,
    /// The edges on which a keyword may have been read. `None` if some keyword is no match of the automaton's.
    pub keyword_edges: Option<BTreeSet<(StateId, Letter)>>,
    /// Whether a run can go arbitrarily far beyond the token that is taken.
    pub overruns: bool,
}

struct Pattern {
    outcome: Outcome,
    /// Its nodes are those from `first` to the next pattern's.
    first: NodeId,
    start: NodeId,
    source: Option<LitStr>,
    /// If the user wrote it as a pattern.
    hir: Option<Hir>,
}

struct Builder<'a> {
    options: &'a ScannerOptions,
    terminals: &'a Terminals,
    nfa: Nfa,
    /// In the order in which they win ties.
    patterns: Vec<Pattern>,
    refusals: Vec<Refusal>,
}

/// Whether the scanner skips `c`, or takes it for the end of a line.
pub fn is_white_space(options: &ScannerOptions, c: char) -> bool {
    (options.newlines && matches!(c, '\n' | '\r'))
        || options.whitespace.as_ref().map_or(c.is_whitespace(), |blanks| blanks.value().contains(c))
}

/// The classes and `skip` lines that compete at every token.
pub fn matchers(options: &ScannerOptions) -> impl Iterator<Item = &Matcher> {
    options.classes.iter().filter(|class| !class.is_contextual).map(|class| &class.matcher).chain(&options.skips)
}

pub fn build(
    options: Option<&ScannerOptions>,
    terminals: &Terminals,
    diagnostics: &mut Diagnostics,
) -> Option<Automaton> {
    if terminals.input != Input::Text {
        return None;
    }
    let none = ScannerOptions::default();
    let options = options.unwrap_or(&none);
    let mut builder = Builder { options, terminals, nfa: Nfa::default(), patterns: Vec::new(), refusals: Vec::new() };
    builder.add_symbols();
    for (index, Class { matcher, .. }) in options.classes.iter().enumerate() {
        matcher.patterns.iter().for_each(|literal| builder.add_written(Outcome::Class(index), literal, diagnostics));
    }
    builder.add_comments();
    for literal in options.skips.iter().flat_map(|skip| &skip.patterns) {
        builder.add_written(Outcome::Skip, literal, diagnostics);
    }
    builder.add_built_in_classes(|class| terminals.uses_class(class));
    for (literal, message) in &options.refusals {
        let refusal = builder.refusal(Refusal::Declared(message.value()));
        builder.add_written(refusal, literal, diagnostics);
    }
    // These two cut their text out all the same, for parselets and for messages.
    builder.add_built_in_classes(|class| class != "Str" && !terminals.uses_class(class));
    builder.finish().map_err(|literal| diagnostics.push(pattern::too_large(&literal))).ok()
}

/// The pattern of something built in.
fn known(nfa: &mut Nfa, pattern: &str, then: NodeId) -> NodeId {
    nfa.pattern(&regex_syntax::parse(pattern).unwrap_or_else(|_| Hir::fail()), then)
}

impl Builder<'_> {
    fn add(&mut self, outcome: Outcome, source: Option<&LitStr>, nodes: impl FnOnce(&mut Nfa, NodeId) -> NodeId) {
        let first = self.nfa.add(Node::Match(self.patterns.len()));
        let start = nodes(&mut self.nfa, first);
        self.patterns.push(Pattern { outcome, first, start, source: source.cloned(), hir: None });
    }

    fn add_written(&mut self, outcome: Outcome, literal: &LitStr, diagnostics: &mut Diagnostics) {
        let Some(hir) = diagnostics.keep(pattern::parse(literal)) else { return };
        self.add(outcome, Some(literal), |nfa, then| nfa.pattern(&hir, then));
        self.patterns.last_mut().into_iter().for_each(|added| added.hir = Some(hir.clone()));
    }

    fn refusal(&mut self, refusal: Refusal) -> Outcome {
        self.refusals.push(refusal);
        Outcome::Refusal(self.refusals.len() - 1)
    }

    fn add_symbols(&mut self) {
        let (terminals, any_case) = (self.terminals, self.options.any_case);
        for (id, terminal) in
            terminals.iter().filter(|(_, terminal)| terminal.spelling.is_some() && !is_word(&terminal.name))
        {
            self.add(Outcome::Spelling(id), terminal.spelling.as_ref(), |nfa, then| {
                let ends_in_word = terminal.name.ends_with(|c: char| unicode_ident::is_xid_continue(c));
                let is_word_part = terminal.name.contains(|c: char| c == '_' || c.is_alphanumeric());
                let then = if ends_in_word && is_word_part { nfa.add(Node::NameEnd(then)) } else { then };
                nfa.text(&terminal.name, any_case, then)
            });
        }
        for literal in self.options.joins.with.iter().filter(|joiner| !joiner.value().is_empty()) {
            let refusal = self.refusal(Refusal::NothingToJoin(literal.value()));
            for (outcome, rest) in [(refusal, r"(\r\n|\n|\r)\z"), (Outcome::Blank, r"\r\n|\n|\r")] {
                self.add(outcome, Some(literal), |nfa, then| {
                    let then = known(nfa, rest, then);
                    nfa.text(&literal.value(), false, then)
                });
            }
        }
    }

    fn add_comments(&mut self) {
        let options = self.options;
        for literal in options.line_comments.iter().filter(|opener| !opener.value().is_empty()) {
            self.add(Outcome::Skip, Some(literal), |nfa, then| {
                let (opener, rest) = (literal.value(), known(nfa, r"[^\r\n]*", then));
                let rest = if is_word(&opener) { nfa.add(Node::NameEnd(rest)) } else { rest };
                nfa.text(&opener, options.any_case, rest)
            });
        }
    }

    fn add_built_in_classes(&mut self, is_wanted: impl Fn(&str) -> bool) {
        let options = self.options;
        let is_built_in = |name| is_wanted(name) && !options.classes.iter().any(|class| class.name == name);
        if is_built_in("Number") {
            let number = r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?";
            self.add(Outcome::BuiltIn("Number"), None, |nfa, then| known(nfa, number, then));
        }
        if is_built_in("Ident") {
            self.add(Outcome::BuiltIn("Ident"), None, Nfa::name);
        }
        if is_built_in("Str") {
            self.add(Outcome::BuiltIn("Str"), None, |nfa, then| known(nfa, r#"(?s)"([^"\\]|\\.)*""#, then));
            let refusal = self.refusal(Refusal::UnterminatedString);
            self.add(refusal, None, |nfa, then| known(nfa, r#"(?s)"([^"\\]|\\.)*\\?\z"#, then));
        }
    }

    /// The nodes that read the start of a block comment, or what a function is asked at.
    fn contests(&mut self) -> Vec<NodeId> {
        let (options, mark) = (self.options, self.nfa.add(Node::Match(self.patterns.len())));
        let comments = options.block_comments.iter().map(|comment| (&comment.open, options.any_case));
        let starts = matchers(options).flat_map(|matcher| &matcher.starts).map(|start| (start, false));
        comments.chain(starts).map(|(text, any_case)| self.nfa.text(&text.value(), any_case, mark)).collect()
    }

    fn entries(&mut self) -> Vec<dfa::Entry> {
        let (options, contests) = (self.options, self.contests());
        // Only a pattern can start with white space.
        let never_first = self.patterns.iter().any(|pattern| pattern.hir.is_some()).then(|| {
            let declared = options.whitespace.as_ref().map(|blanks| blanks.value() + "\n\r");
            let candidates = declared.unwrap_or_else(|| ('\0'..='\u{3000}').filter(|c| c.is_whitespace()).collect());
            let blanks: BTreeSet<char> = candidates.chars().filter(|&c| is_white_space(options, c)).collect();
            self.nfa.set(Set::Ranges(blanks.into_iter().map(|c| (c, c)).collect()))
        });
        let starts = |test: &dyn Fn(Outcome) -> bool| -> Vec<NodeId> {
            self.patterns.iter().filter(|pattern| test(pattern.outcome)).map(|pattern| pattern.start).collect()
        };
        let is_contextual = |outcome| matches!(outcome, Outcome::Class(index) if options.classes[index].is_contextual);
        let everything = [starts(&|outcome| !is_contextual(outcome)), contests].concat();
        let has_rivals = !options.block_comments.is_empty() || options.skips.iter().any(|skip| skip.function.is_some());
        let classes = starts(&|outcome| has_rivals && matches!(outcome, Outcome::Class(_)) && !is_contextual(outcome));
        let contextual = (0..options.classes.len()).map(Outcome::Class).filter(|&class| is_contextual(class));
        let contextual =
            contextual.map(|class| dfa::Entry { nodes: starts(&|outcome| outcome == class), never_first: None });
        [everything, classes].into_iter().map(|nodes| dfa::Entry { nodes, never_first }).chain(contextual).collect()
    }

    /// The error is what needs too many states.
    fn finish(mut self) -> Result<Automaton, LitStr> {
        let entries = self.entries();
        let alphabet = Alphabet::new(&mut self.nfa);
        let spelled: usize = self.terminals.iter().map(|(_, terminal)| terminal.name.len()).sum();
        let most_states = (MOST_STATES + spelled).min(MOST_STATES_IN_ALL);
        let dfa = dfa::build(&self.nfa, &alphabet, &entries, self.patterns.len(), most_states);
        let dfa = dfa.map_err(|nodes| self.culprit(&nodes))?;
        let losers = self.losers(&dfa);
        let dfa = dfa.map(|pattern| self.patterns[pattern].outcome).minimal();
        let mut automaton =
            Automaton { alphabet, dfa, refusals: self.refusals, losers, keyword_edges: None, overruns: false };
        automaton.keyword_edges = automaton.find_keywords(self.terminals);
        let is_asked = matchers(self.options).any(|matcher| matcher.function.is_some() && matcher.starts.is_empty());
        automaton.overruns = automaton.can_overrun(is_asked || automaton.keyword_edges.is_none());
        Ok(automaton)
    }

    /// The pattern that has most of `nodes`.
    fn culprit(&self, nodes: &[NodeId]) -> LitStr {
        let mut shares = vec![0; self.patterns.len()];
        nodes
            .iter()
            .for_each(|&node| shares[self.patterns.partition_point(|pattern| pattern.first <= node).max(1) - 1] += 1);
        let written = self.patterns.iter().zip(shares).filter(|(pattern, _)| pattern.source.is_some());
        let culprit = written.max_by_key(|&(pattern, share)| (pattern.hir.is_some(), share));
        culprit
            .and_then(|(pattern, _)| pattern.source.clone())
            .unwrap_or_else(|| LitStr::new("", proc_macro2::Span::call_site()))
    }

    fn losers(&self, dfa: &Dfa<usize>) -> Vec<LitStr> {
        let starts = dfa.entries.iter().enumerate().filter(|&(index, _)| index != 1).flat_map(|(_, starts)| starts);
        let is_reached = dfa.reachable(starts.copied());
        let mut wins = vec![false; self.patterns.len()];
        let edges =
            dfa.states.iter().zip(is_reached).filter(|(_, is_reached)| *is_reached).flat_map(|(edges, _)| edges);
        edges.filter_map(|edge| edge.matched).for_each(|pattern| wins[pattern] = true);
        let loses = |pattern: &Pattern, hir: &Hir, wins: bool| match pattern.outcome {
            Outcome::Class(index) if self.options.classes[index].is_contextual => !wins,
            // To skip white space once more is no mistake.
            Outcome::Skip if pattern::reads_only(hir, &|c| is_white_space(self.options, c)) => false,
            _ => {
                !wins
                    || pattern::texts(hir)
                        .is_some_and(|all| all.iter().all(|text| self.terminals.find_spelling(text).is_some()))
            }
        };
        let losers = self
            .patterns
            .iter()
            .zip(wins)
            .filter(|(pattern, wins)| pattern.hir.as_ref().is_some_and(|hir| loses(pattern, hir, *wins)));
        losers.filter_map(|(pattern, _)| pattern.source.clone()).collect()
    }
}

impl Automaton {
    /// The states that `text` can lead to from an entry.
    fn walk(&self, entry: usize, text: &str, any_case: bool) -> BTreeSet<StateId> {
        text.chars().fold(self.dfa.entries[entry].iter().copied().collect(), |states, c| {
            let cases = if any_case { [c.to_ascii_lowercase(), c.to_ascii_uppercase()] } else { [c; 2] };
            let letters = cases.map(|c| self.alphabet.letter(c));
            states.into_iter().flat_map(|state| letters.map(|letter| self.dfa.states[state][letter].next)).collect()
        })
    }

    /// Whether `text` can be a match with this outcome, from any entry.
    pub fn can_read(&self, text: &str, any_case: bool, outcome: Outcome) -> bool {
        let mut states = (0..self.dfa.entries.len()).flat_map(|entry| self.walk(entry, text, any_case));
        states.any(|state| self.dfa.states[state].iter().any(|edge| edge.matched == Some(outcome)))
    }

    fn find_keywords(&self, terminals: &Terminals) -> Option<BTreeSet<(StateId, Letter)>> {
        let keywords = terminals.keywords().flat_map(|id| self.walk(0, &terminals[id].name, terminals.any_case));
        let ends = || (0..self.alphabet.sides.len()).filter(|&letter| !self.alphabet.sides[letter].is_name_part);
        let edges =
            keywords.collect::<BTreeSet<_>>().into_iter().flat_map(|state| ends().map(move |letter| (state, letter)));
        edges.map(|(state, letter)| self.dfa.states[state][letter].matched.map(|_| (state, letter))).collect()
    }

    /// `has_rival` says that something outside the automaton may match at any token.
    fn can_overrun(&self, has_rival: bool) -> bool {
        let (starts, is_ordinary) = (&self.dfa.entries[0], self.dfa.reachable(self.dfa.entries[0].clone()));
        let edges = self
            .dfa
            .states
            .iter()
            .zip(is_ordinary)
            .filter(|(_, is_ordinary)| *is_ordinary)
            .flat_map(|(edges, _)| edges);
        let beyond = edges.filter(|edge| edge.matched.is_some() || edge.is_contested).map(|edge| edge.next);
        self.dfa.can_wander(beyond.chain(starts.iter().copied().filter(|_| has_rival)))
    }
}
