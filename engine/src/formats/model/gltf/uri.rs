//! How a file names its buffers and images.

use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;

use crate::formats::decode_text;
use crate::{Error, Result};

pub enum Uri {
    Data(Vec<u8>),
    /// Relative to the model.
    File(String),
}

impl Uri {
    pub fn parse(uri: &str) -> Result<Self> {
        if !uri.get(..5).is_some_and(|scheme| scheme.eq_ignore_ascii_case("data:")) {
            return Ok(Self::File(decode_text(&unescape(uri)).into()));
        }
        let damaged = || Error::new("the data URI is damaged");
        let (header, data) = uri.split_once(',').ok_or_else(damaged)?;
        let mut data = unescape(data);
        if header.ends_with(";base64") {
            data.retain(|&byte| byte != b'=' && !byte.is_ascii_whitespace());
            data = STANDARD_NO_PAD.decode(data).map_err(|error| damaged().with_source(error))?;
        }
        Ok(Self::Data(data))
    }
}

/// Undoes percent-encoding. A `%` without two digits stays, since not every exporter encodes.
fn unescape(text: &str) -> Vec<u8> {
    let (mut bytes, mut rest) = (Vec::with_capacity(text.len()), text.as_bytes());
    while let [first, after @ ..] = rest {
        let digit = |at: usize| char::from(*after.get(at)?).to_digit(16);
        let escaped = if *first == b'%' { digit(0).zip(digit(1)) } else { None };
        bytes.push(escaped.map_or(*first, |(high, low)| (16 * high + low) as u8));
        rest = &after[if escaped.is_some() { 2 } else { 0 }..];
    }
    bytes
}
