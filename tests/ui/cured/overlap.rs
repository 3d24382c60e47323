//! The tables of `../rustc/overlap.rs`, cured.

#![deny(warnings)]

use pratt_runtime::pratt;

#[derive(Clone, Debug)]
pub enum Token {
    Plus,
    Minus,
    Int(u8),
}

const ZERO: u8 = 0;

pratt! { grammar Range; tokens Token; pub e -> u8 { Int(5) => 5, Int(1..=9) => 1 } }
pratt! { grammar Constant; tokens Token; pub e -> u8 { Int(0) => 0, Int(1) => ZERO } }

pratt! {
    grammar Operators;
    tokens Token;
    pub e -> u8 {
        left sum     { a Int(1 | 2) b => a + b }
        left product { a Int(3) b => a * b }
        atom         { Plus => 1 }
    }
}

fn main() {
    let _: u8 = Range::e(&[Token::Int(5)][..]).unwrap();
}
