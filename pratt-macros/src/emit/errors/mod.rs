//! What the parser needs when the input is wrong.

mod carried;
mod recovery;
mod words;
