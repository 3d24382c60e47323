//! The `fixity` example.

#[path = "../examples/fixity/grammar.rs"]
mod grammar;
#[path = "../examples/fixity/operators.rs"]
mod operators;
mod support;

use grammar::parenthesise;
use pratt_runtime::ErrorKind::{Custom, MissingOperand, NeedsParentheses};

#[test]
fn declarations_decide_the_grouping() {
    for (input, output) in [
        ("infixl 6 <+>; infixr 7 <*>; a <+> b <*> c", "(a <+> (b <*> c))"),
        ("infixl 7 <+>; infixr 6 <*>; a <+> b <*> c", "((a <+> b) <*> c)"),
        ("infixl 6 +, -; a - b + 1", "((a - b) + 1)"),
        ("infixr 0 $; f $ g $ x", "(f $ (g $ x))"),
        ("infixr ∘; f ∘ g ∘ h", "(f ∘ (g ∘ h))"),
        ("infix 4 ==; infixr 3 &&; a == b && (c == d) == e", "((a == b) && ((c == d) == e))"),
        ("a + b * c", "((a + b) * c)"),
        ("infixr 8 ^; a ^ b ? c", "(a ^ (b ? c))"),
        ("infixl 5 <; infixr 5 >; (a < b) > c", "((a < b) > c)"),
    ] {
        assert_eq!(parenthesise(input).as_deref(), Ok(output), "{input}");
    }
}

#[test]
fn refuses_what_has_no_one_grouping() {
    for (input, kind, words) in [
        ("infix 4 ==; a == b == c", NeedsParentheses, "`==` and `==`"),
        ("infixl 5 <; infixr 5 >; a < b > c", NeedsParentheses, "`<` and `>`"),
        ("infixl 5 <; infixr 5 >; a > b < c", NeedsParentheses, "`>` and `<`"),
        ("infixl 5 <; infixr 5 >; a < b * c > d", NeedsParentheses, "`<` and `>`"),
        ("infixl 5 <; infix 5 ==; a == b < c", NeedsParentheses, "`==` and `<`"),
        ("infixr 9 .; f . g ? h", NeedsParentheses, "`.` and `?`"),
        ("infixl 10 +; a", Custom, "from 0 to 9"),
        ("infixl 1.5 +; a", Custom, "from 0 to 9"),
        ("infixl 1 +; infixr 2 +; a", Custom, "`+` is declared twice"),
        ("infixl 1 +;", MissingOperand, "expected a declaration or an expression"),
    ] {
        let error = parenthesise(input).unwrap_err();
        assert!(error.kind() == kind && error.message().contains(words), "{input}: {error:?}");
    }
}

#[test]
fn survives_depth_and_damage() {
    let shapes = [["(", "a", ")"], ["a^", "a", ""], ["a+", "a", ""], ["a=(", "a", ")"]];
    support::check_depth(&shapes, |input| parenthesise(&format!("infixr 8 ^; infix 4 =; {input}")));
    support::check_hostile(&["infixl 6 +, -; infixr 6 ^; a + (b ^ 2) - c", "infix 4 ==; a == b <> c"], parenthesise);
}

#[test]
fn a_declaration_lasts_for_its_line() {
    let run = support::run_example("fixity", &[], b"infixr 5 ++; a ++ b ++ c\na ++ b ++ c\n");
    assert_eq!(run.stdout, "(a ++ (b ++ c))\n((a ++ b) ++ c)\n");
}
