//! Seeded one-token mistakes in real programs.

use std::fmt;
use std::ops::Range;

use corpus::Program;
use regex_lite::Regex;

use crate::language::Language;

pub const SEED: u64 = 14;

pub struct Typo<'a> {
    pub program: &'a Program,
    /// The text of the program with the mistake.
    pub text: String,
    /// The token that was deleted or replaced, or the two around an insertion, in the original.
    touched: Range<usize>,
    at: usize,
    change: String,
}

impl Typo<'_> {
    /// Where a part of the original stands now, unless the typo touches it.
    pub fn moved(&self, span: Range<usize>) -> Option<Range<usize>> {
        let shift = |offset: usize| offset + self.text.len() - self.program.text.len();
        if span.end <= self.touched.start {
            Some(span)
        } else {
            (span.start >= self.touched.end).then(|| shift(span.start)..shift(span.end))
        }
    }
}

impl fmt::Display for Typo<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let number = self.text[..self.at].matches('\n').count();
        let line = self.text.lines().nth(number).unwrap_or_default().trim();
        write!(f, "{}:{}: {}\n    {line}", self.program.name, number + 1, self.change)
    }
}

/// `count` typos that make a program invalid. A token of any program is deleted, replaced, or gets another before it.
pub fn make<'a>(programs: &'a [Program], language: &Language, count: usize) -> Vec<Typo<'a>> {
    let pattern = Regex::new(language.token_pattern).expect("the pattern is well formed");
    let vocabulary: Vec<&str> = language.vocabulary.split_whitespace().collect();
    let spans = |program: &'a Program| -> (&Program, Vec<Range<usize>>) {
        let found = pattern.captures_iter(&program.text).filter(|found| found.get(1).is_none());
        (program, found.filter_map(|found| Some(found.get(0)?.range())).collect())
    };
    let programs: Vec<_> = programs.iter().map(spans).filter(|(_, spans)| !spans.is_empty()).collect();
    let mut random = fastrand::Rng::with_seed(SEED);
    let typo = || {
        let (program, spans) = &programs[random.usize(..programs.len())];
        let index = random.usize(..spans.len());
        let (token, new) = (spans[index].clone(), vocabulary[random.usize(..vocabulary.len())]);
        let (before, old, after) =
            (&program.text[..token.start], &program.text[token.clone()], &program.text[token.end..]);
        let shown = old.lines().next().unwrap_or_default();
        let (change, written, first) = match random.u8(..3) {
            0 => (format!("`{shown}` deleted"), String::new(), index),
            1 => (format!("`{new}` in place of `{shown}`"), format!("{new} "), index),
            _ => (format!("`{new}` put before `{shown}`"), format!("{new} {old}"), index.saturating_sub(1)),
        };
        // A space keeps tokens apart, but must not change a line's indentation.
        let margin = before.trim_end_matches([' ', '\t']);
        let starts_line = margin.is_empty() || margin.ends_with('\n');
        let after = if starts_line && written.is_empty() { after.trim_start_matches(' ') } else { after };
        let text = [before, if starts_line { "" } else { " " }, &written, after].concat();
        Typo { program, text, touched: spans[first].start..token.end, at: token.start, change }
    };
    std::iter::repeat_with(typo).filter(|typo| !(language.is_valid)(&typo.text)).take(count).collect()
}
