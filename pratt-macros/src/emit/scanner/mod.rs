//! What cuts the input into tokens.

mod bytes;
mod dispatch;
mod keywords;
pub mod kinds;
mod lexicon;
mod moves;
mod states;
mod tables;
mod text;
