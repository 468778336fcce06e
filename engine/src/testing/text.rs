//! Small pictures as text.

use crate::draw::Image;

/// An image as text, a line for each row: `.` for color 0, `1` to `9` and `a` to `z` for 1 to 35, and
/// `#` for any above.
pub fn text_picture(image: &Image) -> String {
    let symbol = |&index: &u8| match index {
        0 => '.',
        _ => char::from_digit(index.into(), 36).unwrap_or('#'),
    };
    image.rows().flat_map(|row| row.iter().map(symbol).chain(['\n'])).collect()
}

/// Asserts that an image is this [`text_picture`]. Blank lines and indentation do not count.
///
/// ```
/// let mut image = primeval::draw::Image::new(5, 3)?;
/// image.canvas().polygon(&[(1, 0), (4, 3), (1, 3)], 7);
/// primeval::testing::assert_pixels(&image, "
///     .....
///     .7...
///     .77..
/// ");
/// # Ok::<(), primeval::Error>(())
/// ```
///
/// # Panics
///
/// If it is not, with both pictures side by side.
#[track_caller]
pub fn assert_pixels(image: &Image, expected: &str) {
    let actual = text_picture(image);
    let [expected, actual] =
        [expected, &actual].map(|text| Vec::from_iter(text.split_whitespace()));
    if expected != actual {
        let width = expected.iter().map(|row| row.len()).fold("expected".len(), usize::max);
        let mut report = format!("the pixels differ\n{:width$}   actual\n", "expected");
        for y in 0..expected.len().max(actual.len()) {
            let [left, right] = [&expected, &actual].map(|rows| rows.get(y).copied().unwrap_or(""));
            let mark = if left == right { String::new() } else { format!("   <- row {y}") };
            report += &format!("{left:width$}   {right}{mark}\n");
        }
        panic!("{report}");
    }
}
