//! What typos cost a parser.

use std::collections::HashSet;
use std::ops::Range;

use crate::typo::Typo;

/// What a recovering parse made of a text.
pub struct Reading {
    /// Each with its place.
    pub errors: Vec<String>,
    /// The span of each statement, however deep. `None` where they are not counted.
    pub statements: Option<Vec<Range<usize>>>,
}

pub const HEADER: &str = "| language | parser | exactly one error | no other statement lost | errors for each typo |\n\
                          |---|---|--:|--:|--:|";

/// The figures of a row under `HEADER`. A statement is lost if the typo does not touch it, and yet the tree has no
/// statement with the same first and last token.
pub fn figures(typos: &[Typo<'_>], shows_bad: bool, mut read: impl FnMut(&str) -> Reading) -> String {
    let (mut with_one_error, mut with_none_lost, mut errors) = (0, None, 0);
    for typo in typos {
        let reading = read(&typo.text);
        let lost = reading.statements.map(|kept| {
            let kept: HashSet<_> = kept.into_iter().collect();
            let original = read(&typo.program.text).statements.into_iter().flatten();
            original.filter_map(|span| typo.moved(span)).filter(|span| !kept.contains(span)).count()
        });
        errors += reading.errors.len();
        with_one_error += usize::from(reading.errors.len() == 1);
        with_none_lost = lost.map(|lost| with_none_lost.unwrap_or(0) + usize::from(lost == 0));
        if shows_bad && (reading.errors.len() != 1 || lost > Some(0)) {
            let lost = lost.map(|lost| format!(", {lost} statements lost")).unwrap_or_default();
            println!("{typo}\n  {} errors{lost}", reading.errors.len());
            reading.errors.iter().take(4).for_each(|error| println!("  {error}"));
        }
    }
    let each = |sum: usize| sum as f64 / typos.len() as f64;
    let share = |count: usize| format!("{:.1}%", 100.0 * each(count));
    format!("{} | {} | {:.2}", share(with_one_error), with_none_lost.map_or("–".into(), share), each(errors))
}

pub fn describe(errors: &[pratt_runtime::Error], text: &str) -> Vec<String> {
    errors.iter().map(|error| format!("{}: {}", error.location(text), error.message())).collect()
}
