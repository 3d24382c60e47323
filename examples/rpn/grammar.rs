use pratt_runtime::pratt;

use super::operator::{Binary, Unary};

/// What the parser tells of its input. Actions run operands first, so the calls come in postfix order.
pub trait Output {
    type Value;

    fn number(&mut self, value: f64) -> Self::Value;
    fn unary(&mut self, op: Unary, a: Self::Value) -> Self::Value;
    fn binary(&mut self, op: Binary, a: Self::Value, b: Self::Value) -> Self::Value;
}

pratt! {
    /// Arithmetic that leaves its result to a parameter.
    pub grammar Rpn<O: Output>(out: &mut O);

    pub expr -> O::Value {
        left sum     { a op @ ("+" => Binary::Add, "-" => Binary::Subtract) b => out.binary(op, a, b) }
        left product { a op @ ("*" => Binary::Multiply, "/" => Binary::Divide) b => out.binary(op, a, b) }
        prefix sign {
            /// `~` complements the integer part.
            op @ ("+" => Unary::Plus, "-" => Unary::Negate, "~" => Unary::Complement) a => out.unary(op, a),
        }
        right power  { a "**" b => out.binary(Binary::Power, a, b) }
        postfix step {
            /// Adds or subtracts one.
            a op @ ("++" => Unary::Increment, "--" => Unary::Decrement) => out.unary(op, a),
        }
        atom { Number(n) => out.number(n.parse()?),  "(" e ")" => e }

        assert "-" a "**" b == "-" (a "**" b);
        assert a "**" b "++" == a "**" (b "++");
    }
}
