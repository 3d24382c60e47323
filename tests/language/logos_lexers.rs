//! A `logos` lexer as input behaves as text does.

use logos::Logos;
use pratt_runtime::stream::Fallible;
use pratt_runtime::{ErrorKind, pratt};

#[derive(Clone, Debug, Logos)]
#[logos(utf8 = false, skip br"[ \n]+", skip br"(?-u)#[a-z \x80-\xff]*")]
enum Byte {
    #[token("-")]
    Minus,
    #[regex("[0-9]", |lexer| i32::from(lexer.slice()[0] - b'0'))]
    Digit(i32),
}

pratt! {
    grammar Lines;
    tokens Byte { "-" = Minus }
    pub lines -> Vec<i32> { all:expr* => all }
    pub expr -> i32 {
        left   sum  { a "-" b if !parser.line_break_before() => a - b }
        prefix sign { "-" a => -a }
        atom        { Digit(n) => n }
    }
}

#[test]
fn bytes_that_are_not_text_hide_no_line_break() {
    for source in [&b"5 # caf\xe9\n-3"[..], b"5\n#\xe9\xe9\n-3", b"5\n#\xe9-3"] {
        assert_eq!(Lines::lines(Byte::lexer(source)), Ok(vec![5, -3]));
    }
    assert_eq!(Lines::lines(Byte::lexer(b"5 #\xe9-3")), Ok(vec![2]));
}

#[test]
fn a_stray_byte_is_named_by_its_code() {
    assert_eq!(Lines::expr(Byte::lexer(b"5 \xe9")).unwrap_err().to_string(), "invalid token (byte 0xE9) at 2..3");
}

#[test]
fn the_gap_after_the_last_token_reaches_the_end() {
    let mut parser = Lines::parser(Byte::lexer(b"5 # end\n"));
    assert_eq!(Lines::parse_expr(&mut parser), Ok(5));
    assert_eq!((parser.gap(), parser.line_break_before()), (" # end\n", true));
}

#[test]
fn a_lexer_that_has_started_goes_on_from_there() {
    let started = |source| {
        let mut lexer = Byte::lexer(source);
        lexer.next();
        lexer
    };
    assert_eq!(Lines::expr(started(b"\n\n7")).unwrap_err().span(), 3..3);
    let parser = Lines::parser(started(b"\n7  1"));
    assert_eq!((parser.gap(), parser.line_break_before()), ("  ", false));
}

#[test]
fn spanned_is_input_by_itself_and_through_adaptors() {
    assert_eq!(Lines::lines(Byte::lexer(b"5\n-3").spanned()), Ok(vec![5, -3]));
    let without_nines =
        |source| Fallible(Byte::lexer(source).spanned().filter(|(token, _)| !matches!(token, Ok(Byte::Digit(9)))));
    assert_eq!(Lines::expr(without_nines(b"9 5 - 3")), Ok(2));
    let error = Lines::expr(without_nines(b"5 $")).unwrap_err();
    assert_eq!((error.kind(), error.to_string()), (ErrorKind::InvalidToken, "invalid token at 2..3".into()));
}

#[test]
fn the_error_of_a_callback_is_put_into_words() {
    #[derive(Clone, Debug, Default, PartialEq)]
    enum Fault {
        #[default]
        Unknown,
        OutOfRange {
            limit: u8,
        },
        Other(&'static str),
        BadEscape(&'static str),
    }
    #[derive(Clone, Debug, Logos)]
    #[logos(error = Fault)]
    enum Word {
        #[token("a", |_| Err(Fault::OutOfRange { limit: 9 }))]
        #[token("b", |_| Err(Fault::Other("no \"b\" here")))]
        #[token("c", |_| Err(Fault::BadEscape("\\q")))]
        Letter(u8),
    }
    pratt! { grammar G; tokens Word; pub one -> u8 { Letter(n) => n } }
    assert_eq!(
        ["a", "b", "c", "\u{200b}"].map(|source| G::one(Word::lexer(source)).unwrap_err().message().to_string()),
        [
            "invalid token `a`: out of range",
            "invalid token `b`: no \"b\" here",
            "invalid token `c`: bad escape: \\q",
            "invalid token U+200B"
        ]
    );
}
