//! WAD2, Quake's archive of textures.

use std::borrow::Cow;
use std::collections::HashMap;

use crate::draw::{Image, Palette, Rgb};
use crate::formats::bytes::Bytes;
use crate::formats::decode_text;
use crate::{Error, Result};

const PALETTE: u8 = 0x40;
const TEXTURE: u8 = 0x44;

pub struct Wad<'a> {
    bytes: Cow<'a, [u8]>,
    /// Where each texture starts, by its name in lower case.
    textures: HashMap<String, usize>,
    pub palette: Option<Palette>,
}

fn from_offset(file: &[u8], offset: usize) -> Result<Bytes<'_>> {
    let mut bytes = Bytes::new(file);
    bytes.take(offset).map(|_| bytes)
}

impl<'a> Wad<'a> {
    pub fn new(bytes: Cow<'a, [u8]>) -> Result<Self> {
        let mut header = Bytes::new(&bytes);
        match &header.array()? {
            b"WAD2" => {}
            b"WAD3" | b"IWAD" | b"PWAD" => {
                return Err(Error::unsupported(
                    "this WAD is Half-Life's or Doom's; only Quake's WAD2 is read",
                ));
            }
            _ => return Err(Error::new("this is not a WAD2 file")),
        }
        let count = header.u32_le()?;
        let mut directory = from_offset(&bytes, header.u32_le()? as usize)?;
        let (mut textures, mut palette) = (HashMap::new(), None);
        for _ in 0..count {
            let offset = directory.u32_le()? as usize;
            let [.., kind, compression, _, _] = directory.array::<12>()?;
            let name: [u8; 16] = directory.array()?;
            let name = decode_text(name.split(|&byte| byte == 0).next().unwrap_or_default());
            match (kind, compression) {
                (TEXTURE, 0) => _ = textures.entry(name.to_ascii_lowercase()).or_insert(offset),
                (PALETTE, 0) if name.eq_ignore_ascii_case("palette") && palette.is_none() => {
                    let colors: [u8; 768] = from_offset(&bytes, offset)?.array()?;
                    let colors = colors.as_chunks().0.iter().map(|&[r, g, b]| Rgb::new(r, g, b));
                    palette = Some(Palette::new(&Vec::from_iter(colors))?);
                }
                _ => {}
            }
        }
        Ok(Self { bytes, textures, palette })
    }

    /// The texture of a name in lower case, at its full size.
    pub fn texture(&self, name: &str) -> Option<Result<Image>> {
        let read = |&start: &usize| {
            let mut header = from_offset(&self.bytes, start)?;
            header.take(16)?;
            let (width, height, offset) = (header.u32_le()?, header.u32_le()?, header.u32_le()?);
            let count = Image::pixel_count(width.into(), height.into())?;
            if count == 0 {
                return Err(header.error("a texture has no texels"));
            }
            let texels =
                from_offset(&self.bytes, start.saturating_add(offset as usize))?.take(count)?;
            Image::from_pixels(width as i32, height as i32, texels.rest().into())
        };
        self.textures.get(name).map(read)
    }
}
