//! Tests of the whole pipeline, run without the compiler.

mod editor;
mod monsters;
mod mutation;
mod promises;
mod snapshot;
mod types;
mod warnings;
