//! The `Lexicon` of a grammar that reads text.

use proc_macro2::TokenStream;
use syn::LitStr;

use super::dispatch::Dispatch;
use super::kinds::{self, Kinds, spelled};
use super::moves::Moves;
use super::{bytes, tables};
use crate::emit::{Emitter, ident, number};
use crate::grammar::scanner::{Automaton, DEAD, EDGE, Refusal, is_white_space, matchers};
use crate::grammar::{TerminalId, is_word};
use crate::syntax::{BlockComment, Class, Matcher, ScannerOptions};

fn is_always_asked(matcher: &Matcher) -> bool {
    matcher.function.is_some() && matcher.starts.is_empty()
}

/// Lets the matcher's function, if it has one, compete with `best`.
fn ask(matcher: &Matcher, kind: &TokenStream) -> Option<TokenStream> {
    let (function, starts) = (matcher.function.as_ref()?, &matcher.starts);
    Some(code!(.or_longer(#kind, rest, &[#(#starts),*], #function)))
}

/// A function of `Lexicon` that gives the longest of the answers.
fn longest(name: &str, answers: impl Iterator<Item = TokenStream>) -> Option<TokenStream> {
    let (name, answers) = (ident(name), answers.collect::<TokenStream>());
    (!answers.is_empty())
        .then(|| code!(#[inline] fn #name(rest: &__rt::str) -> __rt::Piece { __rt::Piece::NONE #answers }))
}

fn message(refusal: &Refusal) -> String {
    match refusal {
        Refusal::Declared(message) => message.clone(),
        Refusal::NothingToJoin(joiner) => format!("the line goes on after `{joiner}`, but the input ends"),
        Refusal::UnterminatedString => "unterminated string: expected `\"`".into(),
    }
}

fn strings<'a>(name: &str, all: impl IntoIterator<Item = &'a LitStr>) -> Option<TokenStream> {
    let (name, all) = (ident(name), all.into_iter().filter(|text| !text.value().is_empty()).collect::<Vec<_>>());
    (!all.is_empty()).then(|| code!(const #name: &'static [&'static __rt::str] = &[#(#all),*];))
}

impl Emitter<'_> {
    /// The items of `Lexicon`, and the functions that they call.
    pub(super) fn text_scanner(&self, automaton: &Automaton, kinds: &Kinds) -> (TokenStream, TokenStream) {
        let (grammar, none) = (self.grammar, ScannerOptions::default());
        let options = grammar.scanner_options().unwrap_or(&none);
        let (asks, has_loose_keywords) = (matchers(options).any(is_always_asked), automaton.keyword_edges.is_none());
        let flags = [
            ("ANY_CASE", options.any_case),
            ("PATTERNS", matchers(options).any(|matcher| !matcher.patterns.is_empty())),
            ("LOOSE_KEYWORDS", has_loose_keywords),
            ("ASKS", asks),
            ("OVERRUNS", automaton.overruns),
            ("NEWLINES", options.newlines),
            ("INDENTATION", options.indentation),
            ("REPAIRS", grammar.recovers()),
        ];
        let flags = flags.into_iter().filter(|(_, is_set)| *is_set).map(|(name, _)| ident(name));
        let dispatch = Dispatch {
            moves: &Moves::new(grammar, automaton),
            kinds,
            spellings: spelled(grammar).map(|(_, terminal)| terminal.name.as_str()).collect(),
            asks_to_skip: options.skips.iter().any(is_always_asked),
            has_rivals: asks || has_loose_keywords,
        };
        let ((dispatch, functions), refusals) =
            (dispatch.items(), Vec::from_iter(automaton.refusals.iter().map(message)));
        let refusals =
            (!refusals.is_empty()).then(|| code!(const REFUSALS: &'static [&'static __rt::str] = &[#(#refusals),*];));
        let (tables, skipped, classes) =
            (tables::automaton(automaton, kinds), skipped(options), self.classes(options, automaton));
        let lines = options.newlines.then(|| self.lines(options));
        (code!(#(const #flags: __rt::bool = true;)* #refusals #tables #skipped #classes #lines #dispatch), functions)
    }

    fn classes(&self, options: &ScannerOptions, automaton: &Automaton) -> Option<TokenStream> {
        let kind = |class: &Class| kinds::class(self.grammar, &class.name.to_string());
        let (mut entries, mut descriptions, mut starts, mut functions) = (2.., Vec::new(), Vec::new(), Vec::new());
        for class in &options.classes {
            let (kind, noun) = (kind(class), self.grammar.terminals.class_noun(&class.name));
            let mut entry = code!(__rt::None);
            if let Some(index) = class.is_contextual.then(|| entries.next()).flatten() {
                let (number, set) = (number(tables::entry(index)), first_bytes(&class.matcher, automaton, index));
                entry = code!(__rt::Some(#number));
                starts.push(code!(#kind => (#set).has(byte),));
                functions.extend(ask(&class.matcher, &kind).map(|answer| code!(#kind => __rt::Piece::NONE #answer,)));
            }
            descriptions.push(code!(__rt::Class { kind: #kind, noun: #noun, entry: #entry }));
        }
        let ordinary = options.classes.iter().filter(|class| !class.is_contextual);
        let ordinary = longest("class", ordinary.filter_map(|class| ask(&class.matcher, &kind(class))));
        let may_start = (!starts.is_empty()).then(|| {
            code! {
                #[inline]
                fn may_start(class: __rt::Kind, byte: __rt::u8) -> __rt::bool {
                    match class { #(#starts)* _ => false }
                }
            }
        });
        let contextual = (!functions.is_empty()).then(|| {
            code! {
                fn contextual(class: __rt::Kind, rest: &__rt::str) -> __rt::Piece {
                    match class { #(#functions)* _ => __rt::Piece::NONE }
                }
            }
        });
        (!descriptions.is_empty()).then(
            || code!(const CLASSES: &'static [__rt::Class] = &[#(#descriptions),*]; #ordinary #may_start #contextual),
        )
    }

    fn lines(&self, options: &ScannerOptions) -> TokenStream {
        let (terminals, joins) = (&self.grammar.terminals, &options.joins);
        let is_among = |id: TerminalId, mut texts: &mut dyn Iterator<Item = &LitStr>| {
            Iterator::any(&mut texts, |text| terminals.find_spelling(&text.value()) == Some(id))
        };
        let brackets = spelled(self.grammar).filter_map(|(id, terminal)| {
            // `#[` opens a bracket too.
            let count = |brackets: [char; 3]| terminal.name.matches(brackets).count();
            let (opens, closes) = (count(['(', '[', '{']), count([')', ']', '}']));
            let pairs = || joins.inside.iter().flatten();
            let role = match opens.cmp(&closes) {
                _ if is_among(id, &mut pairs().map(|pair| &pair.0)) => "Joins",
                _ if is_among(id, &mut pairs().map(|pair| &pair.1)) => "Closes",
                _ if joins.inside.as_ref().is_some_and(Vec::is_empty) => return None,
                std::cmp::Ordering::Greater if joins.inside.is_none() => "Joins",
                std::cmp::Ordering::Greater => "Parts",
                std::cmp::Ordering::Less => "Closes",
                std::cmp::Ordering::Equal => return None,
            };
            let (kind, role) = (&self.kinds[id], ident(role));
            Some(code!(#kind => __rt::Bracket::#role,))
        });
        let test = |token: TokenStream, texts: &[LitStr]| {
            let kinds = texts.iter().filter_map(|text| Some(&self.kinds[terminals.find_spelling(&text.value())?]));
            code!([#(#kinds),*].contains(&#token))
        };
        let (after, before) = (test(code!(previous), &joins.after), test(code!(next), &joins.before));
        let joiners = strings("JOINERS", &joins.with);
        code! {
            #joiners

            #[inline]
            fn bracket(kind: __rt::Kind) -> __rt::Bracket {
                match kind { #(#brackets)* _ => __rt::Bracket::None }
            }

            #[inline]
            fn joins(previous: __rt::Kind, next: __rt::Kind) -> __rt::bool {
                #after || #before
            }
        }
    }
}

/// The set of the first bytes of a contextual class, whose patterns are at `entry`.
fn first_bytes(matcher: &Matcher, Automaton { alphabet, dfa, .. }: &Automaton, entry: usize) -> TokenStream {
    let goes_on = |&letter: &usize| dfa.entries[entry].iter().any(|&start| dfa.states[start][letter].next != DEAD);
    let (ascii, wide) = alphabet.letters.split_at(EDGE);
    let (ascii, is_wide): (Vec<bool>, _) = (ascii.iter().map(goes_on).collect(), wide.iter().any(goes_on));
    let starts: Vec<u8> = matcher.starts.iter().filter_map(|start| start.value().bytes().next()).collect();
    let has =
        |byte| is_always_asked(matcher) || starts.contains(&byte) || *ascii.get(usize::from(byte)).unwrap_or(&is_wide);
    bytes::set(has).0
}

fn skipped(options: &ScannerOptions) -> TokenStream {
    let blocks = options.block_comments.iter().filter(|comment| !comment.open.value().is_empty());
    let blocks: Vec<TokenStream> = blocks
        .map(|BlockComment { open, close, nested }| {
            let is_word = is_word(&open.value());
            let delimiters = [close].into_iter().chain(nested.then_some(open));
            let firsts: Vec<u8> = delimiters.filter_map(|text| text.value().bytes().next()).collect();
            let (plain, _) = bytes::set(|byte| !firsts.iter().any(|first| first.eq_ignore_ascii_case(&byte)));
            code!(__rt::BlockComment { open: #open, close: #close, nested: #nested, is_word: #is_word, plain: #plain })
        })
        .collect();
    let blocks =
        (!blocks.is_empty()).then(|| code!(const BLOCK_COMMENTS: &'static [__rt::BlockComment] = &[#(#blocks),*];));
    let lines = strings("LINE_COMMENTS", &options.line_comments);
    let functions = longest("skip", options.skips.iter().filter_map(|skip| ask(skip, &code!(__rt::Kind::__SKIP))));
    let declared = options.whitespace.iter();
    let blanks = (options.newlines || options.whitespace.is_some()).then(|| {
        let is_blank =
            |byte: u8| is_white_space(options, byte.into()) && !(options.newlines && matches!(byte, b'\n' | b'\r'));
        let blanks: Vec<u8> = (0..0x80).filter(|&byte| is_blank(byte)).collect();
        let (set, _) = bytes::set(|byte| blanks.contains(&byte));
        code!(const BLANKS: __rt::Set = #set;)
    });
    code! {
        #lines
        #blocks
        #(const WHITE_SPACE: __rt::Option<&'static __rt::str> = __rt::Some(#declared);)*
        #blanks
        #functions
    }
}
