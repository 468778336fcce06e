//! Any bytes as one word that is safe in a line of text and as a file's name.

use std::fmt::Write;

use crate::{Error, Result};

/// Keeps small letters, digits, `-` and `_`, and writes the rest as `%XX`. Capitals are among the rest
/// because many file systems cannot tell them apart. No bytes at all are `%`.
pub(crate) fn escape(bytes: impl AsRef<[u8]>) -> String {
    let mut word = String::from(if bytes.as_ref().is_empty() { "%" } else { "" });
    for &byte in bytes.as_ref() {
        match byte {
            b'a'..=b'z' | b'0'..=b'9' | b'-' | b'_' => word.push(byte.into()),
            _ => _ = write!(word, "%{byte:02X}"),
        }
    }
    word
}

pub(crate) fn unescape(word: &str) -> Result<Vec<u8>> {
    if word == "%" {
        return Ok(Vec::new());
    }
    let mut pieces = word.split('%');
    let mut bytes = Vec::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        let (byte, rest) = (piece.split_at_checked(2))
            .and_then(|(digits, rest)| Some((u8::from_str_radix(digits, 16).ok()?, rest)))
            .ok_or_else(|| Error::new("two hexadecimal digits must follow `%`"))?;
        bytes.push(byte);
        bytes.extend_from_slice(rest.as_bytes());
    }
    Ok(bytes)
}

pub(crate) fn unescape_text(word: &str) -> Result<String> {
    String::from_utf8(unescape(word)?).map_err(|_| Error::new(format!("`{word}` is not UTF-8")))
}
