//! Which tables are warned of.

use proc_macro2::TokenStream;
use quote::quote;

use super::promises::{errors, expand, warnings};

/// Whether a row without operands is warned of, between the levels `looser` and `tighter`.
fn warns(lines: TokenStream, kind: TokenStream, beside: TokenStream, tighter: TokenStream) -> bool {
    let output = expand(&quote! {
        grammar G;
        pub e -> () {
            #lines
            #kind arrow { Ident(_) "=>" _:block => (), #beside }
            #tighter
            atom { Number(_) => () }
        }
        block -> () { "{" "}" => () }
    });
    assert_eq!(errors(&output), [""; 0]);
    warnings(&output).iter().any(|message| message.contains("so it is an atom"))
}

#[test]
fn an_atom_on_a_level_of_operators_is_warned_of_only_where_the_level_would_count() {
    let (none, right, sum) = (TokenStream::new, || quote!(right), || quote!(left sum { _ "+" _ => () }));
    assert!(warns(quote!(strict;), right(), none(), sum()));
    assert!(warns(quote!(unordered arrow, sum;), right(), none(), sum()));
    assert!(warns(none(), quote!(nonassoc), quote!(_ "<" _ => ()), none()));
    assert!(warns(none(), right(), none(), quote!(postfix call { _:call "!" => () })));
    assert!(!warns(none(), right(), quote!(_ "=" _ => ()), sum()));
    assert!(!warns(quote!(strict;), right(), none(), none()));
    assert!(!warns(none(), quote!(nonassoc), none(), sum()));
}
