//! The three ways of writing a BMFont's description: text, XML and binary.

use quick_xml::events::Event;

use crate::formats::bytes::Bytes;
use crate::formats::{decode_text, numbered_lines};
use crate::warning::quoted;
use crate::{Error, Result};

pub(super) enum Record {
    Info {
        is_oem: bool,
    },
    Common {
        line_height: i32,
    },
    Page {
        id: i32,
        file: String,
    },
    /// `id`, `x`, `y`, `width`, `height`, `xoffset`, `yoffset`, `xadvance`, `page` and `chnl`.
    Char([i32; 10]),
    /// `first`, `second` and `amount`.
    Kerning([i32; 3]),
}

type Take<'a> = &'a mut dyn FnMut(Record) -> Result<()>;

/// Hands out the records of a file. An error from `take` gets their place.
pub(super) fn read(bytes: &[u8], take: Take<'_>) -> Result<()> {
    if bytes.starts_with(b"BMF") {
        return binary(bytes, take);
    }
    let text = decode_text(bytes);
    if text.trim_start().starts_with('<') {
        return xml(&text, take);
    }
    numbered_lines(&text).try_for_each(|(number, line)| {
        let (tag, rest) = line.trim().split_once([' ', '\t']).unwrap_or_default();
        let value = |key: &str| pairs(rest).find(|(name, _)| name.eq_ignore_ascii_case(key));
        let record = record(tag, &|key| value(key).map(|(_, value)| value.into()));
        record.and_then(|record| record.map_or(Ok(()), &mut *take)).map_err(|e| e.at_line(number))
    })
}

/// Takes apart `id=0 file="my font.png"`.
fn pairs(mut rest: &str) -> impl Iterator<Item = (&str, &str)> {
    std::iter::from_fn(move || {
        let (key, after) = rest.split_once('=')?;
        let value;
        (value, rest) = match after.strip_prefix('"') {
            Some(inside) => inside.split_once('"').unwrap_or((inside, "")),
            None => after.split_once([' ', '\t']).unwrap_or((after, "")),
        };
        // Some writers add `letter="""`, whose last quote is left before the next key.
        Some((key.split_whitespace().last().unwrap_or_default(), value))
    })
}

fn xml(text: &str, take: Take<'_>) -> Result<()> {
    let mut reader = quick_xml::Reader::from_str(text);
    let mut next = |reader: &mut quick_xml::Reader<&[u8]>| match reader
        .read_event()
        .map_err(|error| format!("damaged XML: {error}"))?
    {
        Event::Start(tag) | Event::Empty(tag) => {
            let value = |key: &str| {
                let mut attributes = tag.html_attributes();
                let mut attributes = attributes.with_checks(false).map_while(|pair| pair.ok());
                let found = attributes.find(|pair| pair.key.0 == key.as_bytes())?;
                Some(found.decode_and_unescape_value(reader).ok()?.into())
            };
            let record = record(&String::from_utf8_lossy(tag.name().0), &value)?;
            record.map_or(Ok(()), &mut *take).map(|()| true)
        }
        Event::End(tag) => Ok(tag.name().0 != b"font"),
        Event::Eof => Err(Error::new("the file is cut short: it has no `</font>`")),
        _ => Ok(true),
    };
    loop {
        match next(&mut reader) {
            Ok(true) => {}
            Ok(false) => return Ok(()),
            Err(error) => {
                let before = text.bytes().take(reader.buffer_position());
                return Err(error.at_line(1 + before.filter(|&byte| byte == b'\n').count()));
            }
        }
    }
}

fn record(tag: &str, value: &dyn Fn(&str) -> Option<String>) -> Result<Option<Record>> {
    let number = |key: &str| match value(key) {
        // Some writers give fractions, and the id -1 as its 32 bits.
        Some(text) => (text.parse().ok().filter(|number: &f64| number.is_finite()))
            .map(|number| number.round() as i32)
            .ok_or_else(|| Error::new(format!("`{key}` cannot be {}", quoted(&text)))),
        None if matches!(key, "page" | "chnl") => Ok(0),
        None => Err(Error::new(format!("`{tag}` lacks its `{key}`"))),
    };
    Ok(Some(match &*tag.to_ascii_lowercase() {
        "info" => Record::Info { is_oem: value("charset").is_some_and(|name| name == "OEM") },
        "common" => Record::Common { line_height: number("lineHeight")? },
        "page" => Record::Page { id: number("id")?, file: value("file").unwrap_or_default() },
        "char" => {
            let mut fields = [0; 10];
            let keys = "id x y width height xoffset yoffset xadvance page chnl".split(' ');
            for (field, key) in fields.iter_mut().zip(keys) {
                *field = number(key)?;
            }
            Record::Char(fields)
        }
        "kerning" => Record::Kerning([number("first")?, number("second")?, number("amount")?]),
        _ => return Ok(None),
    }))
}

fn binary(bytes: &[u8], take: Take<'_>) -> Result<()> {
    const OEM_CHARSET: u8 = 255;
    let mut file = Bytes::new(bytes);
    if let [.., version @ (..=2 | 4..)] = file.array::<4>()? {
        let cause = format!("binary BMFont version {version} is not read: save it as text");
        return Err(Error::unsupported(cause));
    }
    let long = |block: &mut Bytes| block.u32_le().map(u32::cast_signed);
    let short = |block: &mut Bytes| block.u16_le().map(|bits| i32::from(bits.cast_signed()));
    while !file.rest().is_empty() {
        let (kind, length) = (file.u8()?, file.u32_le()?);
        let mut block = file.take(length as usize)?;
        let mut page = 0;
        while !block.rest().is_empty() {
            let (start, block) = (block, &mut block);
            let record = match kind {
                1 => Record::Info { is_oem: block.array::<4>()?[3] == OEM_CHARSET },
                2 => Record::Common { line_height: short(block)? },
                3 => {
                    let name = block.rest().split(|&byte| byte == 0).next().unwrap_or_default();
                    block.take(name.len() + 1)?;
                    page += 1;
                    Record::Page { id: page - 1, file: decode_text(name).into() }
                }
                4 => {
                    let mut fields = [long(block)?; 10];
                    for field in &mut fields[1..8] {
                        *field = short(block)?;
                    }
                    [fields[8], fields[9]] = block.array()?.map(i32::from);
                    Record::Char(fields)
                }
                5 => Record::Kerning([long(block)?, long(block)?, short(block)?]),
                _ => break,
            };
            take(record).map_err(|error| start.error(error))?;
            // These blocks are one record, of which only the start matters.
            if kind <= 2 {
                break;
            }
        }
    }
    Ok(())
}
