//! Testing, binding and consuming one token.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote_spanned;

use crate::emit::{Emitter, names};
use crate::grammar::{Input, TerminalId, Token};
use crate::plan::{Expectation, TokenStep};
use crate::syntax::Variant;

impl Emitter<'_> {
    fn is_enum(&self) -> bool {
        self.grammar.terminals.input == Input::Enum
    }

    /// What a `match` on the next token looks at.
    pub fn next_token(&self) -> TokenStream {
        if self.is_enum() { code!(p.peek()) } else { code!(p.__kind()) }
    }

    pub fn variant_pattern(&self, variant: &Variant) -> TokenStream {
        names::variant_pattern(&self.signature.token, variant)
    }

    /// The pattern for [`Self::next_token`], and its guard if it needs one.
    fn pattern(&self, id: TerminalId) -> (TokenStream, Option<TokenStream>) {
        let terminal = &self.grammar.terminals[id];
        match &terminal.variant {
            _ if !self.is_enum() => {
                (self.kinds[id].clone(), terminal.specific.as_ref().map(|text| code!(if p.__reads(#text))))
            }
            Some(variant) => {
                let pattern = self.variant_pattern(variant);
                let some = quote_spanned!(names::start(variant.name.span())=> __rt::Some);
                (quote_spanned!(variant.name.span()=> #some(#pattern)), None)
            }
            None => (code!(__rt::None), None),
        }
    }

    /// One arm for all of `ids`, or as few as their guards allow.
    pub fn arm(&self, ids: &[TerminalId], body: &TokenStream) -> TokenStream {
        let (guarded, plain): (Vec<_>, Vec<_>) =
            ids.iter().map(|&id| self.pattern(id)).partition(|(_, guard)| guard.is_some());
        let mut arms: TokenStream =
            guarded.into_iter().map(|(pattern, guard)| code!(#pattern #guard => #body,)).collect();
        let patterns = plain.iter().map(|(pattern, _)| pattern);
        arms.extend((!plain.is_empty()).then(|| code!(#(#patterns)|* => #body,)));
        arms
    }

    /// How many arms [`Self::arm`] writes.
    pub fn arm_count(&self, ids: &[TerminalId]) -> usize {
        let guarded =
            ids.iter().filter(|&&id| !self.is_enum() && self.grammar.terminals[id].specific.is_some()).count();
        guarded + usize::from(guarded < ids.len())
    }

    /// An arm for each terminal, the specific ones first.
    pub fn arms(&self, each: impl Iterator<Item = (TerminalId, TokenStream)>) -> TokenStream {
        self.specific_first(each.collect(), |&(id, _)| id).iter().map(|(id, body)| self.arm(&[*id], body)).collect()
    }

    fn specific_first<T>(&self, mut all: Vec<T>, id: fn(&T) -> TerminalId) -> Vec<T> {
        all.sort_by_key(|each| self.grammar.terminals[id(each)].specific.is_none());
        all
    }

    pub fn is_at(&self, ids: impl Iterator<Item = TerminalId>) -> TokenStream {
        self.is_at_any(ids.collect())
    }

    fn is_at_any(&self, ids: Vec<TerminalId>) -> TokenStream {
        let (next, arm) = (self.next_token(), self.arm(&self.specific_first(ids, |&id| id), &code!(true)));
        code!(match #next { #arm _ => false })
    }

    /// The opener that `token` closes, as arguments for the runtime.
    fn opener(&self, token: &Token) -> Option<TokenStream> {
        let (opener, span) = token.closes.as_ref()?;
        let opener = &self.grammar.terminals[*opener].name;
        Some(code!(#opener, __rt::Clone::clone(&#span)))
    }

    /// Leaves the error for a `token` that is not there.
    pub fn report_missing(&self, token: &Token, expected: &[Expectation]) -> TokenStream {
        let wanted = self.wanted(expected);
        self.opener(token)
            .map_or_else(|| code!(p.__unexpected(#wanted);), |opener| code!(p.__unclosed(#wanted, #opener);))
    }

    /// Tests for the token unless it has been seen, then binds and consumes it.
    pub fn read(&self, TokenStep { token, state, is_seen, expected, rescans }: &TokenStep) -> TokenStream {
        let (openers, consume) = (&token.opens, token.consumes.then(|| self.consume(token)));
        let take = code!(#(let #openers = p.span();)* #consume);
        if *is_seen {
            return take;
        }
        let (is_there, rescans) = (self.is_at(token.terminals()), self.rescans(rescans, *state));
        if !self.grammar.recovers() {
            let report = self.report_missing(token, expected);
            return code!(#rescans if !#is_there { #report return __rt::None; } #take);
        }
        let opener = self.opener(token).map_or_else(|| code!(__rt::None), |opener| code!(__rt::Some((#opener))));
        let (wanted, state) = (self.wanted(expected), self.state(*state));
        let mend = code!(p.__mend_token(#wanted, #opener, #state, frame));
        if !self.grammar.is_assumed(token) {
            return code!(#rescans while !#is_there { if !#mend { return __rt::None; } } #take);
        }
        code! {
            #rescans
            #(let #openers = p.span();)*
            while !#is_there {
                if !#mend {
                    p.__resynchronise()?;
                    break;
                }
            }
            if #is_there {
                p.__bump();
            }
        }
    }

    fn consume(&self, token: &Token) -> TokenStream {
        if !self.is_enum() {
            let bindings = self.scanned_bindings(token);
            return code!(#bindings p.__bump(););
        }
        let lexeme = Ident::new("lexeme", Span::mixed_site());
        match (&token.name, &token.binds[..]) {
            (None, []) => code!(p.__bump();),
            (Some(name), []) => code!(let #name = p.__take()?;),
            _ => {
                let unpack = self.unpack(token, &lexeme, &lexeme);
                code!(let #lexeme = p.__take()?; #unpack)
            }
        }
    }

    /// Binds the next token of scanned input, and leaves it where it is.
    pub fn scanned_bindings(&self, token: &Token) -> TokenStream {
        let accessor = |id: TerminalId| match &self.grammar.terminals[id].variant {
            _ if self.grammar.terminals.input == Input::Text => code!(p.text()),
            Some(variant) if variant.name == "Literal" => code!(p.__literal()),
            _ => code!(p.__ident()),
        };
        let accessors: Vec<TokenStream> = token.terminals().map(accessor).collect();
        let payload = match accessors.iter().find(|other| other.to_string() != accessors[0].to_string()) {
            // Payloads of two types under one name: let rustc say so.
            Some(other) => {
                let first = &accessors[0];
                code!(if true { #first } else { #other })
            }
            None => accessors[0].clone(),
        };
        let (name, binds) = (token.name.iter(), &token.binds);
        code!(#(let #name = p.__lexeme();)* #(let #binds = #payload;)*)
    }

    /// The patterns that bind an enum token's payload.
    pub fn binding_patterns(&self, token: &Token) -> Vec<TokenStream> {
        let variants = token
            .choices
            .iter()
            .filter_map(|choice| choice.pattern.as_ref().or(self.grammar.terminals[choice.terminal].variant.as_ref()));
        variants.map(|variant| self.variant_pattern(variant)).collect()
    }

    /// Binds `token`'s names from a token that has already been consumed.
    pub fn unpack(&self, token: &Token, lexeme: &Ident, payload: &Ident) -> TokenStream {
        let (name, binds) = (token.name.iter(), &token.binds);
        let bind_payload = if !self.is_enum() || binds.is_empty() {
            code!(#(let #binds = #payload;)*)
        } else {
            let patterns = self.binding_patterns(token);
            let value =
                if token.name.is_some() { code!(__rt::Clone::clone(&#lexeme.token)) } else { code!(#lexeme.token) };
            code!(let (#(#patterns)|*) = #value else { return __rt::None };)
        };
        code!(#bind_payload #(let #name = #lexeme;)*)
    }
}
