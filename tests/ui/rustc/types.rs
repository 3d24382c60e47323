//! The compiler's own errors point at the user's tokens, once each.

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
            a "+" b => a == b,
            a "-" b => a.minus(b),
            a "*" b => a * c,
            a "/" b if limit => a / b,
        }
        atom {
            Number(n) => n.parse::<i64>()?,
            Ident(name) => name.bytes().next()?,
            Str(text) => text,
        }
    }
}

pratt! {
    grammar Variants;
    tokens Token { "+" = Pluss }
    pub e -> u8 {
        left sum { a "+" b => a + b, a Minsu b => a - b }
        atom     { Int(n, _) => n }
    }
}

pratt! { grammar Value; pub e -> Numbr { left sum { a "+" b => a + b } atom { "x" => 1 } } }
pratt! { grammar Recovery; pub e -> u8 { "x" => 1, recover => "none"; } }
pratt! { grammar Class; scanner { class Hole = hloe; } pub e -> u8 { Hole(_) => 1 } }

fn hole(rest: &str) -> Option<usize> {
    rest.starts_with('?').then_some(1)
}

fn main() {
    let _: u8 = Actions::e("1 + 2", 1).unwrap();
}
