//! Generated code allocates only for lists that a row binds, and for errors.

#[path = "../examples/calc/grammar.rs"]
mod grammar;

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::hint::black_box;

use grammar::Calc;
use logos::Logos;
use pratt_runtime::pratt;
use pratt_runtime::stream::Tokens;

thread_local! {
    /// Counted for each thread, since tests run side by side.
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: `System` gets every request unchanged, and the counter allocates nothing.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// The result of `work`, and how often it allocated.
fn counted<T>(work: impl FnOnce() -> T) -> (T, usize) {
    let before = ALLOCATIONS.get();
    (black_box(work()), ALLOCATIONS.get() - before)
}

#[derive(Clone, Debug, Logos)]
#[logos(skip " ")]
enum Token {
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
    Int(i64),
    #[regex("[-+<?:(),\\[\\]]", |lexer| lexer.slice().chars().next())]
    Mark(char),
    #[token("not")]
    Not,
    #[token("in")]
    In,
    #[token("(", priority = 3)]
    LParen,
    #[token(")", priority = 3)]
    RParen,
}

pratt! {
    grammar Integers;
    tokens Token;
    recover RParen;

    pub expr -> i64 {
        right    choice  { c Mark('?') t Mark(':') e => if c == 0 { e } else { t } }
        nonassoc compare { a Mark('<') b => i64::from(a < b), a Not In b => i64::from(a != b) }
        left     sum     { a Mark('+') b => a + b }
        prefix   sign    { Mark('-') a => -a }
        atom {
            Int(n) => n,
            LParen e RParen => e,
            Mark('[') items* sep(Mark(',')) Mark(']') => items.iter().sum(),
        }
        recover => 0;
    }
}

fn lex(input: &str) -> Vec<Token> {
    Token::lexer(input).map(Result::unwrap).collect()
}

#[test]
fn calc_allocates_nothing() {
    let (long, deep) = ("1 + ".repeat(10_000) + "1", "(".repeat(200) + "1" + &")".repeat(200));
    for (input, value) in
        [("1 + 2 * 3", 7.0), ("\u{feff}-(1.5e1 / 3)\t^\u{a0}2\r\n", -25.0), (&long, 10_001.0), (&deep, 1.0)]
    {
        assert_eq!(counted(|| Calc::expr(input)), (Ok(value), 0), "{input:.20}");
        assert_eq!(counted(|| Calc::parser(input).stack_limit(1 << 20).whole(Calc::parse_expr)), (Ok(value), 0));
    }
}

#[test]
fn a_token_slice_allocates_nothing() {
    for (input, value) in [("1 + -(2 + 3)", -4), ("1 < 2 ? 3 : 4", 3), ("1 + 1 not in 2", 0), ("[]", 0)] {
        let tokens = lex(input);
        assert_eq!(counted(|| Integers::expr(&tokens)), (Ok(value), 0), "{input}");
    }
}

#[test]
fn an_iterator_allocates_only_a_buffer_for_looking_ahead() {
    let tokens = lex("1 < 2 ? -(3 + 4) : 5");
    assert_eq!(counted(|| Integers::expr(Tokens(tokens.iter().cloned()))), (Ok(-7), 0));
    assert_eq!(counted(|| Integers::expr(Token::lexer("1 < 2 ? -(3 + 4) : 5"))), (Ok(-7), 0));

    let [short, long] = [1, 1_000].map(|terms| "(1 not in 1) + ".repeat(terms) + "1");
    assert_eq!(counted(|| Integers::expr(Token::lexer(&long))), counted(|| Integers::expr(Token::lexer(&short))));
}

#[test]
fn text_with_guards_comments_and_lookahead_allocates_nothing() {
    pratt! {
        grammar Query;
        scanner { keywords any_case; block_comment "/*" "*/" nested; }
        pub expr -> usize {
            left and  { a "AND" b if !parser.line_break_before() => a + b }
            left test { a "IS" "NOT"? "NULL" => a, a "NOT" "LIKE" b => a + b }
            atom      { Ident(_) => span.len(), Str(text) => text.len() }
        }
    }
    assert_eq!(counted(|| Query::expr(r#"größe is not null /* /**/ */ And b not like "c""#)), (Ok(11), 0));
}

#[test]
fn a_list_and_an_error_are_counted() {
    let tokens = lex("[1, 2] + [3]");
    assert_eq!(counted(|| Integers::expr(&tokens)), (Ok(6), 2));
    let (result, allocations) = counted(|| Calc::expr("1 +"));
    assert!(result.is_err() && allocations > 0);
}
