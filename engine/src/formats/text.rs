//! Text as editors really save it.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, or else Windows code page 1252.
pub(crate) fn decode_text(bytes: &[u8]) -> Cow<'_, str> {
    let encoding: &Encoding = match bytes {
        // Text formats start with ASCII, which UTF-16 pads with a zero byte.
        [1..=255, 0, ..] => UTF_16LE,
        [0, 1..=255, ..] => UTF_16BE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    };
    // A byte-order mark overrides the guess.
    encoding.decode(bytes).0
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
