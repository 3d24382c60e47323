//! The outline of a parse. Only grammars that say `trace;` call the generated half of this.

use alloc::format;
use alloc::string::String;
use core::fmt::{self, Display, Write};

use super::{Grammar, Parser};
use crate::message::{escaped, shortened};
use crate::operator::Op;
use crate::stream::Stream;
use crate::table::Rule;
use crate::{Error, Level};

/// Deeper steps are numbered instead of indented, or the outline would grow with the square of the nesting.
const DEEPEST_INDENT: usize = 40;

/// The steps of a parse, from [`Parser::traced`]. It displays as an indented outline, for people to read.
#[derive(Clone, Debug, Default)]
pub struct Trace {
    outline: String,
    depth: usize,
}

impl Trace {
    fn push(&mut self, step: &str) {
        let indent = "  ".repeat(self.depth.min(DEEPEST_INDENT));
        let depth = if self.depth > DEEPEST_INDENT { format!("[{}] ", self.depth) } else { String::new() };
        // Writing to a `String` cannot fail.
        let _ = writeln!(self.outline, "{indent}{depth}{}", escaped(&step));
    }
}

impl Display for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.outline)
    }
}

/// Tracing.
impl<G: Grammar<S::Token>, S: Stream, E: From<Error<S::Span>>> Parser<G, S, E> {
    /// Like [`Self::whole`], and also gives each step of the parse. The grammar must say `trace;`.
    pub fn traced<T>(mut self, parse: impl FnOnce(&mut Self) -> Result<T, E>) -> (Result<T, E>, Trace)
    where
        G: Traces,
    {
        self.rare.get().trace = Some(Trace::default());
        let result = self.read_whole(parse);
        (result, self.rare.get().trace.take().unwrap_or_default())
    }

    fn trace(&mut self, step: impl FnOnce(&str) -> String) -> Option<&mut Trace> {
        self.rare.as_ref()?.trace.as_ref()?;
        let next = match self.peek() {
            // The outline is for the grammar's author, who wants the payload that messages leave out.
            Some(token) => format!("`{}`", self.written().unwrap_or_else(|| shortened(&format!("{token:?}")))),
            None if self.at_end() => "the end".into(),
            None => "an invalid token".into(),
        };
        let trace = self.rare.as_mut()?.trace.as_mut()?;
        trace.push(&step(&next));
        Some(trace)
    }

    #[doc(hidden)]
    pub fn __trace_enter(&mut self, rule: &Rule, floor: Level) {
        let step = |next: &str| match rule.levels {
            [_] => format!("{}, from {next}", rule.name),
            _ => format!("{} at floor {}, from {next}", rule.name, rule.floor_name(floor)),
        };
        if let Some(trace) = self.trace(step) {
            trace.depth += 1;
        }
    }

    #[doc(hidden)]
    pub fn __trace_leave(&mut self) {
        if let Some(trace) = self.rare.as_mut().and_then(|rare| rare.trace.as_mut()) {
            trace.depth = trace.depth.saturating_sub(1);
        }
    }

    /// `op.reaches(floor)`, on the record.
    #[doc(hidden)]
    pub fn __trace_reaches(&mut self, rule: &Rule, op: Op, floor: Level) -> bool {
        self.trace(|next| {
            if op == Op::NONE {
                return format!("{next} is no operator: return");
            }
            let (relation, verdict) = if op.reaches(floor) { (">=", "take it") } else { ("<", "return") };
            format!("{next} is {} {relation} floor {}: {verdict}", rule.level_name(op.level()), rule.floor_name(floor))
        });
        op.reaches(floor)
    }
}

/// Marks a grammar that says `trace;`.
#[diagnostic::on_unimplemented(message = "`{Self}` is not traced", note = "add `trace;` after its `grammar` line")]
pub trait Traces {}
