//! Image files.

#[cfg(feature = "aseprite")]
mod aseprite;
#[cfg(feature = "bmp")]
mod bmp;
mod cycle;
#[cfg(feature = "flic")]
mod film;
mod flipbook;
mod format;
mod gif;
mod iff;
#[cfg(any(feature = "bmp", feature = "tga"))]
mod image_crate;
#[cfg(feature = "jpeg")]
mod jpeg;
mod matching;
mod pcx;
mod png;
mod ppm;
mod recorder;
#[cfg(feature = "tga")]
mod tga;

use std::fmt;
use std::path::Path;

pub use cycle::ColorCycle;
#[cfg(feature = "flic")]
pub use film::Film;
pub use flipbook::{Flipbook, FlipbookFrame, FlipbookTag};
pub use format::ImageFormat;
pub use matching::Dither;
pub use recorder::GifRecorder;

use super::{Source, write_file};
use crate::draw::{Image, Palette, Rgb};
use crate::{Error, Result};

/// An image as a file holds it: indices with a palette of their own, or true color.
///
/// ```
/// use primeval::draw::Palette;
/// use primeval::formats::{Dither, ImageFormat, Picture};
///
/// let png = Picture::from_rgb(2, 1, &[0, 0, 160, 250, 250, 250])?.to_bytes(ImageFormat::Png)?;
/// let image = Picture::from_bytes(&png)?.to_image(&Palette::vga(), Dither::None);
/// assert_eq!(image.pixels(), [1, 15]);
/// # Ok::<(), primeval::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Picture {
    pixels: Pixels,
}

#[derive(Clone, PartialEq, Eq)]
enum Pixels {
    Indexed(Box<Indexed>),
    TrueColor { width: i32, height: i32, rgba: Vec<Rgba> },
}

#[derive(Clone, PartialEq, Eq)]
struct Indexed {
    image: Image,
    palette: Palette,
    /// A file may make several entries transparent, though an image has only one key.
    alpha: [u8; 256],
    cycles: Vec<ColorCycle>,
}

type Rgba = [u8; 4];

/// A palette has no half-way, so this is where a pixel stops being drawn.
fn is_clear(alpha: u8) -> bool {
    alpha < 128
}

fn with_alpha(color: Rgb, alpha: u8) -> Rgba {
    [color.r, color.g, color.b, alpha]
}

impl Indexed {
    fn color(&self, index: u8) -> Rgba {
        with_alpha(self.palette[index], self.alpha[usize::from(index)])
    }

    /// The palette as bytes, lengthened with black to reach every index in use.
    fn color_table(&self) -> Vec<u8> {
        let last = self.image.pixels().iter().copied().chain(self.image.key()).max().unwrap_or(0);
        color_table(&self.palette, last.max((self.palette.colors().len() - 1) as u8))
    }
}

/// The entries up to `last` as red, green and blue bytes.
fn color_table(palette: &Palette, last: u8) -> Vec<u8> {
    (0..=last).map(|index| palette[index]).flat_map(|Rgb { r, g, b }| [r, g, b]).collect()
}

/// The palette of up to 256 triples of red, green and blue.
fn palette_of(table: &[u8]) -> Result<Palette> {
    let colors = table.as_chunks().0.iter().take(256).map(|&[r, g, b]| Rgb::new(r, g, b));
    Palette::new(&colors.collect::<Vec<_>>())
}

impl Picture {
    /// Reads an image file in any [`ImageFormat`]; of an animation, the first frame.
    ///
    /// # Errors
    ///
    /// If it cannot be read, is damaged, is of another format or is larger than an [`Image`] can be.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        Self::load_from(Source::Disk, path)
    }

    /// Reads a file of this source.
    ///
    /// # Errors
    ///
    /// As [`load`](Self::load).
    pub fn load_from(source: Source<'_>, path: impl AsRef<Path>) -> Result<Self> {
        source.parse(path.as_ref(), Self::from_bytes)
    }

    /// Reads a file's contents.
    ///
    /// # Errors
    ///
    /// As [`load`](Self::load).
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        Ok(Flipbook::decode(bytes, 1)?.into_first())
    }

    /// An image in the colors of this palette. Its key is transparent.
    pub fn indexed(image: Image, palette: Palette) -> Self {
        let alpha = std::array::from_fn(|i| if image.key() == Some(i as u8) { 0 } else { 255 });
        Self {
            pixels: Pixels::Indexed(Box::new(Indexed {
                image,
                palette,
                alpha,
                cycles: Vec::new(),
            })),
        }
    }

    /// An image whose palette entries each have an opacity; the clearest becomes the key.
    fn indexed_with_alpha(mut image: Image, palette: Palette, alpha: [u8; 256]) -> Self {
        let opacity = |index: &u8| alpha[usize::from(*index)];
        image.set_key((0..=255).min_by_key(opacity).filter(|index| is_clear(opacity(index))));
        Self {
            pixels: Pixels::Indexed(Box::new(Indexed {
                image,
                palette,
                alpha,
                cycles: Vec::new(),
            })),
        }
    }

    /// A true-color picture of red, green, blue and alpha, row by row.
    ///
    /// # Errors
    ///
    /// If the size is beyond an [`Image`]'s limits or there are not `width * height` pixels.
    pub fn from_rgba(width: i32, height: i32, rgba: Vec<[u8; 4]>) -> Result<Self> {
        let (needed, given) = (Image::pixel_count(width.into(), height.into())?, rgba.len());
        if given != needed {
            return Err(Error::new(format!(
                "a {width}x{height} picture has {needed} pixels, not {given}"
            )));
        }
        Ok(Self { pixels: Pixels::TrueColor { width, height, rgba } })
    }

    /// An opaque true-color picture of three bytes a pixel.
    ///
    /// # Errors
    ///
    /// As [`from_rgba`](Self::from_rgba).
    pub fn from_rgb(width: i32, height: i32, rgb: &[u8]) -> Result<Self> {
        let (pixels, []) = rgb.as_chunks() else {
            return Err(Error::new(format!(
                "{} bytes are not a whole number of pixels",
                rgb.len()
            )));
        };
        Self::from_rgba(width, height, pixels.iter().map(|&[r, g, b]| [r, g, b, 255]).collect())
    }

    /// The number of columns.
    pub fn width(&self) -> i32 {
        match &self.pixels {
            Pixels::Indexed(indexed) => indexed.image.width(),
            Pixels::TrueColor { width, .. } => *width,
        }
    }

    /// The number of rows.
    pub fn height(&self) -> i32 {
        match &self.pixels {
            Pixels::Indexed(indexed) => indexed.image.height(),
            Pixels::TrueColor { height, .. } => *height,
        }
    }

    fn as_indexed(&self) -> Option<&Indexed> {
        match &self.pixels {
            Pixels::Indexed(indexed) => Some(indexed),
            Pixels::TrueColor { .. } => None,
        }
    }

    /// The indices exactly as the file has them, unless it is true color.
    pub fn image(&self) -> Option<&Image> {
        self.as_indexed().map(|indexed| &indexed.image)
    }

    /// The file's palette, unless it is true color.
    pub fn palette(&self) -> Option<&Palette> {
        self.as_indexed().map(|indexed| &indexed.palette)
    }

    /// The ranges of the palette that Deluxe Paint or GrafX2 was told to cycle.
    pub fn cycles(&self) -> &[ColorCycle] {
        self.as_indexed().map_or(&[], |indexed| &indexed.cycles)
    }

    /// The indices and their palette. If several entries are transparent, their pixels all get the key.
    ///
    /// # Errors
    ///
    /// If the picture is true color; [`to_image`](Self::to_image) takes those too.
    pub fn into_indexed(self) -> Result<(Image, Palette)> {
        let Pixels::Indexed(indexed) = self.pixels else {
            return Err(Error::unsupported(
                "the image is true color, not indexed: save it with a palette, or use `primeval convert`",
            ));
        };
        let Indexed { mut image, palette, alpha, .. } = *indexed;
        if let Some(key) = image.key() {
            let clear = |index: &&mut u8| is_clear(alpha[usize::from(**index)]);
            image.pixels_mut().iter_mut().filter(clear).for_each(|index| *index = key);
        }
        Ok((image, palette))
    }

    /// Red, green, blue and alpha of each pixel, row by row. A transparent pixel keeps its color.
    pub fn rgba(&self) -> impl ExactSizeIterator<Item = [u8; 4]> + Clone {
        (0..(self.width() * self.height()) as usize).map(|at| match &self.pixels {
            Pixels::Indexed(indexed) => indexed.color(indexed.image.pixels()[at]),
            Pixels::TrueColor { rgba, .. } => rgba[at],
        })
    }

    /// Makes one color transparent, as is done for art that has magenta in place of alpha.
    #[must_use]
    pub fn with_transparent(self, color: Rgb) -> Self {
        match self.pixels {
            Pixels::Indexed(indexed) => {
                let Indexed { image, palette, mut alpha, cycles } = *indexed;
                let entries = alpha.iter_mut().zip(palette.colors());
                entries.filter(|&(_, &entry)| entry == color).for_each(|(alpha, _)| *alpha = 0);
                Self::indexed_with_alpha(image, palette, alpha).with_cycles(cycles)
            }
            Pixels::TrueColor { width, height, mut rgba } => {
                let matching =
                    rgba.iter_mut().filter(|&&mut [r, g, b, _]| Rgb { r, g, b } == color);
                matching.for_each(|[.., alpha]| *alpha = 0);
                Self { pixels: Pixels::TrueColor { width, height, rgba } }
            }
        }
    }

    fn with_cycles(mut self, cycles: Vec<ColorCycle>) -> Self {
        if let Pixels::Indexed(indexed) = &mut self.pixels {
            indexed.cycles = cycles;
        }
        self
    }

    /// Three bytes a pixel, with alpha dropped.
    fn rgb(&self) -> Vec<u8> {
        self.rgba().flat_map(|[r, g, b, _]| [r, g, b]).collect()
    }

    /// The contents of a file in this format.
    ///
    /// # Errors
    ///
    /// If the picture is empty, or the format cannot be written or cannot hold its colors.
    pub fn to_bytes(&self, format: ImageFormat) -> Result<Vec<u8>> {
        format::encode(self, format)
    }

    /// Writes a file, whole or not at all, in the format of its extension.
    ///
    /// # Errors
    ///
    /// As [`ImageFormat::for_output`], [`to_bytes`](Self::to_bytes) and [`write_file`].
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let bytes = self.to_bytes(ImageFormat::for_output(&path)?);
        write_file(&path, &bytes.map_err(|error| error.in_file(&path))?)
    }
}

impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Picture");
        fields.field("width", &self.width()).field("height", &self.height());
        fields.field("indexed", &self.image().is_some()).finish_non_exhaustive()
    }
}

impl Image {
    /// Reads an indexed image with its indices and transparency as they are. For its palette too, or
    /// for true color, see [`Picture`].
    ///
    /// # Errors
    ///
    /// As [`Picture::load`], and if it is true color.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        Self::load_from(Source::Disk, path)
    }

    /// Reads a file of this source.
    ///
    /// # Errors
    ///
    /// As [`load`](Self::load).
    pub fn load_from(source: Source<'_>, path: impl AsRef<Path>) -> Result<Self> {
        source.parse(path.as_ref(), Self::from_bytes)
    }

    /// Reads a file's contents.
    ///
    /// # Errors
    ///
    /// As [`load`](Self::load).
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        Ok(Picture::from_bytes(bytes)?.into_indexed()?.0)
    }

    /// Writes this image in the colors of `palette`, in the format of the extension.
    ///
    /// # Errors
    ///
    /// As [`Picture::save`].
    pub fn save(&self, path: impl AsRef<Path>, palette: &Palette) -> Result<()> {
        Picture::indexed(self.clone(), palette.clone()).save(path)
    }
}
