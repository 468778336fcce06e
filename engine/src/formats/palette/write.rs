//! Writing palette files.

use std::path::Path;

use super::{PaletteFormat, RAW_BYTES};
use crate::draw::{Image, Palette, Rgb};
use crate::formats::files::extension;
use crate::formats::{ImageFormat, Picture};
use crate::{Error, Result};

impl PaletteFormat {
    /// The format to write to a file of this name. Of the several that are called `.pal`, it is JASC.
    ///
    /// # Errors
    ///
    /// If the extension is not that of a palette, or `.png`.
    pub fn for_output(path: impl AsRef<Path>) -> Result<Self> {
        match extension(path.as_ref()).as_str() {
            "gpl" => Ok(Self::Gimp),
            "pal" | "psppalette" => Ok(Self::Jasc),
            "act" => Ok(Self::Act),
            "hex" => Ok(Self::Hex),
            "png" => Ok(Self::Image),
            _ => Err(Error::unsupported(
                "a palette's name must end in .gpl, .pal, .act, .hex or .png",
            )
            .in_file(path)),
        }
    }
}

impl Palette {
    /// The contents of a file in this format. A raw file is filled up to 256 colors with black, and
    /// an image is a PNG of the colors in rows of 16.
    ///
    /// # Errors
    ///
    /// If the PNG cannot be encoded.
    pub fn to_bytes(&self, format: PaletteFormat) -> Result<Vec<u8>> {
        let (colors, count) = (self.colors().iter(), self.colors().len() as u16);
        let text = |heading: &str, line: fn(&Rgb) -> String| {
            (heading.to_owned() + &String::from_iter(colors.clone().map(line))).into_bytes()
        };
        let raw = |shift: u8| {
            let levels = colors.clone().flat_map(|color| [color.r, color.g, color.b]);
            levels.map(move |level| level >> shift).chain(std::iter::repeat(0)).take(RAW_BYTES)
        };
        Ok(match format {
            PaletteFormat::Jasc => {
                text(&format!("JASC-PAL\r\n0100\r\n{count}\r\n"), |Rgb { r, g, b }| {
                    format!("{r} {g} {b}\r\n")
                })
            }
            PaletteFormat::Gimp => {
                text("GIMP Palette\nName: Palette\nColumns: 16\n#\n", |c @ Rgb { r, g, b }| {
                    format!("{r:3} {g:3} {b:3}\t{c}\n")
                })
            }
            PaletteFormat::Hex => text("", |color| format!("{color}\n")),
            // The last two bytes say that no entry is transparent.
            PaletteFormat::Act => raw(0).chain(count.to_be_bytes()).chain([255, 255]).collect(),
            PaletteFormat::Raw6 => raw(2).collect(),
            PaletteFormat::Raw8 => raw(0).collect(),
            PaletteFormat::Riff => {
                let [whole, data] = [16, 4].map(|head| (head + 4 * u32::from(count)).to_le_bytes());
                let header =
                    [&b"RIFF"[..], &whole, b"PAL data", &data, &[0, 3], &count.to_le_bytes()];
                header.concat().into_iter().chain(colors.flat_map(|c| [c.r, c.g, c.b, 0])).collect()
            }
            PaletteFormat::Image => {
                Picture::indexed(swatches(count)?, self.clone()).to_bytes(ImageFormat::Png)?
            }
        })
    }
}

fn swatches(count: u16) -> Result<Image> {
    const SIDE: i32 = 8;
    let mut image =
        Image::new(SIDE * i32::from(count.min(16)), SIDE * i32::from(count.div_ceil(16)))?;
    for index in 0..i32::from(count) {
        image.canvas().rect((index % 16 * SIDE, index / 16 * SIDE, SIDE, SIDE), index as u8);
    }
    Ok(image)
}
