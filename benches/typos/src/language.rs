//! What the benchmark needs to know of a language.

use std::ops::Range;

use corpus::Program;
use pratt_runtime::Error;

pub struct Language {
    pub name: &'static str,
    pub programs: fn() -> Result<Vec<Program>, String>,
    /// Matches a token, or in its first group a comment. So the parser under test has no say in where typos go.
    pub token_pattern: &'static str,
    /// What a typo may put in, with spaces between.
    pub vocabulary: &'static str,
    /// One program made of many.
    pub join: fn(&[&str]) -> String,
    pub is_valid: fn(&str) -> bool,
    /// A recovering parse, with no limit on errors.
    pub read: fn(&str) -> Reading,
}

/// What a recovering parse made of a text.
pub struct Reading {
    pub errors: Vec<Error>,
    /// The span of each statement, however deep. In JSON, of each value.
    pub statements: Vec<Range<usize>>,
}
