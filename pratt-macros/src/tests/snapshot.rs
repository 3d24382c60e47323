//! The expansion of the README's calculator, kept as a file that a person can review.

use std::path::Path;

use quote::quote;

#[test]
fn calc_expands_as_reviewed() {
    let expansion = crate::pipeline::expand(quote! {
        ::pratt_runtime;

        /// Arithmetic on `f64`.
        pub grammar Calc;

        pub expr -> f64 {
            left sum      { a "+" b => a + b,  a "-" b => a - b }
            left product  { a "*" b => a * b,  a "/" b => a / b }
            prefix sign   { "-" a => -a }
            right power   { a "^" b => a.powf(b) }
            atom          { Number(n) => n.parse()?,  "(" e ")" => e }

            assert "-" a "^" b == "-" (a "^" b);
        }
    });
    let expansion = prettyplease::unparse(&syn::parse2(expansion).unwrap());
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/tests/calc.expanded.rs");
    if std::env::var_os("UPDATE_SNAPSHOT").is_some() {
        std::fs::write(&path, &expansion).unwrap();
    }
    let reviewed = std::fs::read_to_string(path).unwrap();
    assert!(
        reviewed.lines().eq(expansion.lines()),
        "the expansion changed: run with UPDATE_SNAPSHOT=1, and read the diff"
    );
}
