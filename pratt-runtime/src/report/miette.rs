use alloc::boxed::Box;
use alloc::string::String;
use core::fmt::{self, Display};
use core::ops::Range;

use miette::{Diagnostic, LabeledSpan, MietteError, MietteSpanContents, SourceCode, SourceSpan, SpanContents};

use super::excerpt::Excerpt;
use crate::Error;
use crate::message::escaped;

fn labels(primary: Range<usize>, related: Option<(Range<usize>, &str)>) -> Box<dyn Iterator<Item = LabeledSpan>> {
    let primary = LabeledSpan::new_primary_with_span(Some("here".into()), primary);
    let related = related.map(|(span, label)| LabeledSpan::new_with_span(Some(label.into()), span));
    Box::new([primary].into_iter().chain(related))
}

/// The labels refer to the source as it is. [`Error::diagnostic`] attaches a copy that is safe to show.
impl Diagnostic for Error {
    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        Some(labels(self.span(), self.related()))
    }
}

struct WithSource {
    error: Error,
    name: String,
    excerpt: Excerpt,
}

impl fmt::Debug for WithSource {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.error, f)
    }
}

impl SourceCode for WithSource {
    fn read_span<'a>(
        &'a self,
        span: &SourceSpan,
        before: usize,
        after: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        let part = self.excerpt.text.read_span(span, before, after)?;
        // This is how a handler asks for the position in its header.
        let is_header = (span.offset(), before, after) == (self.excerpt.primary.start, 0, 0);
        let column = if is_header { self.excerpt.location.column - 1 } else { part.column() };
        Ok(Box::new(MietteSpanContents::new_named(
            self.name.clone(),
            part.data(),
            *part.span(),
            part.line(),
            column,
            part.line_count(),
        )))
    }
}

impl Display for WithSource {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.error.message())
    }
}

impl core::error::Error for WithSource {}

impl Diagnostic for WithSource {
    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(self)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let Excerpt { primary, related, .. } = &self.excerpt;
        Some(labels(primary.clone(), related.clone().zip(self.error.related().map(|(_, label)| label))))
    }
}

impl Error {
    /// The error with its `source`, for `miette` to draw. `name` is the file's.
    ///
    /// Control characters are escaped, and long lines are cut down to the marked places. Needs the `miette` feature.
    #[must_use]
    pub fn diagnostic(&self, name: &str, source: &str) -> impl Diagnostic + Send + Sync + use<> {
        let mut excerpt = Excerpt::new(self, source);
        // Or a mark at the very end would not be drawn.
        excerpt.text.push('\n');
        WithSource { error: self.clone(), name: escaped(name), excerpt }
    }
}
