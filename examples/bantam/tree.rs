/// An expression. Operators are held by their spelling.
#[derive(Debug, PartialEq)]
pub enum Expr<'src> {
    Name(&'src str),
    Assign(&'src str, Box<Self>),
    Conditional(Box<[Self; 3]>),
    Infix(&'static str, Box<[Self; 2]>),
    Prefix(&'static str, Box<Self>),
    Postfix(&'static str, Box<Self>),
    Call(Box<Self>, Vec<Self>),
}

impl Expr<'_> {
    pub fn assign(target: &Self, value: Self) -> Result<Self, &'static str> {
        match target {
            Self::Name(name) => Ok(Self::Assign(name, Box::new(value))),
            _ => Err("only a name can be assigned to"),
        }
    }

    pub fn infix(a: Self, op: &'static str, b: Self) -> Self {
        Self::Infix(op, Box::new([a, b]))
    }
}
