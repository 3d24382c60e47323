//! The tables of `../rustc/half_typed.rs`, cured.

#![deny(warnings)]

use pratt_runtime::pratt;

pratt! {
    grammar Typing;
    pub e -> u8 {
        left sum {
            a "+" b => a.saturating_add(b),
            a "-" b => a - b,
            a "*" b => { let product = a * b; product + 1 },
            a "/" b => a / b,
            a "%" b if !parser.line_break_before() => a % b,
        }
        atom { "x" => 1 }
    }
}

fn main() {
    let _: u8 = Typing::e("x").unwrap();
}
