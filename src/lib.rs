//! Holds the examples and tests of `pratt!`, and compiles the code in its manual.

macro_rules! manual {
    ($($name:ident: $path:literal,)*) => {$(
        #[cfg(doctest)]
        #[doc = include_str!($path)]
        mod $name {}
    )*};
}

manual! {
    errors: "../docs/errors.md",
    grammar: "../docs/grammar.md",
}
