//! A copy of the source that is safe and short enough to show.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use crate::message::push_escaped;
use crate::span::boundary_at_or_before;
use crate::{Error, Location};

/// Of a long line, this many bytes are kept on either side of a mark.
const CONTEXT: usize = 40;
const LONGEST_LINE: usize = 120;

/// The source with the same lines, but with control characters escaped and long lines cut down to the marks.
pub(super) struct Excerpt {
    pub text: String,
    pub primary: Range<usize>,
    pub related: Option<Range<usize>>,
    /// Of the primary mark in the source. In `text`, escapes and cuts have moved it.
    pub location: Location,
}

impl Excerpt {
    pub fn new(error: &Error, source: &str) -> Self {
        // A caret after a final line break would stand on a line that nobody wrote.
        let end = source.trim_end().len();
        let spans = [Some(error.span()), error.related().map(|(span, _)| span)];
        let offsets = spans.iter().flatten().flat_map(|span| [span.start, span.end]);
        let marks: Vec<usize> = offsets.map(|offset| boundary_at_or_before(source, offset.min(end))).collect();
        let mut moved = alloc::vec![0; marks.len()];
        let mut text = String::new();
        let mut start = if source.starts_with('\u{feff}') { '\u{feff}'.len_utf8() } else { 0 };
        for line in source[start..].split('\n') {
            let shown = line.strip_suffix('\r').unwrap_or(line);
            let mut is_cutting = false;
            for (at, c) in shown.char_indices().chain([(shown.len(), '\n')]) {
                for (_, moved) in marks.iter().zip(&mut moved).filter(|(mark, _)| **mark >= start + at) {
                    *moved = text.len();
                }
                let is_near_mark = marks.iter().any(|mark| mark.abs_diff(start + at) <= CONTEXT);
                let is_cut = shown.len() > LONGEST_LINE && !is_near_mark && c != '\n';
                match c {
                    _ if is_cut && is_cutting => {}
                    _ if is_cut => text.push('…'),
                    '\n' | '\t' => text.push(c),
                    _ => push_escaped(&mut text, c),
                }
                is_cutting = is_cut;
            }
            start += line.len() + 1;
        }
        text.pop();
        let mut spans = moved.chunks_exact(2).map(|ends| ends[0]..ends[1].max(ends[0]));
        Self {
            primary: spans.next().unwrap_or_default(),
            related: spans.next(),
            location: Location::of(source, marks[0]),
            text,
        }
    }
}
