//! Levels, their binding powers and `unordered`.

use pratt_runtime::pratt;

pratt! { grammar Kind; pub e -> u8 { lfet sum { a "+" b => a + b } atom { "x" => 0 } } }
pratt! { grammar OtherKind; pub e -> u8 { binary sum { a "+" b => a + b } atom { "x" => 0 } } }
pratt! { grammar NoKind; pub e -> u8 { sum = 1 { a "+" b => a + b } atom { "x" => 0 } } }
pratt! { grammar Nameless; pub e -> u8 { left { a "+" b => a + b } atom { "(" a:sum ")" => a, "x" => 0 } } }
pratt! { grammar NamedAtom; pub e -> u8 { atom leaf { "x" => 0 } } }
pratt! { grammar Attributed; pub e -> u8 { #[name(leaf)] atom { "x" => 0 } } }
pratt! { grammar NoRows; pub e -> u8 { atom { "x" => 0 } left sum = 1 } }
pratt! { grammar AtomFirst; pub e -> u8 { atom { "x" => 0 } left sum { a "+" b => a + b } } }
pratt! { grammar Twins; pub e -> u8 { left p { a "+" b => a } left p { a "*" b => b } atom { "x" => 0 } } }
pratt! { grammar TwoAtoms; pub e -> u8 { atom { "x" => 0 } atom { "y" => 1 } } }
pratt! { grammar LikeRule; pub e -> u8 { left e { a "+" b => a + b } atom { "x" => 0 } } }
pratt! { grammar LikeAtom; pub e -> u8 { left dynamic { a "+" b => a + b } atom { "x" => 0 } } }
pratt! { grammar ByCase; pub e -> u8 { left p { a "+" b => a } left P { a "*" b => b } atom { "x" => 0 } } }

pratt! { grammar Partly; pub e -> u8 { left p = 1 { a "+" b => a } left q { a "*" b => b } atom { "x" => 0 } } }
pratt! { grammar Equal; pub e -> u8 { left p = 1 { a "+" b => a } left q = 1 { a "*" b => b } atom { "x" => 0 } } }
pratt! { grammar NoSign; pub e -> u8 { left sum 1 { a "+" b => a + b } atom { "x" => 0 } } }
pratt! { grammar Huge; pub e -> u8 { left sum = 60001 { a "+" b => a + b } atom { "x" => 0 } } }
pratt! { grammar Negative; pub e -> u8 { left sum = -1 { a "+" b => a + b } atom { "x" => 0 } } }
pratt! { grammar Fraction; pub e -> u8 { left sum = 1.5 { a "+" b => a + b } atom { "x" => 0 } } }

pratt! {
    grammar Unordered;
    pub e -> u8 {
        unordered and;
        unordered and, and;
        unordered and, atom;
        unordered and, ro;
        unordered and, "||";
        unordered and, or
        left or  { a "||" b => a | b }
        left and { a "&&" b => a & b }
        atom     { "x" => 0 }
    }
}

pratt! {
    grammar Shapes;
    pub e -> u8 {
        prefix infix { a "+" b => a + b }
        postfix before { "-" a => a }
        prefix after { a "!" => a }
        postfix either { a? ".." => a.unwrap_or(0) }
        prefix neither { "x" => 0 }
    }
}

fn main() {
    let _: u8 = Twins::e("x + x * x").unwrap();
    let _: u8 = Partly::parse_e_at(&mut Partly::parser("x"), Partly::E_Q).unwrap();
    let _: u8 = Shapes::e("-x!").unwrap();
}
