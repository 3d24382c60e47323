//! Values, and what the binary operators make of them.

use std::fmt;
use std::rc::Rc;

use super::chunk::Binary;

/// In bytes. Without a limit, forty lines of `s = s + s;` would ask for a terabyte.
const LONGEST_STRING: usize = 16 << 20;

#[derive(Clone, PartialEq)]
pub enum Value {
    Nil,
    Boolean(bool),
    Number(f64),
    Text(Rc<str>),
    /// The one native function.
    Clock,
}

use Value::{Boolean, Clock, Nil, Number, Text};

impl Value {
    pub fn is_true(&self) -> bool {
        !matches!(self, Nil | Boolean(false))
    }

    /// Its type, as messages name it.
    pub fn kind(&self) -> &'static str {
        match self {
            Nil => "nil",
            Boolean(_) => "a boolean",
            Number(_) => "a number",
            Text(_) => "a string",
            Clock => "a function",
        }
    }

    pub fn binary(op: Binary, a: &Self, b: &Self) -> Result<Self, String> {
        Ok(match (op, a, b) {
            (Binary::Equal, ..) => Boolean(a == b),
            (Binary::NotEqual, ..) => Boolean(a != b),
            (Binary::Less, Number(a), Number(b)) => Boolean(a < b),
            (Binary::LessEqual, Number(a), Number(b)) => Boolean(a <= b),
            (Binary::Greater, Number(a), Number(b)) => Boolean(a > b),
            (Binary::GreaterEqual, Number(a), Number(b)) => Boolean(a >= b),
            (Binary::Add, Number(a), Number(b)) => Number(a + b),
            (Binary::Subtract, Number(a), Number(b)) => Number(a - b),
            (Binary::Multiply, Number(a), Number(b)) => Number(a * b),
            (Binary::Divide, Number(a), Number(b)) => Number(a / b),
            (Binary::Add, Text(a), Text(b)) if a.len() + b.len() > LONGEST_STRING => {
                return Err(format!("the string would be longer than {LONGEST_STRING} bytes"));
            }
            (Binary::Add, Text(a), Text(b)) => Text(format!("{a}{b}").into()),
            _ => {
                let strings = if op == Binary::Add { " or two strings" } else { "" };
                return Err(format!("expected two numbers{strings}, found {} and {}", a.kind(), b.kind()));
            }
        })
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Nil => f.write_str("nil"),
            Boolean(truth) => write!(f, "{truth}"),
            Number(number) => write!(f, "{number}"),
            Text(text) => f.write_str(text),
            Clock => f.write_str("<native fn>"),
        }
    }
}
