//! Each form of item, and the shapes of row that they make.

use pratt_runtime::pratt;

use crate::check::{Show, check};
use crate::token::Token;

#[test]
fn mixfix_rows() {
    pratt! {
        grammar G;
        pub expr -> String {
            prefix  branch { "if" c "then" t "else" e => node!("if", c, t, e) }
            right   choice { c "?" t ":" e => node!("?", c, t, e) }
            left    sum    { a "+" b => node!("+", a, b), a "not" "in" b => node!("not-in", a, b) }
            postfix index  { a "[" i "]" => node!("index", a, i), a "." Ident(field) => node!(".", a, field) }
            atom           { Ident(x) => x.show(), "|" e "|" => node!("abs", e), "<" _ "," e ">" => e }
        }
    }
    check(
        G::expr,
        &[
            ("a ? b ? c : d : e ? f : g", "(? a (? b c d) (? e f g))"),
            ("a + b ? c + d : e + f", "(? (+ a b) (+ c d) (+ e f))"),
            ("a + if b then c else d + e", "(+ a (if b c (+ d e)))"),
            ("a not in b + c", "(+ (not-in a b) c)"),
            ("a[b ? c : d].e[f]", "(index (. (index a (? b c d)) e) f)"),
            ("| |a| + b|", "(abs (+ (abs a) b))"),
            ("<a, b>", "b"),
            ("a ? b", "UnexpectedToken at 5..5"),
            ("a.+", "UnexpectedToken at 2..3"),
        ],
    );
}

#[test]
fn operands_of_a_level_or_another_rule() {
    pratt! {
        grammar G;
        pub expr -> String {
            left    sum     { a "+" b => node!("+", a, b) }
            postfix cast    { a "as" t:ty => node!("as", a, t), a "to" t:ty.pointer => node!("to", a, t) }
            prefix  sign    { "-" a => node!("-", a), "all" a:expr => node!("all", a) }
            right   power   { a "^" b:sign => node!("^", a, b) }
            atom            { Ident(x) => x.show(), "[" e:sign "]" => node!("tight", e) }
        }
        ty -> String {
            right  arrow   { a "->" b => node!("->", a, b) }
            prefix pointer { "*" a => node!("*", a) }
            atom           { Ident(x) => x.show(), "{" size:expr "}" => node!("array", size) }
        }
    }
    check(
        G::expr,
        &[
            ("-a as *t -> u + b", "(+ (as (- a) (-> (* t) u)) b)"),
            ("a as t as {b + c as u}", "(as (as a t) (array (+ b (as c u))))"),
            ("a to *t", "(to a (* t))"),
            ("a to t -> u", "TrailingInput at 7..9"),
            ("a ^ -b ^ c + d", "(+ (^ a (- (^ b c))) d)"),
            ("-all a + b", "(- (all (+ a b)))"),
            ("[-a ^ b]", "(tight (- (^ a b)))"),
            ("[a + b]", "UnexpectedToken at 3..4"),
        ],
    );
}

#[test]
fn a_tight_operator_with_a_loose_right_floor() {
    pratt! {
        grammar G;
        pub expr -> String {
            left  and    { a "&&" b => node!("&&", a, b) }
            right assign { a "=" b:and => node!("=", a, b) }
            atom         { Ident(x) => x.show() }
        }
    }
    check(G::expr, &[("p && q = r", "(&& p (= q r))"), ("p = q && r = s", "(= p (&& q (= r s)))")]);
}

#[test]
fn alternatives() {
    pratt! {
        grammar G;
        pub expr -> String {
            left member { a op @ ("not" "in" => "out", "in" => "in", "is" "not"? => "is") b => node!(op, a, b) }
            left sum    { a op @ ("+" | "-") b => node!(op, op.span, a, b) }
            prefix sign { ("~" | "!") a => node!("not", a) }
            atom {
                (Ident(x) | Number(x)) => x.show(),
                "[" ("a:" x | "b:" y) "]" => node!("either", x, y),
                "{" ("<" x | ">" x y:atom) "}" => node!("both", x, y),
            }
        }
    }
    check(
        G::expr,
        &[
            ("a + 1 - c", "(- 6..7 (+ 2..3 a 1) c)"),
            ("a not in b in c is not d is e", "(is (is (in (out a b) c) d) e)"),
            ("~!a", "(not (not a))"),
            ("[a: p]", "(either p _)"),
            ("[b: p]", "(either _ p)"),
            ("{< p}", "(both p _)"),
            ("{> p q}", "(both p q)"),
            ("[p]", "UnexpectedToken at 1..2"),
        ],
    );
}

#[test]
fn optional_items_and_groups() {
    pratt! {
        grammar G;
        pub expr -> String {
            prefix  borrow { "&" m @ "mut"? a => node!("&", m, a) }
            postfix slice  { a "[" from? ":" to? (":" step?)? "]" => node!("slice", a, from, to, format!("{step:?}")) }
            atom           { Ident(x) => x.show(), "<" Number(n)? ("," Ident(k) "=" v)? ">" => node!("tag", n, k, v) }
        }
    }
    check(
        G::expr,
        &[
            ("& &mut a", "(& _ (& mut a))"),
            ("a[:]", "(slice a _ _ None)"),
            ("a[b:]", "(slice a b _ None)"),
            ("a[:c:]", "(slice a _ c Some(None))"),
            ("a[b:c:d]", r#"(slice a b c Some(Some("d")))"#),
            ("<>", "(tag _ _ _)"),
            ("<1, k = &v>", "(tag 1 k (& _ v))"),
            ("<, k>", "UnexpectedToken at 4..5"),
        ],
    );
}

#[test]
fn repeated_and_separated_items() {
    pratt! {
        grammar G;
        pub expr -> String {
            left sum { a "+" b => node!("+", a, b) }
            atom {
                Ident(x) => x.show(),
                "any" Number(n)* ";" => n.show(),
                "some" Number(n)+ ";" => n.show(),
                "(" items* sep(",") ")" => items.show(),
                "[" items* sep(",", trailing) "]" => items.show(),
                "<" items+ sep(",") ">" => items.show(),
                "{" (Ident(k) (":" v)?)+ sep(",", trailing) "}" => node!(k, v),
                "grid" (cells+ sep(",") ";")* "end" => cells.show(),
            }
        }
    }
    check(
        G::expr,
        &[
            ("any;", "[]"),
            ("any 1 2 3;", "[1 2 3]"),
            ("some 1;", "[1]"),
            ("some;", "UnexpectedToken at 4..5"),
            ("()", "[]"),
            ("(a + b, (c))", "[(+ a b) [c]]"),
            ("(a,)", "MissingOperand at 3..4"),
            ("(a b)", "UnexpectedToken at 3..4"),
            ("[]", "[]"),
            ("[a, b,]", "[a b]"),
            ("[,]", "MissingOperand at 1..2"),
            ("[a,,]", "MissingOperand at 3..4"),
            ("<a, b>", "[a b]"),
            ("<>", "MissingOperand at 1..2"),
            ("{a: b, c, d: e,}", "([a c d] [b _ e])"),
            ("grid a, b; c; end", "[[a b] [c]]"),
            ("grid end", "[]"),
        ],
    );
}

#[test]
fn chains_and_flat_nodes() {
    pratt! {
        grammar G;
        pub expr -> String {
            left or      { a ("or" b)+ => node!("or", a, b) }
            left and     { a ("and" b)+ => node!("and", a, b) }
            prefix not   { "not" a => node!("not", a) }
            left compare { a (op @ ("<" => "<", "not" "in" => "out", "is" "not" => "isnt", "is" => "is") b)+ => node!(op, a, b) }
            left sum     { a "+" b => node!("+", a, b) }
            atom         { Ident(x) => x.show(), "(" e ")" => e }
        }
    }
    check(
        G::expr,
        &[
            ("a or b or c or d", "(or a [b c d])"),
            ("(a or b) or c", "(or (or a [b]) [c])"),
            ("a and b or c and d and e or f", "(or (and a [b]) [(and c [d e]) f])"),
            ("a < b + c not in d is not e is f", "([< out isnt is] a [(+ b c) d e f])"),
            ("not a < b and not c", "(and (not ([<] a [b])) [(not c)])"),
            ("a < not b < c", "([<] a [(not ([<] b [c]))])"),
            ("a < b not", "UnexpectedToken at 9..9"),
            ("a or b or", "MissingOperand at 9..9"),
        ],
    );
}

#[test]
fn optional_edge_operands() {
    pratt! {
        grammar G;
        pub expr -> String {
            prefix   jump  { "return" a? => node!("return", a) }
            left     or    { a "||" b => node!("||", a, b) }
            nonassoc range { a? ".." b? => node!("..", a, b) }
            left     sum   { a "+" b => node!("+", a, b), a "-" b => node!("-", a, b) }
            prefix   sign  { "-" a => node!("-", a) }
            atom           { Ident(x) => x.show(), "(" e ")" => e }
        }
    }
    check(
        G::expr,
        &[
            ("..", "(.. _ _)"),
            ("a..", "(.. a _)"),
            ("..b", "(.. _ b)"),
            ("a + b..c + d", "(.. (+ a b) (+ c d))"),
            ("..-a", "(.. _ (- a))"),
            ("a.. || ..b", "(|| (.. a _) (.. _ b))"),
            ("(a..)..(..)", "(.. (.. a _) (.. _ _))"),
            ("a..b..c", "NeedsParentheses at 4..6"),
            ("..a..", "NeedsParentheses at 3..5"),
            (".. ..", "NeedsParentheses at 3..5"),
            ("return", "(return _)"),
            ("return -a || b", "(return (|| (- a) b))"),
            ("return return", "(return (return _))"),
            ("(return) + a", "(+ (return _) a)"),
            ("a || return", "(|| a (return _))"),
            ("return || a", "(|| (return _) a)"),
        ],
    );
}

#[test]
fn juxtaposition() {
    pratt! {
        grammar G;
        pub curried -> String {
            left    sum   { a "-" b => node!("-", a, b) }
            prefix  sign  { "-" a => node!("-", a) }
            left    apply { f x => node!(f, x) }
            prefix  deref { "!" a => node!("!", a) }
            postfix field { a "." Ident(x) => node!(".", a, x) }
            atom          { Ident(x) => x.show(), "(" e ")" => e }
        }
        pub flat -> String {
            left   sum   { a "-" b => node!("-", a, b) }
            prefix sign  { "-" a => node!("-", a) }
            left   apply { f args+ => node!(f, args) }
            atom         { Ident(x) => x.show(), "(" e ")" => e }
        }
        pub implicit -> String {
            left  product { a "/" b => node!("/", a, b), a b => node!("*", a, b) }
            right power   { a "^" b => node!("^", a, b) }
            atom          { Ident(x) => x.show(), Number(n) => n.show() }
        }
    }
    check(
        G::curried,
        &[
            ("f x y", "((f x) y)"),
            ("f -x", "(- f x)"),
            ("f (-x) y", "((f (- x)) y)"),
            ("-f x - g y", "(- (- (f x)) (g y))"),
            ("f !x y.z", "((f (! x)) (. y z))"),
        ],
    );
    check(
        G::flat,
        &[
            ("f", "f"),
            ("f x y z", "(f [x y z])"),
            ("f x -y", "(- (f [x]) y)"),
            ("(f x) (g y) z", "((f [x]) [(g [y]) z])"),
        ],
    );
    check(G::implicit, &[("2 x ^ 2 y / 3 z", "(* (/ (* (* 2 (^ x 2)) y) 3) z)")]);
}

#[test]
fn lookahead_consumes_nothing() {
    pratt! {
        grammar G;
        pub expr -> String {
            left    sum  { a "+" b => node!("+", a, b) }
            postfix last { a "!" &(")" | "+") => node!("!", a) }
            atom         { Ident(x) => x.show(), "(" e ")" => e, "@" &"(" e:atom ";" => node!("@", e) }
        }
    }
    check(
        G::expr,
        &[
            ("(a! + b!)", "(+ (! a) (! b))"),
            ("@(a);", "(@ a)"),
            ("@a;", "UnexpectedToken at 1..2"),
            ("a!", "UnexpectedToken at 2..2"),
        ],
    );
}

#[test]
fn plain_and_nullable_rules() {
    pratt! {
        grammar G;
        pub program -> Vec<String> { all:statement* => all }
        statement -> String {
            m:modifiers "let" Ident(x) t:annotation "=" e:expr ";" => node!("let", m, x, t, e),
            "{" body:program "}" => node!("block", body),
            "if" c:expr "then" t:statement ("else" e:statement)? => node!("if", c, t, e),
            e:expr ";" => e,
        }
        modifiers -> usize { words @ ("pub" | "static")* => words.len() }
        pub annotation -> Option<String> { (":" Ident(t))? => t.map(String::from) }
        expr -> String {
            left sum { a "+" b => node!("+", a, b) }
            atom     { Ident(x) => x.show(), "run" s:statement => node!("run", s) }
        }
    }
    check(
        G::program,
        &[
            ("", "[]"),
            ("let x = a; pub static let y: t = a + b;", "[(let 0 x _ a) (let 2 y t (+ a b))]"),
            ("{} { a; { b; } }", "[(block []) (block [a (block [b])])]"),
            ("if a then if b then c; else d;", "[(if a (if b c d) _)]"),
            ("run { a; } + b;", "[(+ (run (block [a])) b)]"),
            ("pub a;", "UnexpectedToken at 4..5"),
            ("a; }", "TrailingInput at 3..4"),
        ],
    );
    check(G::annotation, &[("", "_"), (": t", "t"), ("t", "TrailingInput at 0..1")]);
}

#[test]
fn items_on_a_token_enum() {
    pratt! {
        grammar G;
        tokens Token { "(" = LParen, ")" = RParen, "," = Comma }
        pub expr -> String {
            left    chain { a (op @ (Less | Greater) b)+ => node!(op, a, b) }
            left    sum   { a op @ (Plus | Minus) b => node!(op, a, b) }
            right   power { a Op('^') b => node!("^", a, b) }
            left    bits  { a Op(c @ ('&' | '|')) b => node!(c, a, b) }
            postfix call  { f "(" (Name(k) Equal v)* sep(",", trailing) ")" => node!(f, k, v) }
            atom          { Name(x) => x, Int(0) => "zero".show(), Int(n) => n.show(), LBracket Int(n)? RBracket => node!(n) }
        }
    }
    check(
        on_every_stream!(|input| G::expr(input)),
        &[
            ("a < 0 + 1 > b", "([Less Greater] a [(Plus zero 1) b])"),
            ("a ^ b & c | d ^ e", "(^ a (^ (| (& b c) d) e))"),
            ("f(k = 1, l = [],)()", "((f [k l] [1 (_)]) [] [])"),
            ("[7]", "(7)"),
            ("a % b", "TrailingInput at 1..2"),
            ("[a]", "UnexpectedToken at 1..2"),
            ("", "EmptyInput at 0..0"),
        ],
    );
}

#[test]
fn a_separated_list_may_have_empty_slots() {
    pratt! {
        grammar G;
        pub expr -> String {
            postfix call { f "(" (slots?)+ sep(",") ")" => node!(f, slots) }
            atom         { Ident(x) => x.show() }
        }
    }
    check(
        G::expr,
        &[
            ("f(a,,b)", "(f [a _ b])"),
            ("f()", "(f [_])"),
            ("f(,g(a),)", "(f [_ (g [a]) _])"),
            ("f(a,", "Unclosed at 4..4"),
        ],
    );
}
