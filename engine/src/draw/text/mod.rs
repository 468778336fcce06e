//! Text: fonts, layout and drawing.

pub(crate) mod boxes;
pub(crate) mod cp437;
mod font;
mod lines;
mod tall;

pub use font::Font;
pub(crate) use font::{Glyph, is_invisible};

use super::{Canvas, Paint, Sprite};
use crate::math::{Point, Rect};
use lines::Lines;

/// Which part of each line of a [`Text`] is at the drawing position.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Align {
    /// The start.
    #[default]
    Left,
    /// The middle.
    Center,
    /// The end.
    Right,
}

/// A string and the way to set it. Calls that take one also take a plain string.
///
/// A `\n` starts a new line, and a tab moves to the next multiple of eight spaces.
///
/// ```
/// use primeval::draw::{Align, Image, Text};
///
/// let mut screen = Image::new(320, 200)?;
/// let mut canvas = screen.canvas();
/// canvas.text("Lives: ♥♥♥", (4, 4), 12);
///
/// let title = Text::new("GAME OVER").scaled(3).aligned(Align::Center);
/// assert_eq!(title.size(), (216, 24));
/// canvas.text(title, (160, 88), 15);
/// # Ok::<(), primeval::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Text<'a> {
    string: &'a str,
    font: &'a Font,
    scale: i32,
    align: Align,
    wrap: Option<i32>,
    line_gap: i32,
    outline: Option<u8>,
    shadow: Option<u8>,
}

impl<'a> Text<'a> {
    /// The string in the built-in font, aligned left and not wrapped.
    pub fn new(string: &'a str) -> Self {
        let font = Font::built_in();
        let (outline, shadow) = (None, None);
        Self {
            string,
            font,
            scale: 1,
            align: Align::Left,
            wrap: None,
            line_gap: 0,
            outline,
            shadow,
        }
    }

    /// Sets it in another font.
    pub fn with_font(self, font: &'a Font) -> Self {
        Self { font, ..self }
    }

    /// Makes each pixel of the font `scale` pixels wide and high. The scale is kept within 1 to 256.
    pub fn scaled(self, scale: i32) -> Self {
        Self { scale: scale.clamp(1, 256), ..self }
    }

    /// Chooses which part of each line is at the drawing position.
    pub fn aligned(self, align: Align) -> Self {
        Self { align, ..self }
    }

    /// Breaks lines that are wider than `width` pixels: at spaces or after hyphens, and inside a
    /// word that is too long by itself.
    pub fn wrapped(self, width: i32) -> Self {
        Self { wrap: Some(width), ..self }
    }

    /// Leaves this many pixels between lines.
    pub fn with_line_gap(self, line_gap: i32) -> Self {
        Self { line_gap, ..self }
    }

    /// Surrounds the letters with this color, one pixel of the font thick. Like a shadow, it lies
    /// outside the [`size`](Self::size), so it moves no letter.
    pub fn outlined(self, color: u8) -> Self {
        Self { outline: Some(color), ..self }
    }

    /// Gives the letters a drop shadow of this color, one pixel of the font down and to the right.
    pub fn shadowed(self, color: u8) -> Self {
        Self { shadow: Some(color), ..self }
    }

    /// The lines, after wrapping.
    pub fn lines(&self) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        Lines::new(self.string, self.font, self.wrap.map(|width| (width / self.scale).into()))
    }

    /// The width of the widest line and the height of all, in pixels.
    pub fn size(&self) -> (i32, i32) {
        let (width, count) = (self.lines())
            .fold((0, 0), |(widest, count), line| (self.width_of(line).max(widest), count + 1));
        let height = if count == 0 { 0 } else { (count - 1) * self.pitch() + self.line_height() };
        let narrow = |length: i64| length.min(i32::MAX.into()) as i32;
        (narrow(width), narrow(height))
    }

    /// The rectangle that it takes when drawn at `at`.
    pub fn bounds(&self, at: impl Into<Point>) -> Rect {
        let ((x, y), (width, height)) = (at.into().round(), self.size());
        Rect::new(x.saturating_sub(self.indent(width.into()) as i32), y, width, height)
    }

    fn width_of(&self, line: &str) -> i64 {
        self.font.set(line).last().map_or(0, |(_, pen)| pen.end.max(0)) * i64::from(self.scale)
    }

    fn line_height(&self) -> i64 {
        i64::from(self.font.height() * self.scale)
    }

    /// The distance from one line to the next.
    fn pitch(&self) -> i64 {
        (self.line_height() + i64::from(self.line_gap)).max(0)
    }

    fn indent(&self, width: i64) -> i64 {
        match self.align {
            Align::Left => 0,
            Align::Center => width / 2,
            Align::Right => width,
        }
    }

    /// Yields each glyph that may show inside the clip, and a position within the clip for it.
    fn set(&self, at: (i32, i32), clip: Rect, put: &mut dyn FnMut(&Sprite, (i32, i32))) {
        let scale = i64::from(self.scale);
        let overhang = i64::from(self.font.overhang) * scale;
        let [left, top] = [clip.x, clip.y].map(|side| i64::from(side) - overhang);
        let [right, bottom] = [clip.right(), clip.bottom()].map(|side| i64::from(side) + overhang);
        let tops = (0..).map(|line| i64::from(at.1) + line * self.pitch());
        for (y, line) in tops.take_while(|&y| y < bottom).zip(self.lines()) {
            if y + self.line_height() <= top {
                continue;
            }
            let width = if self.align == Align::Left { 0 } else { self.width_of(line) };
            let start = i64::from(at.0) - self.indent(width);
            for (glyph, pen) in self.font.set(line) {
                let x = start + pen.start * scale;
                if x >= right {
                    break;
                }
                if start + pen.end * scale > left {
                    let (picture, (dx, dy)) = (self.font.picture(glyph), glyph.offset);
                    let corner = [x + i64::from(dx) * scale, y + i64::from(dy) * scale];
                    // Font pixels that lie before the surface are skipped by the pivot, which
                    // keeps the position small however large the glyph.
                    let [(skip_x, x), (skip_y, y)] = corner.map(|start| {
                        let skip = if start < -(1 << 15) { -start / scale } else { 0 };
                        (skip as i32, (start + skip * scale).min(1 << 15) as i32)
                    });
                    put(&picture.with_pivot((skip_x, skip_y)).scaled(self.scale), (x, y));
                }
            }
        }
    }
}

impl<'a> From<&'a str> for Text<'a> {
    fn from(string: &'a str) -> Self {
        Self::new(string)
    }
}

impl<'a> From<&'a String> for Text<'a> {
    fn from(string: &'a String) -> Self {
        Self::new(string)
    }
}

/// What a canvas can draw as text: a [`Text`], a `&str`, a `String` or a `char`.
pub trait IntoText<'t> {
    /// Lends it to `draw` as a [`Text`].
    fn with_text(self, draw: impl FnOnce(Text<'_>));
}

impl<'t, T: Into<Text<'t>>> IntoText<'t> for T {
    fn with_text(self, draw: impl FnOnce(Text<'_>)) {
        draw(self.into());
    }
}

impl IntoText<'_> for String {
    fn with_text(self, draw: impl FnOnce(Text<'_>)) {
        draw(Text::new(&self));
    }
}

impl IntoText<'_> for char {
    fn with_text(self, draw: impl FnOnce(Text<'_>)) {
        draw(Text::new(self.encode_utf8(&mut [0; 4])));
    }
}

impl Canvas<'_> {
    /// Paints text, with the top of its first line at `at`.
    pub fn text<'t>(&mut self, text: impl IntoText<'t>, at: impl Into<Point>, paint: impl Paint) {
        let (at, clip) = (self.pixel_at(at.into()), self.clip());
        text.with_text(|text| {
            self.text_backing(&text, at);
            text.set(at, clip, &mut |glyph, at| self.put_silhouette(glyph, at, &paint));
        });
    }

    /// Draws text in the colors of its font's image. The built-in font's is 15.
    pub fn colored_text<'t>(&mut self, text: impl IntoText<'t>, at: impl Into<Point>) {
        let (at, clip) = (self.pixel_at(at.into()), self.clip());
        text.with_text(|text| {
            self.text_backing(&text, at);
            text.set(at, clip, &mut |glyph, at| self.put_sprite(glyph, at));
        });
    }

    /// The shadow, and then the outline, of all letters before any of them is drawn.
    #[inline(never)]
    fn text_backing(&mut self, text: &Text<'_>, (x, y): (i32, i32)) {
        let (clip, spread) = (self.clip(), i32::from(text.outline.is_some()));
        for (color, shift) in [(text.shadow, 1), (text.outline, 0)] {
            let Some(color) = color else { continue };
            let shifts = shift - spread..=shift + spread;
            for (dx, dy) in shifts.clone().flat_map(|dy| shifts.clone().map(move |dx| (dx, dy))) {
                let at = (x + dx * text.scale, y + dy * text.scale);
                text.set(at, clip, &mut |glyph, at| self.put_silhouette(glyph, at, &color));
            }
        }
    }
}
