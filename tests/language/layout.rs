//! Lines and indentation as tokens.

use pratt_runtime::{Error, TextParser, pratt};

use crate::check::{Show, check};
use crate::support::{check_hostile, check_recovery};

pratt! {
    grammar G;

    scanner {
        indentation;
        join_lines after "+";
        join_lines before ".";
        join_lines with "\\";
        line_comment "#";
        block_comment "/*" "*/";
        #[contextual] class Regex = r"/[^/*\n]+/";
    }

    pub block -> Vec<String> { all:statement* => all }

    statement -> String {
        e:expr Newline => e,
        // Only the token after the line's end tells these two.
        "do" Newline Indent body:block Dedent => body.show(),
        "do" Newline => "nothing".show(),
        "twice" all @ fn twice() => all.show(),
        "span" Newline Indent _:block Dedent => span.show(),
        recover => "?".show();
    }

    pub indented -> Vec<String> { Newline Indent body:block Dedent => body }

    expr -> String {
        left    sum   { a op @ ("+" | "/") b => node!(op, a, b) }
        postfix field { a "." Ident(name) => node!(".", a, name) }
        atom          { (Ident(text) | Regex(text)) => text.show(), "(" e ")" => e }
    }
}

fn twice(parser: &mut TextParser<G>) -> Result<Vec<String>, Error> {
    let start = parser.checkpoint();
    let first = G::parse_indented(parser).unwrap_or_default();
    parser.rewind(start);
    Ok([first, G::parse_indented(parser)?].concat())
}

const VALID: [(&str, &str); 13] = [
    ("", "[]"),
    ("\n  # a\n\na\n   \nb", "[a b]"),
    ("do\n  a\n  do\n      b\nc\n", "[[a [b]] c]"),
    ("do\n  do\n    a", "[[[a]]]"),
    ("do\ndo\n# a\n\tb\n", "[nothing [b]]"),
    ("do\n  (a\n+\n      b\n)\n  c", "[[(+ a b) c]]"),
    ("a +\n  b\n    .c\nd \\\n + e", "[(+ a (. b c)) (+ d e)]"),
    ("a /* b\n*/ c", "[a c]"),
    ("a\n/b c/ / d\ndo\n  /e/\n/f/", "[a (/ /b c/ d) [/e/] /f/]"),
    ("twice\n  a\n  do\n    b\nc", "[[a [b] a [b]] c]"),
    ("twice\n  twice\n    a", "[[[a a] [a a]]]"),
    ("do\n\ta\n\tdo\n\t  b", "[[a [b]]]"),
    ("\u{feff}do\n  a", "[[a]]"),
];

#[test]
fn lines_and_blocks_with_each_kind_of_line_end() {
    for end in ["\n", "\r\n", "\r"] {
        check(|input| G::block(&input.replace('\n', end)), &VALID);
    }
}

#[test]
fn a_span_ends_with_the_last_written_token() {
    check(G::block, &[("span\n  a\n\n# b\nc", "[0..8 c]")]);
}

#[test]
fn wrong_indentation() {
    check(
        |input| G::block(input).map_err(|error| error.message().to_string()),
        &[
            ("do\n    a\n  b", "this line is indented less than its block, and not like any outer one"),
            ("do\n\ta\n        b", "this line's tabs and spaces cannot be compared with those of its block"),
        ],
    );
    assert_eq!(G::block("a\n  b").unwrap_err().span().start, 4);
}

#[test]
fn lines_can_end_inside_some_brackets() {
    pratt! {
        grammar Go;
        scanner { newlines; join_lines inside "(" ")"; }
        pub lines -> Vec<String> { (all:item Newline)* => all }
        item -> String {
            Ident(name) => name.show(),
            "(" all:item* ")" => node!("call", all),
            "{" Newline all:lines "}" => all.show(),
        }
    }
    check(Go::lines, &[("(a\n {\n b\n (c\n d)\n }\n e)\nf", "[(call [a [b (call [c d])] e]) f]")]);
}

#[test]
fn recovery_keeps_the_blocks() {
    for input in ["do\n  a b\n  c\nd", "do\n  a )\n  c\nd", "do\n  a\n    x\n  c\nd"] {
        let outcome = G::parser(input).recovering(G::parse_block);
        assert_eq!(outcome.errors.len(), 1, "{input:?}: {}", outcome.show());
        assert!(outcome.value.show().ends_with("c] d]"), "{input:?}: {}", outcome.show());
    }
}

#[test]
fn hostile_input() {
    let valid = VALID.map(|(input, _)| input);
    check_hostile(&valid, G::block);
    check_recovery(&valid, G::block, |input| {
        let outcome = G::parser(input).recovering(G::parse_block);
        outcome.value.filter(|_| outcome.errors.is_empty()).ok_or(outcome.errors)
    });
}
