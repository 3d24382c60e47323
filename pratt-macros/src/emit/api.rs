//! The struct, and what users call on it.

use proc_macro2::{Ident, Span, TokenStream};

use super::function::MOST_ARGUMENTS;
use super::names::{derived_name, snake_case_name};
use super::signature::declared;
use super::table::markdown;
use super::{Emitter, number};
use crate::grammar::{ATOM, Input, RuleId};
use crate::plan::Expectation;
use crate::syntax::{lints, passed_on, text};

/// An item that starts with the user's own `pub` would count as hand-written, and be warned of if unused.
fn unlinted(visibility: &TokenStream) -> TokenStream {
    let mut trees: Vec<_> = visibility.clone().into_iter().collect();
    trees.iter_mut().for_each(|tree| tree.set_span(Span::call_site().located_at(tree.span())));
    trees.into_iter().collect()
}

impl Emitter<'_> {
    pub fn declaration(&self) -> TokenStream {
        let source = &self.grammar.source;
        let (visibility, name) = (&source.visibility, &source.name);
        let attributes = passed_on(&source.attributes);
        let tables = (0..self.grammar.rules.len())
            .map(|id| format!("\n# `{}`\n\n{}", text(&self.grammar.rules[id].name), markdown::table(self.grammar, id)));
        let summary =
            (!source.attributes.iter().any(|attribute| attribute.name == "doc")).then(|| "A grammar.".to_string());
        // One attribute for each line, indented like a `///` comment's, or rustdoc would indent the user's lines.
        let text = summary.into_iter().chain(tables).collect::<Vec<_>>().join("\n");
        let lines = text.lines().map(|line| if line.is_empty() { String::new() } else { format!(" {line}") });
        code! {
            #attributes
            #(#[doc = #lines])*
            #visibility struct #name;
        }
    }

    pub fn api(&self) -> TokenStream {
        let name = &self.grammar.source.name;
        let collisions = self.grammar.name_collisions();
        let is_exported = |&id: &RuleId| {
            let rule = &self.grammar.rules[id];
            self.grammar.exports(rule) && !collisions.iter().any(|(source, _)| std::ptr::eq(*source, &rule.name))
        };
        let rules = (0..self.grammar.rules.len()).filter(is_exported).map(|id| {
            let is_free = |name: &String| !collisions.iter().any(|(_, taken)| taken == name);
            [self.whole(id), self.entries(id), self.constants(id, is_free)].into_iter().collect::<TokenStream>()
        });
        let parser = self.parser();
        let traces =
            self.grammar.source.declarations.traces.then(|| code!(#[doc(hidden)] impl __rt::Traces for #name {}));
        // Users call these, so their parameters cannot go into a tuple.
        let excuse = (2 + self.arguments().len() > MOST_ARGUMENTS).then(|| code!(#[allow(clippy::too_many_arguments)]));
        code! {
            #excuse
            impl #name {
                #(#rules)*
                #parser
            }

            #traces
        }
    }

    /// The type of `input`, and the stream that reads it.
    pub fn input(&self) -> (TokenStream, TokenStream) {
        match (self.grammar.terminals.input, self.stream_types()) {
            (Input::Text, _) => (code!(&'src __rt::str), code!(__rt::Text::__new(input))),
            (Input::Trees, _) => {
                let as_parentheses = super::parser::group::groups_are_parentheses(self.grammar);
                (code!(__rt::TokenStream), code!(__rt::Trees::__new(input, #as_parentheses)))
            }
            (Input::Enum, types) => (code!(impl __rt::IntoStream<#types>), code!(__rt::IntoStream::into_stream(input))),
        }
    }

    fn parser(&self) -> TokenStream {
        let (visibility, signature) = (unlinted(&self.grammar.source.visibility), &self.signature);
        let ((mut input, stream), mut stream_type) = (self.input(), signature.stream.clone());
        let extra = self.stream_types().map(|types| {
            (input, stream_type) = (code!(PrattInput), code!(PrattInput::Stream));
            code!(PrattInput: __rt::IntoStream<#types>)
        });
        let parser = self.parser_type(&stream_type);
        let generics = signature.generics_of(code!(#extra #parser));
        let (declared, where_clause) = (declared(&generics, extra), generics.where_clause());
        code! {
            /// A parser at the start of `input`: for limits, recovery and tracing, or to parse a part of it.
            #[inline]
            #visibility fn parser #declared(input: #input) -> #parser #where_clause {
                __rt::Parser::__new(#stream)
            }
        }
    }

    fn call_rule(&self, id: RuleId, floor: TokenStream) -> TokenStream {
        let namespace = &self.namespaces[id];
        let call = match self.grammar.rules[id].has_levels {
            true => self.call(code!(#namespace::parse), &[floor], None, code!(0)),
            false => self.call(code!(#namespace::parse), &[], Some(floor), code!(0)),
        };
        let resume = self.plan.carried.as_ref().map(|_| self.state(self.plan.tables.follow[id].whole));
        self.in_frame(code!(#resume, __rt::None), call)
    }

    /// The operators that could have gone on with the rule, for an error at the token after it.
    fn sequel(&self, id: RuleId) -> TokenStream {
        let has_operators = !self.plan.rules[id].operators.entries.is_empty();
        self.wanted(has_operators.then_some(Expectation::Operators(id)).as_slice())
    }

    /// The call of `body` from the function `name`, which hand-written code has called.
    fn call_by_hand(&self, id: RuleId, name: &Ident, sequel: &TokenStream, body: TokenStream) -> TokenStream {
        let Some(carried) = &self.plan.carried else { return code!(parser.__call(#sequel, |p| #body)) };
        let runs_on = carried.runs_on[id] && !self.grammar.rules[id].has_levels;
        let (first, follow) = (&self.plan.tables.first, &self.plan.tables.follow[id].terminals);
        let follow = (0..first.other()).filter(|&terminal| runs_on && first.admits(follow, terminal)).map(number);
        let callee = code!(__rt::Callee { sequel: #sequel, runs_on: #runs_on, follow: &[#(#follow),*] });
        let generics = self.signature.generics.parameters.iter().filter(|parameter| !parameter.is_lifetime);
        let types = generics
            .map(|parameter| parameter.name.clone())
            .chain(self.stream_types().map(|_| super::ident("PrattStream")));
        let name = Ident::new(&name.to_string(), Span::call_site());
        // Only a function without further parameters can be handed to `whole` as it is.
        let own = if self.arguments().is_empty() {
            code!(__rt::type_name_of_val(&Self::#name::<#(#types),*>))
        } else {
            code!("")
        };
        code!(parser.__call_as(#own, &#callee, |p| #body))
    }

    fn whole(&self, id: RuleId) -> TokenStream {
        let rule = &self.grammar.rules[id];
        if !rule.is_public() {
            return code!();
        }
        let name = snake_case_name(&rule.name);
        let (visibility, ty, error) = (unlinted(&rule.visibility), &rule.ty, &self.signature.error);
        let (generics, where_clause) =
            (declared(&self.signature.generics, None), self.signature.generics.where_clause());
        let attributes = passed_on(&rule.attributes);
        let summary = format!(" Parses the whole of `input` as {}.", markdown::escaped(&rule.noun));
        let summary =
            (!rule.attributes.iter().any(|attribute| attribute.name == "doc")).then(|| code!(#[doc = #summary]));
        let ((input, stream), parameters, parser) = (self.input(), self.parameters(), self.parser_type(&code!(_)));
        let (sequel, call) = (self.sequel(id), self.call_rule(id, code!(__rt::Level::LOOSEST)));
        let started = match self.grammar.terminals.input {
            Input::Text => code!(<#parser>::__new(__rt::Text::__unstarted(input)).__started()),
            _ => code!(<#parser>::__new(#stream)),
        };
        code! {
            #attributes
            #summary
            #[doc = ""]
            /// # Errors
            #[doc = ""]
            /// The first mistake in `input`, the error of an action, or a limit that was reached.
            #visibility fn #name #generics(input: #input #(, #parameters)*) -> __rt::Result<#ty, #error> #where_clause {
                #started.__whole(#sequel, |p| #call)
            }
        }
    }

    /// `parse_rule` and `parse_rule_at`.
    fn entries(&self, id: RuleId) -> TokenStream {
        let rule = &self.grammar.rules[id];
        let (visibility, ty, error) = (unlinted(&rule.visibility), &rule.ty, &self.signature.error);
        let (generics, where_clause) = (self.rule_generics(None), self.signature.generics.where_clause());
        let (parser, parameters) = (self.parser_type(&self.signature.stream), self.parameters());
        let (sequel, lints) = (self.sequel(id), lints(&rule.attributes));
        let entry = |name: String, summary: &str, floor: Option<TokenStream>, body: TokenStream| {
            let (name, summary) = (
                derived_name(&name, &rule.name),
                format!(" Parses {}{summary}, and leaves the rest.", markdown::escaped(&rule.noun)),
            );
            let body = self.call_by_hand(id, &name, &sequel, body);
            code! {
                #lints
                #[doc = #summary]
                #[doc = ""]
                /// # Errors
                #[doc = ""]
                /// The first mistake, the error of an action, or a limit that was reached.
                #visibility fn #name #generics(parser: &mut #parser #floor #(, #parameters)*) -> __rt::Result<#ty, #error> #where_clause {
                    #body
                }
            }
        };
        let mut entries = entry(rule.entry_name(), "", None, self.call_rule(id, code!(__rt::Level::LOOSEST)));
        if rule.has_levels {
            let (call, namespace) = (self.call_rule(id, code!(floor)), &self.namespaces[id]);
            let checked = code!({
                let value = #call?;
                p.__check_floor(#namespace::__CHECKS, floor, __rt::None)?;
                __rt::Some(value)
            });
            let body = if rule.is_strict { checked } else { call };
            entries.extend(entry(
                rule.entry_at_name(),
                " whose operators are at `floor` or tighter",
                Some(code!(, floor: __rt::Level)),
                body,
            ));
        }
        entries
    }

    fn constants(&self, id: RuleId, is_free: impl Fn(&String) -> bool) -> TokenStream {
        let (rule, namespace) = (&self.grammar.rules[id], &self.namespaces[id]);
        let visibility = unlinted(&rule.visibility);
        let levels =
            rule.ranked_levels().filter(|level| rule.has_levels && is_free(&rule.level_name(level))).map(|level| {
                let (name, own) =
                    (derived_name(&rule.level_name(level), &level.name), self.rule(id).level_constant(&level.name));
                let doc = format!(" The level `{}` of `{}`.", text(&level.name), text(&rule.name));
                let value = if level.rank == ATOM { code!(__rt::Level::ATOM) } else { code!(#namespace::#own) };
                code! {
                    #[doc = #doc]
                    #visibility const #name: __rt::Level = #value;
                }
            });
        let (name, doc) =
            (derived_name(&rule.table_name(), &rule.name), format!(" The table of `{}`, as data.", text(&rule.name)));
        let table = rule.is_public().then(|| {
            code! {
                #[doc = #doc]
                #visibility const #name: &'static __rt::Rule = #namespace::__TABLE;
            }
        });
        code!(#table #(#levels)*)
    }
}
