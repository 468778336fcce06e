//! BIN and XBin, which hold cells as video memory does.

use super::BIN_ROW;
use super::sauce::Sauce;
use crate::console::{Cell, GLYPH_BYTES, Glyphs, TextScreen};
use crate::draw::{Palette, Rgb};
use crate::formats::bytes::Bytes;
use crate::{Error, Result};

pub(super) const XBIN_SIGNATURE: &[u8] = b"XBIN\x1a";

const HAS_PALETTE: u8 = 0x01;
const HAS_FONT: u8 = 0x02;
const IS_COMPRESSED: u8 = 0x04;
const HAS_ICE_COLORS: u8 = 0x08;
const HAS_512_GLYPHS: u8 = 0x10;

pub(super) fn read_bin(body: &[u8], sauce: &Sauce) -> Result<TextScreen> {
    // A byte that is left over is the end-of-file mark.
    let body = &body[..body.len() & !1];
    let columns =
        sauce.columns.unwrap_or(if body.len().is_multiple_of(2 * BIN_ROW) { 160 } else { 80 });
    let count = TextScreen::cell_count(columns as i64, body.len().div_ceil(2 * columns) as i64)?;
    let blanks = Cell::BLANK.to_bytes().repeat(count - body.len() / 2);
    Ok(sauce.screen(columns, [body, &blanks].concat()))
}

pub(super) fn write_bin(screen: &TextScreen) -> Vec<u8> {
    screen.cells.iter().copied().chain(Sauce::after_bin(screen)).collect()
}

pub(super) fn read_xbin(body: &[u8]) -> Result<TextScreen> {
    let mut file = Bytes::new(body);
    if file.take(XBIN_SIGNATURE.len())?.rest() != XBIN_SIGNATURE {
        return Err(Error::new("not an XBin file"));
    }
    let (columns, rows, font_height, flags) =
        (file.u16_le()?, file.u16_le()?, file.u8()?, file.u8()?);
    let count = TextScreen::cell_count(columns.into(), rows.into())?;
    let height = match usize::from(font_height) {
        0 => 16,
        height @ ..=GLYPH_BYTES => height,
        height => return Err(Error::new(format!("a font has 1 to 32 rows, not {height}"))),
    };
    let levels = (flags & HAS_PALETTE != 0).then(|| file.array::<48>()).transpose()?;
    let glyphs = if flags & HAS_FONT != 0 {
        let count = if flags & HAS_512_GLYPHS != 0 { 512 } else { 256 };
        Glyphs::new(height, file.take(count * height)?.rest().into())
    } else {
        Glyphs::built_in(height as i32)
    };
    let cells = if flags & IS_COMPRESSED != 0 {
        unpack(&mut file, count)?
    } else {
        file.take(2 * count)?.rest().into()
    };
    let mut screen = TextScreen::from_cells(columns.into(), cells, glyphs);
    screen.set_blinking(flags & HAS_ICE_COLORS == 0);
    if let Some(levels) = levels {
        let color =
            |at: usize| Rgb::from_6_bit(levels[3 * at], levels[3 * at + 1], levels[3 * at + 2]);
        screen.set_palette(&Palette::of::<16>(std::array::from_fn(color)));
    }
    Ok(screen)
}

/// Runs of 1 to 64 cells that share their character, their attribute, both or neither.
fn unpack(file: &mut Bytes<'_>, count: usize) -> Result<Vec<u8>> {
    let mut cells = Vec::new();
    while cells.len() < 2 * count {
        let head = file.u8()?;
        let mut shared = |bit: u8| (head & bit != 0).then(|| file.u8()).transpose();
        let shared = [shared(0x40)?, shared(0x80)?];
        for byte in shared.into_iter().cycle().take(2 * usize::from(head % 64 + 1)) {
            cells.push(byte.map_or_else(|| file.u8(), Ok)?);
        }
    }
    cells.truncate(2 * count);
    Ok(cells)
}

pub(super) fn write_xbin(screen: &TextScreen) -> Vec<u8> {
    let mut flags = HAS_PALETTE | HAS_FONT;
    flags |= if screen.blinks() { 0 } else { HAS_ICE_COLORS };
    flags |= if screen.glyphs.iter().len() > 256 { HAS_512_GLYPHS } else { 0 };
    let mut file = XBIN_SIGNATURE.to_vec();
    file.extend(
        [screen.width(), screen.height()].map(|side| (side as u16).to_le_bytes()).as_flattened(),
    );
    file.extend([screen.glyphs.height() as u8, flags]);
    file.extend(
        screen.palette().colors().iter().flat_map(|&Rgb { r, g, b }| [r >> 2, g >> 2, b >> 2]),
    );
    file.extend(screen.glyphs.iter().flatten().chain(&screen.cells));
    file
}
