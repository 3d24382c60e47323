use pratt_runtime::stream::Fallible;
use pratt_runtime::{Error, pratt};

use super::token::{Token, lex};
use super::tree::Expr;

pratt! {
    /// Bantam, the language of Bob Nystrom's article on Pratt parsers.
    pub grammar Bantam<'src>;

    tokens Token<'src> {
        "(" = LeftParen, ")" = RightParen, "," = Comma, "=" = Assign, "?" = Question, ":" = Colon,
        "+" = Plus, "-" = Minus, "*" = Star, "/" = Slash, "^" = Caret, "~" = Tilde, "!" = Bang,
    }

    pub expr -> Expr<'src> {
        right assignment {
            /// The target must be a name, with or without parentheses.
            target "=" value => Expr::assign(&target, value)?,
        }
        right conditional { c "?" t ":" e => Expr::Conditional(Box::new([c, t, e])) }
        left sum          { a "+" b => Expr::infix(a, "+", b),  a "-" b => Expr::infix(a, "-", b) }
        left product      { a "*" b => Expr::infix(a, "*", b),  a "/" b => Expr::infix(a, "/", b) }
        right power       { a "^" b => Expr::infix(a, "^", b) }
        prefix unary {
            op @ ("+" => "+", "-" => "-", "~" => "~", "!" => "!") a => Expr::Prefix(op, Box::new(a)),
        }
        postfix factorial { a "!" => Expr::Postfix("!", Box::new(a)) }
        postfix call {
            /// Any expression can be called.
            f "(" args* sep(",") ")" => Expr::Call(Box::new(f), args),
        }
        atom { Name(name) => Expr::Name(name),  "(" e ")" => e }

        assert a "?" b ":" c "?" d ":" e == a "?" b ":" (c "?" d ":" e);
        assert "-" a "^" b == ("-" a) "^" b;
        assert "!" a "!" == "!" (a "!");
    }
}

pub fn parse(source: &str) -> Result<Expr<'_>, Error> {
    Bantam::expr(Fallible(lex(source)))
}
