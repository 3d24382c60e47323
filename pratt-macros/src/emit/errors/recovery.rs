//! What `recover` lines add.

use std::collections::BTreeMap;

use proc_macro2::TokenStream;

use crate::emit::function::Function;
use crate::emit::{Emitter, RuleEmitter, ident};
use crate::grammar::{Input, Item, TerminalId, Token};

/// A variant of the runtime's `Sync` for each token that has a meaning.
type Meanings = BTreeMap<TerminalId, &'static str>;

impl Emitter<'_> {
    /// Every opener with its closer, where the two differ.
    fn bracket_pairs(&self) -> Vec<(TerminalId, TerminalId)> {
        let mut pairs = Vec::new();
        self.grammar.each_item(|_, item| {
            if let Item::Token(token @ Token { closes: Some((opener, _)), .. }) = item {
                pairs.extend(token.only().filter(|closer| closer != opener).map(|closer| (*opener, closer)));
            }
        });
        pairs
    }

    /// Stops before `stops`, and skips whole the brackets whose closers are among them.
    fn stopping_before(&self, stops: &[TerminalId]) -> Meanings {
        let mut meanings: Meanings = stops.iter().map(|&id| (id, "Before")).collect();
        for (opener, closer) in self.bracket_pairs().into_iter().filter(|(_, closer)| stops.contains(closer)) {
            meanings.entry(opener).or_insert("Opens");
            meanings.insert(closer, "Closes");
        }
        meanings
    }

    /// An expression for what `token` means.
    fn meaning(&self, meanings: Meanings) -> TokenStream {
        let is_enum = self.grammar.terminals.input == Input::Enum;
        // A scanned token's text is not at hand here.
        let known = meanings.into_iter().filter(|&(id, _)| is_enum || self.grammar.terminals[id].specific.is_none());
        let arms =
            self.arms(known.map(|(id, name)| (id, ident(name))).map(|(id, name)| (id, code!(__rt::Sync::#name))));
        let token = if is_enum { code!(__rt::Some(token)) } else { code!(*token) };
        code!(match #token { #arms _ => __rt::Sync::Skip })
    }

    /// Where the search for a missing closer stops: at whatever an enclosing row may be waiting for.
    pub fn sync(&self) -> Option<TokenStream> {
        let grammar = self.grammar;
        if grammar.assumed.is_empty() {
            return None;
        }
        let recoveries = || grammar.rules.iter().filter_map(|rule| rule.recovery.as_ref());
        let mut stops: Vec<TerminalId> =
            grammar.assumed.iter().chain(recoveries().flat_map(|recovery| &recovery.before)).copied().collect();
        grammar.each_item(|_, item| {
            if let Item::Repeat(repeat) = item {
                stops.extend(repeat.separator.iter().flat_map(Token::terminals));
            }
        });
        let mut meanings = self.stopping_before(&stops);
        meanings.extend(recoveries().flat_map(|recovery| &recovery.after).map(|&id| (id, "Boundary")));
        let (token, meaning) = (&self.signature.token, self.meaning(meanings));
        Some(code!(fn sync(token: &#token) -> __rt::Sync { #meaning }))
    }
}

impl RuleEmitter<'_> {
    /// `attempt`, which gives an `Option`, with the rule's stand-in if it fails.
    pub fn recovering(&self, mut attempt: TokenStream, has_left: bool) -> TokenStream {
        let Some(recovery) = &self.rule.recovery else { return attempt };
        let ty = &self.rule.ty;
        let (start, left) =
            if has_left { (code!(start), code!(p.__height::<#ty>())) } else { (code!(&p.span()), code!(0)) };
        if self.grammar.source.declarations.limits_height {
            attempt = code!(p.__keeping_height(#left, |p| #attempt));
        }
        let (start, argument) =
            self.needs_start(&recovery.value).then(|| (code!(let start = #start;), code!(start))).unzip();
        let recover = self.call("recover", &[code!(cursor)].into_iter().chain(argument).collect::<Vec<_>>());
        code!({
            let cursor = p.__cursor();
            #start
            match #attempt { __rt::None => #recover, value => value }
        })
    }

    pub fn recover(&self) -> Option<TokenStream> {
        let recovery = self.rule.recovery.as_ref()?;
        let (ty, span) = (&self.rule.ty, &self.shared.signature.span);
        let skip = if recovery.after.is_empty() && recovery.before.is_empty() {
            let retry = self.call(self.operand_function(), &[]);
            code!(if p.__cursor() == cursor && p.__skip_faults() { return #retry; })
        } else {
            let mut meanings = self.shared.stopping_before(&recovery.before);
            meanings.extend(recovery.after.iter().map(|&id| (id, "After")));
            let meaning = self.shared.meaning(meanings);
            code!(p.__skip_row(cursor, |token| #meaning);)
        };
        let height = (!self.grammar.source.declarations.limits_height).then(|| code!(p.__leaf::<#ty>();));
        let root = self.checks_operands.then(|| code!(p.__root_is_atom();));
        let value = self.run(&recovery.value, ty, &[]);
        let parameters = [code!(cursor: __rt::usize)]
            .into_iter()
            .chain(self.needs_start(&recovery.value).then(|| code!(start: &#span)))
            .collect();
        Some(self.function(
            Function { attributes: code!(#[cold]), parameters, ..Function::named("recover") },
            code! {
                p.__recover_row(cursor)?;
                #skip
                #height
                #root
                let value: #ty = #value;
                __rt::Some(value)
            },
        ))
    }
}
