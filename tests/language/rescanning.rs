//! Tokens that depend on what the rows can take: contextual classes, and `split`.

use pratt_runtime::{Error, TextParser, pratt};

use crate::check::{Show, check};
use crate::support::{check_hostile, check_recovery};

pratt! {
    grammar G;

    scanner {
        line_comment "//";
        #[contextual] class Regex = r"/[^/\n]+/";
        class Head = r#""[^"{]*\{"#;
        #[contextual] class Middle = r#"\}[^"{]*\{"#;
        #[contextual] class Tail = r#"\}[^"{]*""#;
        #[contextual] class Line = r"[^;\n]+";
        split ">>" ">>=" ">=";
    }

    pub program -> Vec<String> { all:statement* => all }

    statement -> String {
        "let" Ident(x) ":" t:ty "=" e:expr ";" => node!("let", x, t, e),
        // Three tokens tell these two, and the second is contextual.
        "on" Regex(r) "=>" e:expr ";" => node!("on", r, e),
        "on" e:expr ";" => node!("watch", e),
        "echo" Line(text) ";" => format!("`{text}`"),
        "try" e @ fn type_or_expression() ";" => e,
        "{" body:statement* "}" => body.show(),
        e:expr ";" => e,
        recover => "?".show();
    }

    pub ty -> String {
        Ident(name) => name.show(),
        #[greedy]
        Ident(name) "<" all:ty+ sep(",") ">" => node!(name, all),
    }

    pub expr -> String {
        right assign   { a ">>=" b => node!(">>=", a, b) }
        left  compare  { a op @ ("<" | ">" | ">=") b => node!(op, a, b) }
        left  shift    { a ">>" b => node!(">>", a, b) }
        left  quotient { a "/" b => node!("/", a, b) }
        postfix cast   { a "as" t:ty => node!("as", a, t) }
        atom {
            (Ident(text) | Regex(text)) => text.show(),
            Head(_) parts+ sep(Middle(_)) Tail(_) => node!("text", parts),
            "(" e ")" => e,
        }
        recover => "?".show();
    }
}

/// Reads as much as it can of each, and goes back twice.
fn type_or_expression(parser: &mut TextParser<G>) -> Result<String, Error> {
    let start = parser.checkpoint();
    let is_type = G::parse_ty(parser).is_ok() && parser.at(";");
    parser.rewind(start);
    let start = parser.checkpoint();
    let is_expression = G::parse_expr(parser).is_ok() && parser.at(";");
    parser.rewind(start);
    if is_type && !is_expression { G::parse_ty(parser) } else { G::parse_expr(parser) }
}

const CONTEXTUAL: [(&str, &str); 9] = [
    ("a / b / c;", "[(/ (/ a b) c)]"),
    ("/a b/ / /c/;", "[(/ /a b/ /c/)]"),
    ("(a) / b; /c/;", "[(/ a b) /c/]"),
    ("a / // b/\n /c/;", "[(/ a /c/)]"),
    (r#"{ "a {b} c {"{d / e}"} // f"; }"#, "[[(text [b (text [(/ d e)])])]]"),
    ("echo  a // $ é; b;", "[`  a // $ é` b]"),
    ("on /a/ => b;", "[(on /a/ b)]"),
    ("on /a/ / b;", "[(watch (/ /a/ b))]"),
    ("try /a/ / b; try a / b / c;", "[(/ /a/ b) (/ (/ a b) c)]"),
];

const SPLIT: [(&str, &str); 8] = [
    ("a >> b >>= c >= d;", "[(>>= (>> a b) (>= c d))]"),
    ("let a: A<B<C>> = b;", "[(let a (A [(B [C])]) b)]"),
    ("let a: A<B<C>>= b;", "[(let a (A [(B [C])]) b)]"),
    ("let a: A<B<C<D>>, E>= b;", "[(let a (A [(B [(C [D])]) E]) b)]"),
    ("a as A<B>>> b;", "[(>> (as a (A [B])) b)]"),
    ("a as A < b >> c;", "[(< (as a A) (>> b c))]"),
    ("try A<B<C>>;", "[(A [(B [C])])]"),
    ("try a<b<c>>d;", "[(< (< a b) (>> c d))]"),
];

#[test]
fn a_contextual_class_wins_where_a_row_can_take_it() {
    check(G::program, &CONTEXTUAL);
}

#[test]
fn a_token_is_split_where_only_its_start_can_be_taken() {
    check(G::program, &SPLIT);
}

#[test]
fn an_error_stands_at_what_is_left_of_a_split_token() {
    assert_eq!(G::ty("A<B>>").unwrap_err().span(), 4..5);
}

#[test]
fn recovery_reads_tokens_as_the_plain_parse_does() {
    for (input, start, last) in [
        ("a b; /c; d/;", 2, "/c; d/"),
        ("(a; echo b $ c;", 2, "` b $ c`"),
        (r#"a / ; "b {c} d";"#, 4, "(text [c])"),
        ("let a A<B<C>> = b; let c: D<E<F>>= d;", 6, "(let c (D [(E [F])]) d)"),
    ] {
        let outcome = G::parser(input).recovering(G::parse_program);
        assert_eq!(Vec::from_iter(outcome.errors.iter().map(|error| error.span().start)), [start], "{input:?}");
        assert_eq!(outcome.value.unwrap().last().unwrap(), last, "{input:?}");
    }
}

#[test]
fn hostile_input() {
    let valid: Vec<&str> = CONTEXTUAL.iter().chain(&SPLIT).map(|(input, _)| *input).collect();
    check_hostile(&valid, G::program);
    check_recovery(&valid, G::program, |input| {
        let outcome = G::parser(input).recovering(G::parse_program);
        outcome.value.filter(|_| outcome.errors.is_empty()).ok_or(outcome.errors)
    });
}
