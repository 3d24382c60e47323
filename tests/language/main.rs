//! The grammar language and the runtime, as the manual describes them: a module for each topic.

#[macro_use]
mod check;
#[macro_use]
mod token;
#[path = "../support/mod.rs"]
mod support;

mod actions;
mod attributes;
mod choice;
mod common_starts;
mod dynamic;
mod embedding;
mod empty_spans;
mod errors;
mod expected;
mod folds;
mod generics;
mod guards;
mod layout;
mod logos_lexers;
mod lookahead;
mod lookahead_errors;
mod markdown;
mod meaning;
mod parselets;
mod patterns;
mod precedence;
mod printer_across_rules;
mod reads;
mod recovery;
mod refusals;
mod repairs;
mod rescanning;
mod restrictions;
mod rows;
mod rust_tokens;
mod scanner;
mod streams;
mod table;
mod token_sets;
mod trace;
