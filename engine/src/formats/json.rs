//! What the readers of JSON files share.

use serde::de::DeserializeOwned;

use super::decode_text;
use crate::{Error, Result};

/// Parsed, a list of small numbers takes sixteen times its text.
const MAX_BYTES: usize = 64 << 20;

pub(super) fn parse<T: DeserializeOwned>(bytes: &[u8]) -> Result<T> {
    if bytes.len() > MAX_BYTES {
        let limit = MAX_BYTES >> 20;
        return Err(Error::too_large(format!("larger than the limit of {limit} MB for JSON")));
    }
    // Lines that end in a bare CR count too.
    let text = decode_text(bytes).replace("\r\n", "\n").replace('\r', "\n");
    serde_json::from_str(text.trim_end_matches('\x1a')).map_err(|error| {
        let (message, line) = (error.to_string(), error.line());
        let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
        let cause = format!("{cause:.200}").replace(char::is_control, "?");
        let cause = if error.is_data() { cause } else { format!("damaged JSON: {cause}") };
        Error::new(cause).with_source(error).at_line(line)
    })
}
