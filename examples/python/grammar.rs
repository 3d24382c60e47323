use pratt_runtime::pratt;

use super::literal::{self, number_length, string_length};
use super::nodes::{self, binary, prepend, sequence, unary};
use super::tree::Binary::*;
use super::tree::Comparison::*;
use super::tree::Unary::*;
use super::tree::{Argument, Brackets, Clause, Constant, Entry, Expr, Parameter};

pratt! {
    /// The expressions of Python 3.11.
    pub grammar Python<'src>;

    scanner {
        line_comment "#";
        // A backslash joins two lines; `layout` sees to it that nothing else follows one.
        line_comment "\\";
        class Number = number_length;
        class Str = string_length;
        // Reserved for statements, and so never names.
        spellings "as" "assert" "break" "class" "continue" "def" "del" "elif" "except" "finally" "global" "import"
            "nonlocal" "pass" "raise" "return" "try" "while" "with";
    }

    /// What `eval` takes: one expression, or a tuple without parentheses.
    #[expected("an expression")]
    pub input -> Expr<'src> {
        first:expr ("," rest:expr* sep(",", trailing))? => sequence(first, rest),
    }

    pub expr -> Expr<'src> {
        strict;

        right conditional {
            "lambda" parameters:parameter* sep(",", trailing) ":" body => nodes::lambda(parameters, body)?,
            then "if" condition:or "else" otherwise => nodes::conditional(then, condition, otherwise),
        }
        left or {
            /// A run of `or` is one node, and so is a run of `and`.
            a ("or" rest)+ => Expr::Or(prepend(a, rest)),
        }
        left and   { a ("and" rest)+ => Expr::And(prepend(a, rest)) }
        prefix not { "not" a => unary(Not, a) }
        left compare {
            /// `a < b <= c` is one chain.
            a links @ (
                op @ (
                    "==" => Equal, "!=" => NotEqual, "<" => Less, "<=" => LessOrEqual, ">" => Greater,
                    ">=" => GreaterOrEqual, "in" => In, "not" "in" => NotIn, "is" => Is, "is" "not" => IsNot,
                )
                b => (op, b)
            )+ => nodes::chain(a, links),
        }
        left bit_or  { a "|" b => binary(BitOr, a, b) }
        left bit_xor { a "^" b => binary(BitXor, a, b) }
        left bit_and { a "&" b => binary(BitAnd, a, b) }
        left shift   { a "<<" b => binary(ShiftLeft, a, b),  a ">>" b => binary(ShiftRight, a, b) }
        left sum     { a "+" b => binary(Add, a, b),  a "-" b => binary(Subtract, a, b) }
        left product {
            a "*" b => binary(Multiply, a, b),
            a "@" b => binary(MatrixMultiply, a, b),
            a "/" b => binary(Divide, a, b),
            a "//" b => binary(FloorDivide, a, b),
            a "%" b => binary(Modulo, a, b),
        }
        prefix sign { "+" a => unary(Plus, a),  "-" a => unary(Minus, a),  "~" a => unary(Invert, a) }
        right power {
            /// Tighter than a sign on its left, yet it takes one on its right.
            a "**" b:sign => binary(Power, a, b),
        }
        prefix wait { "await" a:primary => unary(Await, a) }
        postfix primary {
            a "." Ident(name) => nodes::attribute(a, name),
            f "(" arguments:argument* sep(",", trailing) ")" => nodes::call(f, arguments)?,
            a "[" first:index ("," rest:index* sep(",", trailing))? "]" => nodes::subscript(a, first, rest),
        }
        atom {
            Ident(name) => Expr::Name(name),
            Number(text) => literal::number(text)?,
            Str(first) (Str(rest))* => literal::strings(first, rest)?,
            "True" => Expr::Constant(Constant::True),
            "False" => Expr::Constant(Constant::False),
            "None" => Expr::Constant(Constant::None),
            "..." => Expr::Constant(Constant::Ellipsis),
            "(" inside:in_parentheses? ")" => inside.unwrap_or(Expr::Tuple(Box::new([]))),
            "[" inside:in_brackets? "]" => inside.unwrap_or(Expr::List(Box::new([]))),
            "{" inside:in_braces? "}" => inside.unwrap_or(Expr::Braces(Box::new([]))),
        }

        assert "-" a "**" "-" b "*" c == ("-" (a "**" ("-" b))) "*" c;
        assert "await" a "**" b == ("await" a) "**" b;
        assert "not" a "not" "in" b "and" c == ("not" (a "not" "in" b)) "and" c;
        assert a "if" b "else" c "if" d "else" e == a "if" b "else" (c "if" d "else" e);
        assert error a "*" "not" b;
        assert error a "or" "lambda" ":" b;
        assert error "await" "-" a;
    }

    #[expected("an expression")]
    in_parentheses -> Expr<'src> {
        e:element => nodes::unstarred(e)?,
        first:element "," rest:element* sep(",", trailing) => Expr::Tuple(prepend(first, rest)),
        e:element clauses:clause+ => nodes::comprehension(Brackets::Round, Entry::Element(e), clauses)?,
        "yield" (first:yielded ("," rest:yielded* sep(",", trailing))?)? => {
            Expr::Yield(first.map(|first| Box::new(sequence(first, rest.flatten()))))
        },
        "yield" "from" e:expr => unary(YieldFrom, e),
    }

    #[expected("an expression")]
    in_brackets -> Expr<'src> {
        first:element ("," rest:element* sep(",", trailing))? => Expr::List(prepend(first, rest.unwrap_or_default())),
        e:element clauses:clause+ => nodes::comprehension(Brackets::Square, Entry::Element(e), clauses)?,
    }

    #[expected("an expression")]
    in_braces -> Expr<'src> {
        first:entry ("," rest:entry* sep(",", trailing))? => nodes::braces(prepend(first, rest.unwrap_or_default()))?,
        head:entry clauses:clause+ => nodes::comprehension(Brackets::Curly, head, clauses)?,
    }

    #[expected("an expression")]
    element -> Expr<'src> {
        e:expr => e,
        Ident(name) ":=" e:expr => nodes::named(name, e),
        "*" e:expr.bit_or => nodes::starred(e),
    }

    #[expected("an expression")]
    entry -> Entry<'src> {
        e:expr => Entry::Element(e),
        Ident(name) ":=" e:expr => Entry::Element(nodes::named(name, e)),
        "*" e:expr.bit_or => Entry::Element(nodes::starred(e)),
        key:expr ":" value:expr => Entry::Pair(key, value),
        "**" e:expr.bit_or => Entry::Unpack(e),
    }

    argument -> Argument<'src> {
        e:expr generator:generator? => nodes::positional(e, generator),
        Ident(name) ":=" e:expr generator:generator? => nodes::positional(nodes::named(name, e), generator),
        "*" e:expr => Argument::Positional(nodes::starred(e)),
        Ident(name) "=" e:expr => Argument::Keyword(name, e),
        "**" e:expr => Argument::Unpack(e),
    }

    /// `f(x for x in y)`, where a generator shares the call's parentheses.
    #[expected("`for`")]
    generator -> Vec<Clause<'src>> { clauses:clause+ &")" => clauses }

    index -> Expr<'src> {
        e:expr => e,
        Ident(name) ":=" e:expr => nodes::named(name, e),
        "*" e:expr => nodes::starred(e),
        start:expr? ":" stop:expr? (":" step:expr?)? => Expr::Slice(Box::new([start, stop, step.flatten()])),
    }

    #[expected("an expression")]
    yielded -> Expr<'src> {
        e:expr => e,
        "*" e:expr.bit_or => nodes::starred(e),
    }

    parameter -> Parameter<'src> {
        Ident(name) ("=" default:expr)? => Parameter::Plain(name, default),
        "/" => Parameter::Slash,
        "*" (Ident(name))? => Parameter::Star(name),
        "**" Ident(name) => Parameter::DoubleStar(name),
    }

    #[expected("`for`")]
    clause -> Clause<'src> {
        is_async @ ("for" => false, "async" "for" => true) first:target ("," rest:target* sep(",", trailing))?
        "in" source:expr.or ("if" conditions:expr.or)* => {
            Clause { is_async, target: sequence(first, rest), source, conditions }
        },
    }

    target -> Expr<'src> {
        e:expr.primary => nodes::target(e)?,
        "*" e:expr.primary => nodes::starred(nodes::target(e)?),
    }
}
