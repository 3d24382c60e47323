//! The `grammar` line, and what stands after it.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::configuration::Configuration;
use super::cursor::Cursor;
use super::declaration::{self, KEYWORDS};
use super::generics::{self, Generic};
use super::trees::{angle_depths, starts_rule, starts_with_braces, starts_with_punct};
use super::{Grammar, Parameter, depth, refuse_attributes, rule};
use crate::diagnostic::{Diagnostic, Diagnostics, Result, error, error_at, nearest, one_of, suggestion};

pub enum Parsed {
    Grammar(Box<Grammar>),
    /// All that the macro expands to: nothing, or the calls that evaluate a `cfg` condition.
    Instead(TokenStream),
}

pub fn parse(input: TokenStream, diagnostics: &mut Diagnostics) -> Parsed {
    let (input, too_deep) = depth::bounded(input);
    let end = input.clone().into_iter().last().map_or_else(Span::call_site, |last| last.span());
    let mut cursor = Cursor::new(input, end);
    let mut configuration = Configuration::read(&mut cursor);
    let mut grammar = grammar(&mut cursor, &mut configuration, diagnostics);
    if let Some(mistake) = too_deep {
        // What is left of the input is good for the names of a stub, and for nothing else.
        if let Some(stub) = &mut grammar {
            stub.forget_types(&mistake);
            stub.rules.iter_mut().for_each(super::Rule::forget_rows);
        }
        *diagnostics = Diagnostics::default();
        diagnostics.push_lost(mistake);
    } else if let Some(question) = configuration.question(diagnostics) {
        *diagnostics = Diagnostics::default();
        return Parsed::Instead(question);
    }
    grammar.map_or_else(|| Parsed::Instead(TokenStream::new()), |grammar| Parsed::Grammar(Box::new(grammar)))
}

/// `None` if `cfg` leaves it out, or there is not even a name to emit a stub under.
fn grammar(cursor: &mut Cursor, configuration: &mut Configuration, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    let (attributes, true) = configuration.attributes(cursor) else { return None };
    let (runtime, visibility) = (configuration.runtime.clone(), cursor.visibility());
    if !cursor.eat_word("grammar") {
        diagnostics.push(cursor.expected("`grammar Name;` before the rules"));
        return None;
    }
    let name = diagnostics.keep(cursor.name("the grammar's name"))?;
    let (generics, parameters, declarations, rules, is_stub) = Default::default();
    let mut grammar =
        Grammar { runtime, attributes, visibility, name, generics, parameters, declarations, rules, is_stub };
    let broken_generics = signature(cursor, &mut grammar, diagnostics).err();
    if !cursor.eat_punct(";") {
        if broken_generics.is_none() {
            diagnostics.push(cursor.missing_semicolon());
        }
        if !declaration::starts(cursor) {
            skip_to_next_part(cursor);
        }
    }
    let errors_before = diagnostics.count();
    while !cursor.is_empty() {
        part(cursor, &mut grammar, configuration, diagnostics);
    }
    if let Some(mistake) = broken_generics {
        grammar.forget_types(&mistake);
        diagnostics.push_lost(mistake);
    } else if grammar.rules.is_empty() && diagnostics.count() == errors_before {
        diagnostics.report(&grammar.name, "a grammar needs a rule; add one, as in `pub expr -> Type { … }`");
    } else if diagnostics.count() == errors_before && grammar.rules.iter().all(|rule| rule.visibility.is_empty()) {
        let name = &grammar.rules[0].name;
        diagnostics.report(name, format!("only a `pub` rule can be called, and there is none; write `pub {name}`"));
        grammar.rules.iter_mut().for_each(|rule| rule.visibility = quote!(pub));
    }
    Some(grammar)
}

/// Fails if the generics cannot be read, on which any type in the grammar may depend.
fn signature(cursor: &mut Cursor, grammar: &mut Grammar, diagnostics: &mut Diagnostics) -> Result<()> {
    let generics = generics(cursor);
    if let Some(group) = cursor.eat_group(Delimiter::Parenthesis) {
        parameters(&group, grammar, diagnostics);
    }
    grammar.generics.parameters = generics?;
    if cursor.at_word("where") {
        let clause = cursor.take_until(|rest| starts_with_punct(rest, ";") || starts_rule(rest)).into_iter().collect();
        grammar.generics.predicates = generics::predicates(&clause)?;
    }
    Ok(())
}

fn generics(cursor: &mut Cursor) -> Result<Vec<Generic>> {
    if !cursor.at_punct("<") {
        return Ok(Vec::new());
    }
    let line = cursor.rest().iter().take_while(|tree| !starts_with_punct(std::slice::from_ref(tree), ";")).count();
    let last = angle_depths(&cursor.rest()[..line]).position(|depth| depth == 0);
    let Some(last) = last else {
        let mistake = error_at(cursor.span(), "this `<` is never closed; add a `>` after the generic parameters");
        // The last tree of the line may be the parameters.
        cursor.take(line.saturating_sub(1));
        return Err(mistake);
    };
    generics::parameters(&cursor.take(last + 1).into_iter().collect())
}

/// A broken parameter keeps its place, so that callers pass the right number of arguments.
fn parameters(group: &Group, grammar: &mut Grammar, diagnostics: &mut Diagnostics) {
    let mut inside = Cursor::inside(group);
    while !inside.is_empty() {
        let mut one = Cursor::new(inside.take_outside_angles(","), inside.span());
        inside.eat_punct(",");
        let name = one.name("a parameter, as `name: Type`").and_then(|name| {
            if grammar.parameters.iter().any(|other| other.name == name) {
                return Err(error(&name, format!("the grammar already has a parameter named `{name}`; rename one")));
            }
            Ok(name)
        });
        let ty = name.clone().and_then(|name| {
            if !one.eat_punct(":") {
                return Err(error(&name, format!("a parameter needs a type; write `{name}: Type`")));
            }
            let trees = one.take(usize::MAX);
            one.rust_type(trees)
        });
        grammar.is_stub |= name.is_err();
        let name = name.unwrap_or_else(|_| format_ident!("__unnamed{}", grammar.parameters.len()));
        grammar.parameters.push(Parameter { name, ty: diagnostics.keep_type(ty) });
    }
}

fn skip_to_next_part(cursor: &mut Cursor) {
    cursor.take_until(|rest| starts_with_punct(rest, ";") || starts_with_braces(rest) || starts_rule(rest));
    cursor.eat_group(Delimiter::Brace);
    cursor.eat_punct(";");
}

/// A declaration or a rule. Always consumes something.
fn part(cursor: &mut Cursor, grammar: &mut Grammar, configuration: &mut Configuration, diagnostics: &mut Diagnostics) {
    let (attributes, is_present) = configuration.attributes(cursor);
    let start = cursor.position;
    let is_whole = if declaration::starts(cursor) {
        refuse_attributes(&attributes, &[], "a declaration", diagnostics);
        let kept = (!is_present).then(|| std::mem::take(&mut grammar.declarations));
        let parsed = cursor.name("a keyword").and_then(|word| declaration::parse(cursor, word, grammar, diagnostics));
        if let Some(kept) = kept {
            grammar.declarations = kept;
        }
        diagnostics.keep(parsed).is_some() || declaration::starts(cursor)
    } else if let [TokenTree::Ident(word), rest @ ..] = cursor.rest()
        && !starts_rule(cursor.rest())
        && !starts_untyped_rule(rest)
    {
        let word = word.clone();
        cursor.take(1);
        unknown_declaration(cursor, &word, grammar, diagnostics)
    } else {
        let parsed = rule::parse(cursor, attributes, configuration, diagnostics);
        let rule = diagnostics.keep_definition(parsed);
        rule.map(|rule| grammar.rules.extend(is_present.then_some(rule))).is_some()
    };
    if !is_whole {
        if cursor.position == start {
            cursor.take(1);
        }
        if !cursor.just_ended_part() {
            skip_to_next_part(cursor);
        }
    }
}

/// Reads on as the nearest declaration, whose types callers may need. Returns whether that went well.
fn unknown_declaration(
    cursor: &mut Cursor,
    word: &Ident,
    grammar: &mut Grammar,
    diagnostics: &mut Diagnostics,
) -> bool {
    let hint = suggestion(&word.to_string(), KEYWORDS, &format!("a declaration starts with {}", one_of(KEYWORDS)));
    diagnostics.push_lost(error(word, format!("expected a rule, `name -> Type {{ … }}`, or a declaration{hint}")));
    let Some(meant) = nearest(&word.to_string(), KEYWORDS) else { return false };
    let parsed = declaration::parse(cursor, Ident::new(meant, word.span()), grammar, &mut Diagnostics::default());
    parsed.is_ok()
}

/// Whether `trees` start with a block of rows or levels, and not with that of a misspelled `scanner`.
fn starts_untyped_rule(trees: &[TokenTree]) -> bool {
    let has_arrow = |trees: &[TokenTree], at: usize| starts_with_punct(&trees[at..], "=>").then_some(());
    starts_with_braces(trees) && super::Code(trees[0].clone().into()).find(has_arrow).is_some()
}

impl Grammar {
    /// Leaves a stub whose types are all `mistake`, and so fit any caller.
    fn forget_types(&mut self, mistake: &Diagnostic) {
        let declarations = &mut self.declarations;
        let is_enum = |tokens: &&mut super::Tokens| !tokens.is_proc_macro2();
        let token = declarations.tokens.iter_mut().filter(is_enum).map(|tokens| &mut tokens.ty);
        let declared = token.chain(&mut declarations.span).chain(&mut declarations.error);
        let parameters = self.parameters.iter_mut().map(|parameter| &mut parameter.ty);
        let values = self.rules.iter_mut().map(|rule| &mut rule.ty);
        declared.chain(parameters).chain(values).for_each(|ty| *ty = mistake.as_type());
        self.is_stub = true;
    }
}
