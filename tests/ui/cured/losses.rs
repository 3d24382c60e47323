#![deny(warnings)]

use pratt_runtime::pratt;

pratt! {
    grammar Optional;
    pub call -> () { _:name "(" _:expr ")" "!" => () }
    name -> () { Ident(_) (!("(" _:expr ")" "!") "(" _:expr ")")? => () }
    expr -> () { left sum { _ "+" _ => () } atom { Ident(_) => () } }
}

pratt! {
    grammar Rows;
    pub statement -> () { #[greedy] "(" "let" _:expr ")" "!" => (), _:expr => () }
    expr -> () { left sum { _ "+" _ => () } atom { Ident(_) => (), "(" "let" _ ")" => () } }
}

pratt! {
    grammar Branches;
    pub e -> () { "go" ("wide" | _:far) => () }
    far -> () { "far" => () }
}

pratt! {
    grammar IdleLevel;
    pub lambda -> () { Ident(_) "=>" _:block => (), _:e => () }
    e -> () { strict; left sum { _ "+" _ => () } atom { Number(_) => () } }
    block -> () { "{" "}" => () }
}

fn main() {
    Optional::call("f (a + b + c + d + e)!").unwrap();
    Rows::statement("(let a)!").unwrap();
}
