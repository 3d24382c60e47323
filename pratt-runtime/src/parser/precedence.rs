//! Refusing operands that need parentheses. Only rules that can refuse one call any of this.

use alloc::format;
use alloc::string::{String, ToString};

use super::{Grammar, Parser};
use crate::message::{Quoted, variant_name};
use crate::operator::{Checks, Clash, Op};
use crate::stream::Stream;
use crate::{Error, ErrorKind, Level};

/// Where an operator stands.
#[derive(Debug)]
pub struct Site<S: Stream> {
    span: S::Span,
    /// Kept only for an operator that has no one name.
    token: Option<S::Token>,
}

#[doc(hidden)]
impl<G: Grammar<S::Token>, S: Stream, E: From<Error<S::Span>>> Parser<G, S, E> {
    #[inline]
    pub fn __site(&self, keep_token: bool) -> Site<S> {
        Site { span: self.span(), token: if keep_token { self.peek().cloned() } else { None } }
    }

    #[inline]
    pub fn __root_is_atom(&mut self) {
        self.root = Op::ATOM;
    }

    #[inline]
    pub fn __root_is(&mut self, op: Op, site: Site<S>) {
        (self.root, self.root_site) = (op, Some(site));
    }

    /// Checks the latest value as the left operand of `op`, the next token.
    #[inline]
    pub fn __check_left(&mut self, checks: Checks, op: Op) -> Option<()> {
        checks.left(op, self.root).map_or(Some(()), |clash| self.clash_with_next(clash, op))
    }

    /// Checks the latest value as the right operand of `op`.
    #[inline]
    pub fn __check_right(&mut self, checks: Checks, op: Op, site: &Site<S>) -> Option<()> {
        checks.right(op, self.root).map_or(Some(()), |clash| self.clash_with_earlier(clash, Some((op, site))))
    }

    /// Checks the latest value against the floor that it was parsed at, as an operand of `parent`.
    #[inline]
    pub fn __check_floor(&mut self, checks: Checks, floor: Level, parent: Option<(Op, &Site<S>)>) -> Option<()> {
        checks.floor(floor, self.root).map_or(Some(()), |clash| self.clash_with_earlier(clash, parent))
    }

    #[cold]
    #[inline(never)]
    fn clash_with_next(&mut self, clash: Clash, op: Op) -> Option<()> {
        let site = self.__site(true);
        let (outer, (inner, inner_span)) = (self.operator_name(op, &site), self.root_name_and_span());
        let message = wording(clash, [&inner, &outer], &inner, &outer);
        let error = Error::new(ErrorKind::NeedsParentheses, site.span, message).with_found(self.found());
        self.tolerate(error.with_related(inner_span, "the other operator").into())
    }

    #[cold]
    #[inline(never)]
    fn clash_with_earlier(&mut self, clash: Clash, parent: Option<(Op, &Site<S>)>) -> Option<()> {
        let (inner, span) = self.root_name_and_span();
        let error = match parent {
            Some((op, site)) => {
                let outer = self.operator_name(op, site);
                Error::new(ErrorKind::NeedsParentheses, span, wording(clash, [&outer, &inner], &inner, &outer))
                    .with_related(site.span.clone(), "the other operator")
            }
            None => {
                let message = format!("{inner} binds too loosely to stand here; add parentheses");
                Error::new(ErrorKind::NeedsParentheses, span, message)
            }
        };
        self.tolerate(error.into())
    }

    fn root_name_and_span(&self) -> (String, S::Span) {
        let fallback = self.__site(false);
        let site = self.root_site.as_ref().unwrap_or(&fallback);
        (self.operator_name(self.root, site), site.span.clone())
    }

    fn operator_name(&self, op: Op, site: &Site<S>) -> String {
        if let Some(&name) = G::OPERATORS.get(usize::from(op.id())).filter(|name| !name.is_empty()) {
            return name.into();
        }
        let written = self.stream.source_text(&site.span).or_else(|| site.token.as_ref().and_then(G::spelling));
        match (written, &site.token) {
            (Some(text), _) => Quoted(text).to_string(),
            (None, Some(token)) => Quoted(&variant_name(token)).to_string(),
            (None, None) => "an operator".into(),
        }
    }
}

fn wording(clash: Clash, [first, second]: [&str; 2], inner: &str, outer: &str) -> String {
    match clash {
        Clash::Chained => format!("{first} and {second} cannot be chained; add parentheses"),
        Clash::Unordered => format!("{first} and {second} have no order between them; add parentheses"),
        Clash::Mixed => format!("{first} and {second} share a level but not an associativity; add parentheses"),
        Clash::BelowFloor => format!("{inner} binds too loosely to be an operand of {outer}; add parentheses"),
    }
}
