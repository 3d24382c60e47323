//! Values, and the scopes that give them names.

use std::fmt;
use std::rc::Rc;

use super::tree::Function;

#[derive(Clone)]
pub enum Value<'a> {
    Integer(i64),
    Float(f64),
    Boolean(bool),
    /// With the scope that it was made in.
    Function(&'a Function<'a>, Scope<'a>),
}

impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Integer(integer) => write!(f, "{integer}"),
            Self::Float(float) => write!(f, "{float:?}"),
            Self::Boolean(truth) => f.write_str(if *truth { "True" } else { "False" }),
            Self::Function(Function { name: Some(name), .. }, _) => write!(f, "<fun {name}>"),
            Self::Function(..) => f.write_str("<fun>"),
        }
    }
}

#[derive(Clone, Default)]
pub struct Scope<'a>(Option<Rc<Binding<'a>>>);

struct Binding<'a> {
    name: &'a str,
    value: Value<'a>,
    outer: Scope<'a>,
}

impl<'a> Scope<'a> {
    pub fn with(self, name: &'a str, value: Value<'a>) -> Self {
        Self(Some(Rc::new(Binding { name, value, outer: self })))
    }

    pub fn get(&self, name: &str) -> Option<&Value<'a>> {
        let mut bindings = std::iter::successors(self.0.as_deref(), |binding| binding.outer.0.as_deref());
        bindings.find(|binding| binding.name == name).map(|binding| &binding.value)
    }
}

/// A program can chain any number of scopes, so they are freed in a loop and not by recursion.
impl Drop for Scope<'_> {
    fn drop(&mut self) {
        let (mut next, mut captured) = (self.0.take(), Vec::new());
        while let Some(shared) = next.take().or_else(|| captured.pop()) {
            let Some(mut binding) = Rc::into_inner(shared) else { continue };
            next = binding.outer.0.take();
            if let Value::Function(_, scope) = &mut binding.value {
                captured.extend(scope.0.take());
            }
        }
    }
}
