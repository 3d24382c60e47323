//! What holds for the expansion of any input at all. The fuzz target includes this file too.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::Parser;

use crate::diagnostic::Diagnostics;
use crate::syntax::{self, Attribute, Code, ItemKind, Sequence, Token};

/// Supplies the runtime's path, as `pratt!` does.
fn invocation(grammar: &TokenStream) -> TokenStream {
    quote!(::pratt_runtime; #grammar)
}

pub fn expand(grammar: &TokenStream) -> TokenStream {
    crate::pipeline::expand(invocation(grammar))
}

/// The messages of the `compile_error!` calls that follow the code.
pub fn errors(output: &TokenStream) -> Vec<String> {
    let trees: Vec<TokenTree> = output.clone().into_iter().collect();
    let message = |call: &[TokenTree]| match call {
        [TokenTree::Ident(name), TokenTree::Punct(_), TokenTree::Group(text)] if name == "compile_error" => {
            syn::parse2::<syn::LitStr>(text.stream()).ok().map(|text| text.value())
        }
        _ => None,
    };
    trees.windows(3).filter_map(message).collect()
}

/// The messages of the warnings.
pub fn warnings(output: &TokenStream) -> Vec<String> {
    let trees: Vec<TokenTree> = output.clone().into_iter().collect();
    if let [TokenTree::Ident(name), TokenTree::Punct(_), TokenTree::Literal(text)] = &trees[..]
        && name == "deprecated"
    {
        return syntax::string_literal(text).map(|text| text.value()).into_iter().collect();
    }
    let inside =
        |tree: &TokenTree| if let TokenTree::Group(group) = tree { warnings(&group.stream()) } else { Vec::new() };
    trees.iter().flat_map(inside).collect()
}

/// Nothing that the user wrote can act on a terminal, or reverse the direction of the text.
pub fn assert_is_plain_text(message: &str) {
    let is_active = |c: char| (c.is_control() && c != '\n') || matches!(c, '\u{202a}'..='\u{202e}');
    assert!(!message.contains(is_active), "{message:?}");
}

pub fn assert_repeatable(grammar: &TokenStream, output: &TokenStream) {
    assert_eq!(output.to_string(), expand(grammar).to_string(), "two expansions differ");
}

/// Unless the user's own Rust in `grammar` is malformed, in which case it returns `false`.
pub fn assert_is_rust(grammar: &TokenStream, output: &TokenStream) -> bool {
    let parsed = syntax::parse(invocation(grammar), &mut Diagnostics::default());
    let is_testable = matches!(parsed, syntax::Parsed::Grammar(grammar) if holds_only_rust(&grammar));
    if is_testable && let Err(error) = syn::parse2::<syn::File>(output.clone()) {
        panic!("the expansion is not Rust: {error}\n{output}");
    }
    is_testable
}

/// Whether all that the macro passes through unread is well formed.
fn holds_only_rust(grammar: &syntax::Grammar) -> bool {
    let options = grammar.declarations.scanner.iter().map(|scanner| &scanner.options);
    let matchers = options.flat_map(|options| options.classes.iter().map(|class| &class.matcher).chain(&options.skips));
    let mut functions = matchers.filter_map(|matcher| matcher.function.clone());
    let mut spellings = grammar.declarations.tokens.iter().flat_map(|tokens| &tokens.spellings);
    let is_row = |row: &syntax::Row| {
        is_expression(&row.action) && row.fixity.iter().all(is_expression) && is_sequence(&row.pattern)
    };
    let is_rule = |rule: &syntax::Rule| {
        is_head(&rule.attributes, &rule.visibility)
            && is_type(&rule.ty)
            && rule.levels.iter().flat_map(|level| &level.rows).chain(&rule.rows).all(is_row)
            && rule.recovery.iter().all(|recovery| is_expression(&recovery.value))
    };
    let declared = grammar.declarations.tokens.iter().map(|tokens| &tokens.ty);
    let types = declared.chain(&grammar.declarations.span).chain(&grammar.declarations.error);
    let (generics, where_clause) = (&grammar.generics.parameters, grammar.generics.where_clause());
    is_head(&grammar.attributes, &grammar.visibility)
        && syn::parse2::<syn::ItemStruct>(quote!(struct Name<#(#generics),*> #where_clause;)).is_ok()
        && types.chain(grammar.parameters.iter().map(|parameter| &parameter.ty)).all(is_type)
        && functions.all(|function| syn::parse2::<syn::Path>(function).is_ok())
        && spellings.all(|(_, variant)| is_pattern(&Token::Variant(variant.clone())))
        && grammar.rules.iter().all(is_rule)
}

fn is_head(attributes: &[Attribute], visibility: &TokenStream) -> bool {
    let attributes = attributes.iter().map(|attribute| &attribute.tokens);
    syn::parse2::<syn::ItemStruct>(quote!(#(#attributes)* #visibility struct Name;)).is_ok()
}

fn is_type(ty: &TokenStream) -> bool {
    syn::parse2::<syn::Type>(ty.clone()).is_ok()
}

fn is_expression(code: &Code) -> bool {
    syn::parse2::<syn::Expr>(code.to_token_stream()).is_ok() && is_block(code)
}

fn is_block(code: &Code) -> bool {
    syn::parse2::<syn::Block>(quote!({ #code })).is_ok()
}

fn is_pattern(token: &Token) -> bool {
    syn::Pat::parse_single.parse2(token.to_token_stream()).is_ok()
}

fn is_item(item: &syntax::Item) -> bool {
    let has_sound_list = match &item.quantifier {
        Some(syntax::Quantifier::Repeat { separator, fold, .. }) => {
            separator.iter().all(|separator| is_item(separator))
                && fold.iter().all(|fold| is_expression(&fold.initial) && is_block(&fold.step))
        }
        _ => true,
    };
    has_sound_list
        && match &item.kind {
            ItemKind::Token(token) => is_pattern(token),
            ItemKind::Look { item, .. } => is_item(item),
            ItemKind::Operand { .. } => true,
            ItemKind::Group(ways) => {
                ways.iter().all(|(way, value)| is_sequence(way) && value.iter().all(is_expression))
            }
            ItemKind::Action(code) => is_block(code),
            ItemKind::Parselet { function, arguments } => is_expression(&Code(quote!(#function(#arguments)))),
        }
}

fn is_sequence(sequence: &Sequence) -> bool {
    sequence.guard.iter().all(is_expression) && sequence.items.iter().all(is_item)
}
