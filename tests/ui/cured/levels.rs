//! The tables of `../levels.rs`, cured.

#![deny(warnings)]

use pratt_runtime::pratt;

pratt! { grammar Kind; pub e -> u8 { left sum { a "+" b => a + b } atom { "x" => 0 } } }
pratt! { grammar OtherKind; pub e -> u8 { left sum { a "+" b => a + b } atom { "x" => 0 } } }
pratt! { grammar NoKind; pub e -> u8 { left sum = 1 { a "+" b => a + b } atom { "x" => 0 } } }
pratt! { grammar Nameless; pub e -> u8 { left sum { a "+" b => a + b } atom { "(" a:sum ")" => a, "x" => 0 } } }
pratt! { grammar NamedAtom; pub e -> u8 { atom { "x" => 0 } } }
pratt! { grammar Attributed; pub e -> u8 { atom { #[name(leaf)] "x" => 0 } } }
pratt! { grammar NoRows; pub e -> u8 { atom { "x" => 0 } left sum = 1 { a "+" b => a + b } } }
pratt! { grammar AtomFirst; pub e -> u8 { left sum { a "+" b => a + b } atom { "x" => 0 } } }
pratt! { grammar Twins; pub e -> u8 { left p { a "+" b => a } left q { a "*" b => b } atom { "x" => 0 } } }
pratt! { grammar TwoAtoms; pub e -> u8 { atom { "x" => 0, "y" => 1 } } }
pratt! { grammar LikeRule; pub e -> u8 { left sum { a "+" b => a + b } atom { "x" => 0 } } }
pratt! { grammar LikeAtom; pub e -> u8 { left sum { a "+" b => a + b } atom { "x" => 0 } } }
pratt! { grammar ByCase; pub e -> u8 { left p { a "+" b => a } left q { a "*" b => b } atom { "x" => 0 } } }

pratt! { grammar Partly; pub e -> u8 { left p = 1 { a "+" b => a } left q = 2 { a "*" b => b } atom { "x" => 0 } } }
pratt! { grammar Equal; pub e -> u8 { left p = 1 { a "+" b => a } left q = 2 { a "*" b => b } atom { "x" => 0 } } }
pratt! { grammar NoSign; pub e -> u8 { left sum = 1 { a "+" b => a + b } atom { "x" => 0 } } }
pratt! { grammar Huge; pub e -> u8 { left sum = 60000 { a "+" b => a + b } atom { "x" => 0 } } }
pratt! { grammar Negative; pub e -> u8 { left sum = 0 { a "+" b => a + b } atom { "x" => 0 } } }
pratt! { grammar Fraction; pub e -> u8 { left sum = 15 { a "+" b => a + b } atom { "x" => 0 } } }

pratt! {
    grammar Unordered;
    pub e -> u8 {
        unordered and, or;
        unordered and, or;
        unordered and, or;
        unordered and, or;
        unordered and, or;
        unordered and, or;
        left or  { a "||" b => a | b }
        left and { a "&&" b => a & b }
        atom     { "x" => 0 }
    }
}

pratt! {
    grammar Shapes;
    pub e -> u8 {
        left infix { a "+" b => a + b }
        prefix before { "-" a => a }
        postfix after { a "!" => a }
        left either { a? ".." => a.unwrap_or(0) }
        atom { "x" => 0 }
    }
}

fn main() {
    let _: u8 = Twins::e("x + x * x").unwrap();
    let _: u8 = Partly::parse_e_at(&mut Partly::parser("x"), Partly::E_Q).unwrap();
    let _: u8 = Shapes::e("-x!").unwrap();
}
