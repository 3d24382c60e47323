//! One generated operator table, as a program for each library. All read the same token enum.

use std::ops::Range;

use crate::Result;
use crate::scratch::Scratch;

const OPERATORS_PER_LEVEL: u64 = 5;

#[derive(Clone, Copy)]
pub enum Library {
    Pratt,
    Chumsky,
    Lalrpop,
}

impl Library {
    pub const ALL: [Self; 3] = [Self::Pratt, Self::Chumsky, Self::Lalrpop];

    pub fn name(self) -> &'static str {
        match self {
            Self::Pratt => "pratt",
            Self::Chumsky => "chumsky",
            Self::Lalrpop => "lalrpop",
        }
    }

    pub fn dependencies(self) -> String {
        let lines = match self {
            Self::Pratt => {
                let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../pratt-runtime");
                &format!("pratt-runtime = {{ path = {path:?} }}")
            }
            Self::Chumsky => r#"chumsky = { version = "0.13", default-features = false, features = ["pratt", "std"] }"#,
            Self::Lalrpop => concat!(
                r#"lalrpop-util = { version = "0.23", default-features = false, features = ["std"] }"#,
                "\n[build-dependencies]\n",
                r#"lalrpop = { version = "0.23", default-features = false }"#,
            ),
        };
        format!("[dependencies]\n{lines}\n")
    }
}

/// Left-associative levels of infix operators, each with an action of its own.
#[derive(Clone, Copy)]
pub struct Table {
    levels: u64,
    /// A constant in the first operator's action.
    edit: u64,
}

impl Table {
    pub const fn new(levels: u64) -> Self {
        Self { levels, edit: 0 }
    }

    pub fn edited(self, edit: u64) -> Self {
        Self { edit, ..self }
    }

    pub fn operators(self) -> u64 {
        self.levels * OPERATORS_PER_LEVEL
    }

    /// Arguments for a program that use every operator from tightest to loosest and then the
    /// tightest again, and the value that it must print.
    pub fn sample(self) -> (Vec<String>, u64) {
        let apply = |op, a: u64, b: u64| a.wrapping_mul(self.factor(op)) ^ b;
        let tightest = self.operators() - 1;
        let (mut words, mut value) = (vec!["7".to_string()], 7);
        for op in (1..=tightest).rev() {
            words.extend([format!("op{op}"), op.to_string()]);
            value = apply(op, value, op);
        }
        words.extend(["op0", "2", &format!("op{tightest}"), "3"].map(String::from));
        (words, apply(0, value, apply(tightest, 2, 3)))
    }

    pub fn write(self, library: Library, scratch: &Scratch) -> Result<()> {
        let parser = match library {
            Library::Pratt => self.pratt(),
            Library::Chumsky => self.chumsky(),
            Library::Lalrpop => {
                scratch.write("build.rs", include_str!("../../peers/build.rs"))?;
                scratch.write("src/table.lalrpop", &self.lalrpop())?;
                "lalrpop_util::lalrpop_mod!(table);
                fn parse(tokens: &[Token]) -> Option<u64> {
                    table::Level0Parser::new().parse(tokens.iter().copied()).ok()
                }"
                .into()
            }
        };
        scratch.write("src/main.rs", &self.program(&parser))
    }

    pub fn program_without_parser(self) -> String {
        self.program("fn parse(tokens: &[Token]) -> Option<u64> { std::hint::black_box(tokens).first().map(|_| 0) }")
    }

    /// `parser` defines `fn parse(&[Token]) -> Option<u64>`.
    fn program(self, parser: &str) -> String {
        let variants = each(0..self.operators(), |op| format!("Op{op}, "));
        let arms = each(0..self.operators(), |op| format!("\"op{op}\" => Token::Op{op},\n"));
        format!(
            r#"#[derive(Clone, Copy, Debug, PartialEq)]
            pub enum Token {{ Number(u64), Open, Close, {variants} }}

            fn main() {{
                let tokens: Vec<Token> = std::env::args().skip(1).map(|word| match &word[..] {{
                    "(" => Token::Open,
                    ")" => Token::Close,
                    {arms}
                    digits => Token::Number(digits.parse().expect("a token")),
                }}).collect();
                println!("{{}}", parse(&tokens).expect("an expression"));
            }}

            {parser}"#
        )
    }

    fn factor(self, op: u64) -> u64 {
        1001 + 2 * if op == 0 { self.operators() + self.edit } else { op }
    }

    fn action(self, op: u64) -> String {
        format!("u64::wrapping_mul(a, {}) ^ b", self.factor(op))
    }

    fn pratt(self) -> String {
        let levels = each(0..self.levels, |level| {
            let rows = each(operators_of(level), |op| format!("a Op{op} b => {},\n", self.action(op)));
            format!("left level{level} {{ {rows} }}\n")
        });
        format!(
            "pratt_runtime::pratt! {{
                grammar Table;
                tokens Token;
                pub expr -> u64 {{ {levels} atom {{ Number(n) => n, Open e Close => e }} }}
            }}
            fn parse(tokens: &[Token]) -> Option<u64> {{ Table::expr(tokens).ok() }}"
        )
    }

    /// One entry for each level, in nested tuples, since a tuple holds at most 26.
    fn chumsky(self) -> String {
        let entry = |level| {
            let patterns = each(operators_of(level), |op| format!("| Token::Op{op} "));
            let arms = each(operators_of(level), |op| format!("Token::Op{op} => {},\n", self.action(op)));
            format!(
                "infix(left({level}), select! {{ op @ ({patterns}) => op }},
                    |a: u64, op, b: u64, _| match op {{ {arms} _ => unreachable!() }}),\n"
            )
        };
        let entries: Vec<String> = (0..self.levels).map(entry).collect();
        let tuples = each(entries.chunks(20), |chunk| format!("({}),", chunk.concat()));
        format!(
            "use chumsky::{{pratt::{{infix, left}}, prelude::*}};
            fn parser<'t>() -> impl Parser<'t, &'t [Token], u64> {{
                recursive(|expr| {{
                    let group = expr.delimited_by(just(Token::Open), just(Token::Close));
                    select! {{ Token::Number(n) => n }}.or(group).pratt(({tuples}))
                }})
            }}
            fn parse(tokens: &[Token]) -> Option<u64> {{ parser().parse(tokens).into_output() }}"
        )
    }

    fn lalrpop(self) -> String {
        let terminals = each(0..self.operators(), |op| format!("Op{op} => Token::Op{op},\n"));
        let levels = each(0..self.levels, |level| {
            let next = level + 1;
            let rows = each(operators_of(level), |op| {
                format!("<a:Level{level}> Op{op} <b:Level{next}> => {},\n", self.action(op))
            });
            format!("Level{level}: u64 = {{ {rows} Level{next} }};\n")
        });
        format!(
            "use crate::Token;
            grammar;
            extern {{ enum Token {{
                Number => Token::Number(<u64>), Open => Token::Open, Close => Token::Close,
                {terminals}
            }} }}
            pub {levels}
            Level{}: u64 = {{ Number, Open <Level0> Close }};",
            self.levels
        )
    }
}

fn operators_of(level: u64) -> Range<u64> {
    level * OPERATORS_PER_LEVEL..(level + 1) * OPERATORS_PER_LEVEL
}

fn each<T>(items: impl Iterator<Item = T>, text: impl Fn(T) -> String) -> String {
    items.map(text).collect()
}
