//! A JSON value, and how it is written.

use std::borrow::Cow;
use std::fmt::{self, Display, Formatter, Write};
use std::ops::Range;

#[derive(Debug, PartialEq)]
pub struct Value<'src> {
    pub kind: Kind<'src>,
    pub span: Range<usize>,
}

#[derive(Debug, PartialEq)]
pub enum Kind<'src> {
    Null,
    Bool(bool),
    /// As it was written, so that no digit is lost.
    Number(&'src str),
    String(Cow<'src, str>),
    Array(Vec<Value<'src>>),
    Object(Vec<(Key<'src>, Value<'src>)>),
}

#[derive(Debug, PartialEq)]
pub struct Key<'src> {
    pub text: Cow<'src, str>,
    pub span: Range<usize>,
}

impl<'src> Kind<'src> {
    pub fn at(self, span: Range<usize>) -> Value<'src> {
        Value { kind: self, span }
    }
}

impl Display for Value<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match &self.kind {
            Kind::Null => f.write_str("null"),
            Kind::Bool(value) => value.fmt(f),
            Kind::Number(text) => f.write_str(text),
            Kind::String(text) => quote(text, f),
            Kind::Array(items) => {
                f.write_char('[')?;
                for (index, item) in items.iter().enumerate() {
                    f.write_str(if index == 0 { "" } else { "," })?;
                    item.fmt(f)?;
                }
                f.write_char(']')
            }
            Kind::Object(members) => {
                f.write_char('{')?;
                for (index, (key, value)) in members.iter().enumerate() {
                    f.write_str(if index == 0 { "" } else { "," })?;
                    quote(&key.text, f)?;
                    f.write_char(':')?;
                    value.fmt(f)?;
                }
                f.write_char('}')
            }
        }
    }
}

fn quote(text: &str, f: &mut Formatter<'_>) -> fmt::Result {
    f.write_char('"')?;
    for c in text.chars() {
        match c {
            '"' | '\\' | '\n' | '\r' | '\t' => write!(f, "{}", c.escape_default())?,
            _ if c.is_control() => write!(f, "\\u{:04x}", u32::from(c))?,
            _ => f.write_char(c)?,
        }
    }
    f.write_char('"')
}
