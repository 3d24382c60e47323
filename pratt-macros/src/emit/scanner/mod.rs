//! What cuts the input into tokens.

pub mod lexicon;
