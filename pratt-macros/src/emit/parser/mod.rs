//! The functions that parse.

mod action;
mod apply;
mod classify;
mod climb;
mod decision;
mod empty;
pub mod group;
mod junction;
mod operand;
mod steps;
mod template;
mod token;
