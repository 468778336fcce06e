//! Code page 437, and the glyphs of the built-in 8x8 font.
//!
//! Letters, box lines and blocks come from the `font8x8` crate. The symbols that it lacks are drawn
//! here, with the same two-pixel stems.

use std::sync::LazyLock;

use font8x8::legacy::{BASIC_LEGACY, BLOCK_LEGACY, BOX_LEGACY, GREEK_LEGACY, LATIN_LEGACY};

use super::font::look_alike;
use super::{boxes, tall};
use crate::draw::Image;

pub const CHARACTERS: &str = concat!(
    "\0☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼",
    " !\"#$%&'()*+,-./0123456789:;<=>?",
    "@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_",
    "`abcdefghijklmnopqrstuvwxyz{|}~⌂",
    "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ",
    "áíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐",
    "└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀",
    "αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u{a0}",
);

#[rustfmt::skip]
const SYMBOLS: [(&str, [&str; 8]); 5] = [
    ("☺☻♥♦♣♠•◘○◙", [
        ".######. .######. .##.##.. ...#.... ..###... ...#.... ........ ######## ........ ########",
        "#......# ######## #######. ..###... ..###... ..###... ........ ######## ..####.. ##....##",
        "#.#..#.# ##.##.## #######. .#####.. ##.#.##. .#####.. ...##... ###..### .##..##. #..##..#",
        "#......# ######## #######. #######. #######. #######. ..####.. ##....## .##..##. #..##..#",
        "#.#..#.# ##.##.## .#####.. .#####.. ##.#.##. #######. ..####.. ##....## .##..##. #..##..#",
        "#..##..# ###..### ..###... ..###... ...#.... .#.#.#.. ...##... ###..### .##..##. #..##..#",
        "#......# ######## ...#.... ...#.... ..###... ..###... ........ ######## ..####.. ##....##",
        ".######. .######. ........ ........ ........ ........ ........ ######## ........ ########",
    ]),
    ("♂♀♪♫☼►◄↕‼▬", [
        "...####. .####... ...##... ..#####. ...#.... ##...... .....##. ..##.... ##..##.. ........",
        ".....##. ##..##.. ...###.. ..#####. .#.#.#.. ####.... ...####. .####... ##..##.. ........",
        ".####.#. ##..##.. ...####. ..#...#. ..###... ######.. .######. ######.. ##..##.. ........",
        "##..##.. .####... ...##.#. ..#...#. ###.###. #######. #######. ..##.... ##..##.. ........",
        "##..##.. ..##.... .####... ..#.###. ..###... ######.. .######. ######.. ##..##.. #######.",
        "##..##.. ######.. #####... ###.###. .#.#.#.. ####.... ...####. .####... ........ #######.",
        ".####... ..##.... .###.... ###..... ...#.... ##...... .....##. ..##.... ##..##.. #######.",
        "........ ........ ........ ........ ........ ........ ........ ........ ........ ........",
    ]),
    ("↨↑↓→←∟↔▲▼⌂", [
        "..##.... ..##.... ..##.... ........ ........ ........ ........ ........ ........ ...#....",
        ".####... .####... ..##.... ....#... ..#..... ........ ..#..#.. ...#.... #######. ..###...",
        "######.. ######.. ..##.... ....##.. .##..... ##...... .##..##. ..###... .#####.. .##.##..",
        "..##.... ..##.... ..##.... #######. #######. ##...... ######## ..###... .#####.. ##...##.",
        "######.. ..##.... ######.. ....##.. .##..... ##...... .##..##. .#####.. ..###... ##...##.",
        ".####... ..##.... .####... ....#... ..#..... ##...... ..#..#.. .#####.. ..###... ##...##.",
        "..##.... ..##.... ..##.... ........ ........ ######.. ........ #######. ...#.... #######.",
        "######.. ........ ........ ........ ........ ........ ........ ........ ........ ........",
    ]),
    ("₧ƒ⌐∞∩≡≥≤⌠⌡", [
        "####.... ....###. ........ ........ ........ ........ ##...... ....##.. ....###. ...##...",
        "##.##... ...##... ........ ........ .####... ######.. ..##.... ..##.... ...##.## ...##...",
        "##.###.. ...##... ........ .##..##. ##..##.. ........ ....##.. ##...... ...##... ...##...",
        "####.##. .######. ######.. ##.##.## ##..##.. ######.. ..##.... ..##.... ...##... ...##...",
        "##..#### ...##... ##...... ##.##.## ##..##.. ........ ##...... ....##.. ...##... ...##...",
        "##...##. ...##... ##...... .##..##. ##..##.. ######.. ........ ........ ...##... ...##...",
        "##....## ...##... ........ ........ ##..##.. ........ ######.. ######.. ...##... ##.##...",
        "........ .###.... ........ ........ ........ ........ ........ ........ ...##... .###....",
    ]),
    ("≈∙√ⁿ■…€ªº", [
        "........ ........ ....#### #####... ........ ........ ..####.. .####... .####...",
        ".###.##. ........ ....##.. ##..##.. .#####.. ........ .##..##. ##.##... ##..##..",
        "##.###.. ........ ....##.. ##..##.. .#####.. ........ #####... ##.##... ##..##..",
        "........ ..###... ##..##.. ##..##.. .#####.. ........ .##..... .##.##.. .####...",
        ".###.##. ..###... .##.##.. ........ .#####.. ........ #####... ........ ........",
        "##.###.. ..###... ..####.. ........ .#####.. ##.##.## .##..##. ######.. ######..",
        "........ ........ ...###.. ........ ........ ##.##.## ..####.. ........ ........",
        "........ ........ ........ ........ ........ ........ ........ ........ ........",
    ]),
];

/// The letters from U+00C0 to U+017F, without their accents.
const UNACCENTED: &[u8; 192] = b"\
    AAAAAAACEEEEIIIIDNOOOOOxOUUUUYPsaaaaaaaceeeeiiiidnooooo/ouuuuypy\
    AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIiJjJjKkkLlLlLlL\
    lLlNnNnNnnNnOoOoOoOoRrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs";

/// The character that a code stands for.
pub(crate) fn decode(code: u8) -> char {
    static TABLE: LazyLock<Vec<char>> = LazyLock::new(|| CHARACTERS.chars().collect());
    TABLE[usize::from(code)]
}

/// The code of a character that the code page has.
#[inline]
pub(crate) fn code_of(c: char) -> Option<u8> {
    static TABLE: LazyLock<Vec<(char, u8)>> = LazyLock::new(|| {
        let mut table = Vec::from_iter(CHARACTERS.chars().zip(0..=255));
        table.sort_unstable();
        table
    });
    if matches!(c, ' '..='~') {
        return Some(c as u8);
    }
    TABLE.binary_search_by_key(&c, |&(known, _)| known).ok().map(|at| TABLE[at].1)
}

/// The code of a character, or of its nearest relative, or else of `?`.
#[inline]
pub(crate) fn encode(c: char) -> u8 {
    code_of(c).unwrap_or_else(|| {
        let relative = match c {
            '╭' | '┏' => '┌',
            '╮' | '┓' => '┐',
            '╰' | '┗' => '└',
            '╯' | '┛' => '┘',
            '━' => '─',
            '┃' | '¦' => '│',
            '…' => '.',
            'À'..='ſ' => UNACCENTED[c as usize - 0xc0].into(),
            _ if c.is_whitespace() => ' ',
            _ => look_alike(c),
        };
        code_of(relative).unwrap_or(b'?')
    })
}

/// The built-in glyph of a character for a cell of any height, as rows with the leftmost pixel in the
/// highest bit. Letters are centered, and box lines reach the edges.
pub(crate) fn cell_rows(c: char, height: i32) -> impl Iterator<Item = u8> {
    let (c, inversion) = match c {
        '◘' => ('•', 0xff),
        '◙' => ('○', 0xff),
        _ => (c, 0),
    };
    let mut rows = [0; tall::HEIGHT];
    let own_height = if height >= tall::HEIGHT as i32 {
        rows = tall::GLYPHS.get(&c).copied().unwrap_or(rows);
        tall::HEIGHT as i32
    } else {
        rows[..8].copy_from_slice(
            &symbol(c).or_else(|| letter(c)).unwrap_or_default().map(u8::reverse_bits),
        );
        8
    };
    (0..height).map(move |y| {
        let own_y = y - (height - own_height) / 2;
        // The halves of an integral sign meet.
        let is_shown = (0..own_height).contains(&own_y) || matches!(c, '⌠' | '⌡');
        let own = if is_shown { rows[own_y.clamp(0, own_height - 1) as usize] } else { 0 };
        boxes::row(c, y, height).unwrap_or(own ^ inversion)
    })
}

/// A column of cells in color 15 for a font of 14 rows or more, and the characters that they show.
pub fn tall_image(height: i32) -> (Image, String) {
    let others = tall::GLYPHS.keys().copied().filter(|&c| code_of(c).is_none());
    let characters: String = CHARACTERS.chars().chain(others).collect();
    (
        column(characters.chars().flat_map(|c| cell_rows(c, height)).map(u8::reverse_bits)),
        characters,
    )
}

/// A column of 8x8 cells in color 15, and the characters that they show.
pub fn image() -> (Image, String) {
    let latin_1 = ('¡'..='ÿ').filter(|&c| !CHARACTERS.contains(c));
    let characters: String = CHARACTERS.chars().chain(latin_1).chain(['…', '€']).collect();
    let rows = characters.chars().flat_map(|c| symbol(c).or_else(|| letter(c)).unwrap_or_default());
    (column(rows), characters)
}

/// Rows with the leftmost pixel in the lowest bit, as an image.
fn column(rows: impl Iterator<Item = u8>) -> Image {
    let pixels: Vec<_> = rows.flat_map(|row| (0..8).map(move |x| (row >> x & 1) * 15)).collect();
    Image::from_pixels(8, pixels.len() as i32 / 8, pixels)
        .expect("a few hundred cells fit in an image")
}

/// The rows of a glyph, with the leftmost pixel in the lowest bit.
fn symbol(c: char) -> Option<[u8; 8]> {
    SYMBOLS.iter().find_map(|(characters, rows)| {
        let left = 9 * characters.chars().position(|known| known == c)?;
        let bits = |row: &str| row.bytes().rfold(0, |bits, dot| bits << 1 | u8::from(dot == b'#'));
        Some(rows.map(|row| bits(&row[left..left + 8])))
    })
}

/// The crate's plain arrays are used because its table by character gives `²` the glyph of `´`.
fn letter(c: char) -> Option<[u8; 8]> {
    let blocks: [(usize, &[[u8; 8]]); 5] = [
        (0x0000, &BASIC_LEGACY),
        (0x00a0, &LATIN_LEGACY),
        (0x0390, &GREEK_LEGACY),
        (0x2500, &BOX_LEGACY),
        (0x2580, &BLOCK_LEGACY),
    ];
    blocks.iter().find_map(|&(first, glyphs)| glyphs.get((c as usize).checked_sub(first)?).copied())
}
