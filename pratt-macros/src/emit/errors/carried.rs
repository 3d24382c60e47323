//! The automaton that a parser carries, and the frames that tell it where it is.

use proc_macro2::{Literal, TokenStream};

use crate::emit::{Emitter, ident, number};
use crate::grammar::{Input, TerminalId};
use crate::plan::{Carried, CarriedNode, State};

impl Emitter<'_> {
    /// The number by which the running parser knows `state`.
    pub fn state(&self, state: State) -> Literal {
        number(self.plan.carried.as_ref().map_or(0, |carried| carried.number(state)))
    }

    /// `call`, made so that it knows that it comes back to `resume`.
    pub fn calling(&self, resume: State, call: TokenStream) -> TokenStream {
        let resume = self.state(resume);
        self.in_frame(code!(#resume, __rt::Some(frame)), call)
    }

    pub fn in_frame(&self, parts: TokenStream, call: TokenStream) -> TokenStream {
        if self.plan.carried.is_some() { code!(({ let frame = &__rt::Frame(#parts); #call })) } else { call }
    }

    pub fn carried(&self) -> Option<TokenStream> {
        let (carried, terminals) = (self.plan.carried.as_ref()?, &self.grammar.terminals);
        let (rows, terminal) = (self.rows(carried), self.terminal());
        let contextual = terminals.iter().filter(|(_, terminal)| terminal.is_contextual).map(|(id, _)| number(id));
        let splits = terminals
            .splits()
            .into_iter()
            .flat_map(|(whole, starts)| starts.into_iter().map(move |start| [whole, start].map(number)));
        let splits = splits.map(|[whole, start]| code!((#whole, #start)));
        let assumed = (self.grammar.recovers() && terminals.input != Input::Text).then(|| self.assumed());
        Some(code! {
            const AUTOMATON: &'static __rt::Rows = &#rows;
            const CONTEXTUAL: &'static [__rt::u16] = &[#(#contextual),*];
            const SPLIT: &'static [(__rt::u16, __rt::u16)] = &[#(#splits),*];
            #terminal
            #assumed
        })
    }

    fn rows(&self, carried: &Carried) -> TokenStream {
        let (grammar, mut forks) = (self.grammar, Vec::new());
        let states: Vec<TokenStream> = (carried.states.iter())
            .map(|state| {
                let pair = |name: &str, parts: [usize; 2]| {
                    let (name, parts) = (ident(name), parts.map(number));
                    code!(#name(#(#parts),*))
                };
                let node = match state.node {
                    CarriedNode::Token { set, next } => pair("Token", [set, next]),
                    CarriedNode::Value { set, next } => pair("Value", [set, next]),
                    CarriedNode::Filter { set, next } => pair("Filter", [set, next]),
                    CarriedNode::Call { start, resume } => pair("Call", [start, resume]),
                    CarriedNode::Resume { stands_in, next } => {
                        let next = number(next);
                        code!(Resume(#stands_in, #next))
                    }
                    CarriedNode::Fork(ref ways) => {
                        forks.extend(ways.iter().copied().map(number));
                        pair("Fork", [forks.len() - ways.len(), forks.len()])
                    }
                    CarriedNode::Anything => code!(Anything),
                    CarriedNode::EndOfInput => code!(EndOfInput),
                    CarriedNode::End => code!(End),
                };
                let facts = [state.first, state.expected, usize::from(state.can_end) | usize::from(state.is_open) << 1]
                    .map(number);
                code!(__rt::State(__rt::Node::#node, #(#facts),*))
            })
            .collect();
        let set_words = (self.plan.tables.first.other() + 1).div_ceil(64);
        let sets = carried.sets.iter().flat_map(|set| {
            let mut words = vec![0_u64; set_words];
            set.ones().for_each(|id| words[id / 64] |= 1 << (id % 64));
            words.into_iter().map(Literal::u64_unsuffixed)
        });
        let roles = (0..self.plan.tables.first.other()).map(|id| match id {
            _ if id > 0 && !carried.used.contains(id) => ident("Reserved"),
            _ if !grammar.terminals.can_be_assumed(id) => ident("Valued"),
            _ => ident(if carried.openers.contains(id) { "Opener" } else { "Inner" }),
        });
        let mut recoveries = grammar.rules.iter().filter_map(|rule| rule.recovery.as_ref());
        let has_overrides = !grammar.assumed.is_empty() || recoveries.any(|own| own.after.len() + own.before.len() > 0);
        let (closers, set_words) = (carried.closers.iter().copied().map(number), number(set_words));
        code! {
            __rt::Rows {
                states: &[#(#states),*],
                forks: &[#(#forks),*],
                sets: &[#(#sets),*],
                set_words: #set_words,
                roles: &[#(__rt::Role::#roles),*],
                closers: &[#(#closers),*],
                has_overrides: #has_overrides,
            }
        }
    }

    /// The function from a token to its terminal.
    fn terminal(&self) -> TokenStream {
        let (terminals, token, other) =
            (&self.grammar.terminals, &self.signature.token, number(self.plan.tables.first.other()));
        let is_enum = terminals.input == Input::Enum;
        let (by_text, by_kind): (Vec<_>, Vec<_>) =
            terminals.iter().partition(|(_, terminal)| !is_enum && terminal.specific.is_some());
        let reads_text = !by_text.is_empty();
        let by_text = by_text.into_iter().map(|(id, terminal)| {
            let (kind, own, result) = (&self.kinds[id], &terminal.specific, number(id));
            let ignores_case =
                terminals.any_case && terminal.variant.as_ref().is_some_and(|variant| variant.name == "Ident");
            let is_it = if ignores_case { code!(text.eq_ignore_ascii_case(#own)) } else { code!(text == #own) };
            code!(#kind if #is_it => #result,)
        });
        let by_kind =
            self.arms(by_kind.into_iter().map(|(id, _)| (id, quote::ToTokens::into_token_stream(number(id)))));
        let next = if is_enum { code!(__rt::Some(token)) } else { code!(*token) };
        code! {
            const READS_TEXT: __rt::bool = #reads_text;

            #[inline(always)]
            fn terminal(token: &#token, text: &__rt::str) -> __rt::u16 {
                match #next { #(#by_text)* #by_kind _ => #other }
            }
        }
    }

    fn assumed(&self) -> TokenStream {
        let (terminals, token) = (&self.grammar.terminals, &self.signature.token);
        let value = |id: TerminalId| match &terminals[id].variant {
            Some(variant) if terminals.input == Input::Enum => self.variant_pattern(variant),
            _ => self.kinds[id].clone(),
        };
        let ids = terminals.iter().map(|(id, _)| id).filter(|&id| terminals.can_be_assumed(id));
        let (numbers, values): (Vec<_>, Vec<_>) = ids.map(|id| (number(id), value(id))).unzip();
        code! {
            fn assumed(terminal: __rt::u16) -> __rt::Option<#token> {
                match terminal { #(#numbers => __rt::Some(#values),)* _ => __rt::None }
            }
        }
    }
}
