//! Tokens that the scanner could never produce, and options of the scanner that could never apply.

use quote::ToTokens;
use syn::LitStr;

use crate::diagnostic::Diagnostics;
use crate::grammar::scanner::{Automaton, Outcome, is_white_space};
use crate::grammar::{Grammar, Input, Terminal, is_word};
use crate::syntax::ScannerOptions;

/// The runtime lowers a word in a buffer of this size.
const LONGEST_ANY_CASE_KEYWORD: usize = 64;
const LONGEST_RUST_SYMBOL: usize = 16;

struct Check<'g> {
    grammar: &'g Grammar,
    options: &'g ScannerOptions,
}

pub fn check(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let none = ScannerOptions::default();
    let check = Check { grammar, options: grammar.scanner_options().unwrap_or(&none) };
    let was_sound = diagnostics.count() == 0;
    check.delimiters(diagnostics);
    for (_, terminal) in grammar.terminals.iter() {
        let place = match (&terminal.spelling, &terminal.variant) {
            (None, Some(variant)) => variant.name.to_token_stream(),
            (spelling, _) => spelling.to_token_stream(),
        };
        let message = |problem| format!("the scanner can never produce {:?}: {problem}", terminal.name);
        if let Some(problem) = check.mistake(terminal) {
            diagnostics.report(place, message(problem));
        } else if let Some(problem) = check.doubt(terminal).filter(|_| was_sound) {
            diagnostics.warn(place, message(problem));
        }
    }
    for pattern in grammar.automaton.iter().flat_map(|automaton| &automaton.losers) {
        let rivals = "white space, a spelling, or a match that wins ties against it";
        diagnostics.report(
            pattern,
            format!("this pattern can never win: all that it matches is {rivals}; remove it, or its rival"),
        );
    }
    // A token may be unknown only because its row was left out.
    if was_sound {
        check.splits(diagnostics);
        check.joins(diagnostics);
    }
}

impl Check<'_> {
    fn is_blank(&self, c: char) -> bool {
        is_white_space(self.options, c)
    }

    fn is_built_in(&self, class: &str) -> bool {
        !self.options.classes.iter().any(|own| own.name == class)
    }

    fn comment_openers(&self) -> impl Iterator<Item = &LitStr> {
        self.options.line_comments.iter().chain(self.options.block_comments.iter().map(|comment| &comment.open))
    }

    fn delimiters(&self, diagnostics: &mut Diagnostics) {
        let ScannerOptions { block_comments, joins, .. } = self.options;
        let closers = block_comments.iter().map(|comment| &comment.close).filter(|close| close.value().is_empty());
        let starts = crate::grammar::scanner::matchers(self.options).flat_map(|matcher| &matcher.starts);
        let openers = self.comment_openers().chain(&joins.with).chain(starts);
        for delimiter in
            openers.filter(|open| open.value().chars().next().is_none_or(|c| self.is_blank(c))).chain(closers)
        {
            diagnostics.report(
                delimiter,
                "this delimiter is empty or starts with white space, so it is never seen; write visible characters",
            );
        }
    }

    fn splits(&self, diagnostics: &mut Diagnostics) {
        let terminals = &self.grammar.terminals;
        for (whole, _) in terminals.splits().into_iter().filter(|(_, starts)| starts.is_empty()) {
            let written = self.options.splits.iter().find(|text| terminals.find_spelling(&text.value()) == Some(whole));
            let name = &terminals[whole].name;
            diagnostics
                .report(written, format!("{name:?} starts with no other spelling, so it cannot be split; remove it"));
        }
    }

    fn joins(&self, diagnostics: &mut Diagnostics) {
        let joins = &self.options.joins;
        if let Some(keyword) = joins.keyword.as_ref().filter(|_| !self.options.newlines) {
            diagnostics.report(keyword, "lines mean nothing in this grammar; add `newlines;`, or remove this line");
        }
        let pairs = || joins.inside.iter().flatten();
        for text in pairs().flat_map(|(open, close)| [open, close]).chain(&joins.after).chain(&joins.before) {
            if self.grammar.terminals.find_spelling(&text.value()).is_none() {
                diagnostics.report(text, format!("no row has the spelling {:?}; remove it here", text.value()));
            }
        }
        for (_, close) in pairs().filter(|(_, close)| pairs().any(|(open, _)| open.value() == close.value())) {
            diagnostics.report(close, "this bracket also opens a pair; write an opener and then its closer");
        }
    }

    fn mistake(&self, terminal: &Terminal) -> Option<String> {
        match (self.grammar.terminals.input, &terminal.spelling) {
            (Input::Enum, _) => None,
            (Input::Text, Some(_)) => self.in_text(&terminal.name),
            (Input::Trees, Some(_)) => in_trees(&terminal.name),
            (_, None) => self.exact_class(terminal),
        }
    }

    fn in_text(&self, spelling: &str) -> Option<String> {
        let terminals = &self.grammar.terminals;
        let opens = |opener: &String| {
            let (start, rest) = spelling.split_at_checked(opener.len()).unwrap_or_default();
            let goes_on = is_word(opener) && rest.starts_with(unicode_ident::is_xid_continue);
            let is_same = start == opener || (terminals.any_case && start.eq_ignore_ascii_case(opener));
            !opener.is_empty() && is_same && !goes_on
        };
        let parts: Vec<String> = spelling
            .split(|c| self.is_blank(c))
            .filter(|part| !part.is_empty())
            .map(|part| format!("{part:?}"))
            .collect();
        Some(if parts.is_empty() || spelling.starts_with('\u{feff}') {
            "white space is skipped; for the end of a line, add `newlines;` to `scanner { … }` and write `Newline`"
                .into()
        } else if spelling.contains(|c| self.is_blank(c)) {
            format!("white space ends a token; write `{}`", parts.join(" "))
        } else if let Some(opener) = self.comment_openers().map(LitStr::value).find(opens) {
            format!("{opener:?} starts a comment; change one of the two")
        } else if spelling.starts_with(|c: char| c.is_ascii_digit()) && self.is_built_in("Number") {
            "a digit starts a `Number`; write `Number(\"0\")` for one number, or define `class Number`".into()
        } else if spelling.starts_with('"') && self.is_built_in("Str") && terminals.uses_class("Str") {
            "a double quote starts a `Str`; define `class Str` in `scanner { … }`, or use another spelling".into()
        } else if terminals.any_case && is_word(spelling) && spelling.len() > LONGEST_ANY_CASE_KEYWORD {
            format!("a keyword in any case has at most {LONGEST_ANY_CASE_KEYWORD} bytes; shorten it")
        } else {
            return None;
        })
    }

    /// `Ident("text")` and the like.
    fn exact_class(&self, terminal: &Terminal) -> Option<String> {
        let (text, class) = (terminal.specific.as_ref()?, terminal.variant.as_ref()?.name.to_string());
        if self.grammar.terminals.find_spelling(text).is_some() && !terminal.is_contextual {
            return Some(format!(
                "elsewhere it is written as a spelling, which is never an `{class}`; write both the same way"
            ));
        }
        let fits = match class.as_str() {
            _ if !self.is_built_in(&class) => true,
            "Ident" => is_word(text.strip_prefix("r#").unwrap_or(text)),
            "Number" => {
                text.starts_with(|c: char| c.is_ascii_digit()) && !text.ends_with('.') && text.parse::<f64>().is_ok()
            }
            "Str" => text.len() > 1 && text.starts_with('"') && text.ends_with('"'),
            "Newline" | "Indent" | "Dedent" => false,
            _ => true,
        };
        (!fits).then(|| format!("no `{class}` has this text; for punctuation, write the spelling alone"))
    }

    /// A mistake that earlier releases let pass.
    fn doubt(&self, terminal: &Terminal) -> Option<String> {
        let text = &terminal.name;
        match (
            self.grammar.terminals.input,
            terminal.variant.as_ref().map(|variant| variant.name.to_string()).as_deref(),
        ) {
            (Input::Text, Some(class)) => self.unmatched(terminal, class, self.grammar.automaton.as_ref()?),
            (Input::Trees, None) => (text.contains("//") || text.contains("/*"))
                .then(|| "Rust's lexer takes it for the start of a comment; use another spelling".into()),
            (Input::Trees, Some("Lifetime")) if terminal.specific.is_some() => {
                let name = text.strip_prefix('\'').map(|name| name.strip_prefix("r#").unwrap_or(name));
                (!name.is_some_and(is_word))
                    .then(|| "a lifetime is a quote and a word; write it as in `Lifetime(\"'static\")`".into())
            }
            (Input::Trees, Some("Literal")) if terminal.specific.is_some() => {
                let is_quoted = text.trim_start_matches(['b', 'c', 'r', '#']).starts_with(['"', '\'']);
                (!is_quoted && !text.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit()))
                    .then(|| "a `Literal` is a number, or has its quotes; for a word such as `true`, write the spelling alone".into())
            }
            _ => None,
        }
    }

    fn unmatched(&self, terminal: &Terminal, class: &str, automaton: &Automaton) -> Option<String> {
        let outcome = match self.options.classes.iter().position(|own| own.name == class) {
            Some(index) if self.options.classes[index].matcher.function.is_some() => return None,
            Some(index) => Outcome::Class(index),
            None => Outcome::BuiltIn(["Ident", "Number", "Str"].into_iter().find(|name| *name == class)?),
        };
        let Some(text) = &terminal.specific else {
            let wins = automaton.dfa.states.iter().flatten().any(|edge| edge.matched == Some(outcome));
            let is_lost = !wins && matches!(outcome, Outcome::BuiltIn(_));
            return is_lost.then(|| "a class or a comment takes all that it matches; write that class here".into());
        };
        let any_case = self.grammar.terminals.any_case && class == "Ident";
        (!automaton.can_read(text, any_case, outcome))
            .then(|| format!("this text is not read as one `{class}`; correct it"))
    }
}

fn in_trees(spelling: &str) -> Option<String> {
    let is_symbol =
        spelling.len() <= LONGEST_RUST_SYMBOL && spelling.chars().all(|c| "~!@#$%^&*-=+|;:,<.>/?".contains(c));
    let is_delimiter = spelling.len() == 1 && "()[]{}".contains(spelling);
    (!is_symbol && !is_delimiter && !is_word(spelling))
        .then(|| "a Rust token is a word, one bracket, or a run of punctuation; split it into those".into())
}
