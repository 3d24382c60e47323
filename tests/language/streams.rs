//! What is particular to each kind of input for a token enum.

use std::cell::Cell;
use std::rc::Rc;

use logos::Logos;
use pratt_runtime::stream::{Fallible, IntoStream, Spanned, Stream, Tokens};
use pratt_runtime::{Error, Span, pratt};

use crate::check::{Show, check};
use crate::token::{Counted, Token, lex};

pratt! {
    grammar G;
    tokens Token { "+" = Plus, "(" = LParen, ")" = RParen }
    pub expr -> String {
        left sum { a "+" b => node!("+", a, b), a Not In b => node!("out", a, b) }
        atom     { Name(x) => x, "(" e ")" => e }
    }
}

fn displayed<T, S: Span>(result: Result<T, Error<S>>) -> Result<T, String> {
    result.map_err(|error| error.to_string())
}

#[test]
fn every_stream_gives_the_same_trees_and_errors() {
    check(
        on_every_stream!(|input| G::expr(input)),
        &[
            ("a + (b not in c)", "(+ a (out b c))"),
            ("", "EmptyInput at 0..0"),
            ("a +", "MissingOperand at 2..2"),
            ("(a b", "Unclosed at 2..3"),
            ("a not b", "UnexpectedToken at 2..3"),
            ("a)", "TrailingInput at 1..2"),
        ],
    );
}

#[test]
fn slices_arrays_and_vectors() {
    let array = [Token::Name("a".into()), Token::Plus, Token::Name("b".into())];
    let vector = Vec::from(array.clone());
    assert_eq!(vec![G::expr(&array), G::expr(&vector), G::expr(&array[2..])].show(), "[(+ a b) (+ a b) b]");
}

#[test]
fn messages_quote_the_source_or_else_the_spelling_or_else_the_variant() {
    check(
        |input| displayed(G::expr(Token::lexer(input))),
        &[("a + 007", "expected an expression after `+`, found `007` at 4..7")],
    );
    check(
        |input| displayed(G::expr(&lex(input))),
        &[
            ("a + )", "expected an expression after `+`, found `)` at 2..3"),
            ("a + 007", "expected an expression after `+`, found `Int` at 2..3"),
        ],
    );
    check(
        |input| displayed(G::expr(Counted::new(lex(input)))),
        &[("a + )", "expected an expression, found `)` at 2..3")],
    );
}

#[test]
fn a_lexer_error_is_an_invalid_token_and_never_the_end() {
    check(
        |input| displayed(G::expr(Token::lexer(input))),
        &[
            ("$", "invalid token `$` at 0..1"),
            ("a $", "invalid token `$` at 2..3"),
            ("(a + é)", "invalid token `é` at 5..7"),
            ("a not $", "invalid token `$` at 6..7"),
        ],
    );
    let fallible =
        |input| Fallible(Token::lexer(input).spanned().map(|(token, span)| (token.or(Err("no\ttoken")), span)));
    check(|input| displayed(G::expr(fallible(input))), &[("a $ + b", r"no\ttoken at 2..3")]);
    check(|input| G::expr(fallible(input)), &[("(a $", "InvalidToken at 3..4"), ("a + ) $", "MissingOperand at 4..5")]);
}

#[test]
fn an_endless_iterator_is_read_one_token_ahead() {
    let pulled = Cell::new(0);
    let endless = lex("a + b ;").into_iter().cycle().inspect(|_| pulled.update(|pulled| pulled + 1));
    let mut parser = G::parser(Tokens(endless));
    assert_eq!((G::parse_expr(&mut parser).show(), pulled.get()), ("(+ a b)".into(), 4));
}

#[test]
fn an_iterator_is_not_asked_again_after_its_end() {
    let mut resuming = [Some(Token::Name("a".into())), Some(Token::Not), None, Some(Token::In)].into_iter();
    assert_eq!(G::expr(Tokens(std::iter::from_fn(|| resuming.next()?))).show(), "UnexpectedToken at 2..2");
    assert_eq!(resuming.len(), 1);
}

#[test]
fn payloads_are_cloned_from_a_slice_and_moved_from_an_iterator() {
    #[derive(Clone, Debug)]
    enum Owner {
        Comma,
        Shared(Rc<()>),
    }
    pratt! {
        grammar Owners;
        tokens Owner;
        pub counts -> Vec<usize> { all:count* sep(Comma) => all }
        count -> usize { Shared(payload) => Rc::strong_count(&payload) }
    }
    let tokens = vec![Owner::Shared(Rc::new(())), Owner::Comma, Owner::Shared(Rc::new(()))];
    assert_eq!(Owners::counts(&tokens), Ok(vec![2, 2]));
    assert_eq!(Owners::counts(Tokens(tokens.into_iter())), Ok(vec![1, 1]));
}

#[test]
fn a_logos_lexer_keeps_its_extras_and_its_errors() {
    #[derive(Clone, Debug, Default, PartialEq)]
    enum Fault {
        #[default]
        Unknown,
        TooLarge,
    }
    #[derive(Clone, Debug, Logos)]
    #[logos(extras = usize, error = Fault, skip " ", skip("\n", callback = |lexer| lexer.extras += 1))]
    enum Word<'src> {
        #[token("+")]
        Plus,
        #[regex("[a-z]+")]
        Name(&'src str),
        #[regex("[0-9]+", |lexer| lexer.slice().parse().or(Err(Fault::TooLarge)))]
        Byte(u8),
    }
    pratt! {
        grammar Words<'src>;
        tokens Word<'src>;
        pub expr -> Vec<&'src str> {
            left sum { a Plus b => [a, b].concat() }
            atom     { Name(x) => vec![x], Byte(n) => vec!["."; n.into()] }
        }
    }
    let mut lexer = Word::lexer("a\n+ 2\n\n+ b");
    assert_eq!((Words::expr(&mut lexer).show(), lexer.extras), ("[a . . b]".into(), 3));

    let mut parser = Words::parser(Word::lexer("a\nb\nc"));
    assert_eq!((Words::parse_expr(&mut parser), parser.stream().source().extras), (Ok(vec!["a"]), 1));
    parser.stream_mut().source_mut().extras = 10;
    assert_eq!((Words::parse_expr(&mut parser), parser.stream().source().extras), (Ok(vec!["b"]), 11));

    assert_eq!(displayed(Words::expr(Word::lexer("a + 256"))).show(), "invalid token `256`: too large at 4..7");
}

#[test]
fn a_span_type_of_the_users_own() {
    #[derive(Clone, Debug)]
    struct Lines(usize, usize);
    impl Span for Lines {
        fn origin() -> Self {
            Self(1, 1)
        }
        fn through(&self, last: &Self) -> Self {
            Self(self.0, last.1)
        }
        fn after(&self) -> Self {
            Self(self.1, self.1)
        }
    }
    pratt! {
        grammar ByLine;
        tokens Token;
        span Lines;
        pub expr -> String {
            left sum { a op @ Plus b => node!(format!("{span:?}"), op.span.0, a, b) }
            atom     { Name(x) => x, Int(n) => u8::try_from(n).or(Err("too large"))?.to_string(), LParen e RParen => e }
        }
    }
    let parse = |input: &str| {
        let lines = input
            .lines()
            .zip(1..)
            .flat_map(|(line, at)| lex(line).into_iter().map(move |token| (token, Lines(at, at))));
        ByLine::expr(Spanned(lines)).map_err(|error| format!("{:?}: {error}", error.span()))
    };
    check(
        parse,
        &[
            ("\n(a\n) +\n\nb", "(Lines(2, 5) 3 a b)"),
            ("", "Lines(1, 1): the input is empty: expected an expression"),
            ("a +\n999", "Lines(2, 2): too large"),
            ("a\n\nb", "Lines(3, 3): expected an operator or end of input, found `Name`"),
        ],
    );
}

#[test]
fn each_fault_keeps_its_message_through_a_rewind() {
    let items = [Err("first"), Ok('a'), Err("second"), Err("third"), Ok('b')];
    let mut stream = Fallible(items.into_iter().zip((0..).map(|at| at..at + 1))).into_stream();
    stream.hold();
    for _ in 0..2 {
        stream.rewind(0);
        for item in items {
            assert_eq!(stream.peek().copied().ok_or(stream.fault()), item.map_err(|message| Some(message.into())));
            stream.advance();
        }
        assert_eq!((stream.peek(), stream.fault(), stream.span()), (None, None, 5..5));
    }
}
