//! Running the user's code.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

use quote::ToTokens;

use crate::emit::RuleEmitter;
use crate::grammar::{Fold, Item, Row, bound_names, walk};
use crate::syntax::Code;

/// `{ before code }`. Where `code` is half-typed, rustc blames the closing brace, so that stands at its last token.
pub fn block(before: Option<TokenStream>, code: &Code) -> Group {
    let mut block = Group::new(Delimiter::Brace, code!(#before #code));
    let last = code.0.clone().into_iter().last();
    block.set_span(last.map_or_else(Span::mixed_site, |last| Span::mixed_site().located_at(last.span())));
    block
}

/// `wrapper(value)`, where `value` runs `code`. Behind an `if`, its `todo!()` or `exit(1)` makes nothing unreachable.
fn wrapped(code: &Code, value: &dyn ToTokens, ty: &TokenStream, wrapper: TokenStream) -> TokenStream {
    let may_diverge = code.find(|trees, at| match &trees[at..] {
        [TokenTree::Ident(word), ..] if word == "return" || word == "loop" => Some(()),
        [TokenTree::Ident(name), TokenTree::Group(_), ..] => {
            (!name.to_string().starts_with(char::is_uppercase)).then_some(())
        }
        [TokenTree::Punct(punct), TokenTree::Group(_), ..] => "!>".contains(punct.as_char()).then_some(()),
        [TokenTree::Group(_), TokenTree::Group(_), ..] => Some(()),
        _ => None,
    });
    match may_diverge {
        Some(()) => code!(let value: #ty = if true #value else { __rt::never() }; #wrapper(value)),
        None => code!(let value: #ty = #value; #wrapper(value)),
    }
}

/// Whether `code` runs in a closure, from which it can return an error.
fn may_fail(code: &Code) -> bool {
    code.has_early_exit() || code.calls_macro()
}

impl RuleEmitter<'_> {
    /// Binds `name` for `code`, if it uses the name and nothing of the user's has it.
    pub fn offer(&self, name: &str, code: &Code, bound: &[Ident], value: TokenStream) -> Option<TokenStream> {
        let is_taken = bound.iter().chain(self.shared.arguments()).any(|own| own == name);
        let name = code.variable(name).filter(|_| !is_taken)?;
        Some(code!(let #name = #value; let _ = &#name;))
    }

    /// Whether `code` needs to know where its row started.
    pub fn needs_start(&self, code: &Code) -> bool {
        code.variable("span").is_some() || (self.grammar.source.declarations.error.is_none() && code.has_early_exit())
    }

    pub fn row_needs_start(&self, row: &Row) -> bool {
        let mut needs = self.needs_start(&row.action);
        walk(&row.items, &mut |item| needs |= item.code().into_iter().any(|code| self.needs_start(code)));
        needs
    }

    /// An expression for the value of `code`. If that fails, it leaves the error and returns `None`.
    pub fn run(&self, code: &Code, ty: &TokenStream, bound: &[Ident]) -> TokenStream {
        self.run_or(code, ty, bound, None)
    }

    /// The same, with more to do `after` a failure.
    fn run_or(&self, code: &Code, ty: &TokenStream, bound: &[Ident], after: Option<TokenStream>) -> TokenStream {
        let span = self.offer("span", code, bound, code!(p.span_since(start)));
        if !may_fail(code) {
            return block(span, code).into_token_stream();
        }
        let place = if self.needs_start(code) { code!(p.span_since(start)) } else { code!(p.__previous_span()) };
        let (error, fail) = match &self.grammar.source.declarations.error {
            Some(_) => (self.shared.signature.error.clone(), code!(p.__fail(error);)),
            None => (code!(__rt::Refusal), code!(p.__refuse(__rt::FailedRow::new(#place).place(error));)),
        };
        let value = wrapped(code, &block(None, code), ty, code!(__rt::Ok));
        let outcome = code! {
            match __rt::fallible::<#ty, #error>(|| { #value }) {
                __rt::Ok(value) => value,
                __rt::Err(error) => { #fail #after return __rt::None; }
            }
        };
        if span.is_some() { code!({ #span #outcome }) } else { outcome }
    }

    /// An operand must have a name even where its value is `()`, and a guard may be the only user of a payload.
    /// Neither should be warned of.
    pub fn excuse_unused(&self, names: &[Ident], items: &[std::rc::Rc<Item>], code: &Code) -> TokenStream {
        self.excuse(names, items, code, false)
    }

    fn excuse(&self, names: &[Ident], items: &[std::rc::Rc<Item>], code: &Code, is_lenient: bool) -> TokenStream {
        let (mut payloads, mut users): (Vec<&Ident>, _) = (Vec::new(), vec![code]);
        walk(items, &mut |item| {
            users.extend(item.code());
            if let Item::Token(token) = item {
                payloads.extend(token.name.iter().chain(&token.binds));
            }
        });
        let is_guarded =
            |name: &Ident| self.grammar.guards.iter().any(|guard| guard.code.variable(&name.to_string()).is_some());
        let is_unused = |name: &&Ident| {
            !name.to_string().starts_with('_') && users.iter().all(|code| code.variable(&name.to_string()).is_none())
        };
        let names =
            names.iter().filter(is_unused).filter(|name| is_lenient || !payloads.contains(name) || is_guarded(name));
        code!(#(let _ = &#names;)*)
    }

    /// The statement that starts `fold`, and those that give it one element, which binds the names in `element`.
    pub fn fold(&self, fold: &Fold, element: &[std::rc::Rc<Item>], bound: &[Ident]) -> (TokenStream, TokenStream) {
        let Fold { name, ty, initial, step, mutable, nests } = fold;
        let (ty, own) = (ty.clone().unwrap_or_else(|| code!(_)), bound_names(element));
        let (initial, excused) = (self.run(initial, &ty, bound), self.excuse_unused(&own, element, step));
        let bound = [bound, &own].concat();
        let step = if *nests {
            // A step that may fail runs in a closure, which must then own the value that it replaces.
            let step = block(None, step);
            let value = self.run(&Code(code!(let mut #name = #name; let () = #step; #name)), &ty, &bound);
            code!(p.__deepen(&#name, &mut tallest)?; #name = #value;)
        } else {
            let step = self.run(step, &code!(()), &bound);
            code!(let () = #step;)
        };
        (code!(let mut #name: #ty = #initial;), code!(#excused #(let mut #mutable = #mutable;)* #step))
    }

    /// Runs `action` as that of `row`, and gives `Some` of its value.
    pub fn action(&self, row: &Row, action: &Code) -> TokenStream {
        let bound = row.bound_names();
        // Rows with a common start are bound in one function, which cannot have the lint attributes of each.
        let is_lenient =
            ["unused", "unused_variables"].iter().any(|lint| Code(row.lints.clone()).variable(lint).is_some());
        let (ty, mutable, excused) = (&self.rule.ty, &row.mutable, self.excuse(&bound, &row.items, action, is_lenient));
        let value = self.run_or(action, ty, &bound, self.grammar.recovers().then(|| code!(p.__abandon(frame);)));
        let value = if may_fail(action) {
            code!(let value: #ty = #value; __rt::Some(value))
        } else {
            wrapped(action, &value, ty, code!(__rt::Some))
        };
        code! {
            #excused
            #(let mut #mutable = #mutable;)*
            #value
        }
    }
}
