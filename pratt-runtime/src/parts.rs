//! How an error of this crate gets through `Display` with its parts.
//!
//! `?` in an action takes any error that is `Display`, borrowed ones too, so neither a second `From` nor `Any` can
//! single out this crate's own. Instead the error is formatted with a fill character that nothing else asks for, and
//! ours answers that by writing its parts after its message. That also works through a `Box` or a transparent wrapper.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Display, Write};
use core::ops::Range;

/// Starts a part. It is known by its address, so no text of the input can pass for it.
static NEXT: &str = "\u{10ffff}next";
/// The kind, two ends, `found`, two ends, a label, and an empty part that ends them.
const COUNT: usize = 8;

/// What an error holds beside its message.
pub(crate) struct Parts<'a> {
    pub kind: usize,
    pub span: Option<Range<usize>>,
    pub found: &'a str,
    pub related: Option<Range<usize>>,
    pub label: &'a str,
}

impl Parts<'_> {
    pub fn are_wanted(f: &fmt::Formatter<'_>) -> bool {
        f.fill() == '\u{10ffff}'
    }

    pub fn write(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fn ends(span: Option<&Range<usize>>) -> [&dyn Display; 2] {
            span.map_or([&"", &""], |span| [&span.start, &span.end])
        }
        let ([a, b], [c, d]) = (ends(self.span.as_ref()), ends(self.related.as_ref()));
        let parts: [&dyn Display; COUNT] = [&self.kind, a, b, &self.found, c, d, &self.label, &""];
        parts.iter().try_for_each(|part| f.write_str(NEXT).and_then(|()| part.fmt(f)))
    }
}

/// What an error of any type wrote.
#[derive(Debug, Default)]
pub(crate) struct Written {
    pub message: String,
    parts: Vec<String>,
}

impl Written {
    pub fn by(error: &dyn Display) -> Self {
        let mut written = Self::default();
        // Without a width, the fill changes nothing for other types. If one fails, what it wrote is the message.
        let _ = write!(written, "{error:\u{10ffff}<}");
        written
    }

    /// Those of the first error of this crate among what was written.
    pub fn parts(&self) -> Option<Parts<'_>> {
        let [kind, a, b, found, c, d, label, ..] = &self.parts[..] else { return None };
        let span = |start: &str, end: &str| Some(start.parse().ok()?..end.parse().ok()?);
        Some(Parts { kind: kind.parse().ok()?, span: span(a, b), found, related: span(c, d), label })
    }
}

impl Write for Written {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let is_in_part = !self.parts.len().is_multiple_of(COUNT);
        match self.parts.last_mut() {
            _ if core::ptr::eq(text, NEXT) => self.parts.push(String::new()),
            Some(part) if is_in_part => part.push_str(text),
            _ => self.message.push_str(text),
        }
        Ok(())
    }
}
