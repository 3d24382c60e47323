//! How the generated functions are declared and called.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;

use super::signature::{Signature, declared};
use super::{Emitter, RuleEmitter, ident};
use crate::grammar::Input;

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
