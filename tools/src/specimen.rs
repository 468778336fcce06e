//! Pictures of a font, for `view` and `convert`.

use std::path::Path;

use primeval::Result;
use primeval::formats::FontFile;
use primeval::prelude::*;

use crate::convert::palettes;

pub fn read(source: Source, path: &Path, size: Option<i32>) -> Result<FontFile> {
    match size {
        Some(size) => FontFile::load_at_size(source, path, size),
        None => FontFile::load_from(source, path),
    }
}

/// The font in its own colors, after a transparent index 0 and with room for one more.
fn colored(file: &FontFile) -> Result<(Font, Palette)> {
    let palette = palettes::with_transparency(file.pictures(), 255)?;
    Ok((file.to_font(&palette)?, palette))
}

/// What `convert` writes: the characters from the space to U+00FF as boxed glyphs, which can be
/// painted over and loaded as a font again.
pub fn boxed_glyphs(file: &FontFile) -> Result<Picture> {
    const COLUMNS: usize = 16;
    let (font, mut palette) = colored(file)?;
    let frame = palette.colors().len() as u8;
    palette[frame] = Rgb::hex(0xffff00);

    let last = font.characters().filter(|&c| c <= 'ÿ').last().unwrap_or(' ').max(' ');
    let characters = Vec::from_iter(' '..=last);
    // A box is as wide as its advance, or as its ink if that sticks out.
    let place = |c: char| {
        let (ink, string) = (font.glyph(c).bounds((0, 0)), c.to_string());
        let left = if ink.is_empty() { 0 } else { ink.x.min(0) };
        (left, Text::new(&string).with_font(&font).size().0.max(ink.right()).max(1) - left)
    };
    let pitch = (characters.iter().map(|&c| place(c).1).fold(1, i32::max) + 1, font.height() + 1);
    let rows = characters.len().div_ceil(COLUMNS) as i32;
    let mut image = Image::new(COLUMNS as i32 * pitch.0 + 1, rows * pitch.1 + 1)?;
    let mut canvas = image.canvas();
    canvas.clear(frame);
    for (at, &c) in characters.iter().enumerate() {
        let (x, y) = ((at % COLUMNS) as i32 * pitch.0 + 1, (at / COLUMNS) as i32 * pitch.1 + 1);
        let (left, width) = place(c);
        canvas.set_clip((x, y, width, font.height()));
        canvas.clear(0);
        canvas.sprite(font.glyph(c), (x - left, y));
    }
    image.set_key(Some(0));
    Ok(Picture::indexed(image, palette))
}

/// What `view` shows: a sentence, and then as many of the characters as fit on the screen.
#[cfg(feature = "view")]
pub fn specimen(file: &FontFile) -> Result<Picture> {
    const MARGIN: i32 = 4;
    let (font, palette) = colored(file)?;
    let characters = String::from_iter(font.characters().filter(|c| !c.is_control()).take(4096));
    let string = format!("Wavy Tom froze, adding quick hex jabs at 19 pals.\n{characters}");
    let mut image = Image::new(320, 240)?;
    let text = Text::new(&string).with_font(&font).wrapped(image.width() - 2 * MARGIN);
    image.canvas().colored_text(text, (MARGIN, MARGIN));
    image.set_key(Some(0));
    Ok(Picture::indexed(image, palette))
}
