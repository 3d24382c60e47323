//! The wording that error messages share.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{self, Debug, Display, Write};

use crate::Expected;

const LONGEST_QUOTE: usize = 40;
const LONGEST_LIST: usize = 6;

/// Whether `c` cannot be seen, or a terminal would act on it or reorder the line instead of showing it.
pub(crate) fn is_unprintable(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_control();
    }
    // Unicode calls these letters, marks and symbols, yet they are drawn as nothing.
    let is_blank = matches!(c, '\u{34f}' | '\u{115f}' | '\u{1160}' | '\u{17b4}' | '\u{17b5}' | '\u{180b}'..='\u{180f}')
        || matches!(c, '\u{2800}' | '\u{3164}' | '\u{fe00}'..='\u{fe0f}' | '\u{ffa0}' | '\u{e0100}'..='\u{e01ef}');
    // `core` knows the rest. Anywhere but at the start of a string, it lets a combining mark be.
    let mut pair = [b' '; 5];
    c.encode_utf8(&mut pair[1..]);
    is_blank || str::from_utf8(&pair).is_ok_and(|pair| pair.escape_debug().nth(1) != Some(c))
}

/// `text` for a message: in backticks, or by its code if it is one character that would not show there.
pub(crate) fn quoted(text: &str) -> String {
    let mut characters = text.chars();
    match (characters.next(), characters.next()) {
        (Some(c), None) if !c.is_ascii() && (is_unprintable(c) || c.escape_debug().len() > 1) => {
            format!("U+{:04X}", u32::from(c))
        }
        _ => format!("`{}`", shortened(text)),
    }
}

/// Bytes that are not UTF-8, for a message: a stray one by its code, or the text with such codes in it.
#[cfg(feature = "logos")]
pub(crate) fn quoted_bytes(bytes: &[u8]) -> String {
    if let [byte] = bytes {
        return format!("(byte 0x{byte:02X})");
    }
    let mut text = String::new();
    for chunk in bytes[..bytes.len().min(5 * LONGEST_QUOTE)].utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|byte| format!("\\x{byte:02X}")));
    }
    quoted(&text)
}

/// The name that an enum's derived `Debug` starts with. The payload is never formatted.
pub(crate) fn variant_name(token: &dyn Debug) -> String {
    struct Name(String);

    impl Write for Name {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            text.chars().try_for_each(|c| {
                (c == '_' || !c.is_ascii() || c.is_ascii_alphanumeric()).then(|| self.0.push(c)).ok_or(fmt::Error)
            })
        }
    }

    let mut name = Name(String::new());
    // The error is the end of the name.
    let _ = write!(name, "{token:?}");
    if name.0.is_empty() { "token".into() } else { name.0 }
}

pub(crate) fn push_escaped(text: &mut String, c: char) {
    if is_unprintable(c) {
        text.extend(c.escape_default());
    } else {
        text.push(c);
    }
}

pub(crate) fn escaped(message: impl Display) -> String {
    let raw = message.to_string();
    if !raw.contains(is_unprintable) {
        return raw;
    }
    let mut text = String::new();
    raw.chars().for_each(|c| push_escaped(&mut text, c));
    text
}

pub(crate) fn shortened(text: &str) -> String {
    match text.char_indices().nth(LONGEST_QUOTE) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.to_string(),
    }
}

/// "`a`, `b` or `c`", or the start of that and a count.
pub(crate) fn one_of(expected: &[Expected]) -> String {
    let mut names: Vec<String> = expected.iter().map(Expected::to_string).collect();
    if names.len() > LONGEST_LIST {
        let others = names.drain(LONGEST_LIST - 2..).count();
        names.push(format!("one of {others} others"));
    }
    match names.pop() {
        Some(last) if !names.is_empty() => format!("{} or {last}", names.join(", ")),
        last => last.unwrap_or_else(|| "something else".to_string()),
    }
}
