//! The tables of `../rules.rs`, cured.

#![deny(warnings)]

use pratt_runtime::pratt;

pratt! { grammar Untyped; pub e -> u8 { left sum { a "+" b => a + b } atom { "x" => 1 } } }
pratt! { grammar BadType; pub e -> Vec<u8> { "x" => vec![1] } }
pratt! { grammar NoBraces; pub e -> u8 { left sum { a "+" b => a + b } atom { "x" => 1 } } }
pratt! { grammar NoBody; pub e -> u8 { "x" => 0 } }
pratt! { grammar Keyword; pub e -> u8 { t:ty => t } ty -> u8 { "x" => 0 } }
pratt! { grammar Twins; pub e -> u8 { "x" => 0 } pub f -> u8 { "y" => 0 } }
pratt! { grammar Collision; pub e -> u8 { "x" => 0 } pub f -> u8 { "y" => 0 } }
pratt! { grammar Phrase; #[expected("a letter")] pub e -> u8 { "x" => 0 } }
pratt! { grammar Empty; pub e -> u8 { "x" => 0 } }
pratt! { grammar NoAtom; pub e -> u8 { left sum { a "+" b => a + b } atom { "(" e ")" => e, "x" => 0 } } }
pratt! { grammar Endless; pub e -> u8 { "(" f:f => f } f -> u8 { ")" e:e => e, "x" => 0 } }
pratt! { grammar LooseRow; pub e -> u8 { left sum { a "+" b => a + b } atom { "x" => 0 } } }
pratt! { grammar UnknownLine; pub e -> u8 { strict; atom { "x" => 0 } } }
pratt! { grammar StrangeLine; pub e -> u8 { atom { "x" => 0 } } }
pratt! { grammar LineInLevel; pub e -> u8 { atom { "x" => 0 } strict; } }
pratt! { grammar OnLine; pub e -> u8 { strict; atom { "x" => 0 } } }
pratt! { grammar StrictAndPlain; pub e -> u8 { "x" => 0 } }
pratt! { grammar NoComma; pub e -> u8 { "x" => 0, recover => 1; } }
pratt! { grammar Recoveries; pub e -> u8 { "x" => 0, recover => 1; } }
pratt! { grammar NoValue; pub e -> u8 { "x" ";" => 0, recover after ";" => 1; } }
pratt! { grammar Backwards; pub e -> u8 { "x" ";" => 0, recover after ";" before "x" => 1; } }
pratt! { grammar Private; pub e -> u8 { "x" => 0 } }

fn main() {
    let _: u8 = Untyped::e("x + x").unwrap();
    let _: Vec<u8> = BadType::e("x").unwrap();
    let _: u8 = NoBraces::e("x + x").unwrap();
    let _: u8 = NoBody::e("x").unwrap();
    let _: u8 = Keyword::e("x").unwrap();
    let _: u8 = Twins::e("x").unwrap();
    let _: u8 = Collision::e("x").unwrap();
    let _: u8 = NoAtom::e("x").unwrap();
    let _: u8 = Private::e("x").unwrap();
}
