//! The generated parsers against the oracle.

mod errors;
mod oracle;
mod recovery;
mod sample;
mod sentences;
