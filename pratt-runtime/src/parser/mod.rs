//! The state of one parse. Methods that start with `__` are for generated code.
//!
//! Generated functions return `Option`, so that values stay in registers. Before returning `None`, they leave the
//! error in the parser, which builds it on a cold path.

mod backtrack;
mod callers;
mod cursor;
mod empty;
mod failure;
mod found;
mod grammar;
mod limits;
mod lines;
mod notes;
mod precedence;
mod rare;
mod recovery;
mod refusal;
mod repair;
mod stack;
mod trace;

use core::fmt::{self, Debug};
use core::marker::PhantomData;

pub use backtrack::Checkpoint;
pub use callers::Callee;
pub use failure::{failed, fallible, never};
pub use grammar::Grammar;
pub use limits::{apart, unrolls};
pub use precedence::Site;
pub use recovery::{Recovered, Sync};
pub use refusal::{FailedRow, Refusal};
pub use repair::{Choice, Mended};
pub use trace::{Trace, Traces};

use crate::on_demand::OnDemand;
use crate::operator::Op;
use crate::stream::{Stream, Text};
use crate::words::Wanted;
use crate::{Error, ErrorKind};
use callers::Caller;

/// A parse in progress, of grammar `G` on stream `S` with error type `E`.
///
/// `Calc::expr(input)` needs none. Get one from `Calc::parser(input)` to set limits, recover or trace, or to call
/// rules from a hand-written parser. Parselets and guards are handed the one that runs them.
///
/// ```
/// # use pratt_runtime::{pratt, ErrorKind};
/// pratt! {
///     grammar Sum;
///     pub expr -> u32 {
///         left sum { a "+" b => a + b }
///         atom { Number(n) => n.parse()?, "(" e ")" => e }
///     }
/// }
///
/// // The whole input, under a limit of your own.
/// let error = Sum::parser("((((((1))))))").stack_limit(0).whole(Sum::parse_expr).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::NestingLimit);
///
/// // One expression, leaving the rest.
/// let mut parser = Sum::parser("1 + 2 apples");
/// assert_eq!(Sum::parse_expr(&mut parser).unwrap(), 3);
/// assert_eq!(parser.rest(), "apples");
/// ```
pub struct Parser<G, S: Stream, E = Error<<S as Stream>::Span>> {
    stream: S,
    /// The next token, if it is not the stream's.
    remainder: Option<S::Token>,
    overlay: cursor::Overlay,
    /// The number of splits and assumed tokens that led to the cursor, since they do not move the stream.
    splits: usize,
    budget: limits::Budget,
    /// The outermost operator of the latest value, in rules that check their operands.
    root: Op,
    root_site: Option<Site<S>>,
    passed: notes::Passed,
    ahead: notes::Ahead,
    bar: Option<notes::Bar>,
    caller: Caller,
    /// Whether the parse recovers, and the cursor at which it last made sure that some row takes the next token.
    is_wary: bool,
    checked: usize,
    /// Whether a repair has been looked for, so that one may be pending.
    has_searched: bool,
    remembered: Option<backtrack::Remembered>,
    /// The cursor at the end of the latest rule that was called by hand, and the operators that could have gone on.
    sequel: Option<(usize, Wanted)>,
    line_break: lines::Answer,
    /// The cursor at which empty spans lean back, or zero.
    leans_at: usize,
    /// Live checkpoints.
    holds: u32,
    rare: OnDemand<rare::Rare<S::Span, E>>,
    grammar: PhantomData<fn() -> G>,
}

/// The [`Parser`] of a grammar that reads text.
pub type TextParser<'src, G, E = Error> = Parser<G, Text<'src, G>, E>;

impl<G: Grammar<S::Token>, S: Stream, E: From<Error<S::Span>>> Parser<G, S, E> {
    #[doc(hidden)]
    #[inline]
    pub fn __new(stream: S) -> Self {
        Self {
            stream,
            remainder: None,
            splits: 0,
            budget: limits::Budget::DEFAULT,
            root: Op::NONE,
            root_site: None,
            overlay: cursor::Overlay::Rest,
            passed: Default::default(),
            ahead: notes::Ahead::NONE,
            bar: None,
            caller: Caller::Whole,
            is_wary: false,
            checked: usize::MAX,
            has_searched: false,
            remembered: None,
            sequel: None,
            line_break: lines::Answer::none(),
            leans_at: 0,
            holds: 0,
            rare: OnDemand::default(),
            grammar: PhantomData,
        }
    }

    /// Runs `parse`, and requires that it read the whole input.
    ///
    /// # Errors
    ///
    /// That of `parse`, or [`ErrorKind::TrailingInput`].
    pub fn whole<T>(mut self, parse: impl FnOnce(&mut Self) -> Result<T, E>) -> Result<T, E> {
        self.read_whole(parse)
    }

    /// Some choices depend on what follows a rule. That is known if `parse` is the rule's own function, and no closure
    /// around it. Two functions are only ever compared by their names here, and if those differ, anything may follow.
    fn expect_end_after<F>(&mut self, parse: &F) {
        if const { !G::AUTOMATON.states.is_empty() } {
            self.rare.get().whole = Some(core::any::type_name_of_val(parse));
        }
    }

    fn read_whole<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T, E>) -> Result<T, E> {
        self.expect_end_after(&parse);
        let _running = self.budget.start();
        let result = parse(self);
        self.unless_stopped()?;
        let value = result?;
        if self.at_end() { Ok(value) } else { Err(self.trailing_input()) }
    }

    /// The stream, for what only its own type knows.
    #[inline]
    pub fn stream(&self) -> &S {
        &self.stream
    }

    /// The stream, to change its state. Move through it with the parser's own methods.
    pub fn stream_mut(&mut self) -> &mut S {
        self.remembered = None;
        self.line_break = lines::Answer::none();
        &mut self.stream
    }

    /// `Grammar::rule(input)`. Unlike [`Self::whole`], it moves nothing and keeps no account for hand-written callers.
    #[doc(hidden)]
    #[inline]
    pub fn __whole<T>(&mut self, sequel: Wanted, rule: impl FnOnce(&mut Self) -> Option<T>) -> Result<T, E> {
        let _running = self.budget.start();
        match rule(self) {
            Some(value) if self.at_end() => Ok(value),
            value => Err(self.refusal(value.is_some(), sequel)),
        }
    }

    #[cold]
    #[inline(never)]
    fn refusal(&mut self, has_value: bool, sequel: Wanted) -> E {
        self.sequel = Some((self.__cursor(), sequel));
        if has_value { self.trailing_input() } else { self.take_last_failure() }
    }

    /// `Grammar::parse_rule(parser)`.
    #[doc(hidden)]
    #[inline]
    pub fn __call<T>(&mut self, sequel: Wanted, rule: impl FnOnce(&mut Self) -> Option<T>) -> Result<T, E> {
        self.unless_stopped()?;

        let running = self.budget.start();
        // A private rule of tokens alone has no check of its own.
        let value = if self.stops_if_too_deep() { None } else { rule(self) };
        self.budget.finish(running, if value.is_some() { self.__height::<T>() } else { 0 });
        self.sequel = Some((self.__cursor(), sequel));
        value.ok_or_else(|| self.take_failure())
    }

    /// [`Self::__call`], in a grammar that must know what follows. `name` is that of the function which was called.
    #[doc(hidden)]
    #[inline]
    pub fn __call_as<T>(
        &mut self,
        name: &str,
        callee: &Callee,
        rule: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Result<T, E> {
        let whole = self.rare.as_mut().and_then(|rare| rare.whole.take());
        let runs_on = callee.runs_on && whole.is_some() && self.is_wary && self.__cursor() == 0;
        if runs_on {
            self.rare.get().running_on = Some(callee.follow);
        }
        let caller = match whole {
            Some(whole) if whole == name => Caller::Whole,
            _ if runs_on => Caller::RunsOn,
            _ => Caller::ByHand,
        };
        let outer = core::mem::replace(&mut self.caller, caller);
        let result = self.__call(callee.sequel, rule);
        self.caller = outer;
        result
    }

    #[cold]
    fn trailing_input(&mut self) -> E {
        self.syntax_error(ErrorKind::TrailingInput, &[crate::automaton::END]).into()
    }
}

impl<G, S: Stream, E> Debug for Parser<G, S, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parser")
            .field("next", &self.stream.peek())
            .field("span", &self.stream.span())
            .finish_non_exhaustive()
    }
}
