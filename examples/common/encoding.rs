//! The one place where the examples turn bytes into text.

const UTF_16_LE: [u8; 2] = [0xff, 0xfe];
const UTF_16_BE: [u8; 2] = [0xfe, 0xff];

/// Whether text that starts like this has code units of more than one byte.
pub fn is_wide(start: &[u8]) -> bool {
    start.starts_with(&UTF_16_LE) || start.starts_with(&UTF_16_BE) || (start.len() > 1 && start[..2].contains(&0))
}

/// Reads UTF-8, and UTF-16 with a byte-order mark. The mark is dropped. The error names the encoding as the cause.
pub fn decode(bytes: &[u8]) -> Result<String, String> {
    let unit: fn([u8; 2]) -> u16 = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err("the encoding is UTF-32; save the input as UTF-8".into());
        }
        _ if bytes.starts_with(&UTF_16_LE) => u16::from_le_bytes,
        _ if bytes.starts_with(&UTF_16_BE) => u16::from_be_bytes,
        _ if is_wide(bytes) => {
            return Err("the encoding seems to be UTF-16 without a byte-order mark; save the input as UTF-8".into());
        }
        _ => return decode_utf_8(bytes),
    };
    let (pairs, odd_byte) = bytes[2..].as_chunks();
    let text: Result<String, _> = char::decode_utf16(pairs.iter().copied().map(unit)).collect();
    text.ok()
        .filter(|_| odd_byte.is_empty())
        .ok_or_else(|| "the UTF-16 encoding is damaged; save the input as UTF-8".into())
}

fn decode_utf_8(bytes: &[u8]) -> Result<String, String> {
    let text = str::from_utf8(bytes).map_err(|error| {
        let (at, byte) = (error.valid_up_to(), bytes[error.valid_up_to()]);
        let line = 1 + bytes[..at].iter().filter(|&&byte| byte == b'\n').count();
        let place = if bytes.contains(&b'\n') { format!("a byte on line {line}") } else { format!("byte {at}") };
        format!("the encoding is not UTF-8 ({place} is {byte:#04x}, as in a legacy code page); save the input as UTF-8")
    })?;
    Ok(text.strip_prefix('\u{feff}').unwrap_or(text).to_string())
}

/// Reads a file that must be UTF-8, and drops its byte-order mark. The error starts with a line and a column.
#[allow(dead_code, reason = "`lox` includes this module alone")]
pub fn utf_8_file(bytes: &[u8]) -> Result<&str, String> {
    if is_wide(bytes) {
        return Err("1:1: the file is not UTF-8 (it starts as UTF-16 or UTF-32 does); save it as UTF-8".into());
    }
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    str::from_utf8(bytes).map_err(|error| {
        let (before, byte) = (&bytes[..error.valid_up_to()], bytes[error.valid_up_to()]);
        let before = String::from_utf8_lossy(before).replace("\r\n", "\n");
        let line = 1 + before.matches(['\n', '\r']).count();
        let column = 1 + before.chars().rev().take_while(|c| !matches!(c, '\n' | '\r')).count();
        format!("{line}:{column}: the file is not UTF-8 (line {line} has the byte {byte:#04x}); save it as UTF-8")
    })
}
