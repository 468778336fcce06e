//! The commands that say what a color paints with, and how that meets the picture.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use super::Reading;
use super::overdraw::Tally;
use super::words::Words;
use crate::draw::{
    AffineTexture, BlendTable, Gouraud, Image, Paint, Pattern, Rgb, ShadeTable, Shadow,
    Translucent, Xor,
};
use crate::kernel::fill::Ink;
use crate::math::{Fixed, Point};
use crate::{Error, Result};

/// One of the paints, with images named by their place in [`Brushes`].
#[derive(Clone, Debug, Default)]
enum Filling {
    #[default]
    Solid,
    Stipple {
        anchor: Point,
        rows: [u8; 8],
        background: Option<u8>,
    },
    Pattern {
        anchor: Point,
        image: usize,
        key: Option<u8>,
    },
    Gradient([(Point, Fixed); 3]),
    Texture([(Point, Point); 3], usize),
    Shadow(usize),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Op {
    #[default]
    Copy,
    Xor,
    Blend(i32),
    Add,
    Multiply,
}

#[derive(Clone, Debug, Default)]
pub struct Brush {
    filling: Filling,
    op: Op,
    dithered: bool,
}

/// The brush in hand, and the images and tables of all brushes.
#[derive(Debug, Default)]
pub struct Brushes {
    current: Brush,
    /// Whether a color stands for nothing but itself.
    is_plain: bool,
    /// The file of the last `texture` command, which is read only if a 2D command needs it.
    texture: Option<String>,
    images: Vec<(String, Image)>,
    blends: BTreeMap<Op, BlendTable>,
    shadows: Option<ShadeTable>,
    tally: Tally,
}

impl Brushes {
    /// Reads `op`, `paint` or `dither`, and returns the brush that results.
    pub fn parse(&mut self, name: &str, words: &mut Words, reading: &Reading) -> Result<Brush> {
        match name {
            "op" => self.current.op = self.parse_op(words, reading)?,
            "paint" => self.current.filling = self.parse_filling(words, reading)?,
            _ => self.current.dithered = words.choice(&[("on", true), ("off", false)])?,
        }
        Ok(self.current.clone())
    }

    fn parse_op(&mut self, words: &mut Words, reading: &Reading) -> Result<Op> {
        let op = match words.keyword(&["copy", "xor", "blend", "add", "multiply"])? {
            "copy" => return Ok(Op::Copy),
            "xor" => return Ok(Op::Xor),
            "blend" => Op::Blend(words.integer_in("a percentage", 0..=100)?),
            "add" => Op::Add,
            _ => Op::Multiply,
        };
        if let Entry::Vacant(entry) = self.blends.entry(op) {
            entry.insert(match op {
                Op::Blend(percent) => BlendTable::new(reading.palette, Fixed::ratio(percent, 100)),
                Op::Add => BlendTable::additive(reading.palette),
                _ => BlendTable::multiplying(reading.palette),
            });
        }
        Ok(op)
    }

    fn parse_filling(&mut self, words: &mut Words, reading: &Reading) -> Result<Filling> {
        let kinds = ["solid", "stipple", "pattern", "gradient", "texture", "shadow"];
        Ok(match words.keyword(&kinds)? {
            "solid" => Filling::Solid,
            "stipple" => Filling::Stipple {
                anchor: words.point()?,
                rows: words.hexadecimal("eight rows as 16 hexadecimal digits", 16)?.to_be_bytes(),
                background: words.optional(Words::color)?,
            },
            "pattern" => {
                let (anchor, image) = (words.point()?, self.texture(reading)?);
                let key = words.optional(Words::color)?.or(self.images[image].1.key());
                Filling::Pattern { anchor, image, key }
            }
            "gradient" => {
                let (from, to) = (words.shaded_point()?, words.shaded_point()?);
                Filling::Gradient([from, to, words.optional(Words::shaded_point)?.unwrap_or(to)])
            }
            "texture" => {
                let controls =
                    [words.mapped_point()?, words.mapped_point()?, words.mapped_point()?];
                Filling::Texture(controls, self.texture(reading)?)
            }
            _ => {
                if self.shadows.is_none() {
                    self.shadows = Some(ShadeTable::new(reading.palette, Rgb::BLACK, 101)?);
                }
                Filling::Shadow(words.integer_in("a percentage", 0..=100)? as usize)
            }
        })
    }

    pub fn name_texture(&mut self, file: &str) {
        self.texture = Some(file.to_owned());
    }

    /// The place of the present texture among the images.
    pub fn texture(&mut self, reading: &Reading) -> Result<usize> {
        let Some(file) = &self.texture else {
            return Err(Error::new("there is no image yet: name one with `texture FILE`"));
        };
        if let Some(known) = self.images.iter().position(|(name, _)| name == file) {
            return Ok(known);
        }
        let held: usize = self.images.iter().map(|(_, image)| image.pixels().len()).sum();
        if held >= Image::MAX_PIXELS {
            return Err(Error::too_large(format!(
                "the textures so far hold {held} pixels; that is the limit"
            )));
        }
        self.images.push((file.clone(), reading.files.load(file, Image::load_from)?));
        Ok(self.images.len() - 1)
    }

    pub fn image(&self, image: usize) -> &Image {
        &self.images[image].1
    }

    pub fn take_up(&mut self, brush: &Brush) {
        self.current.clone_from(brush);
        self.is_plain = matches!(brush, Brush { filling: Filling::Solid, op: Op::Copy, .. })
            && matches!(self.tally, Tally::Off);
    }

    /// Changes what paints do about overdraw, from the next frame on.
    pub fn replace_tally(&mut self, tally: Tally) -> Tally {
        std::mem::replace(&mut self.tally, tally)
    }

    pub fn tally(&self) -> &Tally {
        &self.tally
    }

    #[inline]
    pub fn is_plain(&self) -> bool {
        self.is_plain
    }

    /// What the brush makes of a color.
    pub fn paint(&self, color: u8) -> impl Paint {
        self.applying(match self.current.filling {
            Filling::Solid => Filled::Solid(color),
            Filling::Stipple { anchor, rows, background } => {
                Filled::Pattern(Pattern::stipple(rows, color, background).moved(anchor))
            }
            Filling::Pattern { anchor, image, key } => {
                Filled::Pattern(Pattern::new(self.image(image)).with_key(key).moved(anchor))
            }
            Filling::Gradient(controls) => Filled::Gradient(self.gradient(controls)),
            Filling::Texture(controls, image) => {
                Filled::Texture(AffineTexture::new(self.image(image), controls))
            }
            Filling::Shadow(level) => (self.shadows.as_ref())
                .map_or(Filled::Solid(color), |table| Filled::Shadow(Shadow::new(table, level))),
        })
    }

    pub fn gradient(&self, controls: [(Point, Fixed); 3]) -> Gouraud<'static> {
        let gradient = Gouraud::new(controls);
        if self.current.dithered { gradient.dithered() } else { gradient }
    }

    /// Any paint under the brush's `op`.
    pub fn applying(&self, paint: impl Paint) -> impl Paint {
        let Brush { op, .. } = self.current;
        self.tally.watching(Applied { paint, xor: op == Op::Xor, table: self.blends.get(&op) })
    }
}

enum Filled<'a> {
    Solid(u8),
    Pattern(Pattern<'a>),
    Gradient(Gouraud<'a>),
    Texture(AffineTexture<'a>),
    Shadow(Shadow<'a>),
}

impl Paint for Filled<'_> {
    fn shade(&self, x: i32, y: i32, pixels: &mut [u8]) {
        match self {
            Self::Solid(paint) => paint.shade(x, y, pixels),
            Self::Pattern(paint) => paint.shade(x, y, pixels),
            Self::Gradient(paint) => paint.shade(x, y, pixels),
            Self::Texture(paint) => paint.shade(x, y, pixels),
            Self::Shadow(paint) => paint.shade(x, y, pixels),
        }
    }

    fn ink(&self) -> Option<Ink> {
        if let Self::Solid(color) = self { color.ink() } else { None }
    }
}

struct Applied<'a, P> {
    paint: P,
    xor: bool,
    table: Option<&'a BlendTable>,
}

impl<P: Paint> Paint for Applied<'_, P> {
    fn shade(&self, x: i32, y: i32, pixels: &mut [u8]) {
        const RUN: usize = 64;
        if let Some(table) = self.table {
            Translucent::new(&self.paint, table).shade(x, y, pixels);
        } else if self.xor {
            for (run, x) in pixels.chunks_mut(RUN).zip((x..).step_by(RUN)) {
                let bits = &mut [0; RUN][..run.len()];
                self.paint.shade(x, y, bits);
                run.iter_mut().zip(bits).for_each(|(pixel, bits)| *pixel ^= *bits);
            }
        } else {
            self.paint.shade(x, y, pixels);
        }
    }

    fn ink(&self) -> Option<Ink> {
        let ink = self.paint.ink().filter(|_| self.table.is_none())?;
        if self.xor { Xor(ink.color).ink() } else { Some(ink) }
    }
}
