//! Errors drawn under their source, by the crates that users already have.

#[cfg(feature = "annotate-snippets")]
mod annotate;
#[cfg(any(feature = "annotate-snippets", feature = "miette"))]
mod excerpt;
#[cfg(feature = "miette")]
mod miette;
