use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use super::excerpt::Excerpt;
use crate::Error;
use crate::message::escaped;

/// The excerpt has already cut long lines, around both marks.
const NO_CUTTING: usize = 4_000;

impl Error {
    /// Draws the error under its `source`, without colour. `name` is the file's, or a stand-in such as `input`.
    ///
    /// Control characters are escaped, and long lines are cut down to the marked places.
    /// Needs the `annotate-snippets` feature.
    #[must_use]
    pub fn render(&self, name: &str, source: &str) -> String {
        let Excerpt { text, primary, related, location } = Excerpt::new(self, source);
        let related =
            related.zip(self.related()).map(|(span, (_, label))| AnnotationKind::Context.span(span).label(label));
        let name = escaped(name);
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
