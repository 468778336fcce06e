//! The characters that join up with their neighbors: box lines, blocks and shades, at any height.

/// The lines that leave a cell upward, downward, to the left and to the right: 0, 1 or 2 each.
pub(crate) type Arms = [u8; 4];

/// Up and down never differ in number unless one is 0, and neither do left and right.
#[rustfmt::skip]
const BOXES: [(char, Arms); 40] = [
    ('│', [1, 1, 0, 0]), ('─', [0, 0, 1, 1]), ('║', [2, 2, 0, 0]), ('═', [0, 0, 2, 2]),
    ('┌', [0, 1, 0, 1]), ('╒', [0, 1, 0, 2]), ('╓', [0, 2, 0, 1]), ('╔', [0, 2, 0, 2]),
    ('┐', [0, 1, 1, 0]), ('╕', [0, 1, 2, 0]), ('╖', [0, 2, 1, 0]), ('╗', [0, 2, 2, 0]),
    ('└', [1, 0, 0, 1]), ('╘', [1, 0, 0, 2]), ('╙', [2, 0, 0, 1]), ('╚', [2, 0, 0, 2]),
    ('┘', [1, 0, 1, 0]), ('╛', [1, 0, 2, 0]), ('╜', [2, 0, 1, 0]), ('╝', [2, 0, 2, 0]),
    ('├', [1, 1, 0, 1]), ('╞', [1, 1, 0, 2]), ('╟', [2, 2, 0, 1]), ('╠', [2, 2, 0, 2]),
    ('┤', [1, 1, 1, 0]), ('╡', [1, 1, 2, 0]), ('╢', [2, 2, 1, 0]), ('╣', [2, 2, 2, 0]),
    ('┬', [0, 1, 1, 1]), ('╤', [0, 1, 2, 2]), ('╥', [0, 2, 1, 1]), ('╦', [0, 2, 2, 2]),
    ('┴', [1, 0, 1, 1]), ('╧', [1, 0, 2, 2]), ('╨', [2, 0, 1, 1]), ('╩', [2, 0, 2, 2]),
    ('┼', [1, 1, 1, 1]), ('╪', [1, 1, 2, 2]), ('╫', [2, 2, 1, 1]), ('╬', [2, 2, 2, 2]),
];

pub(crate) fn arms(c: char) -> Option<Arms> {
    BOXES.iter().find(|&&(known, _)| known == c).map(|&(_, arms)| arms)
}

pub(crate) fn with_arms(arms: Arms) -> Option<char> {
    BOXES.iter().find(|&&(_, known)| known == arms).map(|&(c, _)| c)
}

/// Row `y` of such a character, with the leftmost pixel in the highest bit.
pub(super) fn row(c: char, y: i32, height: i32) -> Option<u8> {
    let (alternating, is_low) = (|rows: [u8; 2]| rows[y as usize % 2], y >= height / 2);
    Some(match c {
        '░' => alternating([0x88, 0x22]),
        '▒' => alternating([0xaa, 0x55]),
        '▓' => alternating([0xee, 0xbb]),
        '█' => 0xff,
        '▄' | '▀' => 0xff * u8::from(is_low == (c == '▄')),
        '▌' => 0xf0,
        '▐' => 0x0f,
        _ => {
            // A cell is five zones each way. Stems are two pixels wide, as those of the letters.
            let (arms, y) = (arms(c)?, (y - (height - 1) / 2).clamp(-2, 2));
            let zones = (-2..).zip([0x80, 0x60, 0x18, 0x06, 0x01]);
            zones.filter(|&(x, _)| is_inked(arms, x, y)).map(|(_, bits)| bits).sum()
        }
    })
}

/// Whether a zone has ink, counting from the middle one.
fn is_inked([up, down, left, right]: Arms, x: i32, y: i32) -> bool {
    let reaches =
        |before: u8, after: u8, at: i32| at == 0 || if at < 0 { before } else { after } > 0;
    let is_on_arm =
        |x: i32, y: i32| x == 0 && reaches(up, down, y) || y == 0 && reaches(left, right, x);
    match (up.max(down), left.max(right)) {
        (..2, ..2) => is_on_arm(x, y),
        // Double lines are the outline of single ones.
        (0 | 2, 0 | 2) => {
            !is_on_arm(x, y) && (0..9).any(|near| is_on_arm(x + near % 3 - 1, y + near / 3 - 1))
        }
        (2, _) => {
            // A single line from one side stops at a double one that goes through, and caps one that ends.
            let toward_arm = if right > 0 { x } else { -x };
            let end = if up == down { 1 } else { -1 };
            x.abs() == 1 && reaches(up, down, y) || y == 0 && (left == right || toward_arm >= end)
        }
        _ => is_inked([left, right, up, down], y, x),
    }
}
