//! Random scanners, and what they mean. The build script includes this too.

pub mod oracle;
pub mod pattern;
pub mod scanner;
