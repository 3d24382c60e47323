//! Errors of a procedural macro.

use pratt_runtime::pratt;

pratt! {
    grammar G;
    tokens proc_macro2;
    pub expr -> () { left sum { _ "+" _ => () } atom { Ident(_) => () } }
}

#[test]
fn an_error_becomes_a_syn_error_at_its_token() {
    let error = G::expr("a + # b".parse().unwrap()).unwrap_err();
    let converted = syn::Error::from(error.clone());
    assert_eq!((converted.to_string().as_str(), converted.span().byte_range()), (error.message(), 4..5));
}
