//! The wording that error messages share.
//!
//! Every parser carries this code, so the parts of a message are `Display` and are all written by [`escaped`]. A
//! `String` for each would triple its size.

use alloc::string::String;
use core::fmt::{self, Debug, Display, Write};

use crate::Expected;

const LONGEST_QUOTE: usize = 40;
pub(crate) const LONGEST_LIST: usize = 6;
const USUAL_MESSAGE: usize = 64;

/// Whether `c` cannot be seen, or a terminal would act on it or reorder the line instead of showing it.
pub(crate) fn is_unprintable(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_control();
    }
    // Unicode calls these letters, marks and symbols, yet they are drawn as nothing.
    let is_blank = matches!(c, '\u{34f}' | '\u{115f}' | '\u{1160}' | '\u{17b4}' | '\u{17b5}' | '\u{180b}'..='\u{180f}')
        || matches!(c, '\u{2800}' | '\u{3164}' | '\u{fe00}'..='\u{fe0f}' | '\u{ffa0}' | '\u{e0100}'..='\u{e01ef}');
    is_blank || is_escaped_by_core(c, true)
}

/// `core` lets a combining mark be, anywhere but at the start of a string.
#[inline(never)]
fn is_escaped_by_core(c: char, has_base: bool) -> bool {
    let mut pair = [b' '; 5];
    let length = c.encode_utf8(&mut pair[1..]).len();
    str::from_utf8(&pair[usize::from(!has_base)..=length]).is_ok_and(|text| text.escape_debug().count() > 2)
}

/// A text in backticks, or by its code if it is one character that would not show there.
pub(crate) struct Quoted<'a>(pub &'a str);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.parse::<char>() {
            Ok(c) if !c.is_ascii() && (is_unprintable(c) || is_escaped_by_core(c, false)) => {
                write!(f, "U+{:04X}", u32::from(c))
            }
            _ => {
                let (start, cut) = shorten(self.0);
                write!(f, "`{start}{cut}`")
            }
        }
    }
}

/// Bytes that are not UTF-8, for a message: a stray one by its code, or the text with such codes in it.
#[cfg(feature = "logos")]
pub(crate) fn quoted_bytes(bytes: &[u8]) -> String {
    use alloc::format;

    if let [byte] = bytes {
        return format!("(byte 0x{byte:02X})");
    }
    let mut text = String::new();
    for chunk in bytes[..bytes.len().min(5 * LONGEST_QUOTE)].utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|byte| format!("\\x{byte:02X}")));
    }
    format!("{}", Quoted(&text))
}

/// `push_str`, once for all messages.
#[inline(never)]
fn append(text: &mut String, more: &str) {
    text.push_str(more);
}

/// The name that an enum's derived `Debug` starts with. The payload is never formatted.
pub(crate) fn variant_name(token: &dyn Debug) -> String {
    struct Name(String);

    impl Write for Name {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            let end = text.bytes().position(|byte| byte.is_ascii() && !byte.is_ascii_alphanumeric() && byte != b'_');
            append(&mut self.0, end.and_then(|end| text.get(..end)).unwrap_or(text));
            end.map_or(Ok(()), |_| Err(fmt::Error))
        }
    }

    let mut name = Name(String::new());
    // The error is the end of the name.
    let _ = write!(name, "{token:?}");
    if name.0.is_empty() {
        append(&mut name.0, "token");
    }
    name.0
}

/// Collects text, and escapes what [is unprintable](is_unprintable).
struct Escaping(String);

impl Write for Escaping {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if text.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
            append(&mut self.0, text);
            return Ok(());
        }
        text.chars().try_for_each(|c| self.write_char(c))
    }

    #[inline(never)]
    fn write_char(&mut self, c: char) -> fmt::Result {
        if is_unprintable(c) {
            return write!(self, "{}", c.escape_default());
        }
        append(&mut self.0, c.encode_utf8(&mut [0; 4]));
        Ok(())
    }
}

#[inline(never)]
pub(crate) fn escaped(message: &dyn Display) -> String {
    let mut text = Escaping(String::with_capacity(USUAL_MESSAGE));
    // If a part fails, what it wrote is the message.
    let _ = write!(text, "{message}");
    text.0
}

/// As much of `text` as a message quotes, and what stands for the rest.
#[inline(never)]
fn shorten(text: &str) -> (&str, &'static str) {
    let cut = (0..text.len()).filter(|&at| text.is_char_boundary(at)).nth(LONGEST_QUOTE);
    cut.and_then(|cut| text.get(..cut)).map_or((text, ""), |start| (start, "…"))
}

#[inline(never)]
pub(crate) fn shortened(text: &str) -> String {
    let (mut all, (start, cut)) = (String::new(), shorten(text));
    append(&mut all, start);
    append(&mut all, cut);
    all
}

/// "`a`, `b` or `c`", or the start of that and a count.
pub(crate) struct OneOf<'a>(pub &'a [Expected]);

impl Display for OneOf<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some((last, others)) = self.0.split_last() else { return f.write_str("something else") };
        let named = if self.0.len() > LONGEST_LIST { LONGEST_LIST - 2 } else { others.len() };
        for (index, each) in others.iter().take(named).enumerate() {
            write!(f, "{each}{}", if index + 1 < named { ", " } else { " or " })?;
        }
        match self.0.len() - named {
            1 => Display::fmt(last, f),
            rest => write!(f, "one of {rest} others"),
        }
    }
}
