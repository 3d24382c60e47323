//! Rows that would make a parser loop for ever.

use pratt_runtime::pratt;

pratt! { grammar Optional; pub e -> u8 { atom { "x"? => 1 } } }
pratt! { grammar OnlyOperand; pub e -> u8 { left same { a => a } atom { "x" => 1 } } }
pratt! { grammar Repeat; pub e -> u8 { "[" ("x"? ","?)* "]" => 1 } }
pratt! { grammar Plain; pub e -> u8 { a "+" b => a + b, "x" => 1 } }
pratt! { grammar Unquoted; pub e -> u8 { left sum { a + b => a + b } atom { "x" => 1 } } }
pratt! { grammar Hidden; pub e -> u8 { left sum { do {} a "+" b => a + b } atom { "x" => 1 } } }

pratt! {
    grammar Indirect;
    pub e -> u8 { atom { c:call => c, "x" => 1 } }
    call -> u8 { f:e "(" ")" => f }
}

pratt! { grammar Slots; pub e -> u8 { "[" ("x"?)* sep(",") "]" => 1 } }

fn main() {
    let _: u8 = Plain::e("x + x").unwrap();
    let _: u8 = Indirect::e("x()").unwrap();
}
