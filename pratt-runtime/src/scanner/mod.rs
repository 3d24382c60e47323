//! Cuts text into tokens, specialised by a grammar's [`Lexicon`].

mod automaton;
mod bytes;
mod comment;
mod contest;
mod fault;
mod layout;
mod lexicon;
mod piece;
mod quick;
mod set;
mod word;

pub use automaton::Automaton;
pub use bytes::byte;
pub use comment::BlockComment;
pub use lexicon::{Bracket, Class, Follower, Found, Keywords, Lexicon, by_byte};
pub use piece::{Malformed, Piece};
pub use set::Set;
pub use word::word;

pub(crate) use bytes::origin;
pub(crate) use contest::{contextual, piece};
pub(crate) use fault::{could_become, describe};
pub(crate) use layout::Layout;
pub(crate) use quick::{Scanned, Scanner};
#[cfg(feature = "proc-macro2")]
pub(crate) use word::keyword;
