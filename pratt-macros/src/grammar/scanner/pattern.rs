//! Reads the user's patterns.

use regex_syntax::hir::{Hir, HirKind};
use syn::LitStr;

use super::nfa::size;
use crate::diagnostic::{Diagnostic, Result, error, visible};

const LARGEST_PATTERN: usize = 20_000;

pub fn parse(literal: &LitStr) -> Result<Hir> {
    let text = literal.value();
    let hir = regex_syntax::parse(&text).map_err(|mistake| {
        let (problem, offset) = match &mistake {
            regex_syntax::Error::Parse(mistake) => (mistake.kind().to_string(), mistake.span().start.offset),
            regex_syntax::Error::Translate(mistake) => (mistake.kind().to_string(), mistake.span().start.offset),
            other => (other.to_string(), 0),
        };
        let place = text.get(offset..).filter(|rest| !rest.is_empty());
        let place =
            place.map_or("its end".into(), |rest| format!("`{}`", visible(&rest.chars().take(20).collect::<String>())));
        error(literal, format!("this pattern is malformed at {place}: {problem}"))
    })?;
    if hir.properties().minimum_len() == Some(0) {
        return Err(error(
            literal,
            "this pattern can match the empty text; make it take a character, as with `+` for `*`",
        ));
    }
    if is_lazy(&hir) {
        let cure = "say what may not be inside, as in `\"[^\"]*\"`, or use `block_comment` or a function";
        return Err(error(literal, format!("a pattern takes its longest match, so nothing in it can be lazy; {cure}")));
    }
    if size(&hir) > LARGEST_PATTERN { Err(too_large(literal)) } else { Ok(hir) }
}

pub fn too_large(literal: &LitStr) -> Diagnostic {
    error(literal, "the scanner needs too many states for this; count repetitions in the action, or use a function")
}

fn is_lazy(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repetition) if !repetition.greedy && repetition.max != Some(repetition.min))
        || hir.kind().subs().iter().any(is_lazy)
}

/// All that the pattern matches, if that is a few texts.
pub fn texts(hir: &Hir) -> Option<Vec<String>> {
    let all = regex_syntax::hir::literal::Extractor::new().extract(hir);
    let texts = all.literals().filter(|_| all.is_exact())?;
    Some(texts.iter().map(|text| String::from_utf8_lossy(text.as_bytes()).into()).collect())
}

/// Whether every character that the pattern can read passes `test`.
pub fn reads_only(hir: &Hir, test: &impl Fn(char) -> bool) -> bool {
    match hir.kind() {
        HirKind::Literal(literal) => String::from_utf8_lossy(&literal.0).chars().all(test),
        HirKind::Class(class) => super::nfa::ranges(class).into_iter().flat_map(|(first, last)| first..=last).all(test),
        kind => kind.subs().iter().all(|sub| reads_only(sub, test)),
    }
}
