//! Holds the tests of `pratt!`, and compiles the code in its manual.

macro_rules! manual {
    ($($name:ident: $path:literal,)*) => {$(
        #[cfg(doctest)]
        #[doc = include_str!($path)]
        mod $name {}
    )*};
}

manual! {
    choosing: "../docs/choosing.md",
    diagnostics: "../docs/diagnostics.md",
    errors: "../docs/errors.md",
    limits: "../docs/limits.md",
    parselets: "../docs/parselets.md",
    performance: "../docs/performance.md",
    precedence: "../docs/precedence.md",
    readme: "../README.md",
    recipes: "../docs/recipes.md",
    rows: "../docs/rows.md",
    scanner: "../docs/scanner.md",
    tables: "../docs/tables.md",
    tokens: "../docs/tokens.md",
    tutorial: "../docs/tutorial.md",
    grammar: "../docs/grammar.md",
}
