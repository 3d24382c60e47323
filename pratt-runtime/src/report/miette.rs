use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Display};
use core::ops::Range;

use miette::{Diagnostic, LabeledSpan, MietteError, MietteSpanContents, SourceCode, SourceSpan, SpanContents};

use super::excerpt::Excerpt;
use crate::message::{escaped, is_unprintable};
use crate::{Error, Location};

/// The labels refer to the source as it is. [`Error::diagnostic`] attaches a copy that is safe to show.
impl Diagnostic for Error {
    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let span = self.span();
        // miette draws nothing at the very end of a source, so the byte before it gets a label too.
        let before = span.start.checked_sub(1).filter(|_| span.is_empty() && self.found().is_none());
        let before = before.map(|start| LabeledSpan::at(start..span.start, "just after here"));
        let related = self.related().map(|(span, label)| LabeledSpan::at(span, label));
        let primary = LabeledSpan::new_primary_with_span(Some("here".into()), span);
        Some(Box::new([primary].into_iter().chain(related).chain(before)))
    }
}

/// A stretch of the source that is safe to show. Its bytes keep their offsets, since miette has one set of those for
/// drawing and for tools.
struct Piece {
    text: String,
    offset: usize,
    /// Of the first character of `text`.
    location: Location,
    /// What `text` shows of the source, without its ellipses.
    covers: Range<usize>,
}

impl Piece {
    fn new(excerpt: &Excerpt, covers: Range<usize>) -> Self {
        let before = if covers.start > excerpt.start { "…" } else { "" };
        let shown = excerpt.characters(covers.clone()).map(|(_, c)| match c {
            '\t' | '\n' | '\r' => c,
            _ if is_unprintable(c) => ['?', '¿', '\u{fffd}', '\u{1fbc4}'][c.len_utf8() - 1],
            _ => c,
        });
        let after = if covers.end < excerpt.source.len() { "…\n" } else { "\n" };
        let mut location = Location::of(excerpt.source, covers.start);
        location.column -= before.chars().count();
        let text = before.chars().chain(shown).chain(after.chars()).collect();
        Self { text, offset: covers.start - before.len(), location, covers }
    }

    fn has(&self, offset: usize) -> bool {
        (self.covers.start..=self.covers.end).contains(&offset)
    }

    fn line_start(&self, at: usize) -> usize {
        self.text[..at].rfind('\n').map_or(0, |end| end + 1)
    }

    /// The stretch of `text` that shows `span` with so many lines around it.
    fn context(&self, span: Range<usize>, before: usize, after: usize) -> Range<usize> {
        let lines_back = self.text[..span.start].rmatch_indices('\n').nth(before).map_or(0, |(end, _)| end + 1);
        let last = span.end.saturating_sub(1).max(span.start);
        let mut line_ends = (last..self.text.len()).filter(|&at| self.text.as_bytes()[at] == b'\n');
        let end = line_ends.nth(after).map_or(self.text.len(), |end| end + 1);
        // The narrator takes a final line break for the end of the file, and puts every later label on that line.
        let end = self.text[..end].trim_end_matches(['\n', '\r']).len().max(last + 1);
        (if before == 0 { span.start } else { lines_back })..end
    }
}

struct WithSource {
    error: Error,
    name: String,
    labels: Vec<LabeledSpan>,
    pieces: Vec<Piece>,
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
        let (start, end) = (span.offset(), span.offset().saturating_add(span.len()));
        // A handler asks for two labels at once to join their snippets, and keeps them apart if that is refused.
        let is_label = self.labels.iter().any(|label| label.inner() == span);
        let piece = self.pieces.iter().find(|piece| piece.has(start) && (is_label || piece.has(end)));
        let piece = piece.filter(|piece| piece.text.is_char_boundary(start - piece.offset));
        let piece = piece.ok_or(MietteError::OutOfBounds)?;

        // An empty label is drawn only if the character at it is shown.
        let ends_empty = self.labels.iter().any(|label| label.is_empty() && label.offset() == end);
        let end = end.min(piece.covers.end) + usize::from(ends_empty);
        let shown = piece.context(start - piece.offset..end - piece.offset, before, after);
        let line_start = piece.line_start(shown.start);
        let first_column = if line_start == 0 { piece.location.column - 1 } else { 0 };
        let line = piece.location.line - 1 + piece.text[..shown.start].matches('\n').count();
        let column = first_column + piece.text[line_start..shown.start].chars().count();
        let data = &piece.text[shown.clone()];
        Ok(Box::new(MietteSpanContents::new_named(
            self.name.clone(),
            data.as_bytes(),
            (piece.offset + shown.start, data.len()).into(),
            line,
            column,
            data.lines().count(),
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
        Some(Box::new(self.labels.iter().cloned()))
    }
}

impl Error {
    /// The error with its `source`, for `miette` to draw. `name` is the file's. Needs the `miette` feature.
    ///
    /// Its labels have the offsets of the whole source. Control and invisible characters are drawn as question marks,
    /// and long lines are cut down to the marked places.
    #[must_use]
    pub fn diagnostic(&self, name: &str, source: &str) -> impl Diagnostic + Send + Sync + use<> {
        let excerpt = Excerpt::new(self, source);
        let is_marked =
            |piece: &Range<usize>| excerpt.marks.iter().any(|mark| (piece.start..=piece.end).contains(&mark.start));
        let pieces: Vec<_> = excerpt.pieces().filter(is_marked).map(|piece| Piece::new(&excerpt, piece)).collect();

        let texts = ["here"].into_iter().chain(self.related().map(|(_, label)| label));
        let mut labels = Vec::new();
        for (mark, text) in excerpt.marks.iter().zip(texts) {
            let Some(piece) = pieces.iter().find(|piece| piece.has(mark.start)) else { continue };
            // The narrator counts the cells of what is shown, so where those are not the column, the label says it.
            let at = mark.start - piece.offset;
            let Location { line, column } = Location::of(source, mark.start);
            let is_plain = piece.text[piece.line_start(at)..at].bytes().all(|byte| (b' '..=b'~').contains(&byte));
            let text = if is_plain { text.into() } else { format!("{text} (line {line}, column {column})") };
            let label = if labels.is_empty() { LabeledSpan::new_primary_with_span } else { LabeledSpan::new_with_span };
            labels.push(label(Some(text.clone()), mark.clone()));
            // A label is drawn at its end, which a cut may hide.
            if !piece.has(mark.end) {
                labels.push(LabeledSpan::at_offset(mark.start, format!("from {text}")));
            }
        }
        WithSource { error: self.clone(), name: escaped(&name), labels, pieces }
    }
}
