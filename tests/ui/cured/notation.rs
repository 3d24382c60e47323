//! The tables of `../notation.rs`, cured.

#![deny(warnings)]

use pratt_runtime::pratt;

#[derive(Clone, Debug)]
pub enum Token {
    Plus,
    Minus,
    Int(u8),
}

pratt! {
    grammar Rows;
    pub e -> u8 {
        left operators {
            a "==" b => a + b,
            a "in" b => a + b,
            a "%" b => a + b,
            a "[" i "]" => a + i,
            a "{" b "}" => a + b,
            a "(" ")" => a,
            a "?" "if" => a,
            a "-" b => a + b,
            a "*" b => a * b,
            a "/" b => a / b,
            a "<" b => a + b,
            a ">" b => a + b,
            a "^" b:atom => a + b,
            a "~" b:e.atom => a + b,
            a "$" mut b => { b += a; b },
            a "@" b:atom => a + b,
            a "=" b without(group) => a + b,
            a "&" b if true => a + b,
        }
        atom {
            #[name(group)]
            "(" e ")" => e,
            "do" x @ do { 1 } => x,
            "fn" x @ fn number::<1>() => x,
            "sep" Number(_)+ sep(",") => 0,
            "list" Number(_)+ sep(",", trailing) => 0,
            "comma" Number(_)+ sep(",") => 0,
            /// Zero.
            "zero" => 0,
            #[name(two)]
            "two" => 2,
        }
    }
}

pratt! {
    grammar Bindings(zero: u8);
    pub e -> u8 {
        left sum { a "+" b => a + b }
        left product { a "*" b => a * b }
        atom {
            "(" e ")" => zero + e,
            ("a" | "b") => 0,
            ("c" | "d" | Number(_)) => 0,
            "e" t @ (Ident(_) | Str(_)) => t.span.len() as u8,
            "f" Number(_)+ sep(Ident(_)) => 0,
            "g" &"h" "h" => 0,
            "i" way @ ("j" "k" => 1, "l" => 2) => way,
            "m" way @ (x "n" => x, "o" => 2) => way,
            "p" Number("1") => 0,
            "q" "r" => 0,
        }
    }
}

pratt! {
    grammar Dynamic(fixity: Option<pratt_runtime::Fixity>);
    pub e -> u8 {
        dynamic {
            a "+" b where fixity => a + b,
            a "*" b where fixity => a * b,
        }
        atom { "x" => 0 }
    }
}

pratt! { grammar Qualified; tokens Token; pub e -> u8 { Int(n) => n } }
pratt! { grammar BareChoice; pub e -> u8 { ("x" | "y") => 1 } }
pratt! { grammar BareSeparator; pub e -> u8 { "x"+ sep(",") => 1 } }
pratt! { grammar SmallClass; pub e -> usize { Ident(name) => name.len() } }

fn number<const N: u8>(_: &mut pratt_runtime::TextParser<Rows>) -> Result<u8, pratt_runtime::Error> {
    Ok(N)
}

fn main() {
    let _: u8 = Rows::e("zero").unwrap();
    let _: u8 = Bindings::e("a", 0).unwrap();
}
