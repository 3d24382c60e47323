//! Picks the action, or the function, for an operator that the loop has already classified.

use std::collections::BTreeMap;

use proc_macro2::{Ident, TokenStream};

use super::template::{Template, templates};
use crate::emit::function::Function;
use crate::emit::{RuleEmitter, ident, inline, number};
use crate::grammar::{Input, Item, Row};
use crate::plan::{Entry, Step};
use crate::syntax::Code;

/// In a debug build each arm has its own copies of the values, so one big `match` would make a huge stack frame.
pub const MOST_ARMS: usize = 24;

/// What a generated function is given, as it declares them and as it is called.
#[derive(Clone, Default)]
pub struct Inputs {
    pub parameters: Vec<TokenStream>,
    pub arguments: Vec<TokenStream>,
}

impl Inputs {
    pub fn with(mut self, name: &str, ty: Option<TokenStream>) -> Self {
        let name = ident(name);
        self.arguments.extend(ty.is_some().then(|| code!(#name)));
        self.parameters.extend(ty.map(|ty| code!(#name: #ty)));
        self
    }
}

fn token_name(row: &Row) -> Option<&Ident> {
    row.items.iter().find_map(|item| if let Item::Token(token) = &**item { token.name.as_ref() } else { None })
}

/// `0 => a, 1 => b, _ => c`, for arms that cover all that can come.
fn exhaustive(mut arms: Vec<(TokenStream, TokenStream)>) -> TokenStream {
    let Some((_, last)) = arms.pop() else { return code!() };
    let (patterns, bodies): (Vec<_>, Vec<_>) = arms.into_iter().unzip();
    if patterns.is_empty() { last } else { code!(match op.id() { #(#patterns => #bodies,)* _ => #last }) }
}

fn id_pattern(id: usize) -> TokenStream {
    let id = number(id);
    code!(#id)
}

impl RuleEmitter<'_> {
    /// The type of `token`, if any of `entries` names its operator.
    pub fn token_type(&self, entries: &[&Entry]) -> Option<TokenStream> {
        let is_named = entries
            .iter()
            .flat_map(|entry| &entry.steps)
            .any(|step| matches!(step, Step::Token(step) if step.token.name.is_some()));
        let signature = &self.shared.signature;
        let span = &signature.span;
        let token = match self.grammar.terminals.input {
            Input::Text => code!(&'src __rt::str),
            Input::Trees => code!(&'static __rt::str),
            Input::Enum => signature.token.clone(),
        };
        is_named.then(|| code!(__rt::Lexeme<#token, #span>))
    }

    /// Consumes the operator of one of `entries`.
    pub fn consume_operator(&self, entries: &[&Entry]) -> TokenStream {
        match (self.token_type(entries), self.grammar.terminals.input) {
            (None, _) => code!(p.__bump();),
            (Some(_), Input::Enum) => code!(let token = p.__take()?;),
            (Some(_), _) => code!(let token = p.__lexeme(); p.__bump();),
        }
    }

    fn bindings(&self, row: &Row) -> TokenStream {
        let left = row.left.iter().filter_map(|left| left.name.as_ref());
        let (token, right) = (token_name(row).into_iter(), row.right.iter().filter_map(|right| right.name.as_ref()));
        code!(#(let #left = left;)* #(let #token = token;)* #(let #right = right;)*)
    }

    /// The function `name`, which runs the action of one of `entries` on operands that have been read.
    pub fn apply(&self, name: &str, entries: &[&Entry], inputs: &Inputs) -> TokenStream {
        let arm = |entry: &&Entry| {
            let row = self.first_row(entry);
            let (bindings, action) = (self.bindings(row), self.action(row, &row.action));
            let lints = &row.lints;
            (
                entry.id,
                if lints.is_empty() { code!({ #bindings #action }) } else { code!({ #lints { #bindings #action } }) },
            )
        };
        self.by_id(name, inputs, self.merged(entries, inputs), &entries.iter().map(arm).collect::<Vec<_>>())
    }

    /// The largest set of `entries` whose actions differ in one constant, run as one. The rows' own actions stay
    /// behind it, for constants that turn out to differ in type, for the compiler's errors and for editors.
    fn merged(&self, entries: &[&Entry], inputs: &Inputs) -> Option<TokenStream> {
        let constant = ident("__constant");
        let mut families: BTreeMap<String, Vec<(&Entry, Template)>> = BTreeMap::new();
        for &entry in entries {
            let row = self.first_row(entry);
            let variables: Vec<Ident> =
                row.bound_names().into_iter().chain(self.shared.arguments().into_iter().cloned()).collect();
            let (bindings, mutable) = (self.bindings(row), &row.mutable);
            for template in templates(&row.action, &constant, &variables) {
                let key = format!("{} {}", code!(#bindings #(#mutable)*), template.key);
                families.entry(key).or_default().push((entry, template));
            }
        }
        let family = families.into_values().max_by_key(Vec::len).filter(|family| family.len() > 1)?;
        let action = |(entry, template): &(&Entry, Template)| {
            let row = self.first_row(entry);
            let (bindings, action) = (self.bindings(row), self.action(row, &template.code));
            code!(#bindings #action)
        };
        let is_path = family[0].1.is_path;
        let types: Vec<Ident> = (0..family.len()).map(|index| ident(&format!("type_{index}"))).collect();
        // A path may be a constructor, or generic. Each gets its type from its own action, in code that never runs.
        let inference = is_path.then(|| {
            let arms = family.iter().zip(&types).map(|(member @ (entry, template), ty)| {
                let (value, action) = (&template.constant, action(member));
                (id_pattern(entry.id), code!({ let #constant = #value; #ty.is_of(&#constant); #action }))
            });
            let (parameters, arms) = (&inputs.parameters, exhaustive(arms.collect()));
            code!(#(let #types = __rt::ConstantType::UNKNOWN;)* let _ = |#(#parameters),*| #arms;)
        });
        let arms = family.iter().zip(&types).map(|((entry, Template { constant, .. }), ty)| {
            let first = &types[0];
            let checked = code!(match #ty.beside(&#first).cast(|| #constant) { __rt::Some(same) => same, __rt::None => break 'merged });
            (id_pattern(entry.id), if is_path { checked } else { constant.clone() })
        });
        let others = (family.len() < entries.len()).then(|| (code!(), code!(break 'merged)));
        let label = (is_path || others.is_some()).then(|| code!('merged:));
        let (lookup, action) = (exhaustive(arms.chain(others).collect()), action(&family[0]));
        Some(code! {
            #label {
                #inference
                let #constant = #lookup;
                if true {
                    return { #action };
                }
            }
        })
    }

    /// Whether copies of `apply` would add little code.
    pub fn is_cheap_to_apply(&self, entries: &[&Entry]) -> bool {
        const MOST_TREES: usize = 400;
        let mut trees = 0;
        let actions = Code(entries.iter().map(|entry| self.first_row(entry).action.0.clone()).collect());
        actions.find(|_, _| {
            trees += 1;
            None::<()>
        });
        entries.len() <= MOST_ARMS && trees <= MOST_TREES && !actions.calls_macro()
    }

    /// A function that runs `first`, and then the arm for `op`'s id. The ids ascend.
    pub fn by_id(
        &self,
        name: &str,
        inputs: &Inputs,
        first: Option<TokenStream>,
        arms: &[(usize, TokenStream)],
    ) -> TokenStream {
        let mut functions = TokenStream::new();
        let mut each = Vec::new();
        if arms.len() > MOST_ARMS {
            for (index, chunk) in arms.chunks(MOST_ARMS.max(arms.len().div_ceil(MOST_ARMS))).enumerate() {
                let (name, first, last) =
                    (format!("{name}_{index}"), number(chunk[0].0), number(chunk[chunk.len() - 1].0));
                functions.extend(self.by_id(&name, inputs, None, chunk));
                each.push((code!(#first..=#last), self.call(&name, &inputs.arguments)));
            }
        } else {
            each.extend(arms.iter().map(|(id, body)| (id_pattern(*id), body.clone())));
        }
        if !each.is_empty() {
            let (function, body) = (
                Function { attributes: inline(), parameters: inputs.parameters.clone(), ..Function::named(name) },
                exhaustive(each),
            );
            functions.extend(self.function(function, code!(#first #body)));
        }
        functions
    }
}
