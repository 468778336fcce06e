//! Text as editors really save it.

use std::borrow::Cow;

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, or else Windows code page 1252.
///
/// `encoding_rs` could do this, but links its Chinese, Japanese and Korean tables into every game.
pub(crate) fn decode_text(bytes: &[u8]) -> Cow<'_, str> {
    match bytes {
        [0xef, 0xbb, 0xbf, text @ ..] => String::from_utf8_lossy(text),
        [0xff, 0xfe, text @ ..] => decode_utf16(text, u16::from_le_bytes),
        [0xfe, 0xff, text @ ..] => decode_utf16(text, u16::from_be_bytes),
        // Text formats start with ASCII, which UTF-16 pads with a zero byte.
        [1..=255, 0, ..] => decode_utf16(bytes, u16::from_le_bytes),
        [0, 1..=255, ..] => decode_utf16(bytes, u16::from_be_bytes),
        _ => match str::from_utf8(bytes) {
            Ok(text) => text.into(),
            Err(_) => bytes.iter().copied().map(decode_1252).collect(),
        },
    }
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Cow<'static, str> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let characters = char::decode_utf16(pairs.iter().copied().map(unit)).map(Result::ok);
    let cut_short = odd_byte.iter().map(|_| None);
    characters.chain(cut_short).map(|found| found.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

/// The code page is Latin-1, but for the bytes from 80h to 9Fh.
fn decode_1252(byte: u8) -> char {
    const FROM_80: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
    let own = (0x80..0xa0).contains(&byte).then(|| FROM_80.chars().nth(usize::from(byte - 0x80)));
    own.flatten().unwrap_or(byte.into())
}

/// The lines with their numbers from 1, whether they end in LF, CR LF or CR, without the Ctrl-Z that
/// DOS editors put at the end.
pub(crate) fn numbered_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.trim_end_matches('\x1a').lines().flat_map(|line| line.split('\r')))
}

/// Whether a file starts as a JSON object does.
pub(super) fn is_json(bytes: &[u8]) -> bool {
    decode_text(&bytes[..bytes.len().min(1024)]).trim_start().starts_with('{')
}

/// Whether decoded bytes look like lines that somebody could have typed.
pub(super) fn is_text(text: &str) -> bool {
    let start = || text.chars().take(4096);
    let is_binary =
        |c: char| c.is_ascii_control() && !matches!(c, '\t' | '\n' | '\r' | '\x0c' | '\x1a');
    !start().any(is_binary) && 2 * start().filter(char::is_ascii).count() >= start().count()
}

#[cfg(all(test, feature = "fonts"))]
mod tests {
    use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

    use super::decode_text;

    #[test]
    fn text_is_decoded_as_a_browser_would() {
        let every_byte = Vec::from_iter(1..=255);
        for (encoding, bytes) in [
            (WINDOWS_1252, &every_byte[..]),
            (UTF_8, "größer".as_bytes()),
            (UTF_8, b"\xef\xbb\xbfa\xffb"),
            (UTF_16LE, b"a\0\x3e\xd8\x95\xdd\x3e\xd8b\0c"),
            (UTF_16LE, b"\xff\xfe\x34\x4e"),
            (UTF_16BE, b"\0a\xdd\x95"),
            (UTF_16BE, b"\xfe\xff\x4e\x34"),
        ] {
            assert_eq!(decode_text(bytes), encoding.decode(bytes).0);
        }
    }
}
