//! The two limits that keep any input from overflowing the stack: one on the parser's recursion, and one on the
//! height of the tree, whose `Drop` recurses too.

use core::mem::{self, needs_drop};

use super::stack::{Running, Stack};
use super::{Grammar, Parser};
use crate::stream::Stream;
use crate::{Error, ErrorKind};

/// A debug build for WebAssembly takes over 400 bytes of the engine's stack to drop one boxed node.
const DEFAULT_HEIGHT: u32 = if cfg!(all(target_family = "wasm", debug_assertions)) { 1_000 } else { 3_000 };

pub(super) struct Budget {
    stack: Stack,
    /// The height of the latest value.
    height: u32,
    height_limit: u32,
    /// The greatest height among the values that the running parselet has parsed.
    tallest_call: u32,
    /// The greatest height in the row being read, in a grammar that says `limit height;`.
    peak: u32,
}

/// Runs an action in a frame of its own. A debug build would keep its temporaries in that of the recursion.
#[inline]
pub fn apart<T>(action: impl FnOnce() -> T) -> T {
    action()
}

/// Whether the operator loop is written in line for values of `T`. Large ones do not stay in registers, so each copy
/// would only add theirs to the frame. A debug build writes nothing in line, and would only add a frame for the call.
#[must_use]
pub const fn unrolls<T>() -> bool {
    cfg!(debug_assertions) || size_of::<T>() <= 32
}

impl Budget {
    pub const DEFAULT: Self =
        Self { stack: Stack::DEFAULT, height: 0, height_limit: DEFAULT_HEIGHT, tallest_call: 0, peak: 0 };

    /// Measures the stack from here on, unless this parser is already running.
    #[inline]
    pub fn start(&mut self) -> Running {
        self.stack.start()
    }

    #[inline]
    pub fn finish(&mut self, running: Running, height: u32) {
        self.tallest_call = self.tallest_call.max(height);
        self.stack.finish(running);
    }
}

/// Limits.
impl<G: Grammar<S::Token>, S: Stream, E: From<Error<S::Span>>> Parser<G, S, E> {
    /// Sets how many bytes of stack the parse may use before it fails with [`ErrorKind::NestingLimit`].
    ///
    /// The default is 1 MiB; on Windows 512 KiB; on WebAssembly 192 KiB, or half of that in a debug build. A higher
    /// limit needs a thread with that much stack to spare, or the `stacker` feature, which goes on in the heap where
    /// the thread's stack runs low.
    #[must_use]
    pub fn stack_limit(mut self, bytes: usize) -> Self {
        self.budget.stack.limit = bytes;
        self
    }

    /// Sets how many rows may lie on one path through the tree before the parse fails with
    /// [`ErrorKind::HeightLimit`]. The default is 3,000, and 1,000 in a debug build for WebAssembly.
    ///
    /// It applies to rules whose value needs dropping, and to all rules of a grammar that says `limit height;`.
    #[must_use]
    pub fn height_limit(mut self, rows: u32) -> Self {
        self.budget.height_limit = rows;
        self
    }

    #[inline]
    pub(super) fn is_stopped(&self) -> bool {
        self.rare.as_ref().is_some_and(|rare| rare.stop.is_some())
    }

    #[inline]
    pub(super) fn unless_stopped(&self) -> Result<(), E> {
        match self.rare.as_ref().and_then(|rare| rare.stop.as_ref()) {
            Some(stop) => Err(stop.clone().into()),
            None => Ok(()),
        }
    }

    #[cold]
    #[inline(never)]
    pub(super) fn stop(&mut self, kind: ErrorKind) {
        let (error, levels) = (Error::blank(kind, self.span()), self.budget.height_limit);
        self.stop_with(match kind {
            ErrorKind::HeightLimit => {
                error.with_message(&format_args!("the input is too long or too deep: its tree exceeds {levels} levels"))
            }
            _ => error.with_message(&"the input is nested too deeply"),
        });
    }

    fn stop_with(&mut self, error: Error<S::Span>) {
        self.rare.get().stop.get_or_insert(error);
        self.budget.stack.close();
    }

    #[doc(hidden)]
    #[inline(always)]
    pub fn __stack_is_low(&self) -> bool {
        self.budget.stack.is_low()
    }

    /// Goes on with `retry` on a new stack if the limit allows one, and fails otherwise.
    #[doc(hidden)]
    #[cold]
    #[inline(never)]
    pub fn __out_of_stack<T>(&mut self, retry: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        #[cfg(feature = "stacker")]
        if let Some(value) = Stack::grow(self, |parser| &mut parser.budget.stack, retry) {
            return value;
        }
        #[cfg(not(feature = "stacker"))]
        drop(retry);
        self.stop(ErrorKind::NestingLimit);
        None
    }

    /// Runs hand-written code that may recurse, under the same limit as the rules.
    #[inline]
    pub(super) fn descend<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T, E>) -> Result<T, E> {
        let running = self.budget.start();
        let result = if self.__stack_is_low() { self.descend_further(parse) } else { parse(self) };
        self.budget.finish(running, 0);
        result
    }

    #[cold]
    fn descend_further<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T, E>) -> Result<T, E> {
        self.__out_of_stack(|parser| Some(parse(parser))).unwrap_or_else(|| Err(self.take_failure()))
    }

    /// Whether hand-written code has recursed past the limit by itself.
    #[inline]
    pub(super) fn stops_if_too_deep(&mut self) -> bool {
        let is_spent = self.budget.stack.is_spent();
        if is_spent {
            self.stop(ErrorKind::NestingLimit);
        }
        is_spent
    }

    /// Fails with the error of an action. A limit that a parse inside it reached stops this parse too.
    #[doc(hidden)]
    #[cold]
    #[inline(never)]
    pub fn __refuse(&mut self, error: Error<S::Span>) {
        if matches!(error.kind(), ErrorKind::NestingLimit | ErrorKind::HeightLimit) {
            self.stop_with(error);
        } else {
            self.__fail(error.into());
        }
    }

    /// The height of the latest value, which has type `T`.
    #[doc(hidden)]
    #[inline]
    pub fn __height<T>(&self) -> u32 {
        if const { G::LIMITS_HEIGHT || needs_drop::<T>() } { self.budget.height } else { 0 }
    }

    /// Raises `tallest` to the height of the latest value.
    #[doc(hidden)]
    #[inline]
    pub fn __measure<T>(&self, tallest: &mut u32) {
        *tallest = self.__height::<T>().max(*tallest);
    }

    /// Records that the next value is a leaf.
    #[doc(hidden)]
    #[inline]
    pub fn __leaf<T>(&mut self) {
        if const { G::LIMITS_HEIGHT || needs_drop::<T>() } {
            self.budget.height = 1;
        }
    }

    /// Records that the next value stands on operands, the tallest of which has height `tallest`.
    #[doc(hidden)]
    #[inline]
    pub fn __node<T>(&mut self, tallest: u32) -> Option<()> {
        if const { G::LIMITS_HEIGHT || needs_drop::<T>() } {
            if tallest >= self.budget.height_limit {
                self.stop(ErrorKind::HeightLimit);
                return None;
            }
            self.budget.height = tallest + 1;
            if const { G::LIMITS_HEIGHT && !G::AUTOMATON.states.is_empty() } {
                self.budget.peak = self.budget.peak.max(tallest + 1);
            }
        }
        Some(())
    }

    /// Records that a fold is about to build on `value`, and so raises `tallest` by one.
    #[doc(hidden)]
    #[inline]
    pub fn __deepen<T>(&mut self, _value: &T, tallest: &mut u32) -> Option<()> {
        self.__node::<T>(*tallest)?;
        self.__measure::<T>(tallest);
        Some(())
    }

    /// Runs `row`, whose left operand has height `left`. If it fails, the stand-in for it counts as a node above all
    /// that it read, since a tree that is built through a parameter keeps those parts.
    #[doc(hidden)]
    #[inline]
    pub fn __keeping_height<T>(&mut self, left: u32, row: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let outer = mem::replace(&mut self.budget.peak, left);
        let value = row(self);
        if value.is_none() {
            self.__node::<T>(self.budget.peak);
        }
        self.budget.peak = self.budget.peak.max(outer);
        value
    }

    /// Runs a parselet, raises `tallest` to what it parsed, and cleans up after it.
    #[doc(hidden)]
    #[inline]
    pub fn __parselet<T>(&mut self, tallest: &mut u32, parselet: impl FnOnce(&mut Self) -> Result<T, E>) -> Option<T> {
        let (outer, holds) = (mem::take(&mut self.budget.tallest_call), self.holds);
        let result = parselet(self);
        *tallest = mem::replace(&mut self.budget.tallest_call, outer).max(*tallest);
        // A `?` may have left a checkpoint behind.
        while self.holds > holds {
            self.release();
        }

        result.map_err(|error| self.__fail(error)).ok().filter(|_| !self.is_stopped())
    }
}
