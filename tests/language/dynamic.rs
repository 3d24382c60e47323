//! Operators whose level and associativity are known only at run time.

use std::collections::HashMap;

use pratt_runtime::Associativity::{self, Left, Nonassoc, Right};
use pratt_runtime::{Fixity, Level, pratt};

use crate::check::{Show, check};
use crate::token::Token;

pub fn fixity(power: u16, associativity: Associativity) -> Option<Fixity> {
    Some(Fixity::new(Level::new(power)?, associativity))
}

/// The fixity that a name spells out: `l6` is left at 6, `r7` right at 7, `n4` nonassoc at 4.
pub fn spelled(name: &str) -> Option<Fixity> {
    let (_, associativity) =
        [('l', Left), ('r', Right), ('n', Nonassoc)].into_iter().find(|(c, _)| name.starts_with(*c))?;
    fixity(name[1..].parse().ok()?, associativity)
}

pratt! {
    grammar G;
    pub expr -> String {
        left   sum   = 6 { a "+" b => node!("+", a, b) }
        prefix sign  = 7 { "-" a => node!("-", a) }
        right  power = 8 { a "^" b => node!("^", a, b) }
        dynamic {
            a Ident(op) b where spelled(op) => node!(op, a, b),
            Ident(op) a where op.strip_prefix("pre").and_then(spelled) => node!(op, a),
            a Ident(op) where op.strip_prefix("post").and_then(spelled) => node!(op, a),
        }
        atom { Number(n) => n.show(), Ident(x) => x.show(), "(" e ")" => e }
    }
}

#[test]
fn infix_operators_mix_with_static_ones() {
    check(
        G::expr,
        &[
            ("1 l5 2 l5 3", "(l5 (l5 1 2) 3)"),
            ("1 r5 2 r5 3", "(r5 1 (r5 2 3))"),
            ("1 l5 2 + 3 l9 4 ^ 5", "(l5 1 (+ 2 (^ (l9 3 4) 5)))"),
            ("1 + 2 l6 3 + 4", "(+ (l6 (+ 1 2) 3) 4)"),
            ("1 ^ 2 r8 3 ^ 4", "(^ 1 (r8 2 (^ 3 4)))"),
            ("-1 l9 2 l5 3", "(l5 (- (l9 1 2)) 3)"),
            ("1 l0 2 r60000 3 l0 4", "(l0 (l0 1 (r60000 2 3)) 4)"),
            ("1 l60001 2", "TrailingInput at 2..8"),
            ("1 x 2", "TrailingInput at 2..3"),
        ],
    );
}

#[test]
fn prefix_and_postfix_operators() {
    check(
        G::expr,
        &[
            ("prer5 1 + 2", "(prer5 (+ 1 2))"),
            ("prer7 1 + x", "(+ (prer7 1) x)"),
            ("1 ^ prer5 2 + 3", "(^ 1 (prer5 (+ 2 3)))"),
            ("prer7 prer7 1", "(prer7 (prer7 1))"),
            ("1 + 2 postl5", "(postl5 (+ 1 2))"),
            ("1 + 2 postl7 postl7", "(+ 1 (postl7 (postl7 2)))"),
            ("1 postl5 ^ 2", "(^ (postl5 1) 2)"),
        ],
    );
}

#[test]
fn one_level_needs_one_associativity() {
    check(
        G::expr,
        &[
            ("1 l5 2 r5 3", "NeedsParentheses at 7..9"),
            ("1 r5 2 l5 3", "NeedsParentheses at 7..9"),
            ("1 n5 2 n5 3", "NeedsParentheses at 7..9"),
            ("1 l5 2 + 3 n5 4", "NeedsParentheses at 11..13"),
            ("1 + 2 r6 3", "NeedsParentheses at 6..8"),
            ("1 r6 2 + 3", "NeedsParentheses at 7..8"),
            ("1 l8 2 ^ 3", "NeedsParentheses at 7..8"),
            ("(1 l5 2) r5 (3 n5 4)", "(r5 (l5 1 2) (n5 3 4))"),
        ],
    );
    check(
        |input| G::expr(input).unwrap_err().to_string(),
        &[("1 + 2 r6 3", "`+` and `r6` share a level but not an associativity; add parentheses at 6..8")],
    );
}

#[test]
fn the_input_defines_its_own_operators() {
    pratt! {
        grammar Defining(table: &mut HashMap<char, Option<Fixity>>);
        tokens Token;
        pub program -> Vec<String> { all:statement* sep(Semicolon) => all }
        statement -> String {
            Bang Op(c) Int(power) => { table.insert(c, fixity(power.try_into()?, Left)); c.show() }
            e:expr => e,
        }
        expr -> String {
            dynamic { a Op(c) b where table.get(c).copied().flatten() => node!(c, a, b) }
            atom    { Name(x) => x }
        }
    }
    check(
        on_every_stream!(|input| Defining::program(input, &mut HashMap::new())),
        &[
            ("!% 1; !^ 2; a % b ^ c; !% 3; a % b ^ c", "[% ^ (% a (^ b c)) % (^ (% a b) c)]"),
            ("a % b; !% 1", "TrailingInput at 1..2"),
        ],
    );
}
