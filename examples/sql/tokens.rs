//! The one class of tokens that no pattern describes.

/// PostgreSQL refuses a longer operator. Looking no further also keeps the scan of `+-+-+-…` linear.
const LONGEST_OPERATOR: usize = 63;

/// The length of the run of operator characters that starts `rest`, up to any comment.
pub fn operator(rest: &str) -> Option<usize> {
    let (rest, mut length, mut is_standard) = (rest.as_bytes(), 0, true);
    while length <= LONGEST_OPERATOR {
        match rest[length..] {
            [b'-', b'-', ..] | [b'/', b'*', ..] => break,
            [b'+' | b'-' | b'*' | b'/' | b'<' | b'>' | b'=', ..] => {}
            [b'~' | b'!' | b'@' | b'#' | b'%' | b'^' | b'&' | b'|' | b'`' | b'?', ..] => is_standard = false,
            _ => break,
        }
        length += 1;
    }
    // `a<-1` compares with a negative number, whereas `@-` is one operator.
    while is_standard && length > 1 && matches!(rest[length - 1], b'+' | b'-') {
        length -= 1;
    }
    (1..=LONGEST_OPERATOR).contains(&length).then_some(length)
}
