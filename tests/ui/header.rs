//! The `grammar` line.

use pratt_runtime::pratt;

pratt! { pub e -> u8 { "x" => 0 } }
pratt! { grammar; pub e -> u8 { "x" => 0 } }
pratt! { grammar type; pub e -> u8 { "x" => 0 } }
pratt! { grammar NoRule; }
pratt! { grammar NoSemicolon pub e -> u8 { "x" => 0 } }
pratt! { grammar OpenGenerics<T: Copy(zero: T); pub e -> T { "x" => zero } }
pratt! { grammar BadGenerics<T Copy>(zero: T); pub e -> T { "x" => zero } }
pratt! { grammar BadWhere<T>(zero: T) where T Copy; pub e -> T { "x" => zero } }
pratt! { grammar Untyped(zero, one: u8); pub e -> u8 { "x" => zero + one } }
pratt! { grammar BadType(zero: u8 u8, one: u8); pub e -> u8 { "x" => zero + one } }
pratt! { grammar Pattern(&zero: &u8); pub e -> u8 { "x" => zero } }
pratt! { grammar Twins(zero: u8, zero: u8); pub e -> u8 { "x" => zero + one } }

fn main() {
    let _: u8 = NoSemicolon::e("x").unwrap();
    let _: u8 = OpenGenerics::e("x", 0).unwrap();
    let _: u8 = BadGenerics::e("x", 0).unwrap();
    let _: u8 = BadWhere::e("x", 0).unwrap();
    let _: u8 = Untyped::e("x", 0, 1).unwrap();
    let _: u8 = BadType::e("x", 0, 1).unwrap();
    let _: u8 = Pattern::e("x", &0).unwrap();
    let _: u8 = Twins::e("x", 0, 1).unwrap();
}
