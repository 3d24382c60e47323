//! Operands without certain rows.

use pratt_runtime::{Error, TextParser, pratt};

use crate::check::{Show, check};

pratt! {
    grammar G;

    pub statement -> String {
        "for" init:expr without(member) "in" list:expr => node!("for", init, list),
        "while" c:condition without(record) "{" "}" => node!("while", c),
        "both" e:expr without(member, record) "in" "{" "}" => node!("both", e),
        e:expr => e,
    }

    condition -> String { "let" Ident(x) "=" e:expr => node!("let", x, e) }

    expr -> String {
        prefix jump  { #[greedy] "return" a without()? => node!("return", a) }
        right choice { c "?" t ":" e => node!("?", c, t, e) }
        left  or     { a ("||" b)+ => node!("||", a, b) }
        left  compare {
            a "==" b => node!("==", a, b),
            #[name(member)]
            a "in" b => node!("in", a, b),
        }
        nonassoc range { #[greedy] a? ".." b? => node!("..", a, b) }
        prefix   not   { "!" a => node!("!", a) }
        postfix  call  { f "(" args* sep(",") ")" => node!(f, args) }
        atom {
            Ident(x) => x.show(),
            #[name(record)]
            #[greedy]
            Ident(x) "{" field? "}" => node!("record", x, field),
            #[name(record)]
            "{" e "}" => node!("block", e),
            "if" c without(record) "{" t "}" => node!("if", c, t),
            "(" e ")" => e,
            "@" e @ fn free() => node!("@", e),
        }
    }
}

fn free(parser: &mut TextParser<G>) -> Result<String, Error> {
    G::parse_expr(parser)
}

#[test]
fn edge_operands_inherit_a_restriction() {
    check(
        G::statement,
        &[
            ("if p == Q { r }", "(if (== p Q) r)"),
            ("if !Q { r }", "(if (! Q) r)"),
            ("if p || q || Q { r }", "(if (|| p [q Q]) r)"),
            ("if p ? q : Q { r }", "(if (? p q Q) r)"),
            ("if p.. { r }", "(if (.. p _) r)"),
            ("for a == b in c in d", "(for (== a b) (in c d))"),
            ("for a ? b : c in d", "(for (? a b c) d)"),
            ("while let x = a == Q {}", "(while (let x (== a Q)))"),
            ("both a || Q in {}", "(both (|| a [Q]))"),
            ("if { p } { r }", "MissingOperand at 3..4"),
        ],
    );
}

#[test]
fn brackets_parselets_and_an_empty_without_lift_it() {
    check(
        G::statement,
        &[
            ("p == Q { r }", "(== p (record Q r))"),
            ("if (Q { q }) { R { r } }", "(if (record Q q) (record R r))"),
            ("if f(Q {}, R {}) == S { r }", "(if (== (f [(record Q _) (record R _)]) S) r)"),
            ("if p { q } == Q { r }", "(== (if p q) (record Q r))"),
            ("if if p { q } == Q { r }", "(if (== (if p q) Q) r)"),
            ("for a ? b in c : d in e", "(for (? a (in b c) d) e)"),
            ("for Q { a in b } in c", "(for (record Q (in a b)) c)"),
            ("if return Q {} { r }", "(if (return (record Q _)) r)"),
            ("if @Q { q } { r }", "(if (@ (record Q q)) r)"),
        ],
    );
}
