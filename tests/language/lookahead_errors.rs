//! What errors and repairs make of `&` and `!`.

use pratt_runtime::{Expected, pratt};

pratt! {
    grammar Chain;

    pub program -> usize { all:statement* => all.iter().sum() }

    statement -> usize {
        _:target ("=" Number(_))? => 1,
        recover => 0;
    }

    target -> () {
        Ident(_) &"=" => (),
        "call" "!"? !("=" | "!") => (),
        "stop" Number(_) !"=" => (),
    }
}

#[test]
fn a_list_leaves_out_what_a_negation_refuses() {
    let listed = |input| Chain::program(input).unwrap_err().expected_tokens().to_vec();
    for (input, takes_bang) in [("call 1", true), ("call ! 1", false), ("stop 1 = 1", false)] {
        let tokens = listed(input);
        let has = ["call", "=", "!"].map(|spelling| tokens.contains(&Expected::Token(spelling)));
        assert_eq!((has, tokens.contains(&Expected::End)), ([true, false, takes_bang], true), "{input}");
    }
}

#[test]
fn a_repair_does_not_run_into_a_lookahead() {
    for input in ["a", "a call", "a 1 b = 1", "call = call"] {
        let outcome = Chain::parser(input).recovering(Chain::parse_program);
        assert_eq!((outcome.value.is_some(), outcome.errors.len()), (true, 1), "{input}");
    }
}
