//! Adobe's Glyph Bitmap Distribution Format, the text form of X11's fonts.

use encoding_rs::{EUC_JP, EUC_KR, Encoding, GBK};

use super::Face;
use super::mono::MonoFace;
use crate::draw::Font;
use crate::formats::{decode_text, numbered_lines};
use crate::warning::quoted;
use crate::{Error, Result};

#[derive(Default)]
struct Reader<'a> {
    mono: MonoFace,
    /// The registry and the encoding, from the end of the font's name or from its properties.
    charset: [&'a str; 2],
    ascent: Option<i64>,
    descent: Option<i64>,
    /// What a glyph has unless it says otherwise.
    usual: Metrics,
    /// The glyph that is being read, and its rows once they have begun.
    glyph: Option<(Metrics, Option<Vec<&'a str>>)>,
}

#[derive(Clone, Copy, Default)]
struct Metrics {
    code: Option<u32>,
    advance: Option<i64>,
    /// The width, the height, and the bottom-left corner from the pen, with y upward.
    bounds: [i64; 4],
}

pub(super) fn read(bytes: &[u8]) -> Result<Face> {
    let (text, mut reader) = (decode_text(bytes), Reader::default());
    let mut last = 1;
    for (number, line) in numbered_lines(&text) {
        let line = line.trim();
        let (keyword, rest) = line.split_once([' ', '\t']).unwrap_or((line, ""));
        if keyword.eq_ignore_ascii_case("ENDFONT") {
            let (ascent, descent) = reader.ascent_and_descent();
            return reader.mono.finish(ascent + descent);
        }
        reader.line(keyword, rest.trim()).map_err(|error| error.at_line(number))?;
        last = number;
    }
    Err(Error::new("the file is cut short: it has no `ENDFONT`").at_line(last))
}

fn numbers<const N: usize>(keyword: &str, text: &str) -> Result<[i64; N]> {
    let (mut words, mut numbers) = (text.split_whitespace(), [0; N]);
    for number in &mut numbers {
        let parsed = words.next().and_then(|word| word.trim_matches('"').parse::<i32>().ok());
        let cause = || format!("`{keyword}` takes {N} whole numbers, not {}", quoted(text));
        *number = parsed.ok_or_else(cause)?.into();
    }
    Ok(numbers)
}

impl<'a> Reader<'a> {
    fn ascent_and_descent(&self) -> (i64, i64) {
        let [_, height, _, bottom] = self.usual.bounds;
        (self.ascent.unwrap_or(height + bottom), self.descent.unwrap_or(-bottom))
    }

    fn line(&mut self, word: &'a str, rest: &'a str) -> Result<()> {
        let keyword = &*word.to_ascii_uppercase();
        let one = || numbers(keyword, rest).map(|[number]| number);
        match (keyword, &mut self.glyph) {
            ("" | "COMMENT", _) => {}
            ("ENDCHAR", Some(_)) => self.end_glyph()?,
            (_, Some((_, Some(rows)))) if word.bytes().all(|c| c.is_ascii_hexdigit()) => {
                rows.push(word)
            }
            (_, Some((_, Some(_)))) | ("STARTCHAR", Some(_)) => {
                return Err(format!(
                    "expected a row of hex digits or `ENDCHAR`, not {}",
                    quoted(word)
                )
                .into());
            }
            ("STARTCHAR", None) => self.glyph = Some((self.usual, None)),
            ("BITMAP", Some((_, rows))) => *rows = Some(Vec::new()),
            ("ENCODING", Some((glyph, _))) => glyph.code = one()?.try_into().ok(),
            ("DWIDTH", Some((glyph, _))) => glyph.advance = Some(one()?),
            ("BBX", Some((glyph, _))) => glyph.bounds = numbers(keyword, rest)?,
            ("DWIDTH", None) => self.usual.advance = Some(one()?),
            ("FONTBOUNDINGBOX", None) => self.usual.bounds = numbers(keyword, rest)?,
            ("FONT_ASCENT", None) => self.ascent = Some(one()?),
            ("FONT_DESCENT", None) => self.descent = Some(one()?),
            ("CHARSET_REGISTRY", None) => self.charset[0] = rest.trim_matches('"'),
            ("CHARSET_ENCODING", None) => self.charset[1] = rest.trim_matches('"'),
            ("FONT", None) if rest.starts_with('-') => {
                self.charset
                    .iter_mut()
                    .rev()
                    .zip(rest.rsplit('-'))
                    .for_each(|(to, part)| *to = part);
            }
            ("SIZE", None) if rest.split_whitespace().nth(3).is_some_and(|bits| bits != "1") => {
                return Err(Error::unsupported("the font has shades of gray: save it with 1 bit"));
            }
            _ => {}
        }
        Ok(())
    }

    fn end_glyph(&mut self) -> Result<()> {
        let (Metrics { code, advance, bounds }, rows) = self.glyph.take().unwrap_or_default();
        let ([width, height, left, bottom], rows) = (bounds, rows.unwrap_or_default());
        if width > 0 && (rows.len() as i64) < height {
            return Err(
                format!("the glyph is {height} pixels high, but has {} rows", rows.len()).into()
            );
        }
        let is_ink = |x: usize, y: usize| {
            let digit = rows[y].as_bytes().get(x / 4).and_then(|&c| char::from(c).to_digit(16));
            digit.unwrap_or(0) >> (3 - x % 4) & 1 == 1
        };
        let top = self.ascent_and_descent().0 - bottom - height;
        let glyph =
            self.mono.add((width, height), (left, top), advance.unwrap_or(width), is_ink)?;
        let c = code.and_then(|code| character(code, self.charset));
        self.mono.face.characters.extend(c.map(|c| (c, glyph)));
        Ok(())
    }
}

/// The character that has this code in a charset. An unknown charset is taken for Unicode.
fn character(code: u32, charset: [&str; 2]) -> Option<char> {
    let [registry, encoding] = charset.map(|name| format!("{name:.32}").to_ascii_lowercase());
    if encoding.ends_with("437") {
        return Font::CP437.chars().nth(code as usize);
    }
    let [_, _, high, low] = code.to_be_bytes();
    let double = [("jisx0208", EUC_JP), ("gb2312", GBK), ("ksc5601", EUC_KR)];
    let double = double.into_iter().find(|(name, _)| registry.starts_with(name));
    let labels = [format!("{registry}-{encoding}"), encoding];
    let single = labels.iter().find_map(|label| Encoding::for_label(label.as_bytes()));
    let (encoding, bytes) = match (double, single) {
        (Some((_, encoding)), _) => (encoding, &[high | 0x80, low | 0x80][..]),
        (None, Some(encoding)) if code < 256 => (encoding, &[low][..]),
        _ => return char::from_u32(code),
    };
    encoding.decode_without_bom_handling_and_without_replacement(bytes)?.chars().next()
}
