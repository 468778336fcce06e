//! TrueType and OpenType fonts. The `skrifa` crate reads and hints the outlines.

mod kerning;
mod outline;

use std::collections::BTreeMap;

use skrifa::instance::{LocationRef, Size};
use skrifa::outline::{DrawSettings, HintingInstance, Target};
use skrifa::{FontRef, GlyphId, MetadataProvider};

use self::outline::Outline;
use super::Face;
use super::mono::MonoFace;
use crate::formats::limits::contain;
use crate::warning::warn_once;
use crate::{Error, Result};

const USUAL_SIZE: i32 = 16;
const MAX_SIZE: i32 = 512;
/// Bounds the time: edges, and their crossings with rows and columns, in all glyphs together.
const MAX_STEPS: usize = 1 << 26;

fn damaged(error: impl std::fmt::Display) -> Error {
    Error::new(format!("damaged or unusual TrueType font: {error}"))
}

pub(super) fn read(bytes: &[u8], size: Option<i32>) -> Result<Face> {
    if let Some(size) = size.filter(|size| !(1..=MAX_SIZE).contains(size)) {
        return Err(Error::new(format!("a font's size is 1 to {MAX_SIZE} pixels, not {size}")));
    }
    contain(|| draw(&FontRef::from_index(bytes, 0).map_err(damaged)?, size))
}

fn draw(font: &FontRef<'_>, size: Option<i32>) -> Result<Face> {
    let outlines = font.outline_glyphs();
    let characters = characters(font);
    if characters.is_empty() {
        return Err(damaged("it has no table of Unicode characters"));
    }
    if characters.iter().all(|&(_, id)| outlines.get(id).is_none()) {
        return Err(Error::unsupported("the font has no outlines: convert one of bitmaps to BDF"));
    }
    let own_size = pixel_size(font);
    let size = size.or(own_size).unwrap_or(USUAL_SIZE);
    let (ppem, plain) = (Size::new(size as f32), LocationRef::default());
    // Outlines that already lie on the pixels can only suffer from hinting.
    let is_on_the_grid = own_size.is_some_and(|own| size % own == 0);
    let hinter =
        (!is_on_the_grid).then(|| HintingInstance::new(&outlines, ppem, plain, Target::Mono));
    let hinter = hinter.and_then(|hinter| hinter.ok());

    let (metrics, widths) = (font.metrics(ppem, plain), font.glyph_metrics(ppem, plain));
    let [ascent, descent, gap] = [metrics.ascent, metrics.descent.abs(), metrics.leading]
        .map(|n| i64::from(n.round() as i32));
    let (mut mono, mut drawn, mut steps) = (MonoFace::default(), BTreeMap::new(), 0);
    for &(c, id) in &characters {
        let Some(glyph) = outlines.get(id) else { continue };
        if let Some(&number) = drawn.get(&id) {
            mono.face.characters.push((c, number));
            continue;
        }
        let settings = match &hinter {
            Some(hinter) => DrawSettings::hinted(hinter, false),
            None => DrawSettings::unhinted(ppem, plain),
        };
        let mut outline = Outline::default();
        let hinted = glyph.draw(settings, &mut outline).map_err(damaged)?;
        steps = outline.steps().saturating_add(steps);
        if steps > MAX_STEPS || mono.is_nearly_full() {
            let cause = format!(
                "at {size} pixels, the font has room only for the characters before U+{:04X}",
                c as u32
            );
            if c <= '~' {
                return Err(Error::too_large(format!("{cause}: choose a smaller size")));
            }
            warn_once(&cause, || &cause);
            break;
        }
        let advance = hinted.advance_width.or(widths.advance_width(id)).unwrap_or(0.0).round();
        let (area, ink) = outline.scan()?;
        let size = (area.width.into(), area.height.into());
        let offset = (area.x.into(), ascent + i64::from(area.y));
        let is_ink = |x: usize, y: usize| ink[y * area.width as usize + x];
        let number = mono.add(size, offset, advance as i64, is_ink)?;
        drawn.insert(id, number);
        mono.face.characters.push((c, number));
    }

    let scale = size as f32 / f32::from(metrics.units_per_em.max(1));
    mono.face.kerning = kerning::pairs(font, &characters, scale);
    (mono.face.size, mono.face.glyph_count) = (Some(size), Some(metrics.glyph_count as usize));
    mono.finish(ascent + descent + gap.max(0))
}

fn characters(font: &FontRef<'_>) -> Vec<(char, GlyphId)> {
    let map = font.charmap();
    // A symbol font has its characters in the private use area, from U+F000.
    let usual = |code: u32| if map.is_symbol() && code >> 8 == 0xf0 { code & 0xff } else { code };
    let codes = map.mappings().take(char::MAX as usize);
    codes.filter_map(|(code, id)| Some((char::from_u32(usual(code))?, id))).collect()
}

/// The size at which a font that is made of squares has one pixel for each.
fn pixel_size(font: &FontRef<'_>) -> Option<i32> {
    const EM: f32 = 1024.0;
    let (map, outlines, mut letters) = (font.charmap(), font.outline_glyphs(), Outline::default());
    for glyph in "AMSWaegs238".chars().filter_map(|c| outlines.get(map.map(c)?)) {
        let settings = DrawSettings::unhinted(Size::new(EM), LocationRef::default());
        glyph.draw(settings, &mut letters).ok()?;
    }
    (4..=64).find(|&size| letters.is_on_grid(size as f32 / EM))
}
