use alloc::string::String;

use annotate_snippets::{AnnotationKind, Level, Origin, Renderer, Snippet};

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
        let Excerpt { text, primary, related } = Excerpt::new(self, source);
        let location = self.location(source);
        let location =
            if self.span().start < source.trim_end().len() { location } else { self.location(source.trim_end()) };
        let related =
            related.zip(self.related()).map(|(span, (_, label))| AnnotationKind::Context.span(span).label(label));
        let group = Level::ERROR
            .primary_title(self.message())
            .element(Origin::path(escaped(name)).line(location.line).char_column(location.column))
            .element(Snippet::source(text).annotation(AnnotationKind::Primary.span(primary)).annotations(related));
        Renderer::plain().term_width(NO_CUTTING).render(&[group])
    }
}
