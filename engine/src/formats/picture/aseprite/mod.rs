//! Aseprite's files, with the visible layers merged.
//!
//! `aseprite-loader` parses the chunks that hold pixels. Walking the file, palettes and merging are
//! done here: the library's own loader gives only true color, knows no tile maps or hidden groups, and
//! refuses a whole file for a palette of more than 256 colors.

mod blend;
mod merge;

use std::collections::HashMap;
use std::time::Duration;

use aseprite_loader::binary::blend_mode::BlendMode;
use aseprite_loader::binary::chunks::cel::{CelChunk, parse_cel_chunk};
use aseprite_loader::binary::chunks::layer::{LayerChunk, LayerType, parse_layer_chunk};
use aseprite_loader::binary::chunks::old_palette::parse_old_palette_chunk;
use aseprite_loader::binary::chunks::slice::{SliceKey, parse_slice_chunk};
use aseprite_loader::binary::chunks::tags::{AnimationDirection, Tag, parse_tags_chunk};
use aseprite_loader::binary::chunks::tileset::{TilesetChunk, parse_tileset_chunk};

use self::blend::times;
use self::merge::Budget;
use super::FlipbookTag;
use super::flipbook::Binder;
use crate::Result;
use crate::draw::{Image, Repeat, Rgb, Slice};
use crate::formats::bytes::Bytes;
use crate::math::{Point, Rect};

const OLD_PALETTE: u16 = 0x0004;
const OLD_6_BIT_PALETTE: u16 = 0x0011;
const LAYER: u16 = 0x2004;
const CEL: u16 = 0x2005;
const TAGS: u16 = 0x2018;
const PALETTE: u16 = 0x2019;
const SLICE: u16 = 0x2022;
const TILESET: u16 = 0x2023;

struct Sprite<'a> {
    width: i32,
    height: i32,
    pixel_bytes: usize,
    flags: u32,
    transparent: u8,
    palette: Vec<Rgb>,
    alpha: [u8; 256],
    has_new_palette: bool,
    layers: Vec<Layer>,
    /// The group that is open at each depth.
    groups: Vec<Layer>,
    tilesets: HashMap<u32, Tileset>,
    /// By frame and layer.
    cels: HashMap<(u16, u16), CelChunk<'a>>,
}

/// A layer, with what it inherits from its groups.
#[derive(Clone, Copy)]
struct Layer {
    is_visible: bool,
    is_background: bool,
    opacity: i32,
    mode: BlendMode,
    tileset: Option<u32>,
}

struct Tileset {
    width: usize,
    height: usize,
    pixels: Vec<u8>,
}

pub(super) fn decode(bytes: &[u8], binder: &mut Binder) -> Result<()> {
    let mut file = Bytes::new(bytes);
    let mut header = file.take(128)?;
    header.take(6)?;
    let (frames, width, height) = (header.u16_le()?, header.u16_le()?, header.u16_le()?);
    let pixel_bytes = usize::from(header.u16_le()? / 8);
    let (flags, default_milliseconds) = (header.u32_le()?, header.u16_le()?);
    header.take(8)?;
    let count = Image::pixel_count(width.into(), height.into()).map_err(|e| e.at_offset(8))?;
    binder.check_room(frames.into(), count * if pixel_bytes == 1 { 1 } else { 4 })?;
    let mut sprite = Sprite {
        width: width.into(),
        height: height.into(),
        pixel_bytes,
        flags,
        transparent: header.u8()?,
        palette: vec![Rgb::BLACK],
        alpha: [255; 256],
        has_new_palette: false,
        layers: Vec::new(),
        groups: Vec::new(),
        tilesets: HashMap::new(),
        cels: HashMap::new(),
    };
    let mut budget = Budget::default();

    for number in 0..frames {
        if !binder.wants_more() {
            break;
        }
        let start = file;
        let mut frame = sized_part(&mut file)?;
        if frame.u16_le()? != 0xf1fa {
            return Err(start.error("a frame should start here"));
        }
        let (few_chunks, milliseconds) = (frame.u16_le()?, frame.u16_le()?);
        let (_, many_chunks) = (frame.u16_le()?, frame.u32_le()?);
        let mut cels = Vec::new();
        for _ in 0..if many_chunks == 0 { few_chunks.into() } else { many_chunks } {
            let mut chunk = sized_part(&mut frame)?;
            let kind = chunk.u16_le()?;
            let damaged = |_| chunk.error(format!("the chunk of type {kind:#06x} is damaged"));
            match kind {
                LAYER => sprite.add_layer(&parse_layer_chunk(chunk.rest()).map_err(damaged)?.1),
                CEL => cels.push(parse_cel_chunk(chunk.rest()).map_err(damaged)?.1),
                TILESET => {
                    let tileset = parse_tileset_chunk(chunk.rest()).map_err(damaged)?.1;
                    sprite.add_tileset(&tileset, &mut budget).map_err(|e| chunk.error(e))?;
                }
                TAGS => {
                    let tags = parse_tags_chunk(chunk.rest()).map_err(damaged)?.1.tags;
                    tags.iter().filter_map(|t| tag(t, frames)).for_each(|t| binder.add_tag(t));
                }
                SLICE => {
                    // The pictures are worth having without a damaged slice.
                    let Ok((_, chunk)) = parse_slice_chunk(chunk.rest()) else { continue };
                    for key in &chunk.slice_keys {
                        binder.add_slice(chunk.name, key.frame_number as usize, slice(key))?;
                    }
                }
                PALETTE => sprite.read_palette(chunk)?,
                OLD_PALETTE | OLD_6_BIT_PALETTE if !sprite.has_new_palette => {
                    let new = if kind == OLD_PALETTE { Rgb::new } else { Rgb::from_6_bit };
                    let mut index = 0;
                    for packet in parse_old_palette_chunk(chunk.rest()).map_err(damaged)?.1.packets
                    {
                        index += usize::from(packet.entries_to_skip);
                        for color in packet.colors {
                            sprite.set_color(index, new(color.red, color.green, color.blue), 255);
                            index += 1;
                        }
                    }
                }
                _ => {}
            }
        }
        let picture = sprite.merge(number, cels, &mut budget).map_err(|e| start.error(e))?;
        let milliseconds = if milliseconds == 0 { default_milliseconds } else { milliseconds };
        binder.add(picture, Duration::from_millis(milliseconds.into()))?;
    }
    Ok(())
}

/// A frame or chunk, whose length counts its own four bytes.
fn sized_part<'a>(bytes: &mut Bytes<'a>) -> Result<Bytes<'a>> {
    let length = bytes.u32_le()? as usize;
    bytes.take(length.saturating_sub(4))
}

/// A tag can outlive frames that it once covered.
fn tag(tag: &Tag<'_>, frame_count: u16) -> Option<FlipbookTag> {
    use AnimationDirection::{PingPong, PingPongReverse, Reverse};
    let (first, last) = (*tag.frames.start(), (frame_count - 1).min(*tag.frames.end()));
    (first <= last).then(|| FlipbookTag {
        name: tag.name.into(),
        frames: first.into()..=last.into(),
        is_reversed: matches!(tag.animation_direction, Reverse | PingPongReverse),
        repeat: match tag.animation_direction {
            PingPong | PingPongReverse => {
                Repeat::PING_PONG.with_passes(tag.animation_repeat.into())
            }
            _ => Repeat::LOOP.with_passes(tag.animation_repeat.into()),
        },
    })
}

fn slice(key: &SliceKey) -> Slice {
    let rect = |x, y, width: u32, height: u32| Rect::new(x, y, width as i32, height as i32);
    Slice::from_aseprite(
        rect(key.x, key.y, key.width, key.height),
        key.nine_patch.map(|center| rect(center.x, center.y, center.width, center.height)),
        key.pivot.map(|pivot| Point::int(pivot.x, pivot.y)),
    )
}

impl Sprite<'_> {
    fn set_color(&mut self, index: usize, color: Rgb, alpha: u8) {
        if index < 256 {
            self.palette.resize(self.palette.len().max(index + 1), Rgb::BLACK);
            (self.palette[index], self.alpha[index]) = (color, alpha);
        }
    }

    fn read_palette(&mut self, mut chunk: Bytes<'_>) -> Result<()> {
        const HAS_NAME: u16 = 1;
        let (size, first, last) = (chunk.u32_le()?, chunk.u32_le()?, chunk.u32_le()?);
        chunk.take(8)?;
        self.has_new_palette = true;
        self.palette.resize(size.clamp(1, 256) as usize, Rgb::BLACK);
        for index in first..=last.min(255) {
            let (flags, [r, g, b, alpha]) = (chunk.u16_le()?, chunk.array()?);
            self.set_color(index as usize, Rgb::new(r, g, b), alpha);
            if flags & HAS_NAME != 0 {
                let length = chunk.u16_le()?;
                chunk.take(length.into())?;
            }
        }
        Ok(())
    }

    fn add_layer(&mut self, chunk: &LayerChunk<'_>) {
        // The library has the wrong number for the last of these.
        const VISIBLE: u16 = 1;
        const BACKGROUND: u16 = 8;
        const REFERENCE: u16 = 64;

        let is_group = matches!(chunk.layer_type, LayerType::Group);
        let has_opacity = self.flags & if is_group { 2 } else { 1 } != 0;
        let mut layer = Layer {
            is_visible: chunk.flags.bits() & (VISIBLE | REFERENCE) == VISIBLE,
            is_background: chunk.flags.bits() & BACKGROUND != 0,
            opacity: if has_opacity { chunk.opacity.into() } else { 255 },
            mode: chunk.blend_mode,
            tileset: chunk.tileset_index,
        };
        self.groups.truncate(chunk.child_level.into());
        if let Some(group) = self.groups.last() {
            layer.is_visible &= group.is_visible;
            layer.opacity = times(layer.opacity, group.opacity);
        }
        self.groups.extend(is_group.then_some(layer));
        self.layers.push(layer);
    }

    fn add_tileset(&mut self, chunk: &TilesetChunk<'_>, budget: &mut Budget) -> Result<()> {
        let (width, height) = (usize::from(chunk.width), usize::from(chunk.height));
        if let Some(tiles) = chunk.tiles.as_ref().filter(|_| width * height > 0) {
            let rows = height.saturating_mul(chunk.number_of_tiles as usize);
            let pixels = budget.unpack(tiles.data, width, rows, self.pixel_bytes)?;
            self.tilesets.insert(chunk.id, Tileset { width, height, pixels });
        }
        Ok(())
    }
}
