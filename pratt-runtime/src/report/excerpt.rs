//! Which parts of a source are short enough to show.

use alloc::vec::Vec;
use core::ops::Range;

use crate::Error;
use crate::span::boundary_at_or_before;

/// Of a long line, this many bytes are kept on either side of a mark.
const CONTEXT: usize = 40;
const LONGEST_LINE: usize = 120;
/// A cut has room for an ellipsis at each end, and a line break.
const SHORTEST_CUT: usize = 8;

/// A source, the marks of an error in it, and the stretches of long lines that are left out.
pub(super) struct Excerpt<'a> {
    pub source: &'a str,
    /// Past any byte-order mark.
    pub start: usize,
    /// The error's span, then the related one, both within the source.
    pub marks: Vec<Range<usize>>,
    pub cuts: Vec<Range<usize>>,
}

impl<'a> Excerpt<'a> {
    pub fn new(error: &Error, source: &'a str) -> Self {
        let start = source.len() - source.strip_prefix('\u{feff}').unwrap_or(source).len();
        let within = |offset: usize| {
            let at = boundary_at_or_before(source, offset.max(start));
            at - usize::from(source[..at].ends_with('\r') && source[at..].starts_with('\n'))
        };
        let spans = [error.span()].into_iter().chain(error.related().map(|(span, _)| span));
        let marks: Vec<_> = spans.map(|span| within(span.start)..within(span.end.max(span.start))).collect();

        let mut ends: Vec<usize> = marks.iter().flat_map(|mark| [mark.start, mark.end]).collect();
        ends.sort_unstable();
        let (mut cuts, mut line_start) = (Vec::new(), start);
        for line in source[start..].split(['\n', '\r']) {
            let line_end = line_start + line.len();
            if line.len() > LONGEST_LINE {
                let kept = ends.iter().map(|end| within(end.saturating_sub(CONTEXT))..within(end + CONTEXT));
                let mut from = line_start;
                for kept in kept.chain(core::iter::once(line_end..line_end)) {
                    cuts.extend(Some(from..kept.start.min(line_end)).filter(|cut| cut.len() >= SHORTEST_CUT));
                    from = from.max(kept.end);
                }
            }
            line_start = line_end + 1;
        }
        Self { source, start, marks, cuts }
    }

    /// The stretches between the cuts.
    pub fn pieces(&self) -> impl Iterator<Item = Range<usize>> {
        let starts = [self.start].into_iter().chain(self.cuts.iter().map(|cut| cut.end));
        let ends = self.cuts.iter().map(|cut| cut.start).chain([self.source.len()]);
        starts.zip(ends).map(|(start, end)| start..end)
    }

    /// The characters of `piece` with their offsets, and `\n` in place of a lone `\r`.
    pub fn characters(&self, piece: Range<usize>) -> impl Iterator<Item = (usize, char)> {
        self.source[piece.clone()].char_indices().map(move |(at, c)| {
            let at = piece.start + at;
            (at, if c == '\r' && !self.source[at..].starts_with("\r\n") { '\n' } else { c })
        })
    }
}
