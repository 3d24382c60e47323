//! Sentences, rows and branches that are lost. Such tables work for other input, so these are warnings.
#![deny(warnings)]

use pratt_runtime::pratt;

pratt! {
    grammar Optional;
    pub call -> () { _:name "(" _:expr ")" "!" => () }
    name -> () { Ident(_) ("(" _:expr ")")? => () }
    expr -> () { left sum { _ "+" _ => () } atom { Ident(_) => () } }
}

pratt! {
    grammar Rows;
    pub statement -> () { "(" "let" _:expr ")" "!" => (), _:expr => () }
    expr -> () { left sum { _ "+" _ => () } atom { Ident(_) => (), "(" "let" _ ")" => () } }
}

pratt! {
    grammar Guarded(on: bool);
    pub statement -> () { "(" "let" _:expr ")" "!" => (), _:expr => () }
    expr -> () { left sum { _ "+" _ => () } atom { Ident(_) => (), "(" "let" _ (")" if on) => () } }
}

pratt! {
    grammar Branches;
    #[greedy]
    pub e -> () { "go" ("far" | _:far) => () }
    far -> () { "far" => () }
}

pratt! {
    grammar IdleLevel;
    pub e -> () {
        strict;
        right arrow { Ident(_) "=>" _:block => () }
        left  sum   { _ "+" _ => () }
        atom        { Number(_) => () }
    }
    block -> () { "{" "}" => () }
}

fn main() {}
