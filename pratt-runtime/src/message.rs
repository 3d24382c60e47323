//! The wording that error messages share.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Display;

use crate::Expected;

const LONGEST_QUOTE: usize = 40;
const LONGEST_LIST: usize = 6;

/// Whether a terminal would act on `c`, or reorder the line, instead of showing it.
pub(crate) fn is_unprintable(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}')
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
