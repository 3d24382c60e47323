use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Debug};
use core::marker::PhantomData;
use core::ops::Range;

use super::{Kind, Stream};
use crate::scanner::{Layout, Lexicon, Scanned, Scanner, contextual, could_become, describe, origin, piece};
use crate::{Error, Lexeme, Parser};

/// The stream over text, cut into tokens by the scanner of grammar `G`. Spans are bytes.
pub struct Text<'src, G> {
    scanner: Scanner<'src>,
    past: Past,
    /// The latest hold, and those around it.
    held: Option<(Past, Scanned)>,
    outer: Vec<(Past, Scanned)>,
    layout: Option<Box<Layout>>,
    grammar: PhantomData<fn() -> G>,
}

/// What has been consumed. A token that was not written, of layout or assumed, is *empty*: it moves no offset.
#[derive(Clone, Copy, Debug)]
struct Past {
    kind: Kind,
    /// That of the last written token.
    end: usize,
    /// The number of empty tokens since then.
    empties: u32,
    /// What that will be after the next token, so 0 unless that is empty.
    next_empties: u32,
    /// The position at which a token was last assumed.
    assumed_at: usize,
}

impl Past {
    const NOTHING: Self = Self { kind: Kind::__END, end: 0, empties: 0, next_empties: 0, assumed_at: usize::MAX };
}

impl<'src, G: Lexicon> Text<'src, G> {
    const HAS_EMPTIES: bool = G::NEWLINES || G::REPAIRS;
    /// A token that falls this far short of the end of the input is not taken for the start of a longer one.
    const NEAR_THE_END: usize = 64;

    #[doc(hidden)]
    #[must_use]
    #[inline]
    pub fn __new(source: &'src str) -> Self {
        let mut text = Self::__unstarted(source);
        text.start();
        text
    }

    /// It can be built in its parser, where one that has scanned would be copied there.
    #[doc(hidden)]
    #[must_use]
    #[inline]
    pub fn __unstarted(source: &'src str) -> Self {
        let (scanner, layout) = (Scanner::new(source), G::NEWLINES.then(|| Box::new(Layout::new(origin(source)))));
        Self { scanner, past: Past::NOTHING, held: None, outer: Vec::new(), layout, grammar: PhantomData }
    }

    /// Scans the first token.
    #[inline]
    fn start(&mut self) {
        if G::NEWLINES { self.scan_lines() } else { self.advance() }
    }

    #[inline]
    fn layout(&self) -> Option<&Layout> {
        self.layout.as_deref().filter(|_| G::NEWLINES)
    }

    #[inline]
    fn layout_mut(&mut self) -> Option<&mut Layout> {
        self.layout.as_deref_mut().filter(|_| G::NEWLINES)
    }

    /// A position is an offset, and below that this many bits that count empty tokens.
    #[inline]
    fn empty_bits(&self) -> u32 {
        match usize::BITS {
            _ if !Self::HAS_EMPTIES => 0,
            64.. => 20,
            _ => self.scanner.source.len().leading_zeros().min(20),
        }
    }

    #[inline]
    fn position_of(&self, past: &Past) -> usize {
        (past.end << self.empty_bits()) + if Self::HAS_EMPTIES { past.empties as usize } else { 0 }
    }

    #[inline]
    fn is_next_empty(&self) -> bool {
        Self::HAS_EMPTIES && self.past.next_empties > 0
    }

    #[inline]
    fn is_next_assumed(&self) -> bool {
        G::REPAIRS && self.past.assumed_at == self.position()
    }

    #[inline]
    fn text(&self) -> &'src str {
        &self.scanner.source[self.span()]
    }

    /// The next token that was written.
    fn written(&self) -> Scanned {
        self.layout().filter(|_| self.is_next_empty()).map_or(self.scanner.next, Layout::written)
    }

    /// Where the text between the last written token and the next one ends.
    #[inline]
    fn gap_end(&self) -> usize {
        let written = self.written();
        if written.kind == Kind::__END { self.scanner.source.len() } else { written.start }
    }

    #[inline(always)]
    fn advance_in_lines(&mut self) {
        let (Some(layout), Scanned { kind, end, .. }) = (&mut self.layout, self.scanner.next) else { return };
        if self.past.next_empties > 0 || kind.is_layout() {
            return self.advance_over_layout();
        }
        layout.take::<G>(kind);
        layout.leave_line_start();
        (self.past.kind, self.past.end, self.past.empties) = (kind, end, 0);
        if self.scanner.scan_near::<G>(end).is_err() {
            self.scan_lines();
        }
    }

    /// Consumes a token of layout, or one that is assumed.
    #[inline(never)]
    fn advance_over_layout(&mut self) {
        let (source, kind, is_empty, is_assumed) =
            (self.scanner.source, self.scanner.next.kind, self.is_next_empty(), self.is_next_assumed());
        if let Some(layout) = self.layout_mut() {
            layout.take_any::<G>(source, kind, is_empty, is_assumed);
        }
        self.past.kind = kind;
        self.step_in_lines();
    }

    /// Moves past the next token, whatever it has meant.
    #[inline(always)]
    fn step_in_lines(&mut self) {
        self.past.empties = self.past.next_empties;
        if self.is_next_empty() {
            return self.lay_out();
        }
        self.past.end = self.scanner.next.end;
        if let Some(layout) = self.layout_mut() {
            layout.leave_line_start();
        }
        self.scan_lines();
    }

    #[inline(never)]
    fn scan_lines(&mut self) {
        let Some(layout) = &mut self.layout else { return };
        layout.scan::<G>(&mut self.scanner, self.past.end);
        layout.postpone(self.scanner.next);
        self.lay_out();
    }

    /// Makes the next token the one of layout that is due, or else the one that was postponed.
    #[inline(always)]
    fn lay_out(&mut self) {
        let Some(layout) = &mut self.layout else { return };
        let due = layout.due::<G>(self.scanner.source, self.past.kind, self.past.end);
        self.past.next_empties = if due.is_some() { self.past.empties + 1 } else { 0 };
        self.scanner.next = due.unwrap_or(layout.written());
    }

    /// Goes back to a position other than that of the latest hold.
    #[cold]
    fn seek(&mut self, position: usize) {
        let holds = self.held.iter().chain(self.outer.iter().rev());
        let nearest = holds.copied().enumerate().find(|(_, (past, _))| self.position_of(past) <= position);
        let (source, end) = (self.scanner.source, position >> self.empty_bits());
        if let Some((later_holds, hold)) =
            nearest.filter(|(_, hold)| G::NEWLINES || self.position_of(&hold.0) == position)
        {
            self.restore(later_holds, hold);
        } else if let Some(layout) = self.layout_mut() {
            layout.restart(origin(source));
            self.past = Past::NOTHING;
            self.scan_lines();
        } else if source.is_char_boundary(end) {
            (self.past, self.scanner.next) = (Past::NOTHING, Scanned::empty(Kind::__END, end));
            self.advance();
        }
        // What lines mean depends on all that came before them.
        while G::NEWLINES && self.position() < position && self.scanner.next.kind != Kind::__END {
            self.advance();
        }
    }

    #[inline]
    fn restore(&mut self, later_holds: usize, hold: (Past, Scanned)) {
        (self.past, self.scanner.next) = hold;
        if let Some(layout) = self.layout_mut() {
            layout.rewind(later_holds);
        }
    }

    #[cold]
    #[inline(never)]
    fn keep_outer(&mut self) {
        self.outer.extend(self.held);
    }

    /// Looks for `class` right after the previous token, at each piece of the gap, and at the next token.
    #[inline(never)]
    fn find_contextual(&mut self, class: Kind, from: usize) -> bool {
        let (source, last, next) = (self.scanner.source, self.gap_end(), self.scanner.next);
        let mut start = from.max(origin(source));
        while start <= last && start < source.len() {
            let may_start = G::may_start(class, source.as_bytes()[start]);
            let found = may_start.then(|| contextual::<G>(class, source, start, &mut self.scanner.failures));
            let is_end = start == last || (start == from && found.is_some_and(|found| found.length > 0));
            let skipped = (!is_end).then(|| piece::<G>(source, start, &mut self.scanner.failures));
            if let Some(found) = found.filter(|found| found.length >= skipped.map_or(1, |piece| piece.length.max(1))) {
                let (kind, end) = (found.token(), start + found.length);
                let mut rivals = G::CLASSES.iter().filter(|own| own.entry.is_some()).map(|own| own.kind);
                let is_outdone = start == next.start
                    && rivals.clone().any(|rival| rival == next.kind)
                    && (end < next.end
                        || end == next.end && rivals.find(|&own| own == class || own == next.kind) != Some(class));
                if !is_outdone {
                    (self.scanner.next, self.past.next_empties) = (Scanned { kind, start, end }, 0);
                }
                return self.scanner.next.kind == class;
            }
            match skipped {
                Some(piece) if piece.kind == Kind::__LINE_END && self.is_next_empty() => break,
                Some(piece) if piece.length > 0 => start += piece.length,
                _ => break,
            }
        }
        false
    }

    /// Whether the previous token is only what is left of a longer one that the end of the input cut short: `1e+`.
    #[cold]
    fn could_previous_go_on(&self) -> bool {
        let (source, end) = (self.scanner.source, self.past.end);
        if end == 0 || self.gap_end() != end || source.len() - end > Self::NEAR_THE_END {
            return false;
        }
        let mut again = Self::__new(source);
        while (again.is_next_empty() || again.scanner.next.end < end) && again.scanner.next.kind != Kind::__END {
            again.advance();
        }
        let Scanned { kind, start, end: again_end } = again.scanner.next;
        again_end == end && [kind, Kind::__SKIP].into_iter().any(|kind| could_become::<G>(source, start, kind))
    }
}

impl<G: Lexicon> Stream for Text<'_, G> {
    type Token = Kind;
    type Span = Range<usize>;

    #[inline]
    fn peek(&self) -> Option<&Kind> {
        self.scanner.next.kind.token()
    }

    #[inline(never)]
    fn advance(&mut self) {
        if G::NEWLINES {
            return self.advance_in_lines();
        }
        let Scanned { kind, end, .. } = self.scanner.next;
        (self.past.kind, self.past.end) = (kind, end);
        if G::REPAIRS {
            self.past.empties = core::mem::take(&mut self.past.next_empties);
        }
        self.scanner.scan::<G>(end);
    }

    #[inline]
    fn span(&self) -> Range<usize> {
        self.scanner.next.start..self.scanner.next.end
    }

    #[inline]
    fn previous_span(&self) -> Range<usize> {
        self.past.end..self.past.end
    }

    #[inline]
    fn position(&self) -> usize {
        self.position_of(&self.past)
    }

    #[inline]
    fn rewind(&mut self, position: usize) {
        match self.held {
            Some(hold) if self.position_of(&hold.0) == position => self.restore(0, hold),
            _ => self.seek(position),
        }
    }

    #[inline]
    fn fault(&self) -> Option<String> {
        (self.scanner.next.kind == Kind::__INVALID).then(|| match self.layout().filter(|_| self.is_next_empty()) {
            Some(layout) => layout.describe::<G>(self.scanner.source).into(),
            None => describe::<G>(self.scanner.source, self.span()),
        })
    }

    fn previous(&self) -> Option<&Kind> {
        self.past.kind.token()
    }

    fn source_text(&self, span: &Range<usize>) -> Option<&str> {
        self.scanner.source.get(span.clone())
    }

    #[inline]
    fn hold(&mut self) {
        if self.held.is_some() {
            self.keep_outer();
        }
        self.held = Some((self.past, self.scanner.next));
        if let Some(layout) = self.layout_mut() {
            layout.hold();
        }
    }

    #[inline]
    fn release(&mut self) {
        self.held = self.outer.pop();
        if let Some(layout) = self.layout_mut() {
            layout.release();
        }
    }

    fn __split(&mut self, length: usize) -> bool {
        let Some(first) = self.text().as_bytes().get(..length) else { return false };
        let next = &mut self.scanner.next;
        (next.kind, next.end) = (G::symbol(first).0, next.start + length);
        self.advance();
        true
    }

    #[inline]
    fn __prefer(&mut self, class: Kind) -> bool {
        let (bytes, next) = (self.scanner.source.as_bytes(), self.scanner.next);
        if next.kind == class || self.is_next_assumed() {
            return next.kind == class;
        }
        // The gap before a line's first token has been given out as layout.
        let is_line_start = G::NEWLINES && self.past.kind.is_layout();
        let from = if is_line_start { self.gap_end() } else { self.past.end };
        let places = bytes.get(from..bytes.len().min(self.gap_end() + 1)).unwrap_or_default();
        !(self.is_next_empty() && next.kind != Kind::NEWLINE)
            && places.iter().any(|&byte| G::may_start(class, byte))
            && self.find_contextual(class, from)
    }

    #[inline]
    fn __shorten(&mut self, start: Kind) {
        let next = &mut self.scanner.next;
        if let Some(spelling) = start.__spelling(G::SPELLINGS) {
            next.kind = start;
            let end = next.start + spelling.len();
            // An assumed token has other text, or none.
            if end < next.end && self.scanner.source.is_char_boundary(end) {
                next.end = end;
            }
        }
    }

    fn __assume(&mut self, kind: Kind, replaces: bool) -> bool {
        let is_full = (self.past.empties + 2) >> self.empty_bits() > 0;
        let has_nothing_to_close = kind == Kind::DEDENT && !self.layout().is_some_and(Layout::has_block);
        if !G::REPAIRS || is_full || has_nothing_to_close || (replaces && self.scanner.next.kind == Kind::__END) {
            return false;
        }
        let (source, next, written) = (self.scanner.source, self.scanner.next, self.written());
        let (is_empty, is_assumed) = (self.is_next_empty(), self.is_next_assumed());
        if replaces && !is_empty {
            self.scanner.next.kind = kind;
        } else {
            if let Some(layout) = self.layout_mut() {
                layout.postpone(written);
                if replaces && !is_assumed {
                    layout.discard::<G>(source, next.kind);
                }
            }
            (self.scanner.next, self.past.next_empties) = (Scanned::empty(kind, self.past.end), self.past.empties + 1);
        }
        self.past.assumed_at = self.position();
        true
    }

    fn __discard(&mut self) -> bool {
        let (source, previous, kind) = (self.scanner.source, self.past.kind, self.scanner.next.kind);
        if kind == Kind::__END {
            return false;
        }
        let is_of_layout = self.is_next_empty() && !self.is_next_assumed();
        if let Some(layout) = self.layout_mut() {
            if is_of_layout {
                layout.discard::<G>(source, kind);
            }
            self.step_in_lines();
        } else {
            self.advance();
            self.past.kind = previous;
        }
        true
    }

    fn __is_spent(&self) -> bool {
        self.layout().is_some_and(|layout| {
            let is_written = self.scanner.next.kind == Kind::NEWLINE && layout.has_line_ended::<G>(self.past.kind);
            self.is_next_empty() && !self.is_next_assumed() && layout.written().kind == Kind::__END && !is_written
        })
    }

    fn __could_become(&self, kind: Option<Kind>) -> bool {
        let (source, next) = (self.scanner.source, self.scanner.next);
        if next.kind == Kind::__END || self.is_next_empty() || self.is_next_assumed() {
            return false;
        }
        let could_become = |start, kind| could_become::<G>(source, start, kind);
        match kind {
            Some(kind) => {
                let is_contextual = G::CLASSES.iter().any(|class| class.kind == kind && class.entry.is_some());
                could_become(next.start, kind) || (is_contextual && could_become(self.past.end, kind))
            }
            None => {
                could_become(next.start, Kind::__SKIP)
                    || (!G::JOINERS.is_empty() && could_become(next.start, Kind::__BLANK))
                    || self.could_previous_go_on()
            }
        }
    }

    fn __next_phrase(&self) -> Option<&'static str> {
        match self.scanner.next.kind {
            _ if !G::NEWLINES => None,
            Kind::NEWLINE => Some("end of line"),
            Kind::INDENT => Some("a line that is indented further"),
            Kind::DEDENT if self.__is_spent() => Some("end of input"),
            Kind::DEDENT => Some("a line that is indented less"),
            _ => None,
        }
    }

    #[inline]
    fn __gap(&self) -> &str {
        self.scanner.source.get(self.past.end..self.gap_end()).filter(|_| !self.is_next_empty()).unwrap_or_default()
    }
}

impl<G> Debug for Text<'_, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Text").field("next", &self.scanner.next).finish_non_exhaustive()
    }
}

/// What guards and parselets can ask about text.
impl<'src, G: Lexicon + crate::parser::Grammar<Kind>, E: From<Error>> Parser<G, Text<'src, G>, E> {
    /// The text of the next token. It is empty at the end of the input.
    #[must_use]
    #[inline]
    pub fn text(&self) -> &'src str {
        self.stream().text()
    }

    /// The input from the start of the next token on.
    #[must_use]
    pub fn rest(&self) -> &'src str {
        let Scanner { source, next, .. } = self.stream().scanner;
        if next.kind == Kind::__END { &source[source.len()..] } else { &source[next.start..] }
    }

    #[doc(hidden)]
    #[inline]
    pub fn __started(&mut self) -> &mut Self {
        self.stream_mut().start();
        self
    }

    #[doc(hidden)]
    #[inline]
    pub fn __kind(&self) -> Kind {
        self.stream().scanner.next.kind
    }

    #[doc(hidden)]
    #[inline]
    pub fn __reads(&self, text: &str) -> bool {
        let written = self.stream().scanner.source.as_bytes().get(self.span()).unwrap_or_default();
        let ignores_case = G::ANY_CASE && self.__kind() == Kind::IDENT;
        if ignores_case { written.eq_ignore_ascii_case(text.as_bytes()) } else { written == text.as_bytes() }
    }

    #[doc(hidden)]
    #[inline]
    pub fn __lexeme(&self) -> Lexeme<&'src str> {
        Lexeme { token: self.__kind().__spelling(G::SPELLINGS).unwrap_or_else(|| self.text()), span: self.span() }
    }
}
