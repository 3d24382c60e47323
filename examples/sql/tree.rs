//! The tree. Names and literals are slices of the input, quotes included.

/// Rules pass this around, which keeps their stack frames small.
pub type Node<'src> = Box<Expr<'src>>;

#[derive(Debug, PartialEq)]
pub enum Expr<'src> {
    Null,
    Bool(bool),
    Number(&'src str),
    Str(&'src str),
    Param(&'src str),
    Name(&'src str),
    /// Parentheses can change the meaning: `a.b` is a column of a table, and `(a).b` a field of a column.
    Group(Node<'src>),
    Field(Node<'src>, &'src str),
    Subscript(Node<'src>, Node<'src>),
    Slice {
        array: Node<'src>,
        low: Option<Node<'src>>,
        high: Option<Node<'src>>,
    },
    Call {
        function: Node<'src>,
        distinct: bool,
        arguments: Vec<Node<'src>>,
    },
    /// `count(*)`
    CallOnRows(Node<'src>),
    Case {
        subject: Option<Node<'src>>,
        arms: Vec<(Node<'src>, Node<'src>)>,
        default: Option<Node<'src>>,
    },
    Cast(Node<'src>, Box<Type<'src>>, CastSyntax),
    Collate(Node<'src>, Vec<&'src str>),
    /// `AT TIME ZONE`, or without a zone `AT LOCAL`.
    AtZone(Node<'src>, Option<Node<'src>>),
    Prefix(Operator<'src>, Node<'src>),
    Infix(Node<'src>, Operator<'src>, Node<'src>),
    Like {
        value: Node<'src>,
        negated: bool,
        kind: Like,
        pattern: Node<'src>,
        escape: Option<Node<'src>>,
    },
    Between {
        value: Node<'src>,
        negated: bool,
        symmetric: bool,
        low: Node<'src>,
        high: Node<'src>,
    },
    In {
        value: Node<'src>,
        negated: bool,
        list: Vec<Node<'src>>,
    },
    Is {
        value: Node<'src>,
        negated: bool,
        test: Test,
    },
    Distinct {
        left: Node<'src>,
        negated: bool,
        right: Node<'src>,
    },
    Not(Node<'src>),
    And(Node<'src>, Node<'src>),
    Or(Node<'src>, Node<'src>),
}

#[derive(Debug, PartialEq)]
pub enum Operator<'src> {
    Symbol(&'src str),
    /// `OPERATOR(schema.+)`, with the symbol last.
    Qualified(Box<[&'src str]>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Like {
    CaseSensitive,
    AnyCase,
    Similar,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Test {
    Null,
    True,
    False,
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CastSyntax {
    Colons,
    Function,
}

#[derive(Debug, PartialEq)]
pub struct Type<'src> {
    pub name: Vec<&'src str>,
    pub modifiers: Vec<Node<'src>>,
    /// `WITH TIME ZONE` or `WITHOUT TIME ZONE`, if either is written.
    pub with_zone: Option<bool>,
    /// The size of each dimension of an array, where it is given.
    pub bounds: Vec<Option<u32>>,
}

impl<'src> Expr<'src> {
    pub fn prefix(symbol: &'src str, operand: Node<'src>) -> Node<'src> {
        Self::Prefix(Operator::Symbol(symbol), operand).into()
    }

    pub fn infix(left: Node<'src>, symbol: &'src str, right: Node<'src>) -> Node<'src> {
        Self::Infix(left, Operator::Symbol(symbol), right).into()
    }

    /// Whether this is `a`, `a.b`, `a.b.c` and so on.
    pub fn is_name(&self) -> bool {
        let mut first = self;
        while let Self::Field(owner, _) = first {
            first = owner;
        }
        matches!(first, Self::Name(_))
    }
}
