//! Palettes that are named on the command line, or made from pictures.

use std::collections::BTreeSet;
use std::path::Path;

use primeval::draw::{Palette, Rgb};
use primeval::formats::{Dither, PaletteFile, PaletteFormat, Picture, Source};
use primeval::{Error, Result};
use quantette::PaletteSize;
use quantette::deps::palette::Srgb;
use quantette::wu::{BinnerU8x3, WuU8x3};

/// How to read a palette of bare triples.
#[derive(Clone, Copy, clap::ValueEnum)]
pub enum RawBits {
    #[value(name = "6")]
    Six,
    #[value(name = "8")]
    Eight,
}

pub fn read(source: Source, path: &Path, raw_bits: Option<RawBits>) -> Result<PaletteFile> {
    let format = match raw_bits {
        None => return PaletteFile::load_from(source, path),
        Some(RawBits::Six) => PaletteFormat::Raw6,
        Some(RawBits::Eight) => PaletteFormat::Raw8,
    };
    PaletteFile::from_bytes_as(&source.read(path)?, format).map_err(|error| error.in_file(path))
}

pub fn load(name: &Path, raw_bits: Option<RawBits>) -> Result<Palette> {
    if name.as_os_str().eq_ignore_ascii_case("vga") && !name.is_file() {
        return Ok(Palette::vga());
    }
    let file = read(Source::Disk, name, raw_bits)?;
    if file.format() == PaletteFormat::Raw6 && raw_bits.is_none() {
        let name = name.display();
        eprintln!("primeval: note: {name} is read as 6-bit; if it is just dark, add --raw-bits 8");
    }
    Palette::new(file.colors()).map_err(|error| error.in_file(name))
}

/// The colors that suit some pictures best.
pub struct MadePalette {
    opaque: Palette,
    /// If so, index 0 is kept for that, as games expect.
    has_transparency: bool,
}

impl MadePalette {
    /// The pictures' own colors if there are no more than `count`, or else Wu's choice.
    pub fn new<'a>(
        pictures: impl Iterator<Item = &'a Picture> + Clone,
        count: u16,
    ) -> Result<Self> {
        const MOST_SAMPLES: usize = 1 << 24;
        let pixels = pictures.clone().flat_map(Picture::rgba);
        let has_transparency = pixels.clone().any(|[.., alpha]| alpha < 128);
        let count = count - u16::from(has_transparency);
        let opaque = pixels.filter(|&[.., alpha]| alpha >= 128).map(|[r, g, b, _]| [r, g, b]);

        let mut distinct = BTreeSet::new();
        for color in opaque.clone() {
            if distinct.insert(color) && distinct.len() > usize::from(count) {
                let total: usize = pictures.map(|picture| picture.rgba().len()).sum();
                let samples: Vec<Srgb<u8>> =
                    opaque.step_by(total.div_ceil(MOST_SAMPLES)).map(Srgb::from).collect();
                let wu = WuU8x3::run_slice(&samples, BinnerU8x3::rgb()).map_err(Error::new)?;
                let chosen = wu.palette(PaletteSize::from_u16_clamped(count));
                distinct = chosen.iter().map(|&color| color.into()).collect();
                break;
            }
        }
        let mut colors: Vec<_> = distinct.into_iter().map(|[r, g, b]| Rgb::new(r, g, b)).collect();
        colors.sort_by_key(|c| 3 * u32::from(c.r) + 6 * u32::from(c.g) + u32::from(c.b));
        colors.resize(colors.len().max(1), Rgb::BLACK);
        Ok(Self { opaque: Palette::new(&colors)?, has_transparency })
    }

    pub fn palette(&self) -> Palette {
        let mut palette = self.opaque.clone();
        if self.has_transparency {
            (1..=255).zip(self.opaque.colors()).for_each(|(index, &color)| palette[index] = color);
            palette[0] = Rgb::hex(0xff00ff);
        }
        palette
    }

    pub fn apply(&self, picture: &Picture, dither: Dither) -> Picture {
        let mut image = picture.to_image(&self.opaque, dither);
        if self.has_transparency {
            let key = image.key();
            for index in image.pixels_mut() {
                *index = if Some(*index) == key { 0 } else { *index + 1 };
            }
        }
        image.set_key(self.has_transparency.then_some(0));
        Picture::indexed(image, self.palette())
    }
}
