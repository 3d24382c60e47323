//! Unknown names, each with the nearest one if any is near. A name that is used twice is one mistake.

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
        left product { a "*" b:sing => a * b, a "/" b:sing => a / b }
        prefix sign  { "-" a:unary => a }
        atom {
            "a" t:pair => t,
            "b" t:yt.pair => t,
            "c" t:pattern.pair => t,
            "d" t:ty.pari => t,
            "e" t:ty.function => t,
            "f" w:word.atom => w,
            "g" e without(grop) ";" => e,
            "h" e without(record) ";" => e,
            #[name(group)]
            "(" e ")" => e,
            Numbr(_) => 0,
            Plus => 0,
        }
    }
    pub ty -> u8 { left pair { a "," b => a + b } atom { "int" => 0 } }
    pub word -> u8 { "word" => 0 }
}

pratt! { grammar Near; tokens Token { "plus" = Plus } pub e -> u8 { "pluss" => 0 } }
pratt! { grammar Far; tokens Token { "+" = Plus } pub e -> u8 { "+" => 0, "-" => 1 } }
pratt! { grammar Trees; tokens proc_macro2; pub e -> u8 { Str(_) => 0 } }
pratt! { grammar Asserted; pub e -> u8 { "not" "x" => 0, assert error "nto"; } }

fn main() {
    let _: u8 = Names::expr("1").unwrap();
}
