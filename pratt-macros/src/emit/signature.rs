//! The types and generics that every function shares, and how those functions are declared and called.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;

use super::{Emitter, RuleEmitter, ident};
use crate::grammar::{Grammar, Input};
use crate::syntax::{Code, Generic, Generics};

pub struct Signature {
    /// The user's generics, with the lifetimes that they use without declaring.
    pub generics: Generics,
    pub token: TokenStream,
    pub span: TokenStream,
    pub error: TokenStream,
    /// A parameter for token enums, and otherwise the one stream that the grammar reads.
    pub stream: TokenStream,
}

/// The lifetimes that `tokens` names, other than `'static`.
fn lifetimes(tokens: &TokenStream) -> Vec<Ident> {
    let mut found = Vec::new();
    Code(tokens.clone()).find(|trees, index| {
        if let [TokenTree::Punct(quote), TokenTree::Ident(name), ..] = &trees[index..]
            && quote.as_char() == '\''
            && name != "static"
            && name != "_"
        {
            found.push(name.clone());
        }
        None::<()>
    });
    found
}

/// `Token<'_>` borrows from the input.
fn naming_elided_lifetimes(tokens: TokenStream) -> TokenStream {
    let mut after_quote = false;
    let rename = |tree: TokenTree| {
        let is_lifetime =
            std::mem::replace(&mut after_quote, matches!(&tree, TokenTree::Punct(punct) if punct.as_char() == '\''));
        match tree {
            TokenTree::Ident(name) if is_lifetime && name == "_" => Ident::new("src", name.span()).into(),
            TokenTree::Group(group) => {
                let mut renamed = Group::new(group.delimiter(), naming_elided_lifetimes(group.stream()));
                renamed.set_span(group.span());
                renamed.into()
            }
            other => other,
        }
    };
    tokens.into_iter().map(rename).collect()
}

impl Signature {
    pub fn new(grammar: &Grammar) -> Self {
        let (name, declarations) = (&grammar.source.name, &grammar.source.declarations);
        let default_span = || declarations.span.clone().unwrap_or_else(|| code!(__rt::Range<__rt::usize>));
        let (token, span, stream) = match (grammar.terminals.input, &declarations.tokens) {
            (Input::Enum, Some(tokens)) => {
                (naming_elided_lifetimes(tokens.ty.clone()), default_span(), code!(PrattStream))
            }
            (Input::Trees, _) => (code!(__rt::Kind), code!(__rt::TokenSpan), code!(__rt::Trees<#name>)),
            _ => (code!(__rt::Kind), code!(__rt::Range<__rt::usize>), code!(__rt::Text<'src, #name>)),
        };
        let is_default_span = grammar.terminals.input == Input::Text
            || (grammar.terminals.input == Input::Enum && declarations.span.is_none());
        let default_error = || if is_default_span { code!(__rt::Error) } else { code!(__rt::Error<#span>) };
        let error = declarations.error.clone().map_or_else(default_error, naming_elided_lifetimes);
        let mut generics = grammar.source.generics.clone();
        for name in lifetimes(&code!(#token #stream #error)) {
            if !generics.parameters.iter().any(|parameter| parameter.is_lifetime && parameter.name == name) {
                let head = syn::Lifetime { apostrophe: Span::call_site(), ident: name.clone() }.into_token_stream();
                generics.parameters.insert(0, Generic { name, is_lifetime: true, head, bounds: Vec::new() });
            }
        }
        Self { generics, token, span, error, stream }
    }

    /// Only the generics that `types` mention, with the bounds that need no others.
    pub fn generics_of(&self, types: TokenStream) -> Generics {
        let types = Code(types);
        let mut generics = self.generics.clone();
        generics.parameters.retain(|parameter| types.has_word(&parameter.name));
        let is_free = |tokens: &TokenStream| {
            let tokens = Code(tokens.clone());
            self.generics.parameters.iter().all(|other| !tokens.has_word(&other.name) || types.has_word(&other.name))
        };
        for parameter in &mut generics.parameters {
            parameter.bounds.retain(is_free);
        }
        generics.predicates.retain(is_free);
        generics
    }
}

/// `<generics, extra>`
pub fn declared(generics: &Generics, extra: impl IntoIterator<Item = TokenStream>) -> TokenStream {
    let all: Vec<TokenStream> = generics.parameters.iter().map(Generic::to_token_stream).chain(extra).collect();
    if all.is_empty() { code!() } else { code!(<#(#all),*>) }
}

/// Clippy applies its limit to generated functions too, and a crate may forbid the lint.
pub const MOST_ARGUMENTS: usize = 7;

/// Takes from what follows `p` all that must go into a tuple to stay within [`MOST_ARGUMENTS`].
fn surplus(arguments: &mut Vec<TokenStream>) -> Option<Vec<TokenStream>> {
    (arguments.len() >= MOST_ARGUMENTS).then(|| arguments.split_off(MOST_ARGUMENTS - 2))
}

/// The pattern and the type of `pattern: Type`.
fn split_parameter(parameter: TokenStream) -> (TokenStream, TokenStream) {
    let mut trees = parameter.into_iter();
    let is_colon = |tree: &TokenTree| matches!(tree, TokenTree::Punct(punct) if punct.as_char() == ':');
    (trees.by_ref().take_while(|tree| !is_colon(tree)).collect(), trees.collect())
}

impl Emitter<'_> {
    pub fn parser_type(&self, stream: &TokenStream) -> TokenStream {
        let (name, error) = (&self.grammar.source.name, &self.signature.error);
        match self.grammar.source.declarations.error {
            Some(_) => code!(__rt::Parser<#name, #stream, #error>),
            None => code!(__rt::Parser<#name, #stream>),
        }
    }

    /// `Token = …, Span = …`, for token enums.
    pub fn stream_types(&self) -> Option<TokenStream> {
        let Signature { token, span, .. } = &self.signature;
        (self.grammar.terminals.input == Input::Enum).then(|| code!(Token = #token, Span = #span))
    }

    pub fn rule_generics(&self, constant: Option<TokenStream>) -> TokenStream {
        let stream = self.stream_types().map(|types| code!(PrattStream: __rt::Stream<#types>));
        declared(&self.signature.generics, stream.into_iter().chain(constant))
    }

    /// Type and const parameters cannot always be inferred.
    fn turbofish(&self, constant: Option<TokenStream>) -> TokenStream {
        let generics = self.signature.generics.parameters.iter().filter(|parameter| !parameter.is_lifetime);
        let names: Vec<TokenStream> = generics.map(|parameter| parameter.name.to_token_stream()).collect();
        if names.is_empty() && constant.is_none() {
            return code!();
        }
        let all = names.into_iter().chain(self.stream_types().map(|_| code!(_))).chain(constant);
        code!(::<#(#all),*>)
    }

    pub fn parameters(&self) -> Vec<TokenStream> {
        self.grammar.source.parameters.iter().map(|crate::syntax::Parameter { name, ty }| code!(#name: #ty)).collect()
    }

    pub fn arguments(&self) -> Vec<&Ident> {
        self.grammar.source.parameters.iter().map(|parameter| &parameter.name).collect()
    }

    /// The call of a generated function. `floor` is passed only where [`RuleEmitter::function`] declares it.
    pub fn call(
        &self,
        function: TokenStream,
        own: &[TokenStream],
        floor: Option<TokenStream>,
        without: TokenStream,
    ) -> TokenStream {
        self.call_with_constant(function, None, own, floor, without)
    }

    pub fn call_with_constant(
        &self,
        function: TokenStream,
        constant: Option<TokenStream>,
        own: &[TokenStream],
        floor: Option<TokenStream>,
        without: TokenStream,
    ) -> TokenStream {
        let (turbofish, arguments) = (self.turbofish(constant), self.arguments());
        let floor = floor.filter(|_| self.passes_floor).into_iter();
        let without = self.grammar.has_restrictions.then_some(without).into_iter();
        let frame = self.plan.carried.is_some().then(|| code!(frame));
        let arguments = frame.into_iter().chain(arguments.into_iter().map(ToTokens::to_token_stream));
        let mut all: Vec<TokenStream> = own.iter().cloned().chain(floor).chain(without).chain(arguments).collect();
        let tuple = surplus(&mut all).map(|last| code!(, (#(#last),*)));
        code!(#function #turbofish(p #(, #all)* #tuple))
    }
}

/// What a function that most rules have is for, for those who read an expansion.
fn purpose(name: &Ident) -> Option<&'static str> {
    Some(match &*name.to_string() {
        "operand" => " Reads a leaf in line, and leaves any other start of an operand to `compound`.",
        "operator" => " Classifies the next tokens, and consumes nothing.",
        "climb" => " Applies `op` and what follows it to `left`, up to the first operator below `floor`.",
        "turns" => " The body of `climb`, with `PRATT_COPIES` more copies of itself in place of a call.",
        "binary" | "unary" => " Runs the action of `op`, whose operands have been read.",
        "extend" => " Reads the rest of a row that starts with `left`.",
        _ => return None,
    })
}

/// A generated function, apart from what they all share.
pub struct Function {
    pub attributes: TokenStream,
    pub name: Ident,
    /// A const parameter of its own.
    pub constant: Option<TokenStream>,
    pub parameters: Vec<TokenStream>,
    /// Whether `floor` is among `parameters`, and so not to be added for guards and parselets.
    pub has_floor: bool,
    /// `None` for the rule's value, in an `Option`.
    pub output: Option<TokenStream>,
}

impl Function {
    pub fn named(name: &str) -> Self {
        Self {
            attributes: code!(),
            name: ident(name),
            constant: None,
            parameters: Vec::new(),
            has_floor: false,
            output: None,
        }
    }
}

impl RuleEmitter<'_> {
    pub fn function(
        &self,
        Function { attributes, name, constant, parameters, has_floor, output }: Function,
        body: TokenStream,
    ) -> TokenStream {
        let shared = self.shared;
        let (generics, where_clause) = (shared.rule_generics(constant), shared.signature.generics.where_clause());
        let (parser, ty) = (shared.parser_type(&shared.signature.stream), &self.rule.ty);
        let floor = (shared.passes_floor && !has_floor).then(|| code!(floor: __rt::Level));
        let without = self.grammar.has_restrictions.then(|| code!(without: __rt::u32));
        let frame = shared.plan.carried.is_some().then(|| code!(frame: &__rt::Frame<'_>));
        let mut parameters: Vec<_> =
            parameters.into_iter().chain(floor).chain(without).chain(frame).chain(shared.parameters()).collect();
        if let Some(last) = surplus(&mut parameters) {
            let (patterns, types): (Vec<_>, Vec<_>) = last.into_iter().map(split_parameter).unzip();
            parameters.push(code!((#(#patterns),*): (#(#types),*)));
        }
        let output = output.unwrap_or_else(|| code!(__rt::Option<#ty>));
        // These carry the user's spans, so the compiler would warn of any that a function does not use.
        let arguments = shared.arguments();
        let purpose = purpose(&name).into_iter();
        code! {
            #(#[doc = #purpose])*
            #attributes
            fn #name #generics(p: &mut #parser #(, #parameters)*) -> #output #where_clause {
                #(let _ = &#arguments;)*
                #body
            }
        }
    }

    /// Calls one of this rule's functions with the floor and restrictions in force.
    pub fn call(&self, name: &str, own: &[TokenStream]) -> TokenStream {
        self.call_at(name, own, Some(code!(floor)))
    }

    pub fn call_at(&self, name: &str, own: &[TokenStream], floor: Option<TokenStream>) -> TokenStream {
        let name = ident(name);
        self.shared.call(code!(Self::#name), own, floor, code!(without))
    }
}
