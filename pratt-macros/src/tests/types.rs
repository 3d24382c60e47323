//! Types, generics and `where` clauses reach the expansion as they were written.

use proc_macro2::TokenStream;
use quote::quote;

use super::promises::{errors, expand};

fn tokens(text: &str) -> TokenStream {
    text.parse().unwrap()
}

#[track_caller]
fn assert_keeps(grammar: &TokenStream, part: &str) {
    let output = expand(grammar);
    assert_eq!(errors(&output), [""; 0], "{part}");
    assert!(output.to_string().replace(' ', "").contains(&part.replace(' ', "")), "{part}");
}

#[test]
fn any_type_is_read_in_every_place() {
    for text in [
        "::std::vec::Vec::<(u8, &'a mut [T],)>",
        "*const [[u8; N + 1]; { let n = 3; n }]",
        "<Vec<T> as IntoIterator>::Item<'a>",
        "Box<dyn for<'a> Fn(&'a str, u8) -> Option<!> + Send + 'static>",
        "for<'a> unsafe extern \"C\" fn(name: u8, ...) -> ()",
        "Array<{ if A > B { 1 } else { 2 } }, -2, true, { N }>",
        "super::alias![u8; 3]",
        "alias! { u8 }",
        "[u8; match N { 0 => 1, n => n }]",
    ] {
        let ty = tokens(text);
        assert_keeps(&quote!(grammar G(x: #ty); pub e -> u8 { "x" => 0 }), text);
        assert_keeps(&quote!(grammar G; error #ty; pub e -> u8 { "x" => 0 }), text);
        assert_keeps(&quote!(grammar G; pub e -> #ty { "x" => 0 }), text);
    }
}

#[test]
fn bounds_keep_their_expressions() {
    for text in
        ["T: Fits<{ if WIDE { 8 } else { 4 } }> + 'static", "T: Into<[u8; { let n = 1; n }]>", "T: Fn(u8) -> u8"]
    {
        let bound = tokens(text);
        assert_keeps(&quote!(grammar G<#bound>; pub e -> u8 { "x" => 0 }), text);
        assert_keeps(&quote!(grammar G<T> where #bound; pub e -> u8 { "x" => 0 }), text);
    }
}

#[test]
fn a_malformed_type_is_one_error() {
    for text in ["Vec<u8", "&", "u8 u8", "[u8;]", "(u8 u8)", "a::"] {
        let ty = tokens(text);
        let errors = errors(&expand(&quote!(grammar G; pub e -> #ty { "x" => 0 })));
        assert_eq!(errors, ["this cannot be read as a type; correct its syntax"], "{text}");
    }
}
