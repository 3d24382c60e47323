use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use super::excerpt::Excerpt;
use crate::Error;
use crate::message::{escaped, is_unprintable};

/// The excerpt has already cut long lines, around both marks.
const NO_CUTTING: usize = 4_000;

/// The source with the same lines, but escaped and cut, and where that has moved the marks.
fn shown(excerpt: &Excerpt) -> (String, Vec<Range<usize>>) {
    let (mut text, mut moved) = (String::new(), excerpt.marks.clone());
    let mut note = |at: usize, length: usize| {
        for (mark, moved) in excerpt.marks.iter().zip(&mut moved) {
            moved.start = if mark.start == at { length } else { moved.start };
            moved.end = if mark.end == at { length } else { moved.end };
        }
    };
    for (index, piece) in excerpt.pieces().enumerate() {
        text.extend((index > 0).then_some('…'));
        for (at, c) in excerpt.characters(piece) {
            note(at, text.len());
            match c {
                '\r' => {}
                '\n' | '\t' => text.push(c),
                _ if is_unprintable(c) => text.extend(c.escape_default()),
                _ => text.push(c),
            }
        }
    }
    note(excerpt.source.len(), text.len());
    // The renderer has no line after a final line break, and would move a mark from there to the line above.
    if text.ends_with('\n') && moved.iter().any(|mark| mark.start == text.len()) {
        text.push(' ');
    }
    (text, moved)
}

impl Error {
    /// Draws the error under its `source`, without colour. `name` is the file's, or a stand-in such as `input`.
    ///
    /// Control and invisible characters are escaped, and long lines are cut down to the marked places.
    /// Needs the `annotate-snippets` feature.
    #[must_use]
    pub fn render(&self, name: &str, source: &str) -> String {
        let (text, marks) = shown(&Excerpt::new(self, source));
        let (primary, location) = (marks[0].clone(), self.location(source));
        let related = marks.get(1).zip(self.related());
        let related = related.map(|(span, (_, label))| AnnotationKind::Context.span(span.clone()).label(label));
        let name = escaped(&name);
        let snippet =
            Snippet::source(text).path(&name).annotation(AnnotationKind::Primary.span(primary)).annotations(related);
        let drawn = Renderer::plain()
            .term_width(NO_CUTTING)
            .render(&[Level::ERROR.primary_title(self.message()).element(snippet)]);
        // The renderer counts columns in the excerpt, where escapes and cuts have moved them.
        let mut lines: Vec<String> = drawn.lines().map(String::from).collect();
        if let Some(origin) = lines.get_mut(1)
            && let Some((indent, _)) = origin.split_once("--> ")
        {
            *origin = format!("{indent}--> {name}:{location}");
        }
        lines.join("\n")
    }
}
