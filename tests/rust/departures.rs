//! Where `syn` departs from the Rust reference. The example follows the reference; `rustc` sides with `syn` on all but
//! the last.

use pratt_runtime::{Error, ErrorKind};
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use syn::Expr;
use syn::visit::{self, Visit};

use crate::tree::Node;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Departure {
    /// Ranges require parentheses, yet `syn` takes one as the end of another.
    RangeInRange,
    /// `syn` stops after a range, and lets an enclosing level take the next operator whatever its precedence.
    OperatorAfterRange,
    /// The operand of `return` or `..` is optional, yet `syn` commits to a path like `<T>::x` at any `<`.
    LessAfterOptionalOperand,
    /// After `return` in a condition, `syn` takes the block of the `if` for an optional operand.
    ReturnInCondition,
    /// The longest token wins, yet `syn` reads `:::` as `: ::`, and `....` as `.. ..`.
    SplitToken,
}

pub const LISTED: [(Departure, &str); 10] = [
    (Departure::RangeInRange, "a.. ..b"),
    (Departure::OperatorAfterRange, "a + .. / b"),
    (Departure::OperatorAfterRange, "a = b..c..d"),
    (Departure::OperatorAfterRange, "|| a.. == b"),
    (Departure::LessAfterOptionalOperand, "return < a"),
    (Departure::LessAfterOptionalOperand, "a * .. << b"),
    (Departure::ReturnInCondition, "if return { a }"),
    (Departure::ReturnInCondition, "if return a.. { b }"),
    (Departure::SplitToken, "S { x:::m }"),
    (Departure::SplitToken, "S { ....a }"),
];

/// The departure, if any, that accounts for the two parsers' different answers.
pub fn explain(input: &str, ours: &Result<Node, Error<Span>>, theirs: &syn::Result<Expr>) -> Option<Departure> {
    match (ours, theirs) {
        (Err(error), Ok(tree)) if error.kind() == ErrorKind::NeedsParentheses => {
            let mut search = MisplacedRange(None);
            search.visit_expr(tree);
            search.0
        }
        (Err(error), Ok(_)) if is_in_a_run(input, error) => Some(Departure::SplitToken),
        (Ok(_), Err(_)) if has_less_after_optional_operand(input) => Some(Departure::LessAfterOptionalOperand),
        (Ok(_), Err(_)) if has_return_in_condition(input.parse().unwrap()) => Some(Departure::ReturnInCondition),
        _ => None,
    }
}

struct MisplacedRange(Option<Departure>);

impl Visit<'_> for MisplacedRange {
    fn visit_expr(&mut self, expr: &Expr) {
        if matches!(expr, Expr::Range(_)) && matches!(right_operand(expr), Some(Expr::Range(_))) {
            self.0 = Some(Departure::RangeInRange);
        }
        if std::iter::successors(left_operand(expr), |left| right_operand(left)).any(|e| matches!(e, Expr::Range(_))) {
            self.0 = Some(Departure::OperatorAfterRange);
        }
        visit::visit_expr(self, expr);
    }
}

fn left_operand(expr: &Expr) -> Option<&Expr> {
    match expr {
        Expr::Assign(e) => Some(&e.left),
        Expr::Await(e) => Some(&e.base),
        Expr::Binary(e) => Some(&e.left),
        Expr::Cast(e) => Some(&e.expr),
        Expr::Field(e) => Some(&e.base),
        Expr::MethodCall(e) => Some(&e.receiver),
        Expr::Range(e) => e.start.as_deref(),
        Expr::Try(e) => Some(&e.expr),
        _ => None,
    }
}

fn right_operand(expr: &Expr) -> Option<&Expr> {
    match expr {
        Expr::Assign(e) => Some(&e.right),
        Expr::Binary(e) => Some(&e.right),
        Expr::Closure(e) => Some(&e.body),
        Expr::Range(e) => e.end.as_deref(),
        Expr::RawAddr(e) => Some(&e.expr),
        Expr::Reference(e) => Some(&e.expr),
        Expr::Return(e) => e.expr.as_deref(),
        Expr::Unary(e) => Some(&e.expr),
        _ => None,
    }
}

fn is_in_a_run(input: &str, error: &Error<Span>) -> bool {
    [":::", "...."].iter().any(|run| input[error.span().byte_range().start..].starts_with(run))
}

fn has_less_after_optional_operand(input: &str) -> bool {
    let text = input.replace("<<=", "=").replace("<=", "=").replace(' ', "");
    text.contains("return<") || text.contains("..<")
}

/// Whether a `return` stands between an `if` and its block, outside any brackets.
fn has_return_in_condition(tokens: TokenStream) -> bool {
    let mut awaited_blocks = 0_usize;
    let mut is_after_else = false;
    tokens.into_iter().any(|token| {
        let was_after_else =
            std::mem::replace(&mut is_after_else, matches!(&token, TokenTree::Ident(w) if w == "else"));
        match token {
            TokenTree::Ident(word) => {
                awaited_blocks += usize::from(word == "if");
                word == "return" && awaited_blocks > 0
            }
            TokenTree::Group(group) => {
                let ends_a_condition = group.delimiter() == Delimiter::Brace && !was_after_else;
                awaited_blocks = awaited_blocks.saturating_sub(usize::from(ends_a_condition));
                has_return_in_condition(group.stream())
            }
            _ => false,
        }
    })
}
