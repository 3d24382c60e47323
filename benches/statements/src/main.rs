//! What a statement-heavy grammar adds to a lexer by hand, and what recovery costs valid input.

mod grammar;
mod lexer;
mod program;
mod tree;

use std::hint::black_box;

use grammar::{Plain, Tolerant};
use harness::{Contestant, Race, Scoreboard};
use lexer::Lexer;
use pratt_runtime::stream::Spanned;
use tree::Arena;

/// `parse` gives the number of statements.
fn parser<'a>(name: &'static str, source: &'a str, parse: fn(Lexer<'_>, &Arena) -> usize) -> Contestant<'a> {
    let mut arena = Arena::default();
    Contestant::new(name, move |_| {
        arena.0.reset();
        parse(Lexer::new(source), &arena) as u64
    })
}

fn plain(lexer: Lexer<'_>, arena: &Arena) -> usize {
    Plain::program(Spanned(lexer), arena).expect("a valid program").len()
}

fn tolerant(lexer: Lexer<'_>, arena: &Arena) -> usize {
    Tolerant::program(Spanned(lexer), arena).expect("a valid program").len()
}

fn recovering(lexer: Lexer<'_>, arena: &Arena) -> usize {
    let outcome = Tolerant::parser(Spanned(lexer)).recovering(|parser| Tolerant::parse_program(parser, arena));
    outcome.value.filter(|_| outcome.errors.is_empty()).expect("a valid program").len()
}

fn main() {
    let source = &program::of_length(1 << 20);
    let statements = plain(Lexer::new(source), &Arena::default()) as u64;
    let lexer = Contestant::new("lexer", |_| {
        Lexer::new(source).for_each(|token| _ = black_box(token));
        statements
    });
    let mut scoreboard = Scoreboard::from_args("token");
    for (name, baseline, parse) in [
        ("a parse ÷ its lexer", lexer, plain as fn(Lexer<'_>, &Arena) -> usize),
        ("with `recover` lines ÷ without", parser("plain", source, plain), tolerant),
        ("a recovering parse ÷ no `recover` lines", parser("plain", source, plain), recovering),
    ] {
        let (size, subject) = (Lexer::new(source).count(), parser("ratio", source, parse));
        scoreboard.run(Race { name: name.into(), size, baseline, subject, peers: Vec::new() });
    }
    println!("{scoreboard}");
}
