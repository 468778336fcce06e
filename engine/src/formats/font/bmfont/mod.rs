//! AngelCode's BMFont, which Hiero, ShoeBox and many others write too.

mod records;

use std::collections::BTreeMap;
use std::path::Path;

use self::records::Record;
use super::mono::{bitmap, in_white};
use super::{Face, within_limit};
use crate::draw::{Font, Glyph, Rgb};
use crate::formats::companions::Companions;
use crate::formats::{Picture, Source};
use crate::math::Rect;
use crate::{Error, Result};

const MAX_KERNING_PAIRS: usize = 1 << 20;

struct Reader<'a> {
    face: Face,
    is_oem: bool,
    /// The pictures as they were read, by id.
    pictures: BTreeMap<i32, Picture>,
    /// The page that was made of each picture, or of one of its channels.
    pages: BTreeMap<(i32, Option<usize>), usize>,
    companions: Companions<'a>,
}

pub(super) fn read(bytes: &[u8], source: Source<'_>, path: &Path) -> Result<Face> {
    let (face, is_oem, pictures, pages) = Default::default();
    let mut reader = Reader { face, is_oem, pictures, pages, companions: Companions::new(source) };
    records::read(bytes, &mut |record| reader.take(record, path))?;
    Ok(Face { files: reader.companions.files, ..reader.face })
}

impl Reader<'_> {
    fn character(&self, id: i32) -> Option<char> {
        let id = u32::try_from(id).ok()?;
        if self.is_oem { Font::CP437.chars().nth(id as usize) } else { char::from_u32(id) }
    }

    fn take(&mut self, record: Record, path: &Path) -> Result<()> {
        match record {
            Record::Info { is_oem } => self.is_oem = is_oem,
            Record::Common { line_height } => {
                self.face.height = within_limit(line_height.into())?.into();
            }
            Record::Page { id, file } => {
                let file = self.companions.locate(path, &file);
                let picture = self.companions.read_picture(&file)?;
                self.pictures.entry(id).or_insert(picture);
            }
            Record::Char([id, x, y, width, height, left, top, advance, picture, channels]) => {
                let page = self.page(picture, channels)?;
                let page_size = (self.face.pages[page].width(), self.face.pages[page].height());
                let part = Rect::new(x, y, width, height);
                let shown = part.intersection(Rect::new(0, 0, page_size.0, page_size.1));
                if shown != part && !part.is_empty() {
                    return Err(
                        format!("character {id} is not inside the picture of its page").into()
                    );
                }
                let offset = (within_limit(left.into())?, within_limit(top.into())?);
                let part = if part.is_empty() { Rect::default() } else { part };
                let glyph = self.face.add(page, Glyph { part, offset, advance })?;
                self.face.characters.extend(self.character(id).map(|c| (c, glyph)));
            }
            Record::Kerning(_) if self.face.kerning.len() == MAX_KERNING_PAIRS => {
                let cause = format!("more than the limit of {MAX_KERNING_PAIRS} kerning pairs");
                return Err(Error::too_large(cause));
            }
            Record::Kerning([first, second, amount]) => {
                let amount = within_limit(amount.into())?.into();
                let pair = self.character(first).zip(self.character(second));
                self.face.kerning.extend(pair.map(|pair| (pair, amount)));
            }
        }
        Ok(())
    }

    /// The number of the page that has the glyphs of a picture. A packed picture has other glyphs
    /// in each channel.
    fn page(&mut self, id: i32, channels: i32) -> Result<usize> {
        let channel = [4, 2, 1, 8].iter().position(|&bit| bit == channels);
        if let Some(&page) = self.pages.get(&(id, channel)) {
            return Ok(page);
        }
        let picture = self.pictures.get(&id).ok_or_else(|| format!("there is no page {id}"))?;
        let (width, height) = (picture.width(), picture.height());
        let is_opaque = picture.rgba().all(|[.., alpha]| alpha == 255);
        let is_gray = || picture.rgba().all(|[r, g, b, _]| r == g && g == b);
        // Without alpha, the gray says how much of a pixel is covered.
        let coverage = if is_opaque && is_gray() { Some(0) } else { channel };
        self.face.pages.push(match coverage {
            Some(channel) => {
                let levels = Vec::from_iter(picture.rgba().map(|pixel| pixel[channel]));
                in_white(bitmap(width, height, |x, y| levels[y * width as usize + x] >= 128)?)?
            }
            None if is_opaque => picture.clone().with_transparent(Rgb::BLACK),
            None => picture.clone(),
        });
        Ok(*self.pages.entry((id, channel)).or_insert(self.face.pages.len() - 1))
    }
}
