//! The tables of `../rustc/types.rs`, cured.

#![deny(warnings)]

use pratt_runtime::pratt;

#[derive(Clone, Debug)]
pub enum Token {
    Plus,
    Minus,
    Int(u8),
}

pratt! {
    grammar Actions(limit: u8);
    pub e -> u8 {
        left sum {
            a "+" b => a + b,
            a "-" b => a.wrapping_sub(b),
            a "*" b => a * b,
            a "/" b if limit > 0 => a / b,
        }
        atom {
            Number(n) => n.parse::<u8>()?,
            Ident(name) => name.bytes().next().ok_or("no name")?,
            Str(text) => text.len() as u8,
        }
    }
}

pratt! {
    grammar Variants;
    tokens Token { "+" = Plus }
    pub e -> u8 {
        left sum { a "+" b => a + b, a Minus b => a - b }
        atom     { Int(n) => n }
    }
}

pratt! { grammar Value; pub e -> u8 { left sum { a "+" b => a + b } atom { "x" => 1 } } }
pratt! { grammar Recovery; pub e -> u8 { "x" => 1, recover => 0; } }
pratt! { grammar Class; scanner { class Hole = hole; } pub e -> u8 { Hole(_) => 1 } }

fn hole(rest: &str) -> Option<usize> {
    rest.starts_with('?').then_some(1)
}

fn main() {
    let _: u8 = Actions::e("1 + 2", 1).unwrap();
}
