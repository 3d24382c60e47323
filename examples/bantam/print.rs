//! Printing. It holds no precedence of its own: the grammar's table says where parentheses are needed.

use pratt_runtime::table::{Node, Operator, Place, Shape};

use super::grammar::Bantam;
use super::tree::Expr;

#[derive(Clone, Copy, PartialEq)]
pub enum Parentheses {
    /// Around every operator, but not around a call.
    Full,
    /// Only where the text would otherwise parse as another tree.
    Minimal,
}

enum Piece<'a> {
    Text(&'a str),
    Operand(&'a Expr<'a>, Place),
}

use Piece::{Operand, Text};

/// Works off a list instead of recursing, so the height of the tree costs no stack.
pub fn print(expr: &Expr, parentheses: Parentheses) -> String {
    let mut text = String::new();
    let mut pending = vec![Operand(expr, Bantam::EXPR.top())];
    while let Some(piece) = pending.pop() {
        match piece {
            Text(piece) => text.push_str(piece),
            Operand(expr, place) => {
                let node = place.enter(operator(expr));
                let is_enclosed = match parentheses {
                    Parentheses::Full => !matches!(expr, Expr::Name(_) | Expr::Call(..)),
                    Parentheses::Minimal => node.needs_parentheses(),
                };
                if is_enclosed {
                    text.push('(');
                    pending.push(Text(")"));
                }
                pending.extend(pieces(expr, &node).into_iter().rev());
            }
        }
    }
    text
}

fn operator(expr: &Expr) -> Operator {
    let (shape, tokens) = match *expr {
        Expr::Name(_) => (Shape::Atom, "Name"),
        Expr::Assign(..) => (Shape::Infix, "="),
        Expr::Conditional(..) => (Shape::Infix, "? :"),
        Expr::Infix(op, _) => (Shape::Infix, op),
        Expr::Prefix(op, _) => (Shape::Prefix, op),
        Expr::Postfix(op, _) => (Shape::Postfix, op),
        Expr::Call(..) => (Shape::Postfix, "( )"),
    };
    Bantam::EXPR.operator(shape, tokens).expect("the table has every operator of the tree")
}

fn pieces<'a>(expr: &'a Expr, node: &Node) -> Vec<Piece<'a>> {
    let (left, inner, right) =
        (|e| Operand(e, node.left()), |e| Operand(e, node.inner(0)), |e| Operand(e, node.right()));
    match expr {
        Expr::Name(name) => vec![Text(name)],
        Expr::Assign(name, value) => vec![Text(name), Text(" = "), right(value)],
        Expr::Conditional(parts) => vec![left(&parts[0]), Text(" ? "), inner(&parts[1]), Text(" : "), right(&parts[2])],
        Expr::Infix(op, sides) => vec![left(&sides[0]), Text(" "), Text(op), Text(" "), right(&sides[1])],
        Expr::Prefix(op, a) => vec![Text(op), right(a)],
        Expr::Postfix(op, a) => vec![left(a), Text(op)],
        Expr::Call(f, args) => {
            let list = args.iter().flat_map(|arg| [Text(", "), inner(arg)]).skip(1);
            [left(f), Text("(")].into_iter().chain(list).chain([Text(")")]).collect()
        }
    }
}
