//! Tables and their meaning, shared by the build script and the tests. Nothing here uses `pratt!`.

pub mod inputs;
mod notation;
pub mod oracle;
pub mod random;
pub mod small;
pub mod table;
pub mod tree;
