//! Prints a tree with each operator in parentheses of its own. It keeps its own stack, so any height is safe.

use std::borrow::Cow;
use std::fmt::{self, Display};

use super::tree::{CastSyntax, Expr, Like, Node, Operator, Test, Type};

enum Piece<'a> {
    Text(Cow<'a, str>),
    Tree(&'a Expr<'a>),
}

impl Display for Expr<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut pending = vec![Piece::Tree(self)];
        while let Some(piece) = pending.pop() {
            match piece {
                Piece::Text(text) => f.write_str(&text)?,
                Piece::Tree(tree) => pending.extend(layout(tree).0.into_iter().rev()),
            }
        }
        Ok(())
    }
}

/// One node's text, with its children still to be laid out.
fn layout<'a>(tree: &'a Expr<'a>) -> Layout<'a> {
    let out = Layout(Vec::new());
    let out = match tree {
        Expr::Null => out.text("NULL"),
        Expr::Bool(value) => out.text(if *value { "TRUE" } else { "FALSE" }),
        Expr::Number(text) | Expr::Str(text) | Expr::Param(text) | Expr::Name(text) => out.text(*text),
        Expr::Group(inner) => out.tree(inner),
        Expr::Field(owner, field) => out.owner(owner).text(".").text(*field),
        Expr::Subscript(array, index) => out.array(array).text("[").tree(index).text("]"),
        Expr::Slice { array, low, high } => {
            out.array(array).text("[").clause("", low).text(":").clause("", high).text("]")
        }
        Expr::Call { function, distinct, arguments } => {
            out.tree(function).text("(").text_if(*distinct, "DISTINCT ").list(arguments).text(")")
        }
        Expr::CallOnRows(function) => out.tree(function).text("(*)"),
        Expr::Case { subject, arms, default } => {
            let out = out.text("CASE").clause(" ", subject);
            let out =
                arms.iter().fold(out, |out, (when, then)| out.text(" WHEN ").tree(when).text(" THEN ").tree(then));
            out.clause(" ELSE ", default).text(" END")
        }
        Expr::Cast(value, ty, CastSyntax::Function) => out.text("CAST(").tree(value).text(" AS ").ty(ty).text(")"),
        Expr::Cast(value, ty, CastSyntax::Colons) => out.tree(value).text("::").ty(ty),
        Expr::Collate(value, name) => out.tree(value).text(" COLLATE ").text(name.join(".")),
        Expr::AtZone(value, Some(zone)) => out.tree(value).text(" AT TIME ZONE ").tree(zone),
        Expr::AtZone(value, None) => out.tree(value).text(" AT LOCAL"),
        Expr::Prefix(op, operand) => out.operator(op).text_if(matches!(op, Operator::Qualified(_)), " ").tree(operand),
        Expr::Infix(left, op, right) => out.tree(left).text(" ").operator(op).text(" ").tree(right),
        Expr::Like { value, negated, kind, pattern, escape } => {
            let word = match kind {
                Like::CaseSensitive => " LIKE ",
                Like::AnyCase => " ILIKE ",
                Like::Similar => " SIMILAR TO ",
            };
            out.tree(value).text_if(*negated, " NOT").text(word).tree(pattern).clause(" ESCAPE ", escape)
        }
        Expr::Between { value, negated, symmetric, low, high } => {
            let out = out.tree(value).text_if(*negated, " NOT").text(" BETWEEN ").text_if(*symmetric, "SYMMETRIC ");
            out.tree(low).text(" AND ").tree(high)
        }
        Expr::In { value, negated, list } => {
            out.tree(value).text_if(*negated, " NOT").text(" IN (").list(list).text(")")
        }
        Expr::Is { value, negated, test } => out.tree(value).text(" IS").text_if(*negated, " NOT").text(match test {
            Test::Null => " NULL",
            Test::True => " TRUE",
            Test::False => " FALSE",
            Test::Unknown => " UNKNOWN",
        }),
        Expr::Distinct { left, negated, right } => {
            out.tree(left).text(" IS").text_if(*negated, " NOT").text(" DISTINCT FROM ").tree(right)
        }
        Expr::Not(operand) => out.text("NOT ").tree(operand),
        Expr::And(left, right) => out.tree(left).text(" AND ").tree(right),
        Expr::Or(left, right) => out.tree(left).text(" OR ").tree(right),
    };
    if is_operator(tree) { out.parenthesised() } else { out }
}

fn is_operator(tree: &Expr) -> bool {
    use Expr::*;
    match tree {
        Null | Bool(_) | Number(_) | Str(_) | Param(_) | Name(_) | Group(_) | Field(..) | Subscript(..) => false,
        Slice { .. } | Call { .. } | CallOnRows(_) | Case { .. } | Cast(.., CastSyntax::Function) => false,
        Cast(.., CastSyntax::Colons) | Collate(..) | AtZone(..) | Prefix(..) | Infix(..) | Like { .. } => true,
        Between { .. } | In { .. } | Is { .. } | Distinct { .. } | Not(_) | And(..) | Or(..) => true,
    }
}

fn ungrouped<'a>(mut tree: &'a Expr<'a>) -> &'a Expr<'a> {
    while let Expr::Group(inner) = tree {
        tree = inner;
    }
    tree
}

struct Layout<'a>(Vec<Piece<'a>>);

impl<'a> Layout<'a> {
    fn text(mut self, text: impl Into<Cow<'a, str>>) -> Self {
        self.0.push(Piece::Text(text.into()));
        self
    }

    fn tree(mut self, tree: &'a Expr<'a>) -> Self {
        self.0.push(Piece::Tree(tree));
        self
    }

    fn parenthesised(mut self) -> Self {
        self.0.insert(0, Piece::Text("(".into()));
        self.text(")")
    }

    fn text_if(self, condition: bool, text: &'a str) -> Self {
        if condition { self.text(text) } else { self }
    }

    fn clause(self, start: &'a str, tree: &'a Option<Node<'a>>) -> Self {
        if let Some(tree) = tree { self.text(start).tree(tree) } else { self }
    }

    fn list(self, trees: &'a [Node<'a>]) -> Self {
        trees.iter().enumerate().fold(self, |out, (index, tree)| out.text_if(index > 0, ", ").tree(tree))
    }

    /// What stands before a `.` keeps the input's parentheses.
    fn owner(self, owner: &'a Expr<'a>) -> Self {
        let inner = ungrouped(owner);
        let needs_pair = matches!(owner, Expr::Group(_)) && !is_operator(inner) && !matches!(inner, Expr::Param(_));
        self.text_if(needs_pair, "(").tree(inner).text_if(needs_pair, ")")
    }

    /// So does what stands before a `[`, unless it is a name: `(a[1])[2]` is not `a[1][2]`.
    fn array(self, array: &'a Expr<'a>) -> Self {
        if ungrouped(array).is_name() { self.tree(array) } else { self.owner(array) }
    }

    fn operator(self, operator: &'a Operator<'a>) -> Self {
        match operator {
            Operator::Symbol(symbol) => self.text(*symbol),
            Operator::Qualified(path) => self.text(format!("OPERATOR({})", path.join("."))),
        }
    }

    fn ty(self, Type { name, modifiers, with_zone, bounds }: &'a Type<'a>) -> Self {
        let mut out = self.text(name.join("."));
        if !modifiers.is_empty() {
            out = out.text("(").list(modifiers).text(")");
        }
        if let Some(with_zone) = with_zone {
            out = out.text(if *with_zone { " WITH TIME ZONE" } else { " WITHOUT TIME ZONE" });
        }
        bounds.iter().fold(out, |out, bound| out.text(bound.map_or("[]".into(), |size| format!("[{size}]"))))
    }
}
