//! An unfinished action is passed on as it is, and takes nothing else with it.

use pratt_runtime::pratt;

pratt! {
    grammar Typing;
    pub e -> u8 {
        left sum {
            a "+" b => a.,
            a "-" b => a -,
            a "*" b => { let product = ; product + 1 },
            a "/" b => a == b,
            a "%" b if ! => a % b,
        }
        atom { "x" => 1 }
    }
}

fn main() {
    let _: u8 = Typing::e("x").unwrap();
}
