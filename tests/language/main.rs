//! The grammar language and the runtime, as the manual describes them: a module for each topic.

#[macro_use]
mod check;
#[macro_use]
mod token;
#[path = "../support/mod.rs"]
mod support;

mod actions;
mod choice;
mod dynamic;
mod generics;
mod guards;
mod parselets;
mod restrictions;
mod rows;
