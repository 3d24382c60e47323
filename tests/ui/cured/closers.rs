//! The tables of `../closers.rs`, cured.

#![deny(warnings)]

use pratt_runtime::pratt;

pratt! {
    grammar Between;
    pub e -> u8 {
        left     and     { a "AND" b => a & b }
        nonassoc between { a "BETWEEN" low:between "AND" high => a + low + high }
        atom             { "x" => 1 }
    }
}

pratt! {
    grammar Bars;
    pub e -> u8 {
        left or  { a "|" b => a | b }
        left sum { a "+" b => a + b }
        atom     { "|" x:sum "|" => x, "x" => 1 }
    }
}

pratt! {
    grammar Commas;
    pub e -> usize {
        left    sequence { a "," b => a + b }
        postfix call     { f "(" arguments:call* sep(",") ")" => f + arguments.len() }
        atom             { "x" => 1 }
    }
}

pratt! {
    grammar Rules;
    pub tag -> u8 { "<" e:e.sum ">" => e, "[" a:argument ">" => a }
    argument -> u8 { "=" e:e.sum => e }
    e -> u8 { left more { a ">" b => a + b } left sum { a "+" b => a + b } atom { "x" => 1 } }
}

// A call takes only a `(`, so a block may follow its operand.
pratt! {
    grammar Calls;
    pub e -> u8 { postfix call { f a:arguments => f + a } atom { "if" c b:block => c + b, "x" => 1 } }
    arguments -> u8 { "(" e:e ")" => e }
    pub block -> u8 { "{" e:e "}" => e }
}

pratt! { grammar Applied; pub e -> u8 { left apply { f x => f + x } atom { "[" a:atom b "]" => a + b, "x" => 1 } } }

fn main() {
    let _: u8 = Between::e("x BETWEEN x AND x AND x").unwrap();
    let _: u8 = Bars::e("|x + x| | x").unwrap();
    let _: usize = Commas::e("x(x, x), x").unwrap();
    let _: u8 = Rules::tag("[= x + x>").unwrap();
    let _: u8 = Applied::e("[x x]").unwrap();
}
