//! The tables of `../rustc/limits.rs`, cured.

#![deny(warnings)]

use pratt_runtime::pratt;

#[derive(Clone, Debug)]
pub enum Token {
    Bits(&'static [u8]),
}

macro_rules! repeated {
    ($then:ident [] $($part:tt)*) => { $then! { $($part)* } };
    ($then:ident [x $($more:tt)*] $($part:tt)*) => { repeated! { $then [$($more)*] $($part)* $($part)* } };
}

macro_rules! rules { ($($all:tt)*) => { pratt! { grammar Rules; $($all)* } } }
repeated!(rules [] pub e -> u8 { "x" => 0 });

macro_rules! levels { ($($all:tt)*) => { pratt! { grammar Levels; pub e -> u8 { $($all)* } } } }
repeated!(levels [] atom { "x" => 0 });

macro_rules! rows { ($($all:tt)*) => { pratt! { grammar Rows; pub e -> u8 { $($all)* } } } }
repeated!(rows [] "x" => 0,);

macro_rules! items { ($($all:tt)*) => { pratt! { grammar Items; pub e -> u8 { $($all)* => 0 } } } }
repeated!(items [x x x x x x x] "x");

macro_rules! ways { ($($all:tt)*) => { pratt! { grammar Ways; pub e -> u8 { "go" $($all)* "end" => 0 } } } }
repeated!(ways [x x x x x] ("a" | "b"));

macro_rules! terms { ($($all:tt)*) => { pratt! { grammar Terms; pub e -> u8 { "x" => 0, assert error $($all)*; } } } }
repeated!(terms [x x x x x x x] "x");

macro_rules! long_type { ($($all:tt)*) => { pratt! { grammar Type; pub e -> $($all)* u8 { "x" => &&0 } } } }
repeated!(long_type [x] &'static);

macro_rules! distinct {
    ([] $([$($bit:tt)*])*) => {
        pratt! { grammar Tokens; tokens Token; pub e -> u8 { (Bits([]) $(| Bits([$($bit),*]))*) => 0 } }
    };
    ([x $($more:tt)*] $([$($bit:tt)*])*) => { distinct! { [$($more)*] $([0 $($bit)*])* $([1 $($bit)*])* } };
}
distinct!([x x x] []);

pratt! {
    grammar Groups;
    pub e -> u8 { (((((((((((((((((((((((((((((((("x")))))))))))))))))))))))))))))))) => 0 }
}

pratt! {
    grammar Pattern;
    tokens Token;
    pub e -> u8 { Bits([_]) => 0 }
}

pratt! {
    grammar Brackets;
    pub e -> u8 {
        "x" => 0
    }
}

pratt! {
    grammar Restrictions;
    pub e -> u8 {
        #[name(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y, z, A, B, C, D, E, F, G)]
        "x" => 0,
        "(" e without(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y, z) ")" => e,
        "[" e without(A, B, C, D, E, F) "]" => e,
        "y" => 1,
    }
}

fn main() {
    let _: u8 = Rows::e("x").unwrap();
    let _: u8 = Brackets::e("x").unwrap();
}
