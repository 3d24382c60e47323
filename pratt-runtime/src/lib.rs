//! [`pratt!`] turns an operator table into a parser, and checks the table while it compiles.
//!
//! ```
//! use pratt_runtime::pratt;
//!
//! pratt! {
//!     /// Arithmetic on `f64`.
//!     pub grammar Calc;
//!
//!     pub expr -> f64 {
//!         left sum      { a "+" b => a + b,  a "-" b => a - b }
//!         left product  { a "*" b => a * b,  a "/" b => a / b }
//!         prefix sign   { "-" a => -a }
//!         right power   { a "^" b => a.powf(b) }
//!         atom          { Number(n) => n.parse()?,  "(" e ")" => e }
//!
//!         assert "-" a "^" b == "-" (a "^" b);
//!     }
//! }
//!
//! assert_eq!(Calc::expr("1 + 2 * 3").unwrap(), 7.0);
//! ```
//!
//! | to | see |
//! |---|---|
//! | write a table | [`pratt!`] |
//! | show or inspect a failure | [`Error`] |
//! | set limits, recover, trace, embed, or write a parselet | [`Parser`] |
//! | parse tokens instead of text | [`stream`] |
//! | print with few parentheses, or document the table | [`table`] |
//!
//! # Features
//!
//! None is on by default, and without them the crate is `no_std` with `alloc`.
//!
//! | feature | adds |
//! |---|---|
//! | `annotate-snippets` | `Error::render`, which draws an error under its source |
//! | `miette` | `Error::diagnostic`, and `miette::Diagnostic` for [`Error`] |
//! | `logos` | a `logos::Lexer` as input |
//! | `proc-macro2` | a `proc_macro2::TokenStream` as input |
//! | `syn` | `proc-macro2`, and `syn::Error: From<Error<Span>>` |
//! | `std` | one [`Parser::stack_limit`] for a parse and those inside its actions; `miette`, `proc-macro2` and `stacker` turn it on |
//! | `stacker` | a stack that grows on the heap where the thread's runs low, up to [`Parser::stack_limit`] |

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod automaton;
mod constant;
mod error;
mod level;
mod list;
mod message;
mod on_demand;
mod operator;
mod parser;
mod parts;
mod recogniser;
mod report;
mod scanner;
mod span;
pub mod stream;
pub mod table;
mod words;

pub use error::{Error, ErrorKind, Expected};
pub use level::{Associativity, Fixity, Level};
pub use parser::{Checkpoint, Parser, Recovered, TextParser, Trace};
pub use scanner::Malformed;
pub use span::{Lexeme, Location, Span};

/// Declares a grammar: a unit struct with parse functions.
///
#[doc = include_str!("summary.md")]
#[macro_export]
macro_rules! pratt {
    ($($grammar:tt)*) => {
        $crate::__private::expand! { $crate; $($grammar)* }
    };
}

/// What generated code calls. Not covered by any promise of compatibility.
#[doc(hidden)]
pub mod __private {
    pub use alloc::vec::Vec;
    pub use core::clone::Clone;
    pub use core::ops::Range;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, u16, u32, usize};
    pub use core::result::Result::{self, Err, Ok};

    pub use pratt_macros::expand;
    #[cfg(feature = "proc-macro2")]
    pub use proc_macro2::{Span as TokenSpan, TokenStream};

    pub use crate::automaton::{Automaton as Rows, Frame, Node, Role, State};
    pub use crate::constant::ConstantType;
    pub use crate::list::roomy;
    pub use crate::operator::{Checks, Op};
    pub use crate::parser::{
        Callee, Choice, FailedRow, Grammar, Mended, Refusal, Site, Sync, Traces, apart, failed, fallible, never,
        unrolls,
    };
    pub use crate::scanner::{Automaton, BlockComment, Bracket, Class, Follower, Found, Keywords, Lexicon, Piece};
    pub use crate::scanner::{Set, by_byte, byte, word};
    #[cfg(feature = "proc-macro2")]
    pub use crate::stream::Trees;
    pub use crate::stream::{IntoStream, Kind, Stream, Text};
    pub use crate::table::description::{Inner, LevelInfo, Operator, Row, Rule, Shape, Without};
    pub use crate::words::Words;
    pub use crate::{Associativity, Error, Expected, Fixity, Level, Lexeme, Parser};
    pub use core::any::type_name_of_val;
}
