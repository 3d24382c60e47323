//! `cfg`, `cfg_attr` and lint attributes.

#![deny(warnings)]

use pratt_runtime::pratt;

use crate::check::check;

#[test]
fn cfg_leaves_out_what_it_stands_on() {
    pratt! { #[cfg(not(test))] grammar G; pub row -> Missing { "x" => Missing } }
    pratt! {
        #[cfg(test)]
        grammar G;
        #[cfg(not(test))]
        error Missing;

        pub expr -> i32 {
            left sum { a "+" b => a + b, #[cfg(not(test))] a "minus" b => missing(a, b), #[cfg(test)] a "max" b => a.max(b) }
            #[cfg_attr(test, cfg(not(debug_assertions)), cfg(debug_assertions))]
            left product { a "times" b => missing(a, b) }
            atom { n:leaf => n }

            #[cfg(not(test))]
            assert a "minus" b == a "minus" b;
        }
        #[cfg(not(test))]
        leaf -> i32 { Missing(_) => missing() }
        #[cfg(test)]
        leaf -> i32 { Number(n) => n.parse()?, Ident(name) => name.len().try_into()? }
    }
    check(G::expr, &[("1 + minus max 2", "6"), ("times", "5")]);
}

#[deprecated]
fn old() -> i32 {
    1
}

#[test]
fn a_lint_attribute_reaches_all_the_code_under_it() {
    pratt! { #[expect(deprecated)] grammar Whole; pub row -> i32 { "x" => old() } }
    pratt! {
        grammar Parts;
        pub expr -> i32 {
            #[allow(deprecated)]
            left sum { a "+" b => a + b + old(), a "-" b => a - b + old() }
            atom {
                #[cfg_attr(test, allow(deprecated))]
                "d" x @ do { old() } y @ ("b" => old(), "c" => 0) if old() == 1 => x + y + old(),
                #[expect(unused_variables)]
                "a" Number(unread) => 0,
                "a" Ident(_) => 0,
                n:leaf => n,
            }
        }
        #[allow(deprecated)]
        leaf -> i32 { "leaf" => old() }
    }
    assert_eq!((Whole::row("x"), Parts::expr("leaf + leaf - leaf")), (Ok(1), Ok(3)));
}

#[test]
fn allowing_deprecated_silences_the_macros_own_warnings() {
    pratt! {
        #[allow(deprecated)]
        grammar G;
        pub expr -> () {
            strict;
            right arrow { "x" "=>" "{" "}" => () }
            left  sum   { _ "+" _ => () }
            atom        { Number(_) => () }
        }
    }
    assert_eq!(G::expr("1 + x => {}"), Ok(()));
}
