use pratt_runtime::{Error, Level, TextParser, pratt};

use super::tree::Arithmetic::{Add, Divide, Multiply, Power, Subtract};
use super::tree::Comparison::{Greater, GreaterOrEqual, Less, LessOrEqual};
use super::tree::Operator::{Arithmetic, Compare, Equal, Unequal};
use super::tree::{Expr, Kind, Statement};

pratt! {
    /// A small functional language.
    pub grammar Ml<'src>;

    #[expected("an expression")]
    pub program -> Expr<'src> { all:statement+ sep(";", trailing) => Kind::Block(all).at(span) }

    #[expected("an expression")]
    statement -> Statement<'src> {
        "let" Ident(name) "=" value:expr => Statement { name: Some(name), value },
        /// The body may call the function by its name.
        "fun" Ident(name) Ident(parameters)+ "=" body:expr
            => Statement { name: Some(name), value: Kind::function(Some(name), parameters, body).at(span) },
        value:expr => Statement { name: None, value },
    }

    expr -> Expr<'src> {
        prefix keyword { "if" c "then" a "else" b => Kind::If([c, a, b]).at(span) }
        right equality { a op @ ("=" => Equal, "!=" => Unequal) b => Kind::Binary(op, [a, b]).at(span) }
        right logic {
            a "&&" b => Kind::And([a, b]).at(span),
            a "||" b => Kind::Or([a, b]).at(span),
        }
        left comparison {
            a op @ ("<" => Less, "<=" => LessOrEqual, ">" => Greater, ">=" => GreaterOrEqual) b
                => Kind::Binary(Compare(op), [a, b]).at(span),
        }
        left sum     { a op @ ("+" => Add, "-" => Subtract) b => Kind::Binary(Arithmetic(op), [a, b]).at(span) }
        left product { a op @ ("*" => Multiply, "/" => Divide) b => Kind::Binary(Arithmetic(op), [a, b]).at(span) }
        left power   { a "^" b => Kind::Binary(Arithmetic(Power), [a, b]).at(span) }
        left application {
            /// `f a b` is one call with two arguments.
            f arguments+ => Kind::Call(f, arguments).at(span),
        }
        atom {
            Number(digits) => Kind::number(digits)?.at(span),
            truth @ ("True" => true, "False" => false) => Kind::Boolean(truth).at(span),
            &Ident(_) kind @ fn name_or_function(floor) => kind.at(span),
            "(" block:program ")" => block,
        }

        assert f a "^" g b "^" c == ((f a) "^" (g b)) "^" c;
        assert a "&&" b "=" c "||" d == (a "&&" b) "=" (c "||" d);
        assert a "+" "if" b "then" c "else" d "+" e == a "+" ("if" b "then" c "else" (d "+" e));
    }

    parameters -> Vec<&'src str> { Ident(names)+ "->" => names }

    name -> Kind<'src> { Ident(name) => Kind::Name(name) }
}

/// The function `x y -> x + y` looks like the call `x y` up to its arrow, which may be any distance away. So this
/// tries for parameters, and rewinds if there is no arrow.
///
/// Such a function stands only where a whole expression can. That also keeps each argument of a long call from
/// searching for the arrow anew.
fn name_or_function<'src>(parser: &mut TextParser<'src, Ml>, floor: Level) -> Result<Kind<'src>, Error> {
    if floor <= Ml::EXPR_KEYWORD
        && let Some(parameters) = parser.attempt(Ml::parse_parameters)?
    {
        return Ok(Kind::function(None, parameters, Ml::parse_expr(parser)?));
    }
    Ml::parse_name(parser)
}
