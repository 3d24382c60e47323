use pratt_runtime::Associativity::{Left, Nonassoc, Right};
use pratt_runtime::{Error, Fixity, Level, pratt};

use super::operators::{self, Fixities, TIGHTEST};

pratt! {
    /// Fixity declarations as in Haskell, then an expression that uses them.
    pub grammar Infix<'src>(fixities: &mut Fixities<'src>);

    scanner {
        /// A run of ASCII symbols, and of Unicode's arrows and mathematical operators.
        class Operator = r"[-!#$%&*+./:<=>?@\\^|~×÷←-⋿]+";
    }

    pub program -> String { (_:declaration ";")* e:expr ";"? => e }

    declaration -> () {
        /// `infixl 6 +, -`. Without a number, the level is 9.
        grouping @ ("infixl" => Left, "infixr" => Right, "infix" => Nonassoc) power:level? Operator(names)+ sep(",")
            => fixities.declare(&names, Fixity::new(power.unwrap_or(TIGHTEST), grouping))?,
    }

    level -> Level { Number(digits) => operators::level(digits)? }

    expr -> String {
        dynamic {
            /// An undeclared operator is `infixl 9`.
            a Operator(op) b where Some(fixities.of(op)) => format!("({a} {op} {b})"),
        }
        atom { Ident(name) => name.to_string(),  Number(n) => n.to_string(),  "(" e ")" => e }
    }
}

pub fn parenthesise(input: &str) -> Result<String, Error> {
    Infix::program(input, &mut Fixities::default())
}
