//! The five rules by which a table accepts or refuses an operand.

use pratt_runtime::pratt;

use crate::check::{Show, check};

/// The same levels, with or without `strict;`.
macro_rules! layers {
    ($name:ident $($strictness:tt)*) => {
        pratt! {
            grammar $name;
            pub expr -> String {
                $($strictness)*
                unordered coalesce, or;

                right    assign   { target:call "=" value => node!("=", target, value) }
                left     coalesce { a "??" b => node!("??", a, b) }
                left     or       { a "||" b => node!("||", a, b) }
                prefix   not      { "not" a => node!("not", a) }
                nonassoc is       { a:is "null" => node!("null", a), a "is" b => node!("is", a, b) }
                nonassoc compare  { a "==" b => node!("==", a, b), a "<" b => node!("<", a, b) }
                left     sum      { a "+" b => node!("+", a, b) }
                left     product  { a "*" b => node!("*", a, b) }
                prefix   sign     { "-" a => node!("-", a) }
                right    power    { a "**" b:sign => node!("**", a, b) }
                postfix  call     { a "!" => node!("!", a) }
                atom              { Ident(x) => x.show(), "(" e ")" => e }
            }
        }
    };
}

layers!(Lenient);
layers!(Strict strict;);

#[track_caller]
fn check_both(cases: &[(&str, &str)]) {
    check(Lenient::expr, cases);
    check(Strict::expr, cases);
}

#[test]
fn a_loose_operator_stands_anywhere_unless_the_rule_is_strict() {
    check(
        Lenient::expr,
        &[
            ("a * not b + c", "(* a (not (+ b c)))"),
            ("-not a || b", "(|| (- (not a)) b)"),
            ("a null + b", "(+ (null a) b)"),
        ],
    );
    check(
        Strict::expr,
        &[
            ("a * not b + c", "NeedsParentheses at 4..7"),
            ("a null + b", "NeedsParentheses at 7..8"),
            ("a * (not b)", "(* a (not b))"),
        ],
    );
    check_both(&[
        ("a ** -b * c", "(* (** a (- b)) c)"),
        ("-a ** b!", "(- (** a (! b)))"),
        ("not not a < b", "(not (not (< a b)))"),
    ]);
}

#[test]
fn a_nonassoc_level_does_not_chain() {
    check_both(&[
        ("a == b == c", "NeedsParentheses at 7..9"),
        ("x || a == b < c", "NeedsParentheses at 12..13"),
        ("a < b + c < d", "NeedsParentheses at 10..11"),
        ("(a == b) == (c < d)", "(== (== a b) (< c d))"),
        ("a < b is c < d", "(is (< a b) (< c d))"),
    ]);
}

#[test]
fn unordered_levels_do_not_mix() {
    check_both(&[
        ("a ?? b || c", "NeedsParentheses at 7..9"),
        ("a || b ?? c", "NeedsParentheses at 7..9"),
        ("a ?? (b || c) ?? d", "(?? (?? a (|| b c)) d)"),
        ("a ?? b + c", "(?? a (+ b c))"),
    ]);
}

#[test]
fn a_written_left_floor_is_enforced_and_can_let_its_level_in() {
    check_both(&[
        ("a! = b = c + d", "(= (! a) (= b (+ c d)))"),
        ("a * b = c", "NeedsParentheses at 6..7"),
        ("-a = b", "NeedsParentheses at 3..4"),
        ("(a * b) = c", "(= (* a b) c)"),
        ("a null null", "(null (null a))"),
        ("a null is b", "NeedsParentheses at 7..9"),
    ]);
}

#[test]
fn numbered_levels_come_in_any_order() {
    pratt! {
        grammar G;
        pub expr -> String {
            right power   = 60000 { a "^" b => node!("^", a, b) }
            left  sum     = 0     { a "+" b => node!("+", a, b) }
            left  product = 1     { a "*" b => node!("*", a, b) }
            atom                  { Ident(x) => x.show() }
        }
    }
    check(G::expr, &[("a + b * c ^ d ^ e * f + g", "(+ (+ a (* (* b (^ c (^ d e))) f)) g)")]);
}
