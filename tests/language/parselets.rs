//! Hand-written functions in a row, on every kind of stream.

use std::ops::Range;

use pratt_runtime::stream::Stream;
use pratt_runtime::{Error, Expected, Level, Parser, TextParser, pratt};

use crate::check::{Show, check};
use crate::token::Token;

/// One grammar for each kind of token, with the same parselets, which go back in every way there is.
macro_rules! backtracking {
    ($module:ident, $parser:ty, $error:ty, $name:ident, { $($declarations:tt)* }) => {
        mod $module {
            use super::*;

            pratt! {
                pub grammar G;
                $($declarations)*

                pub expr -> String {
                    left    compare { a op @ ("<" => "<", ">" => ">", ">=" => ">=", "=" => "=") b => node!(op, a, b) }
                    left    shift   { a ">>" b => node!(">>", a, b), a ">>=" b => node!(">>=", a, b) }
                    left    sum     { a "+" b => node!("+", a, b) }
                    postfix cast    { a "is" t:ty => node!("is", a, t), a "!" t @ fn maybe_generic() => node!("!", a, t) }
                    atom {
                        x:name => x,
                        &"(" e @ fn lambda_or_group() => e,
                        "[" pairs @ fn pairs() last "]" => node!(pairs, last),
                        "*" e @ fn read_twice() => e,
                    }
                }
                ty -> String { x:name ("<" args+ sep(",") fn close_angle())? => args.map_or(x.clone(), |args| node!(x, args)) }
                name -> String { $name(x) => x.show() }
                lambda -> String { "(" names:name* sep(",") ")" "=>" body:expr => node!("fn", names, body) }
            }

            fn close_angle(parser: &mut $parser) -> Result<(), $error> {
                if parser.split(">") { Ok(()) } else { parser.expect(">") }
            }

            /// A type only if a `;` follows it, so that a rewind has splits to undo.
            fn maybe_generic(parser: &mut $parser) -> Result<Option<String>, $error> {
                parser.attempt(|parser| G::parse_ty(parser).and_then(|ty| parser.expect(";").map(|()| ty)))
            }

            fn lambda_or_group(parser: &mut $parser) -> Result<String, $error> {
                parser.either(G::parse_lambda, |parser| {
                    parser.expect("(")?;
                    let inner = G::parse_expr(parser)?;
                    parser.expect(")").map(|()| inner)
                })
            }

            fn pairs(parser: &mut $parser) -> Result<Vec<String>, $error> {
                parser.many(|parser| G::parse_expr(parser).and_then(|item| parser.expect(",").map(|()| item)))
            }

            fn read_twice(parser: &mut $parser) -> Result<String, $error> {
                let outer = parser.checkpoint();
                let inner = parser.checkpoint();
                let whole = G::parse_expr(parser)?;
                parser.commit(inner);
                parser.rewind(outer);
                Ok(node!("twice", whole, G::parse_expr_at(parser, G::EXPR_ATOM)?))
            }
        }
    };
}

type RustParser<G> = Parser<G, pratt_runtime::stream::Trees<G>>;

backtracking!(text, TextParser<G>, Error, Ident, { scanner { spellings ";"; } });
backtracking!(rust, RustParser<G>, Error<proc_macro2::Span>, Ident, { tokens proc_macro2; scanner { spellings ";"; } });
backtracking!(tokens, Parser<G, impl Stream<Token = Token, Span = Range<usize>>>, Error, Name, {
    tokens Token {
        "<" = Less, ">" = Greater, ">=" = GreaterEqual, "=" = Equal, ">>" = Shift, ">>=" = ShiftEqual, "+" = Plus,
        "is" = Is, "!" = Bang, "(" = LParen, ")" = RParen, "[" = LBracket, "]" = RBracket, "*" = Star, "," = Comma,
        "=>" = Arrow, ";" = Semicolon,
    }
});

/// `_` stands for a refusal, since each stream has spans of its own.
#[track_caller]
fn check_everywhere(cases: &[(&str, &str)]) {
    check(|input| text::G::expr(input).ok(), cases);
    check(|input| rust::G::expr(input.parse::<proc_macro2::TokenStream>().unwrap()).ok(), cases);
    check(on_every_stream!(|input| tokens::G::expr(input).ok()), cases);
}

#[test]
fn splitting_a_token() {
    check_everywhere(&[
        ("a is v<b<t>>", "(is a (v [(b [t])]))"),
        ("a is v<b<c<t>>> >> d", "(>> (is a (v [(b [(c [t])])])) d)"),
        ("a is v<t>> b", "(> (is a (v [t])) b)"),
        ("a is v<t>= b", "(= (is a (v [t])) b)"),
        ("a is v<t>>= b", "(>= (is a (v [t])) b)"),
        ("a is v<b<t>>= c", "(= (is a (v [(b [t])])) c)"),
        ("a is v<t>>", "_"),
        ("a is v<b<t>", "_"),
    ]);
}

#[test]
fn attempt_either_and_many() {
    check_everywhere(&[
        ("a ! v<b<t>>;", "(! a (v [(b [t])]))"),
        ("a ! + b", "(+ (! a _) b)"),
        ("a ! v<t>> b", "_"),
        ("(a, b) => a + b", "(fn [a b] (+ a b))"),
        ("(a) + ((b + c))", "(+ a (+ b c))"),
        ("((a) => (b))", "(fn [a] b)"),
        ("(a, b)", "_"),
        ("[a]", "([] a)"),
        ("[a, (b) + c, [d, e]]", "([a (+ b c)] ([d] e))"),
        ("[a is v<b<t>>, a is v<t>> b]", "([(is a (v [(b [t])]))] (> (is a (v [t])) b))"),
    ]);
}

#[test]
fn checkpoints_nest() {
    check_everywhere(&[
        ("* a + b", "(+ (twice (+ a b) a) b)"),
        ("* (a + b) is v<t>> c", "(> (is (twice (> (is (+ a b) (v [t])) c) (+ a b)) (v [t])) c)"),
        ("* * a", "(twice (twice a a) (twice a a))"),
        ("* +", "_"),
    ]);
}

#[test]
fn a_parselet_gets_the_floor_the_span_and_earlier_items() {
    pratt! {
        grammar G(suffix: &str);
        pub expr -> String {
            left    sum     { a "+" b => node!("+", a, b) }
            left    product { a "*" b => node!("*", a, b) }
            postfix word    { a "." w @ fn word(&a, span, suffix) => w }
            atom            { Ident(x) => x.show(), "rest" e @ fn rest(floor, suffix) => node!("rest", e) }
        }
    }
    fn rest(parser: &mut TextParser<G>, floor: Level, suffix: &str) -> Result<String, Error> {
        G::parse_expr_at(parser, floor, suffix)
    }
    fn word(parser: &mut TextParser<G>, owner: &str, so_far: Range<usize>, suffix: &str) -> Result<String, Error> {
        let text = parser.text();
        match parser.advance() {
            Some(_) if text == owner => Err(Error::custom(parser.span_since(&so_far), "a field of itself")),
            Some(_) => Ok(node!(".", owner, format!("{text}{suffix}"), so_far)),
            None => Err(parser.unexpected(Expected::Phrase("a word"))),
        }
    }
    check(
        |input| G::expr(input, "'").map_err(|error| error.to_string()),
        &[
            ("rest a * b + c", "(rest (+ (* a b) c))"),
            ("a + rest b * c + d", "(+ (+ a (rest (* b c))) d)"),
            ("a * rest b * c", "(* (* a (rest b)) c)"),
            ("a + b.rest", "(+ a (. b rest' 4..6))"),
            ("a + b.b", "a field of itself at 4..7"),
            ("a.", "expected a word after `.`, found end of input at 2..2"),
        ],
    );
}

#[test]
fn parselets_that_consume_nothing_do_not_hang() {
    pratt! {
        grammar G;
        scanner { spellings "!"; }
        pub expr -> String {
            left    sum   { a "+" b => node!("+", a, b) }
            postfix bangs { a n @ fn bangs() => if n == 0 { a } else { node!("!", a, n) } }
            atom          { Ident(x) => x.show(), "[" n @ fn nothings() "]" => n.show() }
        }
    }
    fn bangs(parser: &mut TextParser<G>) -> Result<usize, Error> {
        Ok(parser.many(|parser| parser.expect("!"))?.len())
    }
    fn nothings(parser: &mut TextParser<G>) -> Result<usize, Error> {
        Ok(parser.many(|_| Ok(()))?.len())
    }
    check(G::expr, &[("a", "a"), ("a!! + b!", "(+ (! a 2) (! b 1))"), ("[]", "0"), ("a b", "TrailingInput at 2..3")]);
}
