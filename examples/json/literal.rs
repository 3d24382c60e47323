//! What the text of a number or a string stands for. The scanner has checked its form.

use std::borrow::Cow;

/// RFC 8259 lets a parser limit the range of numbers. Here it is that of `f64`.
pub fn number(text: &str) -> Result<&str, &'static str> {
    if text.parse().is_ok_and(f64::is_finite) { Ok(text) } else { Err("this number is out of range") }
}

#[inline]
pub fn inside(quoted: &str) -> &str {
    &quoted[1..quoted.len() - 1]
}

#[inline]
pub fn string(quoted: &str) -> Result<Cow<'_, str>, &'static str> {
    let text = inside(quoted);
    if text.contains('\\') { unescaped(text).map(Cow::Owned) } else { Ok(Cow::Borrowed(text)) }
}

pub fn unescaped(mut rest: &str) -> Result<String, &'static str> {
    let mut text = String::with_capacity(rest.len());
    while let Some((plain, escape)) = rest.split_once('\\') {
        let (c, length) = match escape.as_bytes()[0] {
            b'b' => ('\u{8}', 1),
            b'f' => ('\u{c}', 1),
            b'n' => ('\n', 1),
            b'r' => ('\r', 1),
            b't' => ('\t', 1),
            b'u' => utf_16(escape).ok_or("this string holds half of a surrogate pair")?,
            itself => (itself.into(), 1),
        };
        text.push_str(plain);
        text.push(c);
        rest = &escape[length..];
    }
    Ok(text + rest)
}

/// The character of `uXXXX` or `uXXXX\uXXXX`, and the length of that.
fn utf_16(escape: &str) -> Option<(char, usize)> {
    let unit = |text: &str| u16::from_str_radix(text.get(..4)?, 16).ok();
    let (first, second) = (unit(&escape[1..])?, escape[5..].strip_prefix("\\u").and_then(unit));
    let c = char::decode_utf16([first].into_iter().chain(second)).next()?.ok()?;
    Some((c, 6 * c.len_utf16() - 1))
}
