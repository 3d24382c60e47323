//! Cuts text into tokens, specialised by a grammar's [`Lexicon`].

use crate::stream::Kind;

/// What the macro tells the scanner about a grammar's tokens.
#[allow(missing_docs)]
pub trait Lexicon {
    /// In the order of [`Kind::__own`]. The grammar's classes come after them.
    const SPELLINGS: &'static [&'static str];
    const LINE_COMMENTS: &'static [&'static str] = &[];
    const BLOCK_COMMENTS: &'static [BlockComment] = &[];
    const ANY_CASE: bool = false;
    const CLASSES: bool = false;
    const NUMBERS: bool = true;
    const IDENTS: bool = true;
    const STRINGS: bool = false;

    /// The longest spelling that starts `rest` and is not a plain word, and its length.
    fn symbol(rest: &[u8]) -> (Kind, usize);

    fn keyword(_word: &[u8]) -> Kind {
        Kind::IDENT
    }

    /// The longest match of the grammar's class functions.
    fn class(_rest: &str) -> (Kind, usize) {
        Kind::__NO_MATCH
    }
}

#[derive(Debug)]
#[allow(missing_docs)]
pub struct BlockComment {
    pub open: &'static str,
    pub close: &'static str,
    pub nested: bool,
}

/// The macro refuses a longer keyword in a grammar that ignores case.
const LONGEST_KEYWORD: usize = 64;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Scanned {
    pub kind: Kind,
    pub start: usize,
    pub end: usize,
}

/// What a token that starts with a given byte can be.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Start {
    Digit,
    Word,
    Symbol,
    /// White space, a comment, a string, non-ASCII text, or more than one of the above.
    Other,
}

trait Starts: Lexicon {
    const STARTS: [Start; 256] = starts::<Self>();
}

impl<L: Lexicon + ?Sized> Starts for L {}

const fn starts<L: Lexicon + ?Sized>() -> [Start; 256] {
    let mut table = [Start::Other; 256];
    let mut byte: u8 = 0;
    while byte < 128 {
        table[byte as usize] = match byte {
            b'0'..=b'9' if L::NUMBERS => Start::Digit,
            b'a'..=b'z' | b'A'..=b'Z' | b'_' => Start::Word,
            b'"' if L::STRINGS => Start::Other,
            _ if byte.is_ascii_punctuation() => Start::Symbol,
            _ => Start::Other,
        };
        byte += 1;
    }
    let mut index = 0;
    while index < L::SPELLINGS.len() {
        let spelling = L::SPELLINGS[index].as_bytes();
        if is_ascii_word_byte(spelling[0]) && ascii_word_end(spelling, 0) < spelling.len() {
            table[spelling[0] as usize] = Start::Other;
        }
        index += 1;
    }
    index = 0;
    while index < L::LINE_COMMENTS.len() {
        table[L::LINE_COMMENTS[index].as_bytes()[0] as usize] = Start::Other;
        index += 1;
    }
    index = 0;
    while index < L::BLOCK_COMMENTS.len() {
        table[L::BLOCK_COMMENTS[index].open.as_bytes()[0] as usize] = Start::Other;
        index += 1;
    }
    table
}

/// The first token at or after `from`.
#[inline]
pub(crate) fn scan<L: Lexicon>(source: &str, from: usize) -> Scanned {
    let bytes = source.as_bytes();
    let start = if bytes.get(from) == Some(&b' ') { from + 1 } else { from };
    let Some(&first) = bytes.get(start) else { return Scanned { kind: Kind::__END, start, end: start } };
    let found = match L::STARTS[usize::from(first)] {
        Start::Digit => (Kind::NUMBER, number_end(bytes, start) - start),
        Start::Word => word::<L>(source, start),
        Start::Symbol => L::symbol(&bytes[start..]),
        Start::Other => return scan_anything::<L>(source, start),
    };
    settle::<L>(source, start, found)
}

#[inline(never)]
fn scan_anything<L: Lexicon>(source: &str, from: usize) -> Scanned {
    let start = match skip_trivia::<L>(source, from) {
        Ok(start) => start,
        Err(start) => return Scanned { kind: Kind::__INVALID, start, end: source.len() },
    };
    let rest = &source[start..];
    let plain = match rest.chars().next() {
        None => return Scanned { kind: Kind::__END, start, end: start },
        Some('0'..='9') if L::NUMBERS => (Kind::NUMBER, number_end(rest.as_bytes(), 0)),
        Some('"') if L::STRINGS => string(rest.as_bytes()),
        Some(c) if c == '_' || unicode_ident::is_xid_start(c) => word::<L>(source, start),
        Some(_) => Kind::__NO_MATCH,
    };
    let symbol = L::symbol(rest.as_bytes());
    settle::<L>(source, start, if plain.1 > symbol.1 { plain } else { symbol })
}

/// Lets the grammar's classes compete with what was found, and makes an invalid token of no match.
#[inline]
fn settle<L: Lexicon>(source: &str, start: usize, mut found: (Kind, usize)) -> Scanned {
    if L::CLASSES {
        let class = L::class(&source[start..]);
        // A spelling wins a tie; a built-in class loses it.
        if class.1 > found.1 || (class.1 == found.1 && !found.0.is_own()) {
            found = class;
        }
    }
    let (kind, length) = if found.1 == 0 { unknown_character(source, start) } else { found };
    Scanned { kind, start, end: start + length }
}

#[cold]
fn unknown_character(source: &str, start: usize) -> (Kind, usize) {
    (Kind::__INVALID, source[start..].chars().next().map_or(0, char::len_utf8))
}

/// Keeps the longer of `best` and a class function's answer. A length that cuts no token out of `rest` is no match.
#[inline]
#[must_use]
pub fn longest(
    best: (Kind, usize),
    kind: Kind,
    rest: &str,
    class: impl FnOnce(&str) -> Option<usize>,
) -> (Kind, usize) {
    match class(rest) {
        Some(length) if length > best.1 && rest.is_char_boundary(length) => (kind, length),
        _ => best,
    }
}

/// The offset of the next token, or that of a block comment that never ends.
fn skip_trivia<L: Lexicon>(source: &str, mut at: usize) -> Result<usize, usize> {
    if at == 0 && source.starts_with('\u{feff}') {
        at = '\u{feff}'.len_utf8();
    }
    loop {
        let rest = source[at..].trim_start();
        at = source.len() - rest.len();
        // Block comments first: Lua's `--[[` starts with its `--`.
        if let Some(comment) = L::BLOCK_COMMENTS.iter().find(|comment| rest.starts_with(comment.open)) {
            at += block_comment_length(rest.as_bytes(), comment).ok_or(at)?;
        } else if L::LINE_COMMENTS.iter().any(|opener| rest.starts_with(opener)) {
            at += rest.find(['\n', '\r']).unwrap_or(rest.len());
        } else {
            return Ok(at);
        }
    }
}

fn block_comment_length(rest: &[u8], comment: &BlockComment) -> Option<usize> {
    let (mut at, mut depth) = (comment.open.len(), 1_usize);
    while depth > 0 {
        let tail = rest.get(at..)?;
        if tail.starts_with(comment.close.as_bytes()) {
            (at, depth) = (at + comment.close.len(), depth - 1);
        } else if comment.nested && tail.starts_with(comment.open.as_bytes()) {
            (at, depth) = (at + comment.open.len(), depth + 1);
        } else {
            at += 1;
        }
    }
    Some(at)
}

#[inline]
fn digits_end(bytes: &[u8], mut at: usize) -> usize {
    while bytes.get(at).is_some_and(u8::is_ascii_digit) {
        at += 1;
    }
    at
}

#[inline]
fn number_end(bytes: &[u8], start: usize) -> usize {
    let end = digits_end(bytes, start + 1);
    if matches!(bytes.get(end), Some(b'.' | b'e' | b'E')) { fraction_and_exponent_end(bytes, end) } else { end }
}

fn fraction_and_exponent_end(bytes: &[u8], mut end: usize) -> usize {
    if let [b'.', b'0'..=b'9', ..] = bytes[end..] {
        end = digits_end(bytes, end + 2);
    }
    match bytes[end..] {
        [b'e' | b'E', b'0'..=b'9', ..] => digits_end(bytes, end + 2),
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => digits_end(bytes, end + 3),
        _ => end,
    }
}

fn string(rest: &[u8]) -> (Kind, usize) {
    let mut at = 1;
    while let Some(&byte) = rest.get(at) {
        if byte == b'"' {
            return (Kind::STR, at + 1);
        }
        at += if byte == b'\\' { 2 } else { 1 };
    }
    (Kind::__INVALID, rest.len())
}

#[inline]
const fn is_ascii_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

#[inline]
const fn ascii_word_end(bytes: &[u8], mut at: usize) -> usize {
    while at < bytes.len() && is_ascii_word_byte(bytes[at]) {
        at += 1;
    }
    at
}

#[inline]
fn word<L: Lexicon>(source: &str, start: usize) -> (Kind, usize) {
    let bytes = source.as_bytes();
    let mut end = ascii_word_end(bytes, start);
    if bytes.get(end).is_some_and(|byte| !byte.is_ascii()) {
        end = source.len() - source[end..].trim_start_matches(unicode_ident::is_xid_continue).len();
    }
    match keyword::<L>(&bytes[start..end]) {
        Kind::IDENT if !L::IDENTS => Kind::__NO_MATCH,
        kind => (kind, end - start),
    }
}

#[inline]
pub(crate) fn keyword<L: Lexicon>(word: &[u8]) -> Kind {
    if !L::ANY_CASE {
        return L::keyword(word);
    }
    let mut buffer = [0; LONGEST_KEYWORD];
    let Some(lower) = buffer.get_mut(..word.len()) else { return Kind::IDENT };
    for (lower, byte) in lower.iter_mut().zip(word) {
        *lower = byte.to_ascii_lowercase();
    }
    L::keyword(lower)
}

/// Whether a spelling such as `#if`, `length` bytes long, is followed by something that cannot go on with its word.
#[must_use]
pub fn ends_word(rest: &[u8], length: usize) -> bool {
    let next = &rest[length..rest.len().min(length + 4)];
    !next.utf8_chunks().next().is_some_and(|chunk| chunk.valid().starts_with(unicode_ident::is_xid_continue))
}
