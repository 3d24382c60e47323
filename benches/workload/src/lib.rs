//! What every contestant of the core benchmark shares, and the baseline that they run against.

mod actions;
mod corpus;
mod event;
pub mod textbook;
mod token;

pub use actions::{Actions, Arena, Binary, Boxed, Fold, Stateless, Unary};
pub use corpus::Corpus;
pub use event::{Event, Input, Output, contestant};
pub use token::{Token, decimal};
