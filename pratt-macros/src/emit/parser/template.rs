//! Finds actions that differ only in one constant, like `binary(Op::Add, a, b)` and `binary(Op::Sub, a, b)`.
//!
//! They can run as one action on a looked-up constant, as a hand-written parser's would. That saves a jump which no
//! processor predicts, and which the optimiser does not remove.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

use crate::syntax::{Code, is_keyword, regrouped};

/// Longer actions gain nothing from it.
const MOST_TREES: usize = 96;

/// An action with one constant cut out.
pub struct Template {
    /// Equal for actions that can be merged.
    pub key: String,
    pub constant: TokenStream,
    /// Whether the constant is `Enum::Variant`, which may also be a constructor.
    pub is_path: bool,
    /// The action, with a variable for the constant.
    pub code: Code,
}

/// Whether a variable means the same as a constant wherever an argument or field of `code` stands. In a pattern, a
/// macro, a constant's own context, or behind `&`, it may not.
fn is_plain(code: &Code) -> bool {
    let mut count = 0;
    let obstacle = code.find(|trees, at| {
        count += 1;
        let borrows_variable = matches!(trees.get(at + 1), Some(TokenTree::Ident(name)) if is_lower_case(name))
            && !matches!(trees.get(at + 2), Some(TokenTree::Group(_)));
        let is_obstacle = match &trees[at] {
            TokenTree::Ident(word) => {
                ["match", "let", "for", "fn", "const", "static", "enum", "impl", "async", "unsafe", "move"]
                    .iter()
                    .any(|keyword| word == keyword)
            }
            TokenTree::Punct(punct) => {
                "!|#=<".contains(punct.as_char()) || (punct.as_char() == '&' && !borrows_variable)
            }
            TokenTree::Group(group) => group.delimiter() == Delimiter::Bracket,
            TokenTree::Literal(_) => false,
        };
        (is_obstacle || count > MOST_TREES).then_some(())
    });
    obstacle.is_none()
}

fn is_lower_case(name: &Ident) -> bool {
    !name.to_string().starts_with(char::is_uppercase)
}

/// What constants of one type have in common, if `trees` is a constant.
fn family(trees: &[TokenTree]) -> Option<String> {
    match trees {
        [TokenTree::Group(fragment)] if fragment.delimiter() == Delimiter::None => {
            family(&fragment.stream().into_iter().collect::<Vec<_>>())
        }
        [TokenTree::Literal(literal)] => match syn::Lit::new(literal.clone()) {
            syn::Lit::Int(number) => Some(format!("integer{}", number.suffix())),
            syn::Lit::Str(_) => Some("string".into()),
            syn::Lit::Char(_) => Some("character".into()),
            _ => None,
        },
        [path @ .., TokenTree::Ident(owner), TokenTree::Punct(_), TokenTree::Punct(_), TokenTree::Ident(variant)] => {
            let is_path_part = |tree: &TokenTree| matches!(tree, TokenTree::Ident(_)) || tree.to_string() == ":";
            // `Enum::CONSTANT` may have any type.
            let is_variant = !is_lower_case(variant) && variant.to_string().contains(char::is_lowercase);
            let is_path = trees.iter().all(is_path_part) && !is_lower_case(owner) && is_variant;
            is_path.then(|| format!("{}{owner}::", path.iter().cloned().collect::<TokenStream>()))
        }
        _ => None,
    }
}

/// One way to cut a constant out of some tokens.
struct Cut {
    rest: TokenStream,
    constant: TokenStream,
    family: String,
}

struct Cutter<'a> {
    /// What takes the constant's place.
    hole: &'a Ident,
    variables: &'a [Ident],
}

impl Cutter<'_> {
    /// Each way to cut an argument, a field or an element of a tuple out of `trees`, or out of a group among them.
    fn cuts(&self, trees: &[TokenTree], is_list: bool) -> Vec<Cut> {
        let replacing = |start: usize, end: usize, tree: TokenTree| {
            trees[..start].iter().cloned().chain([tree]).chain(trees[end..].iter().cloned()).collect()
        };
        let mut found = Vec::new();
        let mut start = 0;
        for end in (0..=trees.len()).filter(|&end| is_list && (end == trees.len() || is_punct(trees, end, ','))) {
            let is_field = is_punct(trees, start + 1, ':') && !is_punct(trees, start + 2, ':') && start + 2 < end;
            let value = if is_field { start + 2 } else { start };
            if let Some(family) = family(&trees[value..end]) {
                let (rest, constant) =
                    (replacing(value, end, self.hole.clone().into()), trees[value..end].iter().cloned().collect());
                found.push(Cut { rest, constant, family });
            }
            start = end + 1;
        }
        for (at, tree) in trees.iter().enumerate() {
            let TokenTree::Group(group) = tree else { continue };
            // A method may borrow a constant expression for ever, but not one that holds a variable.
            if is_punct(trees, at + 1, '.') && !self.variables.iter().any(|name| Code(group.stream()).has_word(name)) {
                continue;
            }
            let inside: Vec<TokenTree> = group.stream().into_iter().collect();
            // Alone in brackets, as in `(1) as u64`, a literal takes a type that a variable would not.
            let is_call = group.delimiter() == Delimiter::Parenthesis
                && matches!(trees[..at].last(), Some(TokenTree::Ident(name)) if !is_keyword(name));
            let has_field = is_punct(&inside, 1, ':') && !is_punct(&inside, 2, ':');
            let is_list = is_call || has_field || (0..inside.len()).any(|at| is_punct(&inside, at, ','));
            let cuts = self.cuts(&inside, is_list).into_iter();
            found.extend(cuts.map(|cut| Cut { rest: replacing(at, at + 1, regrouped(group, cut.rest)), ..cut }));
        }
        found
    }
}

fn is_punct(trees: &[TokenTree], at: usize, c: char) -> bool {
    matches!(trees.get(at), Some(TokenTree::Punct(punct)) if punct.as_char() == c)
}

/// `hole` takes the constant's place, and `variables` are those that `action` can see.
pub fn templates(action: &Code, hole: &Ident, variables: &[Ident]) -> Vec<Template> {
    if !is_plain(action) || action.may_tell_its_place() || action.has_word(hole) {
        return Vec::new();
    }
    let template = |Cut { rest, constant, family }| {
        let code = Code(rest);
        Template {
            key: format!("{family} in {}", code.fingerprint(variables)),
            is_path: family.ends_with("::"),
            constant,
            code,
        }
    };
    Cutter { hole, variables }
        .cuts(&action.0.clone().into_iter().collect::<Vec<_>>(), false)
        .into_iter()
        .map(template)
        .collect()
}
