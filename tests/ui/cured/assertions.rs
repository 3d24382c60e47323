//! The tables of `../assertions.rs`, cured.

#![deny(warnings)]

use pratt_runtime::pratt;

pratt! {
    grammar Wrong;
    pub e -> u8 {
        unordered or, and;
        left     or      { a "||" b => a | b }
        left     and     { a "&&" b => a & b }
        nonassoc compare { a "<" b => a.min(b) }
        left     sum     { a "-" b => a - b }
        prefix   sign    { "-" a => a }
        right    power   { a "^" b => a ^ b }
        atom             { "x" => 1, "(" e ")" => e, "@" x @ fn one() => x }

        assert a "-" b "-" c == (a "-" b) "-" c;
        assert "-" a "^" b == "-" (a "^" b);
        assert a "<" b "-" c == a "<" (b "-" c);
        assert error a "<" b "<" c;
        assert error a "||" b "&&" c;
        assert a "-" b == a "-" b;
        assert a "^" b == a "^" b;
    }
}

pratt! { grammar Strict; pub e -> u8 { strict; prefix not { "!" a => a } left sum { a "+" b => a + b } atom { "x" => 1 }
    assert error a "+" "!" b;
} }

pratt! { grammar OneSide; pub e -> u8 { "x" => 1, assert error "x" "x"; } }
pratt! { grammar NoInput; pub e -> u8 { "x" => 1, assert error "x" "x"; } }
pratt! { grammar Unquoted; pub e -> u8 { "-" "x" => 1, assert error "-" a; } }

fn one(_: &mut pratt_runtime::TextParser<Wrong>) -> Result<u8, pratt_runtime::Error> {
    Ok(1)
}

fn main() {
    let _: u8 = Wrong::e("x - x").unwrap();
}
