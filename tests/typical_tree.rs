//! A tree as users write one, passed by value with its span, nests deep enough in a debug build.

mod support;

use std::ops::Range;

use pratt_runtime::pratt;

#[derive(Debug, PartialEq)]
struct Expr {
    kind: Kind,
    span: Range<usize>,
}

#[derive(Debug, PartialEq)]
enum Kind {
    Name(String),
    Unary(char, Box<Expr>),
    Binary(char, Box<Expr>, Box<Expr>),
    Slice(Box<Expr>, Option<Box<Expr>>, Option<Box<Expr>>),
    Call(Box<Expr>, Vec<Expr>),
}

use Kind::{Binary, Call, Name, Slice, Unary};

pratt! {
    grammar Script;

    pub expr -> Expr {
        nonassoc compare { a "<" b => Expr { kind: Binary('<', a.into(), b.into()), span } }
        left     sum     { a "+" b => Expr { kind: Binary('+', a.into(), b.into()), span } }
        prefix   sign    { "-" a => Expr { kind: Unary('-', a.into()), span } }
        right    power   { a "^" b => Expr { kind: Binary('^', a.into(), b.into()), span } }
        postfix call {
            f "(" args* sep(",") ")" => Expr { kind: Call(f.into(), args), span },
            a "[" i "]" => Expr { kind: Binary('[', a.into(), i.into()), span },
            a "[" low ":" high? "]" => Expr { kind: Slice(a.into(), Some(low.into()), high.map(Box::new)), span },
            a "[" ":" high? "]" => Expr { kind: Slice(a.into(), None, high.map(Box::new)), span },
        }
        atom { Ident(name) => Expr { kind: Name(name.into()), span }, "(" e ")" => e }
    }
}

#[test]
fn takes_256_levels_of_each_kind() {
    let shapes =
        [["(", "a", ")"], ["a[", "a", "]"], ["a[:", "a", "]"], ["a(", "a", ")"], ["-", "a", ""], ["a^", "a", ""]];
    support::check_depth(&shapes, Script::expr);
}
