//! A calculator. `--trace` shows each step of the parse.

#[path = "../common/mod.rs"]
mod common;
mod grammar;

use grammar::Calc;

fn main() -> std::process::ExitCode {
    common::run(["--trace"], |input, [trace]| {
        if trace {
            let (value, steps) = Calc::parser(input).traced(Calc::parse_expr);
            print!("{steps}");
            return value.map(|value| value.to_string());
        }
        Calc::expr(input).map(|value| value.to_string())
    })
}
