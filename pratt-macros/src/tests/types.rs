//! The macro's reading of types and generics, against `syn`'s.

use proc_macro2::TokenStream;
use quote::quote;

use super::promises::{errors, expand};

// Spaces mark the places to edit. There are none in an expression, which the macro leaves to rustc.
const TYPES: &[&str] = &[
    ":: std :: vec :: Vec :: < ( u8 , & 'a mut [ T ] , ) >",
    "*const [ [ u8 ;N+1] ;3]",
    "< Vec < T > as IntoIterator > :: Item < 'a >",
    "< Self>::Output",
    "Box < dyn for < 'a > Fn ( & 'a str , u8 ) -> Option < ! > + Send + 'static >",
    "& ( dyn ( Debug ) + Sync )",
    "for < 'a , > unsafe extern \"C\" fn ( name : u8 , _ : _ , ... ) -> ( )",
    "impl Iterator < Item = crate::Tree , Other : Copy + Eq > +use<'a,T>",
    "Array < 1 , -2 , true , {N} , 'x' >",
    "super::alias ! [ u8 ]",
];
const GENERICS: &[&str] = &[
    "'a , 'b : 'a + 'static , T : ? Sized + 'a ,",
    "T : Into < u8 > = u8 , const N : usize =3 , U :",
    "#[cfg(all())] F : Fn ( u8 ) -> u8 + Copy",
];
const PREDICATES: &[&str] =
    &["'a : 'b + 'c , T :: Item : Copy + , ( T , ) : ,", "for < 'a > & 'a T : Add < Output = T >"];
const EDITS: &str = "T 'a 1 () [] < > , : :: = ! ? & * - -> + as mut dyn impl fn for ";

/// Only one of the two reads these, and they never compile.
const REFUSED_BY_RUSTC: [&str; 3] =
    ["dyn *", "dyn Iterator < Item = crate :: Tree , Other : Copy + Eq > + use", "- 'x'"];

/// The samples with one word removed, replaced or added, wherever the brackets still pair.
fn edited(samples: &[&str]) -> Vec<TokenStream> {
    let mut all = Vec::new();
    for sample in samples {
        let words: Vec<&str> = sample.split(' ').collect();
        for (at, removed) in (0..words.len()).flat_map(|at| [(at, 0), (at, 1)]) {
            let edit = |word| [&words[..at], &[word], &words[at + removed..]].concat().join(" ").parse().ok();
            all.extend(EDITS.split(' ').filter_map(edit));
        }
    }
    all
}

/// Whether a type has a `+` but no `dyn` or `impl`. `syn` reads that for the sake of old editions.
fn has_bare_trait_object(item: &syn::ItemStruct) -> bool {
    struct Found(bool);
    impl syn::visit::Visit<'_> for Found {
        fn visit_type_trait_object(&mut self, object: &syn::TypeTraitObject) {
            self.0 |= object.dyn_token.is_none();
            syn::visit::visit_type_trait_object(self, object);
        }
    }
    let mut found = Found(false);
    syn::visit::visit_item_struct(&mut found, item);
    found.0
}

/// `place` gives a sample's grammar, and a struct that holds it likewise.
fn compare(samples: &[&str], place: fn(&TokenStream) -> (TokenStream, TokenStream)) {
    let is_read = |tokens: &TokenStream| {
        let header = place(tokens).0;
        errors(&expand(&quote!(#header pub e -> u8 { "x" => 0 }))).is_empty()
    };
    for sample in samples {
        assert!(is_read(&sample.parse().unwrap()), "{sample}");
    }
    let differs = |tokens: &TokenStream| {
        let item = syn::parse2(place(tokens).1);
        is_read(tokens)
            != item.is_ok_and(|item: syn::ItemStruct| {
                !has_bare_trait_object(&item) && item.fields.iter().all(|field| field.default.is_none())
            })
    };
    let mut different: Vec<String> =
        edited(samples).into_iter().filter(differs).map(|tokens| tokens.to_string()).collect();
    different.retain(|text| !REFUSED_BY_RUSTC.iter().any(|part| text.contains(part)));
    assert!(different.is_empty(), "{different:#?}");
}

#[test]
fn types() {
    compare(TYPES, |ty| (quote!(grammar G(x: #ty);), quote!(struct G { x: #ty })));
}

#[test]
fn generics() {
    compare(GENERICS, |generics| (quote!(grammar G<#generics>;), quote!(struct G<#generics>;)));
}

#[test]
fn where_clauses() {
    compare(PREDICATES, |predicates| (quote!(grammar G where #predicates;), quote!(struct G where #predicates;)));
}
