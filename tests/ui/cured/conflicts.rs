//! The tables of `../conflicts.rs`, cured.

#![deny(warnings)]

use pratt_runtime::pratt;

pratt! {
    grammar SameNotation;
    pub e -> u8 {
        left sum     { a "+" b => a + b }
        left product { x "*" y => x * y }
        atom         { "x" => 1 }
    }
}

pratt! {
    grammar SharedAlternative;
    pub e -> u8 {
        left sum { a ("+" | "-") b => a + b, a "-" b if false => a - b }
        atom     { "x" => 1 }
    }
}

pratt! {
    grammar TwoRules;
    pub e -> u8 { "(" t:ty ")" "!" => t, "(" v:ty ")" => v }
    pub ty -> u8 { Ident(_) => 0 }
    pub value -> u8 { Ident(_) => 1, Number(_) => 2 }
}

pratt! {
    grammar TwoLevels;
    pub e -> u8 {
        left low  { a "[" i "]" "=" b => a + i + b, a "[" i "]" => a + i }
        atom      { "x" => 1 }
    }
}

pratt! {
    grammar TwoFloors;
    pub e -> u8 {
        left   sum    { a "+" b => a + b }
        prefix choice { "if" c:choice "then" t => c + t, "if" c => c }
        atom          { "x" => 1 }
    }
}

pratt! {
    grammar TwoRestrictions;
    pub e -> u8 {
        atom {
            "if" c without(x) ("then" | "do") => c,
            #[name(x)]
            "x" => 1,
        }
    }
}

pratt! {
    grammar CodeInCommon;
    pub e -> u8 { atom { "(" do {} e (")" | "]") => e, "x" => 1 } }
}

pratt! {
    grammar Shadowed;
    pub statement -> u8 { #[greedy] "{" "}" => 0, e:e => e }
    e -> u8 { "{" "}" => 1, "x" => 2 }
}

pratt! {
    grammar InOneRow;
    pub e -> u8 { "go" (_:name | "to" _:word) => 0 }
    name -> () { "x" => () }
    word -> () { "x" => () }
}

pratt! { grammar BeforeParselet; pub e -> u8 { "go" ("with" fn one())? => 0 } }
pratt! { grammar TwoOptions; pub e -> u8 { "go" "far"? => 0 } }
pratt! { grammar ThreeCopies; pub e -> u8 { "x" => 0, "y" => 1, "z" => 2 } }
pratt! { grammar SameGuard(on: bool); pub e -> u8 { "x" if on => 0, "x" if !on => 1 } }

pratt! {
    grammar Never;
    pub e -> u8 {
        left apply { f x => f + x, a "-" b => a + b, a "!" => a }
        left other { a "?" _:mark => a }
        atom       { "x" => 1 }
    }
    mark -> () { "!" => () }
}

pratt! {
    grammar Arrow;
    pub e -> u8 {
        right arrow { "(" names* sep(",") ")" "=>" b => names.into_iter().fold(b, u8::max) }
        atom        { Ident(_) => 1, "(" e+ sep(",") ")" => e[0] }
    }
}

pratt! {
    grammar Paths;
    pub e -> u8 {
        postfix field { a "." Ident(_) => a, a "{" "}" => a }
        atom          { Ident(_) => 1 }
    }
}

fn one(_: &mut pratt_runtime::TextParser<BeforeParselet>) -> Result<u8, pratt_runtime::Error> {
    Ok(1)
}

fn main() {
    let _: u8 = SameNotation::e("x + x").unwrap();
    let _: u8 = TwoRules::e("(a)").unwrap();
    let _: u8 = BeforeParselet::e("go").unwrap();
}
