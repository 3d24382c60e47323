//! Grammars and their meaning, shared by the build script and the tests. Nothing here uses `pratt!`.

pub mod bnf;
pub mod grammar;
pub mod random;
pub mod recogniser;
pub mod strong_ll;
