//! SAUCE: 128 bytes at the end of a file, with its credits and the way to show it.

use super::ScreenFormat;
use crate::console::{Glyphs, TextScreen};
use crate::draw::cp437;

const RECORD_BYTES: usize = 128;
const COMMENT_BYTES: usize = 64;
pub(super) const END_OF_FILE: u8 = 0x1a;

// Where the fields start.
const TITLE: usize = 7;
const AUTHOR: usize = 42;
const GROUP: usize = 62;
const DATE: usize = 82;
const FILE_SIZE: usize = 90;
const DATA_TYPE: usize = 94;
const FILE_TYPE: usize = 95;
const COLUMNS: usize = 96;
const COMMENT_LINES: usize = 104;
const FLAGS: usize = 105;
const FONT: usize = 106;

const CHARACTERS: u8 = 1;
const BINARY_TEXT: u8 = 5;
const XBIN: u8 = 6;

const ICE_COLORS: u8 = 0b001;
const LETTER_SPACING: u8 = 0b110;
const NINE_DOTS: u8 = 0b100;

/// The default is what a file without a record gets.
#[derive(Default)]
pub(super) struct Sauce {
    pub format: Option<ScreenFormat>,
    pub columns: Option<usize>,
    pub title: String,
    pub author: String,
    pub group: String,
    pub font: String,
    pub comments: Vec<String>,
    flags: u8,
}

impl Sauce {
    /// What lies before the record and its comments, and what they say.
    pub fn split(bytes: &[u8]) -> (&[u8], Self) {
        let Some((mut body, record)) = bytes
            .split_last_chunk::<RECORD_BYTES>()
            .filter(|(_, record)| record.starts_with(b"SAUCE"))
        else {
            return (bytes, Self::default());
        };
        let mut comments = Vec::new();
        let block =
            body.len().saturating_sub(5 + COMMENT_BYTES * usize::from(record[COMMENT_LINES]));
        if let Some(lines) = body[block..].strip_prefix(b"COMNT") {
            (body, comments) = (&body[..block], lines.chunks(COMMENT_BYTES).map(text).collect());
        }
        let (format, columns) = match (record[DATA_TYPE], record[FILE_TYPE]) {
            // Plain text, a picture, and an animation.
            (CHARACTERS, 0..=2) => (
                Some(ScreenFormat::Ansi),
                u16::from_le_bytes([record[COLUMNS], record[COLUMNS + 1]]),
            ),
            (BINARY_TEXT, pairs) => (Some(ScreenFormat::Bin), 2 * u16::from(pairs)),
            (XBIN, _) => (Some(ScreenFormat::XBin), 0),
            _ => (None, 0),
        };
        let sauce = Self {
            format,
            columns: (columns > 0).then_some(columns.into()),
            title: text(&record[TITLE..AUTHOR]),
            author: text(&record[AUTHOR..GROUP]),
            group: text(&record[GROUP..DATE]),
            font: text(&record[FONT..]),
            comments,
            flags: record[FLAGS],
        };
        (body, sauce)
    }

    /// A screen of these whole rows, to be shown as the record says.
    pub fn screen(&self, columns: usize, cells: Vec<u8>) -> TextScreen {
        // A code page may follow the name.
        let height = match self.font.strip_prefix("IBM ").and_then(|name| name.split(' ').next()) {
            Some("VGA50" | "EGA43") => 8,
            Some("EGA") => 14,
            Some("VGA25G") => 19,
            _ => 16,
        };
        let mut screen = TextScreen::from_cells(columns as i32, cells, Glyphs::built_in(height));
        screen.cell_width = if self.flags & LETTER_SPACING == NINE_DOTS { 9 } else { 8 };
        screen.set_blinking(self.flags & ICE_COLORS == 0);
        screen
    }

    /// The end of a BIN file. It can say only an even width up to 510, and gives others as 0.
    pub fn after_bin(screen: &TextScreen) -> impl Iterator<Item = u8> + use<> {
        let mut record = [0; RECORD_BYTES];
        record[..TITLE].copy_from_slice(b"SAUCE00");
        record[TITLE..FILE_SIZE].fill(b' ');
        record[FILE_SIZE..DATA_TYPE].copy_from_slice(&(screen.cells.len() as u32).to_le_bytes());
        record[DATA_TYPE] = BINARY_TEXT;
        record[FILE_TYPE] =
            u8::try_from(screen.width() / 2).ok().filter(|_| screen.width() % 2 == 0).unwrap_or(0);
        record[FLAGS] = if screen.blinks() { 0 } else { ICE_COLORS }
            | if screen.cell_width == 9 { NINE_DOTS } else { 0 };
        let font: &[u8] = match screen.glyphs.height() {
            8 => b"IBM VGA50",
            14 => b"IBM EGA",
            _ => b"IBM VGA",
        };
        record[FONT..][..font.len()].copy_from_slice(font);
        [END_OF_FILE].into_iter().chain(record)
    }
}

fn text(field: &[u8]) -> String {
    let characters = field.iter().take_while(|&&code| code != 0).map(|&code| cp437::decode(code));
    characters.collect::<String>().trim_end().into()
}
