//! White space and comments.

use super::Lexicon;

#[derive(Debug)]
#[allow(missing_docs)]
pub struct BlockComment {
    pub open: &'static str,
    pub close: &'static str,
    pub nested: bool,
}

/// The offset of the next token, or that of a block comment that never ends.
pub fn skip_trivia<L: Lexicon>(source: &str, mut at: usize) -> Result<usize, usize> {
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
