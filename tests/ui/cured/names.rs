//! The tables of `../names.rs`, cured.

#![deny(warnings)]

use pratt_runtime::pratt;

#[derive(Clone, Debug)]
pub enum Token {
    Plus,
    Minus,
    Int(u8),
}

pratt! {
    grammar Names;
    pub expr -> u8 {
        left product { a "*" b:sign => a * b, a "/" b:sign => a / b }
        prefix sign  { "-" a:sign => a }
        atom {
            "a" t:ty.pair => t,
            "b" t:ty.pair => t,
            "c" t:ty.pair => t,
            "d" t:ty.pair => t,
            "e" t:ty.pair => t,
            "f" w:word => w,
            "g" e without(group) ";" => e,
            "h" e without(group) ";" => e,
            #[name(group)]
            "(" e ")" => e,
            Number(_) => 0,
            "+" => 0,
        }
    }
    pub ty -> u8 { left pair { a "," b => a + b } atom { "int" => 0 } }
    pub word -> u8 { "word" => 0 }
}

pratt! { grammar Near; tokens Token { "plus" = Plus } pub e -> u8 { "plus" => 0 } }
pratt! { grammar Far; tokens Token { "+" = Plus, "-" = Minus } pub e -> u8 { "+" => 0, "-" => 1 } }
pratt! { grammar Trees; tokens proc_macro2; pub e -> u8 { Literal(_) => 0 } }
pratt! { grammar Asserted; pub e -> u8 { "not" "x" => 0, assert error "not"; } }

fn main() {
    let _: u8 = Names::expr("1").unwrap();
}
