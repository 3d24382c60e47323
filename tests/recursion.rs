//! Recursion that passes through hand-written code meets the same limit as the rules, and `stacker` only adds.

mod support;

use pratt_runtime::ErrorKind::{self, NestingLimit};
use pratt_runtime::{Error, TextParser, pratt};
use support::{MILLION, nested, on_small_stack, on_stack};

type Parselet = fn(&mut TextParser<Brackets>) -> Result<(), Error>;

pratt! {
    grammar Brackets(by_hand: Parselet);
    scanner { spellings "[" "]"; }
    pub list -> () { &"[" fn call(by_hand) => () }
}

fn call(parser: &mut TextParser<Brackets>, parselet: Parselet) -> Result<(), Error> {
    parselet(parser)
}

fn kind<T>(result: Result<T, Error>) -> Result<T, ErrorKind> {
    result.map_err(|error| error.kind())
}

#[test]
fn a_parselet_that_recurses_meets_the_limit() {
    fn many(parser: &mut TextParser<Brackets>) -> Result<(), Error> {
        if parser.eat("[") && parser.many(many)?.len() < 2 {
            parser.eat("]");
        }
        Ok(())
    }
    fn attempt(parser: &mut TextParser<Brackets>) -> Result<(), Error> {
        if parser.eat("[") && parser.attempt(attempt)?.is_some() {
            parser.eat("]");
        }
        Ok(())
    }
    fn either(parser: &mut TextParser<Brackets>) -> Result<(), Error> {
        if parser.eat("[") {
            parser.either(|parser| Err(parser.unexpected(pratt_runtime::Expected::End)), either)?;
            parser.eat("]");
        }
        Ok(())
    }
    fn expect(parser: &mut TextParser<Brackets>) -> Result<(), Error> {
        parser.expect("[")?;
        if parser.at("[") {
            expect(parser)?;
        }
        parser.expect("]")
    }
    for parselet in [many, attempt, either, expect] {
        let parse = |depth| on_small_stack(|| kind(Brackets::list(&nested(["[", "", "]"], depth), parselet)));
        assert_eq!([parse(256), parse(MILLION)], [Ok(()), Err(NestingLimit)]);
    }
}

pratt! {
    /// Its action starts a parse of the other grammar, as for a string that holds an expression.
    grammar Round(text: &str, parses: usize);
    pub expr -> () {
        "(" _:expr ")" => (),
        "x" => if parses > 0 { Square::expr(&text.replace('(', "[").replace(')', "]"), text, parses - 1)? },
    }
}

pratt! {
    grammar Square(text: &str, parses: usize);
    pub expr -> () { "[" _:expr "]" => (), "x" => Round::expr(text, text, parses)? }
}

/// The runtime has `std` here, since `proc-macro2` needs it.
#[test]
fn parses_inside_actions_share_one_limit() {
    let parse = |depth, parses| {
        let text = nested(["(", "x", ")"], depth);
        on_small_stack(|| kind(Round::expr(&text, &text, parses)))
    };
    assert_eq!([parse(1_000, 0), parse(10, 10)], [Ok(()); 2]);
    assert_eq!([parse(1_000, 1_000), parse(0, MILLION)], [Err(NestingLimit); 2]);
}

pratt! {
    grammar Lists(at_leaf: &mut dyn FnMut());
    pub list -> () { "[" _:list* sep(",") "]" => (), "x" => at_leaf() }
}

fn parse_lists(input: &str, limit: usize, mut at_leaf: impl FnMut()) -> Result<(), ErrorKind> {
    kind(Lists::parser(input).stack_limit(limit).whole(|parser| Lists::parse_list(parser, &mut at_leaf)))
}

#[test]
fn a_parse_gives_its_share_back_even_after_a_panic() {
    let input = nested(["[", "x", "]"], 500);
    on_small_stack(|| {
        for _ in 0..100 {
            let leave = || std::panic::resume_unwind(Box::new(()));
            assert!(std::panic::catch_unwind(|| parse_lists(&input, 1 << 20, leave)).is_err());
        }
        assert_eq!(parse_lists(&input, 1 << 20, || ()), Ok(()));
    });
}

/// With `stacker` too, where a segment from the heap would be too small for it.
#[test]
fn an_action_has_the_rest_of_a_large_thread() {
    fn use_stack(kibibytes: usize) {
        let frame = std::hint::black_box([0u8; 1024]);
        if kibibytes > 0 {
            use_stack(kibibytes - 1);
        }
        std::hint::black_box(&frame);
    }
    let input = nested(["[", "x", "]"], 40_000);
    assert_eq!(on_stack(256 << 20, || parse_lists(&input, 128 << 20, || use_stack(16 << 10))), Ok(()));
}

#[cfg(feature = "stacker")]
#[test]
fn a_small_thread_is_respected() {
    let parse = |depth| on_stack(128 << 10, || kind(Lists::list(&nested(["[", "x", "]"], depth), &mut || ())));
    assert_eq!([parse(1_000), parse(MILLION)], [Ok(()), Err(NestingLimit)]);
}

/// A list has its elements at one address, unless each gets a segment or the list moves between two.
#[cfg(feature = "stacker")]
#[test]
fn a_list_on_the_seam_between_two_stacks_does_not_cross_it_for_each_element() {
    let addresses = |depth, width: usize| {
        let mut addresses = Vec::new();
        let input = nested(["[", &["[x]"].repeat(width).join(","), "]"], depth);
        let note = || addresses.push(std::ptr::from_ref(std::hint::black_box(&{ input.len() })).addr());
        assert_eq!(parse_lists(&input, usize::MAX, note), Ok(()));
        addresses
    };
    on_small_stack(|| {
        let top = addresses(1, 1)[0];
        let is_on_thread = |address| top.wrapping_sub(address) < 3 << 19;
        let depths: Vec<usize> = (1..100_000).collect();
        let seam = depths.partition_point(|&depth| is_on_thread(addresses(depth, 1)[0]));
        let moved_back = (seam - 3..seam + 3).filter(|&depth| {
            let addresses = addresses(depth, 100);
            !is_on_thread(addresses[0]) && addresses[1..].iter().all(|&address| is_on_thread(address))
        });
        assert!(moved_back.count() > 0, "the seam is near depth {seam}");
    });
}
