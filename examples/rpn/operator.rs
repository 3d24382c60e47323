//! How each operator is written in postfix notation, and what it computes.

#[derive(Clone, Copy)]
pub enum Unary {
    Plus,
    Negate,
    Complement,
    Increment,
    Decrement,
}

#[derive(Clone, Copy)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

impl Unary {
    pub fn name(self) -> &'static str {
        match self {
            Self::Plus => "pos",
            Self::Negate => "neg",
            Self::Complement => "~",
            Self::Increment => "++",
            Self::Decrement => "--",
        }
    }

    pub fn apply(self, a: f64) -> f64 {
        match self {
            Self::Plus => a,
            Self::Negate => -a,
            // Two's complement, without the range of an integer type.
            Self::Complement => -a.trunc() - 1.0,
            Self::Increment => a + 1.0,
            Self::Decrement => a - 1.0,
        }
    }
}

impl Binary {
    pub fn name(self) -> &'static str {
        match self {
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide => "/",
            Self::Power => "**",
        }
    }

    pub fn apply(self, a: f64, b: f64) -> f64 {
        match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide => a / b,
            Self::Power => a.powf(b),
        }
    }
}
