//! `Newline`, `Indent` and `Dedent`. They follow from the tokens that were consumed, not from those that were written.

use alloc::vec::Vec;

use super::bytes::{byte, is_line_end, starts_with};
use super::lexicon::{Bracket, Lexicon};
use super::quick::{Scanned, Scanner};
use super::set::Set;
use crate::stream::Kind;

/// The top of a stack whose other entries are in a list that only grows while the parser may go back. So a copy of
/// the top is a copy of the stack.
#[derive(Clone, Copy, Default)]
struct Top<T> {
    value: T,
    /// One more than the index of the entry below; 0 at the bottom.
    below: usize,
}

impl<T: Copy> Top<T> {
    fn push(&mut self, value: T, entries: &mut Vec<Self>, is_held: bool) {
        if !is_held {
            entries.truncate(self.below);
        }
        entries.push(*self);
        *self = Self { value, below: entries.len() };
    }

    fn outer(&self, entries: &[Self]) -> Option<Self> {
        entries.get(self.below.checked_sub(1)?).copied()
    }

    fn pop(&mut self, entries: &[Self]) {
        *self = self.outer(entries).unwrap_or(*self);
    }
}

/// How far a line is indented.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Width {
    /// With a tab reaching the next multiple of eight.
    columns: usize,
    /// With a tab as one.
    characters: usize,
}

#[derive(Clone, Copy, Default)]
struct Block {
    width: Width,
    /// Its `Indent` was assumed, so its lines are those that are indented further than `width`.
    is_assumed: bool,
    /// A wrong indentation that has been reported, and now passes for this block's.
    stray: Option<Width>,
}

#[derive(Clone, Copy)]
struct State {
    /// The token that comes after an empty one.
    written: Scanned,
    /// Where the line of the next written token starts, until that has had its effect.
    line: Option<usize>,
    /// Whether a token has been consumed since the last `Newline`.
    is_open: bool,
    brackets: usize,
    /// The depth of the innermost bracket inside which lines end.
    parting: Top<usize>,
    block: Top<Block>,
}

pub struct Layout {
    state: State,
    held: Vec<State>,
    partings: Vec<Top<usize>>,
    blocks: Vec<Top<Block>>,
}

impl Layout {
    pub fn new(origin: usize) -> Self {
        let (written, (brackets, parting, block)) = (Scanned::empty(Kind::__END, 0), Default::default());
        let state = State { written, line: Some(origin), is_open: false, brackets, parting, block };
        Self { state, held: Vec::new(), partings: Vec::new(), blocks: Vec::new() }
    }

    #[inline]
    pub fn hold(&mut self) {
        self.held.push(self.state);
    }

    #[inline]
    pub fn release(&mut self) {
        self.held.pop();
    }

    /// Goes back to a hold, counted from the latest.
    #[inline]
    pub fn rewind(&mut self, later_holds: usize) {
        self.state = self.held.iter().rev().nth(later_holds).copied().unwrap_or(self.state);
    }

    /// Goes back to the start of the input, and keeps the holds.
    pub fn restart(&mut self, origin: usize) {
        self.state = Self::new(origin).state;
    }

    /// Notes that a token other than the three of layout was consumed.
    #[inline]
    pub fn take<L: Lexicon>(&mut self, kind: Kind) {
        self.state.is_open = true;
        match L::bracket(kind) {
            Bracket::None => {}
            bracket => self.take_bracket(bracket),
        }
    }

    #[inline]
    fn take_bracket(&mut self, bracket: Bracket) {
        let state = &mut self.state;
        if bracket == Bracket::Closes {
            if state.brackets == state.parting.value {
                state.parting.pop(&self.partings);
            }
            state.brackets = state.brackets.saturating_sub(1);
            return;
        }
        state.brackets += 1;
        if bracket == Bracket::Parts {
            state.parting.push(state.brackets, &mut self.partings, !self.held.is_empty());
        }
    }

    /// Notes that any token was consumed. One that `is_empty` was not written.
    #[inline(always)]
    pub fn take_any<L: Lexicon>(&mut self, source: &str, kind: Kind, is_empty: bool, is_assumed: bool) {
        match kind {
            Kind::NEWLINE => self.state.is_open = false,
            Kind::INDENT => {
                let width = self.width::<L>(source).filter(|_| !is_assumed).unwrap_or(self.state.block.value.width);
                let block = Block { width, is_assumed, stray: None };
                self.state.block.push(block, &mut self.blocks, !self.held.is_empty());
                self.state.line = None;
            }
            Kind::DEDENT => {
                self.state.block.pop(&self.blocks);
                self.state.line = self.state.line.filter(|_| !is_assumed);
            }
            Kind::__INVALID if is_empty => self.tolerate::<L>(source),
            _ => {
                // What is assumed after a `Newline` stands on the new line.
                self.state.line = self.state.line.filter(|_| self.state.is_open);
                self.take::<L>(kind);
            }
        }
    }

    /// Steps over one of its own tokens or faults, as if the text had not called for it.
    pub fn discard<L: Lexicon>(&mut self, source: &str, kind: Kind) {
        match kind {
            _ if self.state.written.kind == Kind::__END => self.take_any::<L>(source, kind, true, false),
            Kind::NEWLINE | Kind::DEDENT => self.state.line = None,
            _ => self.tolerate::<L>(source),
        }
    }

    #[cold]
    fn tolerate<L: Lexicon>(&mut self, source: &str) {
        self.state.block.value.stray = self.width::<L>(source);
        self.state.line = None;
    }

    /// Scans the first written token after `from`, and notes where its line starts.
    #[inline(always)]
    pub fn scan<L: Lexicon>(&mut self, scanner: &mut Scanner<'_>, from: usize) {
        let (bytes, mut at) = (scanner.source.as_bytes(), from);
        loop {
            while is_line_end(byte(bytes, at)) {
                at += 1;
                self.state.line = Some(at);
            }
            at = L::BLANKS.run(bytes, at);
            match bytes.get(at) {
                None => return scanner.next = Scanned::empty(Kind::__END, from),
                Some(&first) if scanner.scan_common::<L>(at, first) => return,
                Some(&first) if is_line_end(first) => continue,
                Some(_) => scanner.scan_piece::<L>(at),
            }
            match scanner.next.kind {
                Kind::__BLANK => {}
                Kind::__SKIP => self.pass_comment(&bytes[..scanner.next.end], at),
                _ => return,
            }
            at = scanner.next.end;
        }
    }

    /// `text` ends with the comment. A token after a comment of several lines is indented like the comment.
    #[inline]
    fn pass_comment(&mut self, text: &[u8], start: usize) {
        let has_line_end = || Set::WITHIN_A_LINE.run(text, start) < text.len();
        if text.last().copied().is_some_and(is_line_end) || (self.state.line.is_none() && has_line_end()) {
            self.state.line = text.iter().rposition(|&byte| is_line_end(byte)).map(|at| at + 1);
        }
    }

    /// Forgets the line end before a written token that has been passed.
    #[inline]
    pub fn leave_line_start(&mut self) {
        self.state.line = None;
    }

    /// Keeps the token that is to come after an empty one.
    #[inline]
    pub fn postpone(&mut self, written: Scanned) {
        self.state.written = written;
    }

    #[inline]
    pub fn written(&self) -> Scanned {
        self.state.written
    }

    #[inline]
    pub fn has_block(&self) -> bool {
        self.state.block.below > 0
    }

    /// Whether the line of the last consumed token, `previous`, has ended in the text.
    #[inline]
    pub fn has_line_ended<L: Lexicon>(&self, previous: Kind) -> bool {
        self.state.line.is_some() && !(self.state.is_open && L::joins(previous, self.state.written.kind))
    }

    /// The token or fault that is due before the postponed one. The last consumed token is `previous`, and ends at `at`.
    #[inline(always)]
    pub fn due<L: Lexicon>(&mut self, source: &str, previous: Kind, at: usize) -> Option<Scanned> {
        let State { written, is_open, brackets, parting, .. } = self.state;
        let is_over = written.kind == Kind::__END;
        if brackets > parting.value || !(is_over || self.has_line_ended::<L>(previous)) {
            return None;
        }
        if is_open || is_over {
            let kind = if is_open { Kind::NEWLINE } else { Kind::DEDENT };
            return (is_open || self.has_block()).then_some(Scanned::empty(kind, at));
        }
        let width = L::INDENTATION.then(|| self.width::<L>(source))??;
        let block = &mut self.state.block.value;
        if block.is_assumed && width.columns > block.width.columns {
            (block.width, block.is_assumed) = (width, false);
        }
        let (block, outer) = (*block, self.state.block.outer(&self.blocks));
        let kind = if block.is_assumed {
            Kind::DEDENT
        } else if width == block.width || Some(width) == block.stray {
            return None;
        } else if width.columns > block.width.columns && width.characters > block.width.characters {
            Kind::INDENT
        } else if outer
            .is_some_and(|outer| width.columns <= outer.value.width.columns || Some(width) == outer.value.stray)
        {
            Kind::DEDENT
        } else {
            return Some(Scanned { kind: Kind::__INVALID, start: self.state.line?, end: written.start });
        };
        Some(Scanned::empty(kind, written.start))
    }

    /// What is wrong with the indentation that was found to be a fault.
    pub fn describe<L: Lexicon>(&self, source: &str) -> &'static str {
        let (width, block) = (self.width::<L>(source).unwrap_or_default(), self.state.block.value.width);
        if width.columns < block.columns && width.characters < block.characters {
            "this line is indented less than its block, and not like any outer one"
        } else {
            "this line's tabs and spaces cannot be compared with those of its block"
        }
    }

    /// That of the line that is about to start.
    #[inline(always)]
    fn width<L: Lexicon>(&self, source: &str) -> Option<Width> {
        let (bytes, start) = (source.as_bytes(), self.state.line?);
        let at = Set::SPACE.run(bytes, start);
        let spaces = Width { columns: at - start, characters: at - start };
        Some(if at < self.state.written.start { self.widened::<L>(spaces, bytes, at) } else { spaces })
    }

    /// `width` with the indentation from `at` on.
    #[inline(never)]
    fn widened<L: Lexicon>(&self, mut width: Width, bytes: &[u8], mut at: usize) -> Width {
        while at < self.state.written.start {
            let Width { columns, characters } = width;
            let joiner = L::JOINERS.iter().find(|joiner| columns == 0 && starts_with(&bytes[at..], joiner, false));
            (width, at) = match (byte(bytes, at), joiner) {
                (_, Some(joiner)) => (width, Set::LINE_END.run(bytes, at + joiner.len())),
                (b' ', _) => (Width { columns: columns + 1, characters: characters + 1 }, at + 1),
                (b'\t', _) => (Width { columns: columns / 8 * 8 + 8, characters: characters + 1 }, at + 1),
                (b'\x0C', _) => (Width::default(), at + 1),
                _ => break,
            };
        }
        width
    }
}
