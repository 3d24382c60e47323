//! What reaches an end user: errors that pass through `?`, and input that cannot be shown as it is.

use std::fmt::{self, Display};
use std::ops::Range;

use pratt_runtime::stream::Spanned;
use pratt_runtime::{Error, ErrorKind, Location, pratt};

struct InString(Error);

impl Display for InString {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("in a string: ")?;
        self.0.fmt(f)?;
        f.write_str("!")
    }
}

fn inside(quoted: &str, span: Range<usize>) -> Result<(), Error> {
    let start = span.end - quoted.len() + 1;
    G::expr(quoted.trim_matches('"')).map_err(|error| error.map_span(|span| span.start + start..span.end + start))
}

pratt! {
    grammar G;
    pub expr -> () {
        left assign { _ eq @ "=" _ => Err(Error::custom(eq.span, "not here"))? }
        atom {
            Ident(_) => (),
            "(" e ")" => e,
            Str(s) => inside(s, span)?,
            "boxed" Str(s) => inside(s, span).map_err(Box::<dyn std::error::Error>::from)?,
            "wrapped" Str(s) => inside(s, span).map_err(InString)?,
            "borrowed" Str(s) => Err(s)?,
        }
    }
}

#[test]
fn an_error_of_this_crate_keeps_its_place_and_kind() {
    assert_eq!(G::expr("a = b").unwrap_err().to_string(), "not here at 2..3");
    let bare = G::expr("       (a ]").unwrap_err();
    for source in ["      \"(a ]\"", "boxed \"(a ]\""] {
        let error = G::expr(source).unwrap_err();
        assert_eq!((error.kind(), error.to_string(), error.found()), (bare.kind(), bare.to_string(), bare.found()));
    }
    let error = G::expr("\"(a\"").unwrap_err();
    assert_eq!((error.kind(), error.related()), (ErrorKind::Unclosed, Some((1..2, "opened here"))));
    assert_eq!(G::expr("wrapped \"a = b\"").unwrap_err().to_string(), "in a string: not here! at 11..12");
}

#[test]
fn other_errors_stand_at_their_row_whatever_their_text() {
    let source = format!("borrowed \"{}\"", "\u{10ffff}next1".repeat(8));
    let error = G::expr(&source).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Custom, 0..source.len()));
    assert_eq!(error.message().matches("next1").count(), 8);
}

#[test]
fn other_span_types_keep_their_place_too() {
    #[derive(Clone, Debug)]
    enum Token {
        Name,
    }
    pratt! {
        grammar Narrow;
        tokens Token;
        span Range<u32>;
        pub pair -> () { Name second @ Name => Err(Error::custom(second.span, "twice"))? }
    }
    let error = Narrow::pair(Spanned([(Token::Name, 0..1), (Token::Name, 4..5)].into_iter())).unwrap_err();
    assert_eq!(error.to_string(), "twice at 4..5");

    pratt! {
        grammar Rust;
        tokens proc_macro2;
        pub pair -> () { Ident(_) Ident(second) => Err(Error::custom(second.span(), "twice"))? }
    }
    assert_eq!(Rust::pair("a   b".parse().unwrap()).unwrap_err().span().byte_range(), 4..5);
}

#[test]
fn a_payload_stays_out_of_every_message() {
    #[derive(Clone, Debug)]
    #[allow(dead_code)]
    enum Token {
        Name(&'static str),
        Compare { secret: char },
    }
    pratt! {
        grammar Chain;
        tokens Token;
        pub expr -> () { nonassoc compare { _ Compare { .. } _ => () } atom { Name(_) => () } }
    }
    let (name, compare) = (Token::Name("secret"), Token::Compare { secret: '<' });
    for tokens in [vec![&name, &name], vec![&compare], vec![&name, &compare, &name, &compare, &name]] {
        let error = Chain::expr(&tokens.into_iter().cloned().collect::<Vec<_>>()).unwrap_err();
        assert!(!format!("{error} {:?}", error.found()).contains("secret"), "{error}");
    }
}

#[test]
fn what_cannot_be_seen_is_named_by_its_code() {
    for c in "\u{ad}\u{200b}\u{200d}\u{202e}\u{2060}\u{2066}\u{2800}\u{fe0f}\u{feff}\u{e000}\u{e0041}".chars() {
        for source in [format!("a {c}"), format!("a \"b{c}\"")] {
            let message = G::expr(&source).unwrap_err().message().to_lowercase();
            assert!(!message.contains(c) && message.contains(&format!("{:x}", u32::from(c))), "{message}");
        }
    }
    assert!(G::expr("a \"e\u{301}名🦀\"").unwrap_err().message().contains("e\u{301}名🦀"));
}

#[test]
fn each_kind_of_line_end_counts_once() {
    let source = "a\rb\r\nc\n\rd";
    let places = [2, 3, 4, 5, 7, 8].map(|offset| Location::of(source, offset).to_string());
    assert_eq!(places, ["2:1", "2:2", "2:2", "3:1", "4:1", "5:1"]);
}
