//! The work of the scanner's races.

pub mod growth;
pub mod json;
pub mod lua;
