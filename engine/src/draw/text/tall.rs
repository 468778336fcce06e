//! The glyphs of the built-in 8x14 and 8x16 fonts, which differ by a row above and one below.
//!
//! `tall.txt` has strips of 14 rows, each under a line that names its characters. Accented letters
//! are put together here.

use std::collections::BTreeMap;
use std::sync::LazyLock;

pub const HEIGHT: usize = 14;

/// The leftmost pixel is the highest bit.
type Rows = [u8; HEIGHT];

/// Each accent, the letters that have it, and those letters without.
const ACCENTS: [(char, &str, &str); 7] = [
    ('\u{300}', "ÀÈÌÒÙàèìòù", "AEIOUaeıou"),
    ('\u{301}', "ÁÉÍÓÚÝáéíóúý", "AEIOUYaeıouy"),
    ('\u{302}', "ÂÊÎÔÛâêîôû", "AEIOUaeıou"),
    ('\u{303}', "ÃÑÕãñõ", "ANOano"),
    ('\u{308}', "ÄËÏÖÜäëïöüÿ", "AEIOUaeıouy"),
    (RING, "Åå", "Aa"),
    (CEDILLA, "Çç", "Cc"),
];
const RING: char = '\u{30a}';
const CEDILLA: char = '\u{327}';

pub static GLYPHS: LazyLock<BTreeMap<char, Rows>> = LazyLock::new(|| {
    let mut glyphs = BTreeMap::new();
    let lines = Vec::from_iter(include_str!("tall.txt").lines());
    for strip in lines.chunks(1 + HEIGHT) {
        for (column, name) in strip[0].split_whitespace().enumerate() {
            let bits = |row: &str| {
                row.bytes()
                    .skip(9 * column)
                    .take(8)
                    .fold(0, |bits, dot| bits << 1 | u8::from(dot == b'#'))
            };
            // An accent is shown on a dotted circle.
            glyphs.extend(
                name.chars().last().map(|c| (c, std::array::from_fn(|y| bits(strip[1 + y])))),
            );
        }
    }
    for (accent, letters, bases) in ACCENTS {
        let mut mark: Rows = glyphs.remove(&accent).unwrap_or_default();
        let low_mark = mark;
        mark.rotate_left(usize::from(accent != RING));
        for (letter, base) in letters.chars().zip(bases.chars()) {
            let needs_room = base.is_uppercase() && accent != CEDILLA;
            let (base, mark) =
                if needs_room { (squat(glyphs[&base]), mark) } else { (glyphs[&base], low_mark) };
            glyphs.insert(letter, std::array::from_fn(|y| base[y] | mark[y]));
        }
    }
    glyphs
});

/// A capital that is two rows lower: each half loses one that repeats its neighbor.
fn squat(mut rows: Rows) -> Rows {
    for half in [6..11, 2..7] {
        if let Some(repeat) = half.rev().find(|&y| rows[y] == rows[y - 1]) {
            rows.copy_within(..repeat, 1);
        }
    }
    rows
}
