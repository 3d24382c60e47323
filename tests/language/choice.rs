//! Choosing among rows with a common start.

use pratt_runtime::pratt;

use crate::check::{Show, check};
use crate::token::Token;

#[test]
fn infix_where_an_operand_follows() {
    pratt! {
        grammar G;
        pub expr -> String {
            left sum     { a "+" b => node!("+", a, b) }
            left product { a "%" b => node!("mod", a, b), a "%" => node!("percent", a) }
            atom         { Ident(x) => x.show(), "(" e ")" => e }
        }
        pub apart -> String {
            left    product { a "%" b => node!("mod", a, b), a "*" b => node!("*", a, b) }
            postfix unit    { a "%" => node!("percent", a) }
            atom            { Ident(x) => x.show() }
        }
    }
    check(
        G::expr,
        &[
            ("p % q", "(mod p q)"),
            ("p %", "(percent p)"),
            ("p % + q", "(+ (percent p) q)"),
            ("p % % (q %)", "(mod (percent p) (percent q))"),
        ],
    );
    check(
        G::apart,
        &[
            ("p * q %", "(* p (percent q))"),
            ("p * q % r", "(mod (* p q) r)"),
            ("p % % q %", "(mod (percent p) (percent q))"),
        ],
    );
}

#[test]
fn the_longer_run_of_tokens_wins() {
    pratt! {
        grammar G;
        pub expr -> String {
            prefix not { "not" a => node!("not", a) }
            left is {
                a "is" b => node!("is", a, b),
                a "is" "not" b => node!("isnt", a, b),
                a "is" "not" "distinct" "from" b => node!("same", a, b),
            }
            left    member { a "not" "in" b => node!("out", a, b) }
            left    sum    { a "+" b => node!("+", a, b) }
            postfix null   { a "not" "null" => node!("set", a) }
            atom           { Ident(x) => x.show(), "(" e ")" => e }
        }
    }
    check(
        G::expr,
        &[
            ("a is not b", "(isnt a b)"),
            ("a is (not b)", "(is a (not b))"),
            ("a is not not b", "(isnt a (not b))"),
            ("a is not distinct from b + c", "(same a (+ b c))"),
            ("a + b not in c", "(out (+ a b) c)"),
            ("a + b not null", "(+ a (set b))"),
            ("a not", "UnexpectedToken at 5..5"),
            ("a + b not c", "UnexpectedToken at 10..11"),
            ("a is not distinct b", "UnexpectedToken at 18..19"),
        ],
    );
}

#[test]
fn a_partly_matched_operator_consumes_nothing() {
    pratt! {
        grammar Text;
        pub column -> String { e:expr n @ ("not" "null" => "required")? => node!(e, n) }
        expr -> String {
            left member { a "not" "in" b => node!("out", a, b) }
            right power { a "^" b => node!("^", a, b) }
            atom        { Ident(x) => x.show() }
        }
    }
    check(
        Text::column,
        &[
            ("a ^ b ^ c not null", "((^ a (^ b c)) required)"),
            ("a not in b not null", "((out a b) required)"),
            ("a not in b", "((out a b) _)"),
        ],
    );

    pratt! {
        grammar Enum;
        tokens Token;
        pub column -> String { e:expr (Not Name(n))? => node!(e, n) }
        expr -> String {
            left member { a Not In b => node!("out", a, b), a Name(x) Name(y) Bang b => node!(x, y, a, b) }
            atom        { Int(n) => n.show() }
        }
    }
    check(
        on_every_stream!(|input| Enum::column(input)),
        &[
            ("1 not in 2 not null", "((out 1 2) null)"),
            ("1 p q ! 2 not null", "((p q 1 2) null)"),
            ("1 p q 2", "UnexpectedToken at 3..4"),
        ],
    );
}

#[test]
fn common_starts_run_through_operands_lists_and_groups() {
    pratt! {
        grammar G;
        pub expr -> String {
            prefix branch {
                "if" c "then" t => node!("when", c, t),
                "if" test "then" yes "else" no => node!("if", test, yes, no),
            }
            left sum { a "+" b => node!("+", a, b) }
            postfix index {
                a "[" i "]" => node!("index", a, i),
                list "[" from ":" to "]" => node!("slice", list, from, to),
                a "[" ":" to "]" => node!("head", a, to),
            }
            atom {
                Ident(x) => x.show(),
                Ident(module) "::" Ident(x) => node!("::", module, x),
                Ident(name) "!" "(" e ")" => node!("macro", name, e),
                "(" ")" => "unit".show(),
                "(" e ")" => e,
                "(" first "," rest* sep(",") ")" => node!("tuple", first, rest),
                "<" items+ sep(",") ">" => node!("list", items),
                "<" heads+ sep(",") "|" tail ">" => node!("cons", heads, tail),
                "{" (Number(n) ":")? e "}" => node!("set", n, e),
                "{" (Number(size) ":")? e "for" Ident(x) "}" => node!("for", size, e, x),
            }
        }
    }
    check(
        G::expr,
        &[
            ("if a then b + c", "(when a (+ b c))"),
            ("if a then if b then c else d", "(when a (if b c d))"),
            ("if a then if b then c else d else e", "(if a (if b c d) e)"),
            ("a[b][c:d][:e]", "(head (slice (index a b) c d) e)"),
            ("a + m::b + v!(c)", "(+ (+ a (:: m b)) (macro v c))"),
            ("((), (a), (b,))", "(tuple unit [a (tuple b [])])"),
            ("<a, <b> | <c, d>>", "(cons [a (list [b])] (list [c d]))"),
            ("{1: {a} for x}", "(for 1 (set _ a) x)"),
            ("{{2: a} for x}", "(for _ (set 2 a) x)"),
            ("a[b c]", "UnexpectedToken at 4..5"),
            ("m::", "UnexpectedToken at 3..3"),
        ],
    );
}

#[test]
fn common_starts_keep_owned_payloads() {
    pratt! {
        grammar G;
        tokens Token;
        pub expr -> String {
            left sum { a Plus b => node!("+", a, b) }
            atom {
                Name(x) => x,
                Name(_) Bang => "dropped".show(),
                Name(f) LParen args* sep(Comma) RParen => node!(f, args),
                Name(g) LParen params* sep(Comma) RParen Arrow Name(body) => node!("define", g, params, body),
                LBracket Name(k) Equal v RBracket => node!("pair", k, v),
                LBracket Name(from) Equal v Semicolon Name(to) RBracket => node!("triple", from, v, to),
                Int(0) Star Name(x) => node!("none", x),
                Int(n) Star Int(m) => (n * m).show(),
            }
        }
    }
    check(
        on_every_stream!(|input| G::expr(input)),
        &[
            ("a + b!", "(+ a dropped)"),
            ("f(a, g())", "(f [a (g [])])"),
            ("f(a, b) => c", "(define f [a b] c)"),
            ("[k = [l = v; m]]", "(pair k (triple l v m))"),
            ("0 * x", "(none x)"),
            ("0 * 3", "0"),
            ("2 * 3", "6"),
            ("2 * x", "UnexpectedToken at 2..3"),
        ],
    );
}

#[test]
fn contextual_keywords() {
    pratt! {
        grammar G;
        pub expr -> String {
            left   sum  { a "+" b => node!("+", a, b), a Ident("plus") b => node!("plus", a, b) }
            prefix wait { Ident("await") a => node!("await", a) }
            atom        { Ident(x) => x.show(), Ident("nil") => "NIL".show(), Number("0") => "zero".show(), Number(n) => n.show() }
        }
    }
    check(
        G::expr,
        &[
            ("plus plus plus", "(plus plus plus)"),
            ("await a + nil", "(+ (await a) NIL)"),
            ("await + nils", "(+ await nils)"),
            ("await await", "(await await)"),
            ("0 + 00", "(+ zero 00)"),
            ("a minus b", "TrailingInput at 2..7"),
        ],
    );
}

#[test]
fn a_list_of_one_token_is_looked_past() {
    pratt! {
        grammar G;
        pub expr -> String {
            right arrow { "(" Ident(names)* sep(",") ")" "=>" body => node!("fn", names, body) }
            left  sum   { a "+" b => node!("+", a, b) }
            atom        { Ident(x) => x.show(), "(" e ")" => e }
        }
    }
    check(
        G::expr,
        &[
            ("(a)", "a"),
            ("(a) + (b + c)", "(+ a (+ b c))"),
            ("() => a", "(fn [] a)"),
            ("(a) => (a)", "(fn [a] a)"),
            ("(a, b, c) => a", "(fn [a b c] a)"),
            ("(a, b)", "UnexpectedToken at 6..6"),
        ],
    );
}

#[test]
fn an_operand_takes_what_could_also_start_the_next_statement() {
    pratt! {
        grammar G;
        pub program -> Vec<String> { all:statement* => all }
        statement -> String { "return" e:expr => node!("return", e), e:expr => e }
        arguments -> String { "(" e:expr ")" => e }
        expr -> String {
            postfix call { f a:arguments => node!(f, a) }
            atom         { Ident(x) => x.show(), "(" e ")" => e }
        }
    }
    check(G::program, &[("a b (c) return d (e)", "[a (b c) (return (d e))]")]);
}
