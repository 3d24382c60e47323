use alloc::boxed::Box;
use alloc::string::String;
use core::fmt::{self, Display};
use core::ops::Range;

use miette::{Diagnostic, LabeledSpan, NamedSource, SourceCode};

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

#[derive(Debug)]
struct WithSource {
    error: Error,
    source: NamedSource<String>,
    primary: Range<usize>,
    related: Option<Range<usize>>,
}

impl Display for WithSource {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.error.message())
    }
}

impl core::error::Error for WithSource {}

impl Diagnostic for WithSource {
    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(&self.source)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        Some(labels(self.primary.clone(), self.related.clone().zip(self.error.related().map(|(_, label)| label))))
    }
}

impl Error {
    /// The error with its `source`, for `miette` to draw. `name` is the file's.
    ///
    /// Control characters are escaped, and long lines are cut down to the marked places. Needs the `miette` feature.
    #[must_use]
    pub fn diagnostic(&self, name: &str, source: &str) -> impl Diagnostic + Send + Sync + use<> {
        let Excerpt { text, primary, related } = Excerpt::new(self, source);
        WithSource { error: self.clone(), source: NamedSource::new(escaped(name), text), primary, related }
    }
}
