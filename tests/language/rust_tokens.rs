//! A `proc_macro2::TokenStream` as input.

use pratt_runtime::{Error, pratt};
use proc_macro2::{Delimiter, Group, Span, TokenStream};
use quote::quote;

use crate::check::{Show, check};

pratt! {
    grammar G;
    tokens proc_macro2;
    pub expr -> String {
        nonassoc range   { a op @ (".." | "..=") b => node!(op, op.span, a, b) }
        left     and     { a "&&" b => node!("&&", a, b) }
        left     bits    { a "&" b => node!("&", a, b) }
        left     sum     { a "+" b => node!("+", a, b), a "-" b => node!("-", a, b) }
        left     product { a "*" b => node!("*", a, b), a "/" b => node!(span, a, b) }
        prefix   unary   { "-" a => node!("-", a), "&" Lifetime(name)? a => node!("ref", name, a) }
        postfix  call    { a "[" i "]" => node!("index", a, i), a "." Ident("await") => node!("await", a) }
        atom {
            Ident(x) => x.show(),
            Literal(x) => x.show(),
            "(" e ")" => e,
            "if" c "{" t "}" => node!("if", c, t),
            "byte" Literal(x) => x.to_string().parse::<u8>()?.to_string(),
        }
    }
}

fn parse(input: &str) -> Result<String, Error<Span>> {
    G::expr(input.parse().unwrap())
}

#[test]
fn classes_keywords_and_brackets() {
    check(
        parse,
        &[
            (r#"1.5f32 + "s" * b'c'"#, r#"(+ 1.5f32 (* "s" b'c'))"#),
            ("&'a x + &y", "(+ (ref a x) (ref _ y))"),
            ("if (a + b)[c] { r#if }", "(if (index (+ a b) c) r#if)"),
            ("await.await", "(await await)"),
            ("(p + q) / r", "(0..11 (+ p q) r)"),
        ],
    );
}

#[test]
fn only_joint_punctuation_is_glued() {
    check(
        parse,
        &[
            ("a && b", "(&& a b)"),
            ("a & &b", "(& a (ref _ b))"),
            ("a&&&b", "(&& a (ref _ b))"),
            ("a..=-b", "(..= 1..4 a (- b))"),
            ("a.. =b", "MissingOperand at 4..5"),
            ("a--b", "(- a (- b))"),
        ],
    );
}

#[test]
fn an_invisible_group_is_one_operand() {
    let invisible = |tokens: TokenStream| Group::new(Delimiter::None, tokens);
    let (sum, name) = (invisible(quote!(a + b)), invisible(quote!(c)));
    assert_eq!(G::expr(quote!(#sum * #name)).show(), "(* (+ a b) c)");
}

#[test]
fn an_error_stands_at_its_token() {
    let converted = |input| parse(input).map_err(|error| format!("{}: {error}", error.span().show()));
    check(
        converted,
        &[
            ("a + (b *)", "8..9: expected an expression after `*`, found `)`"),
            ("a + # b", "4..5: expected an expression after `+`, found `#`"),
            ("a +", "2..3: expected an expression after `+`, found end of input"),
            ("a[b 'c]", "4..6: expected `]` or an operator, found `'c`"),
            ("a 1u8", "2..5: expected an operator or end of input, found `1u8`"),
            ("a..b..=c", "4..7: `..` and `..=` cannot be chained; add parentheses"),
            ("a + byte 256", "4..12: number too large to fit in target type"),
            ("", "0..0: the input is empty: expected an expression"),
        ],
    );
}

#[test]
fn an_invisible_group_is_one_operand_without_a_row_for_parentheses() {
    pratt! {
        grammar Bare;
        tokens proc_macro2;
        pub logic -> String {
            left or { a "||" b => node!("||", a, b) }
            atom    { e:expr => e }
        }
        expr -> String {
            nonassoc compare { a "<" b => node!("<", a, b) }
            left     sum     { a "+" b => node!("+", a, b) }
            left     product { a "*" b => node!("*", a, b) }
            prefix   sign    { "-" a => node!("-", a) }
            postfix  call    { f "(" args* sep(",") ")" => node!("call", f, args) }
            atom             { Ident(x) => x.show() }
        }
    }
    let invisible = |tokens: TokenStream| Group::new(Delimiter::None, tokens);
    let [sum, negated, less, either] = [quote!(a + b), quote!(-a), quote!(a < b), quote!(a || b)].map(invisible);
    let nested = invisible(quote!(#sum * c + d));
    for (input, tree) in [
        (quote!(#sum * c), "(* (+ a b) c)"),
        (quote!(c * #sum * #sum), "(* (* c (+ a b)) (+ a b))"),
        (quote!(-#sum), "(- (+ a b))"),
        (quote!(#negated(x, #sum)), "(call (- a) [x (+ a b)])"),
        (quote!(#nested * e), "(* (+ (* (+ a b) c) d) e)"),
        (quote!(#less < c), "(< (< a b) c)"),
        (quote!(c || #either || #sum * d), "(|| (|| c (|| a b)) (* (+ a b) d))"),
    ] {
        assert_eq!(Bare::logic(input).show(), tree);
    }
}

#[test]
fn split_tokens_are_read_as_their_start() {
    pratt! {
        grammar Types;
        tokens proc_macro2;
        scanner { split ">>" ">=" ">>="; }
        pub ty -> String {
            Ident(name) => name.show(),
            Ident(name) "<" inner ">" => node!(name, inner),
        }
        pub closers -> u8 { _:two => 2, _:three => 3 }
        two -> () { ">" ">" "!" => () }
        three -> () { ">" ">" "=" => () }
    }
    assert_eq!(Types::ty(quote!(A<B<C<D>>>)).unwrap(), "(A (B (C D)))");
    assert_eq!(Types::closers(">>=".parse().unwrap()).unwrap(), 3);
    assert_eq!(Types::closers(">>!".parse().unwrap()).unwrap(), 2);
}

#[test]
fn an_operator_that_rust_lacks_is_taken_joint_or_apart() {
    pratt! {
        grammar Power;
        tokens proc_macro2;
        pub expr -> String {
            left  product { a "*" b => node!("*", a, b) }
            right power   { a ("**" | "*" "*") b => node!("**", a, b) }
            atom          { Ident(x) => x.show() }
        }
    }
    for input in [quote! { a * b ** c }, "a * b ** c".parse().unwrap()] {
        assert_eq!(Power::expr(input).show(), "(* a (** b c))");
    }
}
