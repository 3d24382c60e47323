//! Scans and parses arbitrary text: every span is a part of it, and recovery agrees with the plain parse.

#![no_main]

mod grammars;

use grammars::{Classes, Commented, Plain, Spans};
use libfuzzer_sys::fuzz_target;
use pratt_runtime::{Error, ErrorKind, Recovered};

/// Tokens and the gaps between them cover the text, up to its end or to something that is no token.
macro_rules! check_tokens {
    ($grammar:ident, $source:ident, $is_gap:expr) => {
        let (mut parser, mut end) = ($grammar::parser($source), 0);
        while parser.peek().is_some() {
            let span = parser.span();
            assert!($source.get(span.clone()).is_some_and(|text| !text.is_empty()), "a token at {span:?}");
            assert_eq!($source.get(end..span.start), Some(parser.gap()), "the gap before {span:?}");
            assert!($is_gap(parser.gap()), "text was skipped before {span:?}");
            end = span.end;
            parser.advance();
        }
        assert!(!parser.at_end() || $is_gap(&$source[end..]), "text was skipped after {end}");
    };
}

macro_rules! check {
    ($grammar:ident, $source:ident, $comment_openers:expr) => {
        check_tokens!($grammar, $source, |gap| is_blank_or_comment(gap, $comment_openers));
        let recovered = $grammar::parser($source).recovering(|parser| $grammar::parse_program(parser, $source));
        check_parses($source, &$grammar::program($source, $source), &recovered);
    };
}

fuzz_target!(|source: &str| {
    check!(Plain, source, &[]);
    check!(Commented, source, &["--", "#", "/*", "«"]);
    check!(Classes, source, &["(*"]);
});

fn is_blank_or_comment(gap: &str, openers: &[&str]) -> bool {
    let rest = gap.strip_prefix('\u{feff}').unwrap_or(gap).trim_start();
    rest.is_empty() || openers.iter().any(|opener| rest.starts_with(opener))
}

fn check_parses(source: &str, plain: &Result<Spans, Error>, recovered: &Recovered<Spans>) {
    let errors = || plain.as_ref().err().into_iter().chain(&recovered.errors);
    let marked = errors().flat_map(|error| [error.span()].into_iter().chain(error.related().map(|(span, _)| span)));
    for span in marked.chain(plain.iter().chain(&recovered.value).flatten().cloned()) {
        assert!(source.get(span.clone()).is_some(), "{span:?} is no part of the text");
    }
    assert!(errors().all(|error| !error.message().contains(char::is_control)));
    // The two parses start at different depths of the stack.
    if errors().any(|error| error.kind() == ErrorKind::NestingLimit) {
        return;
    }
    match plain {
        Ok(value) => assert_eq!((recovered.value.as_ref(), recovered.errors.len()), (Some(value), 0)),
        Err(error) => assert_eq!(recovered.errors.first().map(|first| first.span().start), Some(error.span().start)),
    }
}
