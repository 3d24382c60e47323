//! The functions that parse.

mod action;
mod apply;
mod classify;
mod climb;
mod decision;
pub mod operand;
mod recovery;
mod steps;
mod template;
mod token;
