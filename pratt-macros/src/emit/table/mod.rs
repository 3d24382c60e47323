//! The table as data, as Markdown, and as a printer needs it.

mod description;
pub mod markdown;
mod other_rules;
mod printing;
