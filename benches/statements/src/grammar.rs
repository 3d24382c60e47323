//! The statements and expressions of a small JavaScript: as they are, and with recovery.

use pratt_runtime::pratt;

use crate::lexer::Token;
use crate::tree::{Arena, Expr, ExprKind as E, Stat, StatKind as S};

macro_rules! script {
    ($name:ident, $arena:ident, $span:ident, [$($closers:tt)*], [$($statement:tt)*], [$($expr:tt)*]) => { pratt! {
        pub grammar $name<'a>($arena: &'a Arena);
        tokens Token<'a> {
            "(" = Open, ")" = Close, "[" = OpenBracket, "]" = CloseBracket, "{" = OpenBrace, "}" = CloseBrace,
            "," = Comma, ";" = Semicolon, ":" = Colon, "=" = Assign,
        }
        limit height;
        $($closers)*

        pub program -> &'a [Stat<'a>] { all:statement* => $arena.list(&all) }

        statement -> Stat<'a> {
            b:block => b,
            v:variables ";" => v,
            Function n:name p:parameters b:block => $arena.node($span, S::Function(n, p, b)),
            If "(" c:expr ")" t:statement (Else e:statement)? => $arena.node($span, S::If(c, t, e)),
            While "(" c:expr ")" b:statement => $arena.node($span, S::Loop(None, Some(c), None, b)),
            For "(" v:variables? ";" c:expr? ";" s:expr? ")" b:statement => $arena.node($span, S::Loop(v, c, s, b)),
            Return e:expr? ";" => $arena.node($span, S::Jump("return", e)),
            Throw e:expr ";" => $arena.node($span, S::Jump("throw", Some(e))),
            Break ";" => $arena.node($span, S::Jump("break", None)),
            Try b:block Catch "(" n:name ")" c:block => $arena.node($span, S::Try(b, n, c)),
            &(Name(_) | This | "(") e:expr ";" => $arena.node($span, S::Expr(e)),
            $($statement)*
        }

        block -> Stat<'a> { "{" all:statement* "}" => $arena.node($span, S::Block($arena.list(&all))) }
        variables -> Stat<'a> { Var all:variable+ sep(",") => $arena.node($span, S::Var($arena.list(&all))) }
        variable -> (&'a str, Option<Expr<'a>>) { n:name ("=" e:expr)? => (n, e) }
        parameters -> &'a [&'a str] { "(" all:name* sep(",") ")" => $arena.list(&all) }
        property -> (&'a str, Expr<'a>) { n:name ":" e:expr => (n, e) }
        name -> &'a str { Name(name) => name }

        expr -> Expr<'a> {
            right assign  { a "=" b => $arena.node($span, E::Binary("=", a, b)) }
            right choice  { c Question t ":" e => $arena.node($span, E::Choice(c, t, e)) }
            left or       { a Or b => $arena.node($span, E::Binary("||", a, b)) }
            left and      { a And b => $arena.node($span, E::Binary("&&", a, b)) }
            left equal    { a Equal b => $arena.node($span, E::Binary("==", a, b)),
                            a Unequal b => $arena.node($span, E::Binary("!=", a, b)) }
            left compare  { a Less b => $arena.node($span, E::Binary("<", a, b)),
                            a Greater b => $arena.node($span, E::Binary(">", a, b)) }
            left sum      { a Plus b => $arena.node($span, E::Binary("+", a, b)),
                            a Minus b => $arena.node($span, E::Binary("-", a, b)) }
            left product  { a Star b => $arena.node($span, E::Binary("*", a, b)),
                            a Slash b => $arena.node($span, E::Binary("/", a, b)) }
            prefix unary  { Not a => $arena.node($span, E::Unary("!", a)),
                            Minus a => $arena.node($span, E::Unary("-", a)),
                            Typeof a => $arena.node($span, E::Unary("typeof", a)),
                            New a => $arena.node($span, E::Unary("new", a)) }
            postfix call  { a Increment => $arena.node($span, E::Unary("++", a)),
                            a Dot n:name => $arena.node($span, E::Member(a, n)),
                            a "[" i "]" => $arena.node($span, E::Binary("[]", a, i)),
                            f "(" all* sep(",") ")" => $arena.node($span, E::Call(f, $arena.list(&all))) }
            atom {
                Name(name) => $arena.node($span, E::Name(name)),
                Number(text) => $arena.node($span, E::Literal(text)),
                Text(text) => $arena.node($span, E::Literal(text)),
                This => $arena.node($span, E::Name("this")),
                Null => $arena.node($span, E::Literal("null")),
                "(" e ")" => e,
                "[" all* sep(",") "]" => $arena.node($span, E::Array($arena.list(&all))),
                "{" all:property* sep(",") "}" => $arena.node($span, E::Object($arena.list(&all))),
                Function p:parameters b:block => $arena.node($span, E::Function(p, b)),
            }
            $($expr)*
        }
    }};
}

script!(Plain, arena, span, [], [], []);
script!(
    Tolerant,
    arena,
    span,
    [recover ")" "]" "}";],
    [recover after ";" before "}" => arena.node(span, S::Error);],
    [recover => arena.node(span, E::Error);]
);
