//! The Rust in a row: when it runs, what it may contain, and its `span`.

use std::collections::BTreeMap;

use logos::Logos;
use pratt_runtime::pratt;

use crate::check::{Show, check};
use crate::token::Token;

#[test]
fn actions_run_left_to_right_and_once() {
    pratt! {
        grammar G(code: &mut Vec<String>);
        pub expr -> () {
            right choice {
                c "?" test @ do { code.push("test".into()); code.len() } t ":" do { code.push("else".into()) } e
                    => code.push(format!("end@{test}")),
            }
            left    and     { a "and" do { code.push("jump".into()) } b => code.push("and".into()) }
            left    sum     { a "+" b => code.push("+".into()) }
            left    product { a "*" b => code.push("*".into()) }
            prefix  sign    { "-" a => code.push("neg".into()) }
            right   power   { a "^" b => code.push("^".into()) }
            postfix call    { f "(" (x do { code.push("push".into()) })* sep(",") ")" => code.push(format!("call/{}", x.len())) }
            atom            { Ident(x) => code.push(x.into()), "(" e ")" => e }
        }
    }
    let compile = |input| {
        let mut code = Vec::new();
        G::expr(input, &mut code).map(|()| code)
    };
    check(
        compile,
        &[
            ("a + b * c + d", "[a b c * + d +]"),
            ("a * b + -c ^ d ^ e", "[a b * c d e ^ ^ neg +]"),
            ("a and b + c and d", "[a jump b c + and jump d and]"),
            ("a ? b : c ? d : e", "[a test b else c test d else e end@6 end@2]"),
            ("f(a, b + c)()", "[f a push b c + push call/2 call/0]"),
        ],
    );
}

#[test]
fn a_mid_row_action_sees_earlier_items_and_can_fail() {
    pratt! {
        grammar G<'src>(scope: &mut Vec<(&'src str, i64)>);
        pub expr -> i64 {
            prefix bind { "let" Ident(x) "=" v "in" do { scope.push((x, v)) } body => { scope.pop(); body } }
            left   sum  { a "+" b => a + b, a "/" half @ do { (a % 2 == 0).then_some(a / 2).ok_or("odd")? } b => half + b }
            atom {
                Number(n) => n.parse()?,
                Ident(x) => scope.iter().rfind(|(name, _)| *name == x).ok_or("unbound")?.1,
                "(" e ")" => e,
            }
        }
    }
    check(
        |input| G::expr(input, &mut Vec::new()).map_err(|error| error.message().show()),
        &[
            ("let x = 1 in (let x = x + 1 in x) + x", "3"),
            ("(let x = 1 in x) + x", "unbound"),
            ("8 / 1", "5"),
            ("7 / )", "odd"),
        ],
    );
}

#[test]
fn an_action_is_plain_rust() {
    struct Pair {
        left: i64,
        right: i64,
    }
    macro_rules! checked {
        ($value:expr) => {
            $value.ok_or("overflow")
        };
    }
    pratt! {
        grammar G;
        pub expr -> i64 {
            left compare { a "<" b => i64::from(a < b), a ">" b => i64::from(a > b), a "|" b => a | b, a "<<" b => a << b }
            left sum {
                a "+" b => checked!(a.checked_add(b))?,
                a "-" b => match (a, b) { (0, _) => 0, (a, b) => a - b }
                a "max" b => if a < b { b } else { a }
                a "min" b => [a, b].into_iter().fold(i64::MAX, |least, next| least.min(next)),
                a "keys" b => BTreeMap::<i64, ()>::from([(a, ()), (b, ())]).len().try_into()?,
                a "pair" b => { let Pair { left, right } = Pair { left: a, right: b }; left * 10 + right }
                a "cast" b => <i64 as std::ops::Mul<i64>>::mul(a, b),
                mut a "inc" b => { a += b; a },
            }
            left product {
                a "/" b => { if b == 0 { return Err("division by zero")?; } a / b }
                a "root" b => 'search: { for n in 0..a { if n * n >= b { break 'search n; } } -1 }
                a "local" b => (|| Some(a.checked_sub(b)? + 1))().unwrap_or(0),
                a "hidden" b => vec![a.checked_div(b).ok_or("in a macro")?, 1].into_iter().sum(),
            }
            atom { Number(n) => n.parse::<i64>()? }
        }
    }
    check(
        |input| G::expr(input).map_err(|error| error.to_string()),
        &[
            ("1 < 2 | 4 << 1", "10"),
            ("5 - 2 max 7 min 6", "6"),
            ("3 keys 3 pair 2 cast 2 inc 1", "25"),
            ("9 root 16", "4"),
            ("9 local 2", "8"),
            ("1 + 6 / 0", "division by zero at 4..9"),
            ("6 hidden 0", "in a macro at 0..10"),
            ("9223372036854775807 + 1 + 1", "overflow at 0..23"),
            ("1 + 1.5", "invalid digit found in string at 4..7"),
        ],
    );
}

#[test]
fn span_covers_the_row_in_text() {
    pratt! {
        grammar G;
        scanner { block_comment "/*" "*/"; }
        pub expr -> String {
            right    choice  { c "?" t ":" e => node!(span, c, t, e) }
            nonassoc range   { a? ".." b? => node!(span, a, b) }
            left     chain   { a ("<" b)+ => node!(span, a, b) }
            left     sum     { a "+" b => node!("+", a, b) }
            left     product { a "*" b => node!(span, a, b), a "/" so_far @ do { span } b => node!(so_far, a, b) }
            prefix   sign    { "-" a => node!(span, a) }
            right    power   { a "^" b => node!(span, a, b) }
            left     apply   { f x => node!(span, f, x) }
            postfix  call    { a "!" => node!(span, a), a "[" i* sep(",") "]" => node!(span, a, i) }
            atom             { Ident(x) => x.show(), Number(_) => span.show(), "(" e ")" => e, "{" e:nothing "}" => e }
        }
        nothing -> String { "~"? => format!("{span:?}") }
    }
    check(
        G::expr,
        &[
            ("(p + q) * r", "(0..11 (+ p q) r)"),
            ("p * (q + r) ", "(0..11 p (+ q r))"),
            ("p + q * r * s + t", "(+ (+ p (4..13 (4..9 q r) s)) t)"),
            ("  12 /* c */ ", "2..4"),
            ("é * /* c */ 名 /* d */", "(0..16 é 名)"),
            ("p * - -q!", "(0..9 p (4..9 (6..9 (7..9 q))))"),
            ("p ^ q ^ (r)", "(0..11 p (4..11 q r))"),
            ("p ? q : r ? s : t", "(0..17 p q (8..17 r s t))"),
            ("p < q < r ", "(0..9 p [q r])"),
            (" .. ", "(1..3 _ _)"),
            ("(p .. )", "(1..5 p _)"),
            ("f x (y)", "(0..7 (0..3 f x) y)"),
            ("(p)[q, r][]", "(0..11 (0..9 p [q r]) [])"),
            ("p / q", "(0..3 p q)"),
            ("{ ~ }", "2..3"),
            ("{  }", "3..3"),
        ],
    );
}

#[test]
fn span_has_the_units_of_the_stream() {
    pratt! {
        grammar G;
        tokens Token;
        pub expr -> String {
            left    product { a op @ Star b => node!(span, op.span, a, b) }
            prefix  sign    { Minus a => node!(span, a) }
            postfix bang    { a Bang => node!(span, a) }
            atom            { Name(_) => span.show(), LParen e RParen => e }
        }
    }
    check(on_every_stream!(|input| G::expr(input)), &[("(pp) * -qq!", "(0..7 3..4 1..2 (4..7 (5..7 5..6)))")]);
    check(|input| G::expr(Token::lexer(input)), &[(" (pp) * -qq! ", "(1..12 6..7 2..4 (8..12 (9..12 9..11)))")]);
}
