//! Inputs on which a careless scanner takes quadratic time.

use pratt_runtime::pratt;

pub struct Case {
    pub name: &'static str,
    /// An input whose length is in proportion to the argument.
    pub input: fn(usize) -> String,
    /// The number of tokens or operands.
    pub parse: fn(&str) -> usize,
}

pub const CASES: [Case; 8] = [
    Case { name: "pattern-fails-far", input: |n| "a".repeat(n), parse: overrun },
    Case { name: "pattern-fails-in-turns", input: |n| "ab".repeat(n / 2), parse: overrun },
    Case { name: "skip-fails-far", input: |n| "/* ".repeat(n / 3), parse: overrun },
    Case { name: "refused-at-every-quote", input: |n| "'\\".repeat(n / 2), parse: overrun },
    Case { name: "function/symbols", input: |n| "+".repeat(n), parse: functions },
    Case { name: "function/one-word", input: |n| "in1".repeat(n / 3), parse: functions },
    Case { name: "line-break/chain", input: |n| "a /* b */ + ".repeat(n / 12) + "a", parse: lines },
    Case { name: "line-break/nest", input: |n| "- ".repeat(n / 500) + "a" + &" ".repeat(n) + "\n+ a", parse: lines },
];

pratt! {
    grammar Overrun;

    scanner {
        class Ident = "[ab]";
        class Run = "a+!|(ab)+!";
        class Str = r"'([^'\\]|\\.)*'";
        skip r"/\*([^*]|\*+[^*/])*\*+/";
    }

    pub count -> usize { (Ident(_) | Run(_) | Str(_) | "/" | "*" | "'" | "\\")* fold(n = 0) { n += 1 } => n }
}

fn overrun(input: &str) -> usize {
    Overrun::count(input).expect("valid input")
}

pratt! {
    grammar Functions;

    scanner {
        class Ident = |rest: &str| rest.starts_with(char::is_alphabetic).then_some(1);
        class Number = |rest: &str| Some(rest.bytes().take_while(u8::is_ascii_digit).count());
    }

    pub count -> usize { (Ident(_) | Number(_) | "+" | "in")* fold(n = 0) { n += 1 } => n }
}

fn functions(input: &str) -> usize {
    Functions::count(input).expect("valid input")
}

pratt! {
    grammar Lines;
    scanner { block_comment "/*" "*/"; }

    pub program -> usize { all:expr+ => all.iter().sum() }

    expr -> usize {
        prefix sign { ("-" | "+") a => a }
        left   sum  { a "+" b if !parser.line_break_before() => a + b }
        atom        { Ident(_) => 1 }
    }
}

fn lines(input: &str) -> usize {
    Lines::program(input).expect("valid input")
}
