//! What may stand between tokens. The scanner skips all white space, and Python allows less.

use pratt_runtime::Error;

use super::grammar::Python;

/// Checks the white space of `source`, whose tokens are known to be good.
pub fn check(source: &str) -> Result<(), Error> {
    // No short circuit, so that the compiler tests many bytes at once.
    let is_plain = source.bytes().fold(true, |plain, byte| plain & matches!(byte, b' '..=b'~') & (byte != b'\\'));
    if is_plain && !source.starts_with(' ') { Ok(()) } else { check_gaps(source) }
}

fn check_gaps(source: &str) -> Result<(), Error> {
    if let Some(at) = source.find('\0') {
        return Err(Error::custom(at..at + 1, "source code cannot hold a null character"));
    }
    let mut tokens = Python::parser(source);
    let start = source.len() - source.strip_prefix('\u{feff}').unwrap_or(source).len();
    let (mut gap_start, mut open_brackets) = (start, 0_isize);
    loop {
        let token = tokens.span();
        let new_line = last_line_start(source, gap_start, token.start)?;
        if tokens.at_end() {
            return Ok(());
        }
        if gap_start == start {
            if source[new_line.unwrap_or(start)..token.start].ends_with([' ', '\t']) {
                return Err(Error::custom(token, "unexpected indent"));
            }
        } else if new_line.is_some() && open_brackets == 0 {
            return Err(Error::custom(token, "an expression goes on to a new line only in brackets, or after `\\`"));
        }
        open_brackets += match tokens.text() {
            "(" | "[" | "{" => 1,
            ")" | "]" | "}" => -1,
            _ => 0,
        };
        gap_start = token.end;
        tokens.advance();
    }
}

/// Checks the gap `start..end`, and finds where the last line starts that no backslash joins to the one before.
fn last_line_start(source: &str, start: usize, end: usize) -> Result<Option<usize>, Error> {
    let (mut at, mut line_start) = (start, None);
    while let Some(character) = source[at..end].chars().next() {
        let rest = &source[at..end];
        let refuse = |message| Error::custom(at..at + character.len_utf8(), message);
        at += match character {
            ' ' | '\t' | '\u{c}' => 1,
            '#' => rest.find(['\n', '\r']).unwrap_or(rest.len()),
            '\n' | '\r' => {
                line_start = Some(at + 1);
                1
            }
            '\\' => {
                let joint = ["\\\r\n", "\\\n", "\\\r"].into_iter().find(|joint| rest.starts_with(joint));
                let length = joint.map(str::len).filter(|length| at + length < source.len());
                length.ok_or_else(|| refuse("`\\` must end its line, and another line must follow"))?
            }
            _ => return Err(refuse("only spaces, tabs and form feeds can separate tokens")),
        };
    }
    Ok(line_start)
}
