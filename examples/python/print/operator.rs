//! How operators and constants are spelled.

use super::super::tree::{Binary, Comparison, Constant, Unary};

pub fn constant(constant: Constant) -> &'static str {
    match constant {
        Constant::True => "True",
        Constant::False => "False",
        Constant::None => "None",
        Constant::Ellipsis => "...",
    }
}

pub fn unary(operator: Unary) -> &'static str {
    match operator {
        Unary::Not => "not ",
        Unary::Plus => "+",
        Unary::Minus => "-",
        Unary::Invert => "~",
        Unary::Await => "await ",
        Unary::YieldFrom => "yield from ",
    }
}

pub fn binary(operator: Binary) -> &'static str {
    match operator {
        Binary::BitOr => "|",
        Binary::BitXor => "^",
        Binary::BitAnd => "&",
        Binary::ShiftLeft => "<<",
        Binary::ShiftRight => ">>",
        Binary::Add => "+",
        Binary::Subtract => "-",
        Binary::Multiply => "*",
        Binary::MatrixMultiply => "@",
        Binary::Divide => "/",
        Binary::FloorDivide => "//",
        Binary::Modulo => "%",
        Binary::Power => "**",
    }
}

pub fn comparison(operator: Comparison) -> &'static str {
    match operator {
        Comparison::Equal => "==",
        Comparison::NotEqual => "!=",
        Comparison::Less => "<",
        Comparison::LessOrEqual => "<=",
        Comparison::Greater => ">",
        Comparison::GreaterOrEqual => ">=",
        Comparison::In => "in",
        Comparison::NotIn => "not in",
        Comparison::Is => "is",
        Comparison::IsNot => "is not",
    }
}
