use pratt_runtime::pratt;

use super::tokens;
use super::tree::{CastSyntax, Expr, Like, Node, Operator, Test, Type};

pratt! {
    /// The scalar expressions of PostgreSQL. A word written as `Ident("…")` can also name a column.
    pub grammar Sql<'src>;

    scanner {
        keywords any_case;
        line_comment "--";
        block_comment "/*" "*/" nested;
        class Number = r"([0-9](_?[0-9])*(\.([0-9](_?[0-9])*)?)?|\.[0-9](_?[0-9])*)([eE][+-]?[0-9](_?[0-9])*)?"
            | "0[xX][0-9a-fA-F](_?[0-9a-fA-F])*|0[oO][0-7](_?[0-7])*|0[bB][01](_?[01])*";
        refuse r"([0-9][0-9_]*\.?|\.[0-9])[0-9_]*([eE][+-][0-9]+)?[A-Za-z_][0-9A-Za-z_]*" => "malformed number";
        class Str = "'([^']|'')*'" | r"[eE]'([^'\\]|''|\\(?s:.))*'";
        #[expected("a quoted name")]
        class Quoted = r#""([^"]|"")+""#;
        #[expected("a parameter")]
        class Param = r"\$[0-9]+";
        #[expected("an operator")]
        class Op = tokens::operator at "+" "-" "*" "/" "<" ">" "=" "~" "!" "@" "#" "%" "^" "&" "|" "`" "?";
        // These start syntax that is not covered here, and must not pass for names or operators.
        spellings "ALL" "ANY" "ARRAY" "DEFAULT" "SELECT" "SOME" "=>";
    }

    // The rows named `wordy` need parentheses in the lower bound of a `BETWEEN`.
    pub expr -> Node<'src> {
        left or    { #[name(wordy)] a "OR" b => Expr::Or(a, b).into() }
        left and   { #[name(wordy)] a "AND" b => Expr::And(a, b).into() }
        prefix not { #[name(wordy)] "NOT" a => Expr::Not(a).into() }

        // One level in PostgreSQL, where anything may follow `IS NULL`, and no `IS` may follow `IS DISTINCT FROM b`.
        nonassoc distinct {
            a "IS" negated @ ("DISTINCT" => false, "NOT" "DISTINCT" => true) "FROM" b:compare
                => Expr::Distinct { left: a, negated, right: b }.into(),
        }
        postfix is {
            #[name(wordy)]
            a:is "IS" not @ "NOT"? test @ (
                "NULL" => Test::Null, "TRUE" => Test::True, "FALSE" => Test::False, Ident("UNKNOWN") => Test::Unknown
            ) => Expr::Is { value: a, negated: not.is_some(), test }.into(),
            #[name(wordy)]
            a:is negated @ ("ISNULL" => false, "NOTNULL" => true)
                => Expr::Is { value: a, negated, test: Test::Null }.into(),
        }

        nonassoc compare { a op @ ("<" | ">" | "=" | "<=" | ">=" | "<>" | "!=") b => Expr::infix(a, op.token, b) }

        // Likewise one level.
        postfix member {
            #[name(wordy)]
            a not @ "NOT"? "IN" "(" list+ sep(",") ")"
                => Expr::In { value: member(a)?, negated: not.is_some(), list }.into(),
        }
        nonassoc like {
            #[name(wordy)]
            a not @ "NOT"?
                kind @ ("LIKE" => Like::CaseSensitive, "ILIKE" => Like::AnyCase, "SIMILAR" "TO" => Like::Similar)
                b (Ident("ESCAPE") c)?
                => Expr::Like { value: a, negated: not.is_some(), kind, pattern: b, escape: c }.into(),
            #[name(wordy)]
            a not @ "NOT"? Ident("BETWEEN") symmetric @ ("SYMMETRIC" => true, "ASYMMETRIC" => false)?
                low without(wordy) "AND" high
            => {
                let (negated, symmetric) = (not.is_some(), symmetric == Some(true));
                Expr::Between { value: a, negated, symmetric, low, high }.into()
            }
        }

        left other {
            a Op(op) b => Expr::infix(a, op, b),
            Op(op) a => Expr::prefix(op, a),
            a Ident("OPERATOR") "(" op:qualified_operator ")" b => Expr::Infix(a, op, b).into(),
            #[greedy]
            Ident("OPERATOR") "(" op:qualified_operator ")" a => Expr::Prefix(op, a).into(),
        }
        left sum     { a op @ ("+" | "-") b => Expr::infix(a, op.token, b) }
        left product { a op @ ("*" | "/" | "%") b => Expr::infix(a, op.token, b) }
        left power   { a "^" b => Expr::infix(a, "^", b) }
        left zone {
            #[name(wordy)] a Ident("AT") Ident("TIME") Ident("ZONE") b => Expr::AtZone(a, Some(b)).into(),
            #[name(wordy)] a Ident("AT") Ident("LOCAL") => Expr::AtZone(a, None).into(),
        }
        postfix collate { #[name(wordy)] a "COLLATE" name:qualified_name => Expr::Collate(a, name).into() }
        prefix sign     { op @ ("+" | "-") a => Expr::prefix(op.token, a) }
        postfix cast    { a "::" t:ty => Expr::Cast(a, t, CastSyntax::Colons).into() }
        postfix call {
            f "(" "*" ")" => Expr::CallOnRows(callee(f)?).into(),
            f "(" arguments* sep(",") ")" => Expr::Call { function: callee(f)?, distinct: false, arguments }.into(),
            f "(" "DISTINCT" arguments+ sep(",") ")"
                => Expr::Call { function: callee(f)?, distinct: true, arguments }.into(),
        }

        atom {
            "NULL" => Expr::Null.into(),
            "TRUE" => Expr::Bool(true).into(),
            "FALSE" => Expr::Bool(false).into(),
            Number(text) => Expr::Number(text).into(),
            Str(text) => Expr::Str(text).into(),
            r:reference => r,
            "CAST" "(" e "AS" t:ty ")" => Expr::Cast(e, t, CastSyntax::Function).into(),
            "CASE" subject? arms:arm+ ("ELSE" default)? "END" => Expr::Case { subject, arms, default }.into(),
        }

        assert "NOT" a "IS" "NULL" == "NOT" (a "IS" "NULL");
        assert a "=" b "IS" "NULL" "=" c == ((a "=" b) "IS" "NULL") "=" c;
        assert error a "<" b "<" c;
        assert error a "IS" "DISTINCT" "FROM" b "IS" "NULL";
    }

    /// The only operands that take a field or a subscript: `f(x)[1]` must be written `(f(x))[1]`.
    reference -> Node<'src> {
        postfix access {
            a "." field:label => Expr::Field(a, field).into(),
            a "[" index:expr "]" => Expr::Subscript(a, index).into(),
            a "[" low:expr ":" high:expr? "]" => Expr::Slice { array: a, low: Some(low), high }.into(),
            a "[" ":" high:expr? "]" => Expr::Slice { array: a, low: None, high }.into(),
        }
        atom {
            (Ident(name) | Quoted(name)) => Expr::Name(name).into(),
            Param(text) => Expr::Param(text).into(),
            "(" e:expr ")" => Expr::Group(e).into(),
        }
    }

    arm -> (Node<'src>, Node<'src>) { "WHEN" condition:expr "THEN" result:expr => (condition, result) }

    #[expected("a type")]
    ty -> Box<Type<'src>> {
        name:type_name ("(" modifiers:expr+ sep(",") ")")?
            (with_zone @ ("WITH" => true, Ident("WITHOUT") => false) Ident("TIME") Ident("ZONE"))? bounds:bound*
            => Box::new(Type { name, modifiers: modifiers.unwrap_or_default(), with_zone, bounds }),
    }

    #[expected("a type")]
    type_name -> Vec<&'src str> {
        Ident("DOUBLE") Ident("PRECISION") => vec!["double precision"],
        (Ident("CHARACTER") | Ident("CHAR")) Ident("VARYING") => vec!["character varying"],
        Ident("BIT") Ident("VARYING") => vec!["bit varying"],
        name:qualified_name => name,
    }

    bound -> Option<u32> { "[" Number(size)? "]" => size.map(str::parse).transpose()? }

    #[expected("a name")]
    qualified_name -> Vec<&'src str> {
        postfix path { mut path "." part:label => { path.push(part); path } }
        atom         { (Ident(name) | Quoted(name)) => vec![name] }
    }

    /// After a dot, even a keyword is a name: `period.end`.
    #[expected("a name")]
    label -> &'src str { (Ident(name) | Keyword(name) | Quoted(name)) => name }

    #[expected("an operator")]
    qualified_operator -> Operator<'src> {
        ((Ident(path) | Quoted(path)) ".")* last:symbol => Operator::Qualified([path, vec![last]].concat().into()),
    }

    #[expected("an operator")]
    symbol -> &'src str {
        Op(op) => op,
        op @ ("+" | "-" | "*" | "/" | "%" | "^" | "<" | ">" | "=" | "<=" | ">=" | "<>" | "!=") => op.token,
    }
}

fn callee(function: Node<'_>) -> Result<Node<'_>, &'static str> {
    if function.is_name() { Ok(function) } else { Err("only a name can be called") }
}

/// PostgreSQL takes `a IN (b) LIKE c` and refuses `a LIKE b IN (c)`. `unordered` would refuse both.
fn member(value: Node<'_>) -> Result<Node<'_>, &'static str> {
    match *value {
        Expr::Like { .. } | Expr::Between { .. } => Err("`IN` cannot follow a pattern or a range; add parentheses"),
        _ => Ok(value),
    }
}
