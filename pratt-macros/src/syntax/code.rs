//! The user's Rust. It is never parsed, so that a half-typed action still reaches the editor.

use proc_macro2::{Ident, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};

use super::fragments::parenthesised;
use super::trees::{is_keyword, starts_with_braces, starts_with_punct, starts_with_word};

#[derive(Clone)]
pub struct Code(pub TokenStream);

impl ToTokens for Code {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(parenthesised(&self.0).unwrap_or_else(|| self.0.clone()));
    }
}

impl Code {
    /// The first answer of `visit`, which sees each tree at any depth, with its siblings and its index among them.
    pub fn find<T>(&self, mut visit: impl FnMut(&[TokenTree], usize) -> Option<T>) -> Option<T> {
        let mut pending = vec![self.0.clone()];
        while let Some(stream) = pending.pop() {
            let trees: Vec<TokenTree> = stream.into_iter().collect();
            for (index, tree) in trees.iter().enumerate() {
                if let Some(found) = visit(&trees, index) {
                    return Some(found);
                }
                if let TokenTree::Group(group) = tree {
                    pending.push(group.stream());
                }
            }
        }
        None
    }

    /// The variable `name` as this code would see it, hygiene included, if the code seems to use it.
    pub fn variable(&self, name: &str) -> Option<Ident> {
        self.find(|trees, index| match &trees[index] {
            TokenTree::Ident(ident) if ident == name => {
                let is_before = |back: usize, c: &str| index >= back && starts_with_punct(&trees[index - back..], c);
                let is_member = is_before(1, ".") && !is_before(2, "..");
                (!is_member && !is_before(2, "::")).then(|| ident.clone())
            }
            TokenTree::Literal(literal) if !name.starts_with("r#") => {
                let text = literal.to_string();
                let is_captured = text.contains(&format!("{{{name}}}")) || text.contains(&format!("{{{name}:"));
                is_captured.then(|| Ident::new(name, literal.span()))
            }
            _ => None,
        })
    }

    /// Whether it is no more than `Err(…)?` or `return Err(…)`.
    pub fn only_fails(&self) -> bool {
        match &self.0.clone().into_iter().take(4).collect::<Vec<_>>()[..] {
            [TokenTree::Ident(name), TokenTree::Group(_), TokenTree::Punct(mark)] => {
                name == "Err" && mark.as_char() == '?'
            }
            [TokenTree::Ident(word), TokenTree::Ident(name), TokenTree::Group(_)] => word == "return" && name == "Err",
            _ => false,
        }
    }

    /// Whether it has `name = …`, other than for a field or in a `let`.
    pub fn assigns(&self, name: &Ident) -> bool {
        self.find(|trees, index| {
            let (before, after) = (&trees[index.saturating_sub(1)..index], &trees[index + 1..]);
            let is_target = match &trees[index] {
                TokenTree::Ident(ident) => ident == name,
                TokenTree::Group(pattern) => Self(pattern.stream()).has_word(name),
                _ => false,
            };
            let is_assignment =
                starts_with_punct(after, "=") && !starts_with_punct(after, "==") && !starts_with_punct(after, "=>");
            (is_target && is_assignment && !starts_with_punct(before, ".") && !starts_with_word(before, "let"))
                .then_some(())
        })
        .is_some()
    }

    pub fn has_early_exit(&self) -> bool {
        let exits = |tree: &TokenTree| match tree {
            TokenTree::Punct(punct) => punct.as_char() == '?',
            TokenTree::Ident(ident) => ident == "return",
            _ => false,
        };
        self.find(|trees, index| exits(&trees[index]).then_some(())).is_some()
    }

    /// A macro may hide a `?` or a `return`.
    pub fn calls_macro(&self) -> bool {
        self.find(|trees, index| match &trees[index..] {
            [TokenTree::Ident(name), TokenTree::Punct(bang), TokenTree::Group(_), ..] => {
                (bang.as_char() == '!' && name != "if" && name != "while" && name != "match").then_some(())
            }
            _ => None,
        })
        .is_some()
    }

    /// Whether it may mean something else at another place in the source, as `line!()` does.
    pub fn may_tell_its_place(&self) -> bool {
        self.find(|trees, index| match &trees[index..] {
            [TokenTree::Ident(name), ..] if name == "Location" => Some(()),
            [TokenTree::Ident(name), TokenTree::Punct(bang), TokenTree::Group(_), ..] if bang.as_char() == '!' => {
                (!is_keyword(name) && name != "matches" && name != "cfg").then_some(())
            }
            _ => None,
        })
        .is_some()
    }

    /// Equal for two pieces of code that differ only in their place. `variables` are those in scope.
    pub fn fingerprint(&self, variables: &[Ident]) -> String {
        let mut key = String::new();
        self.find(|trees, index| {
            key += &match &trees[index] {
                TokenTree::Group(group) => format!("{:?}{}", group.delimiter(), group.stream().into_iter().count()),
                TokenTree::Punct(punct) => format!("{punct}{:?}", punct.spacing()),
                TokenTree::Ident(name) if name == "$crate" => format!("{name}{}", hygiene(name)),
                TokenTree::Ident(name) => {
                    let is_meant = |variable: &Ident| variable == name && hygiene(variable) == hygiene(name);
                    format!("{name}{}", if variables.iter().any(is_meant) { "$" } else { "" })
                }
                TokenTree::Literal(literal) => literal.to_string(),
            };
            key.push(' ');
            None::<()>
        });
        key
    }

    /// The same code, under the lint attributes `lints`.
    pub fn under(&self, lints: &TokenStream) -> Self {
        if lints.is_empty() { self.clone() } else { Self(quote_spanned!(Span::mixed_site()=> #lints { #self })) }
    }

    /// Whether the identifier `name` occurs at all, in a lifetime too.
    pub fn has_word(&self, name: &Ident) -> bool {
        self.find(|trees, index| matches!(&trees[index], TokenTree::Ident(ident) if ident == name).then_some(()))
            .is_some()
    }
}

/// Equal for names that the same expansion wrote, and so can refer to one variable. Spans show that in no other way.
fn hygiene(name: &Ident) -> String {
    format!("{:?}", Span::call_site().resolved_at(name.span()))
}

/// The length of the expression that `trees` starts with, up to its comma or semicolon.
/// `None` if it runs into the next row's `=>`.
pub fn expression_length(trees: &[TokenTree]) -> Option<usize> {
    let arrow = (0..trees.len()).find(|&at| starts_with_punct(&trees[at..], "=>"));
    let candidates = &trees[..arrow.unwrap_or(trees.len())];
    let is_comma = |tree: &TokenTree| matches!(tree, TokenTree::Punct(punct) if punct.as_char() == ',');
    let last_comma = candidates.iter().rposition(is_comma);
    match (first_terminator(candidates), arrow) {
        (Some(end), _) => Some(end),
        (None, None) => Some(last_comma.filter(|at| at + 1 == trees.len()).unwrap_or(trees.len())),
        // An unfinished `::<` or `|` hides the comma; items never hold one, so it is the last.
        (None, Some(_)) => last_comma.or_else(|| block_length(candidates)),
    }
}

/// As in a `match` arm, an expression that ends in a block needs no comma.
fn block_length(trees: &[TokenTree]) -> Option<usize> {
    let is_word = |at: usize, words: &[&str]| words.iter().any(|word| starts_with_word(&trees[at..], word));
    let after_label = if starts_with_punct(trees, "'") { trees.len().min(3) } else { 0 };
    if !starts_with_braces(&trees[after_label..])
        && !is_word(after_label, &["if", "match", "loop", "while", "for", "unsafe"])
    {
        return None;
    }
    (0..trees.len()).find(|&at| starts_with_braces(&trees[at..]) && !is_word(at + 1, &["else"])).map(|at| at + 1)
}

/// The first `;`, or the first `,` that is neither in generic arguments nor among a closure's parameters.
pub fn first_terminator(trees: &[TokenTree]) -> Option<usize> {
    let (mut angles, mut in_parameters, mut in_type, mut after_operand) = (0_usize, false, false, false);
    let mut at = 0;
    while let Some(tree) = trees.get(at) {
        let rest = &trees[at..];
        at += 1;
        let TokenTree::Punct(punct) = tree else {
            let is_word = |words: &[&str]| matches!(tree, TokenTree::Ident(word) if words.iter().any(|w| word == w));
            in_type |= is_word(&["as"]);
            after_operand = !is_word(&["move", "return", "if", "match", "in", "else", "break", "mut", "async"]);
            continue;
        };
        match punct.as_char() {
            ';' => return Some(at - 1),
            ',' if angles == 0 && !in_parameters => return Some(at - 1),
            '-' if starts_with_punct(rest, "->") => (at, in_type) = (at + 1, true),
            '<' if angles == 0 && after_operand && (starts_with_punct(rest, "<<") || starts_with_punct(rest, "<=")) => {
                at += 1
            }
            '<' if angles > 0 || in_type || !after_operand => angles += 1,
            '>' if angles > 0 => {
                (angles, after_operand) = (angles - 1, true);
                continue;
            }
            '|' if in_parameters => in_parameters = false,
            '|' if !after_operand => in_parameters = true,
            '|' if punct.spacing() == Spacing::Joint && starts_with_punct(rest, "||") => at += 1,
            _ => {}
        }
        in_type &= angles > 0 || matches!(punct.as_char(), ':' | '&' | '\'') || starts_with_punct(rest, "->");
        after_operand = punct.as_char() == '?';
    }
    None
}

impl super::Variant {
    /// Whether the pattern also builds the one token that it matches.
    pub fn is_expression(&self) -> bool {
        let is_only_for_patterns = |tree: &TokenTree| match tree {
            TokenTree::Ident(name) => name == "_",
            TokenTree::Punct(punct) => matches!(punct.as_char(), '|' | '.'),
            _ => false,
        };
        self.payload.as_ref().is_none_or(|payload| {
            Code(payload.stream()).find(|trees, at| is_only_for_patterns(&trees[at]).then_some(())).is_none()
        })
    }
}
