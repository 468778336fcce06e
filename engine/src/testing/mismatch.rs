//! How two frames differ, in words and as a picture.

use std::fmt;

use crate::Result;
use crate::draw::{Image, Rgb};
use crate::formats::Picture;

pub(super) struct Shot {
    picture: Picture,
    colors: Vec<Rgb>,
}

impl Shot {
    pub fn new(picture: Picture) -> Self {
        Self { colors: picture.rgba().map(|[r, g, b, _]| Rgb::new(r, g, b)).collect(), picture }
    }

    fn size(&self) -> (i32, i32) {
        (self.picture.width(), self.picture.height())
    }

    /// Its index, unless the picture is in true color, and its color.
    fn pixel(&self, x: i32, y: i32) -> Option<(Option<u8>, Rgb)> {
        let (width, height) = self.size();
        let index = self.picture.image().and_then(|image| image.pixel(x, y));
        (x < width && y < height).then(|| (index, self.colors[(y * width + x) as usize]))
    }

    fn entry(&self, index: u8) -> Rgb {
        self.picture.palette().map_or(Rgb::BLACK, |palette| palette[index])
    }
}

pub(super) struct Mismatch<'a> {
    frames: [&'a Shot; 2],
    /// The pixels of another index or color, row by row.
    places: Vec<(i32, i32)>,
    /// The palette's entries of another color.
    entries: Vec<u8>,
}

fn size_of_both(frames: [&Shot; 2]) -> (i32, i32) {
    let [a, b] = frames.map(Shot::size);
    (a.0.max(b.0), a.1.max(b.1))
}

impl<'a> Mismatch<'a> {
    pub fn between(expected: &'a Shot, actual: &'a Shot) -> Option<Self> {
        let (width, height) = size_of_both([expected, actual]);
        let places: Vec<_> = ((0..height).flat_map(|y| (0..width).map(move |x| (x, y))))
            .filter(|&(x, y)| expected.pixel(x, y) != actual.pixel(x, y))
            .collect();
        let entries: Vec<_> =
            (0..=255).filter(|&index| expected.entry(index) != actual.entry(index)).collect();
        let differs = !places.is_empty() || !entries.is_empty();
        differs.then_some(Self { frames: [expected, actual], places, entries })
    }

    /// The expected frame, the actual one, and the differing pixels in magenta on a dim copy.
    pub fn picture(&self) -> Result<Picture> {
        const GAP: i32 = 4;
        let [expected, actual] = self.frames;
        let (width, height) = size_of_both(self.frames);
        let color_at = |x: i32, y: i32| {
            let (panel, x) = (x / (width + GAP), x % (width + GAP));
            let pixels = [expected.pixel(x, y), actual.pixel(x, y)];
            match (panel, pixels) {
                (0, [Some((_, color)), _]) | (1, [_, Some((_, color))]) => color,
                (2, [a, b]) if a != b => Rgb::hex(0xff_00ff),
                (2, [Some((_, Rgb { r, g, b })), _]) => {
                    let gray = r / 12 + g / 6 + b / 24;
                    Rgb::new(gray, gray, gray)
                }
                _ => Rgb::hex(0x80_8080),
            }
        };
        let total = 3 * width + 2 * GAP;
        Image::pixel_count(total.into(), height.into())?;
        let colors = (0..height).flat_map(|y| (0..total).map(move |x| color_at(x, y)));
        Picture::from_rgba(total, height, colors.map(|Rgb { r, g, b }| [r, g, b, 255]).collect())
    }
}

impl fmt::Display for Mismatch<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [was, is] =
            self.frames.map(Shot::size).map(|(width, height)| format!("{width}x{height}"));
        if was != is {
            writeln!(f, "the frame is {is}, and was {was}")?;
        }
        if let Some(&first) = self.entries.first() {
            let ([was, is], count) =
                (self.frames.map(|frame| frame.entry(first)), self.entries.len());
            writeln!(f, "{count} of the palette's colors differ; {first} is {is}, and was {was}")?;
        }
        let (Some(&(x, top)), Some(&(_, bottom))) = (self.places.first(), self.places.last())
        else {
            return write!(f, "no pixel differs");
        };
        let (left, right) = self.places.iter().fold((x, x), |(l, r), &(x, _)| (l.min(x), r.max(x)));
        let [was, is] = self.frames.map(|frame| match frame.pixel(x, top) {
            Some((Some(index), color)) => format!("color {index} ({color})"),
            Some((None, color)) => color.to_string(),
            None => "outside".to_owned(),
        });
        match self.places.len() {
            1 => write!(f, "1 pixel differs")?,
            count => write!(f, "{count} pixels differ, within {left},{top} to {right},{bottom}")?,
        }
        write!(f, "; {x},{top} is {is}, and was {was}")
    }
}
