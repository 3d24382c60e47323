//! A rule's table as data: for a manual, and for a printer that writes no needless parentheses.
//!
//! Each `pub` rule has a constant, named like it in upper case. An unused one costs nothing.
//!
//! ```
//! use pratt_runtime::pratt;
//! use pratt_runtime::table::{Place, Shape};
//!
//! enum Expr {
//!     Name(String),
//!     Binary(Box<Expr>, &'static str, Box<Expr>),
//! }
//!
//! pratt! {
//!     grammar Sums;
//!     pub expr -> Expr {
//!         left sum     { a "-" b => Expr::Binary(a.into(), "-", b.into()) }
//!         left product { a "*" b => Expr::Binary(a.into(), "*", b.into()) }
//!         atom         { Ident(name) => Expr::Name(name.into()), "(" e ")" => e }
//!     }
//! }
//!
//! fn print(expr: &Expr, place: Place) -> String {
//!     match expr {
//!         Expr::Name(name) => name.clone(),
//!         Expr::Binary(a, op, b) => {
//!             let node = place.enter(Sums::EXPR.operator(Shape::Infix, op).unwrap());
//!             let text = format!("{} {op} {}", print(a, node.left()), print(b, node.right()));
//!             if node.needs_parentheses() { format!("({text})") } else { text }
//!         }
//!     }
//! }
//!
//! let tree = Sums::expr("((a * b) - (c - d))").unwrap();
//! assert_eq!(print(&tree, Sums::EXPR.top()), "a * b - (c - d)");
//! assert_eq!(Sums::EXPR.levels()[1].name(), "product");
//! ```

pub(crate) mod description;
mod print;

pub use description::{LevelInfo, Operator, Row, Rule, Shape};
pub use print::{Node, Place};
