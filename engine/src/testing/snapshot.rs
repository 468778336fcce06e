//! Frames as insta snapshots.

use std::path::PathBuf;

use insta::internals::SnapshotContents;
use insta::{Comparator, Settings, Snapshot};

use super::mismatch::{Mismatch, Shot};
use crate::Result;
use crate::app::frame_picture;
use crate::console::TextScreen;
use crate::draw::{Image, Palette};
use crate::formats::{ImageFormat, Picture};
use crate::vga::Frame;

/// Asserts that a frame, or an image with a palette, is as its snapshot: an indexed PNG in the
/// `snapshots` folder beside the test. Indices and palette both count; how the PNG is packed does not.
/// A frame that raster effects give more than 256 colors is kept in true color.
///
/// A mismatch says how many pixels differ and where, and leaves a picture of the expected frame, the
/// actual one and their difference in `target/debug/frame-diffs`. `cargo insta review` accepts a new
/// frame, as does running the test with `INSTA_UPDATE=always`.
///
/// ```no_run
/// # use primeval::prelude::*;
/// use primeval::testing::assert_frame;
///
/// # fn check(driver: Driver<impl Game>, image: Image) {
/// assert_frame!("title", driver.frame());
/// assert_frame!("hero", &image, &Palette::vga());
/// # }
/// ```
#[macro_export]
#[doc(hidden)]
macro_rules! __assert_frame {
    ($name:expr, $frame:expr $(,)?) => {
        $crate::__assert_frame!(@picture $name, $crate::testing::__private::frame(&$frame))
    };
    ($name:expr, $image:expr, $palette:expr $(,)?) => {
        $crate::__assert_frame!(@picture $name, $crate::testing::__private::image(&$image, &$palette))
    };
    (@picture $name:expr, $picture:expr) => {
        $crate::testing::__private::with_png($picture, |png| {
            let name = $crate::testing::__private::file_name(&$name);
            $crate::testing::__private::insta::assert_binary_snapshot!(name.as_str(), png, "frame");
        })
    };
}

/// Asserts that a [`TextScreen`](crate::console::TextScreen) is as its snapshot, which is its
/// characters as plain text and the place of its cursor. Colors do not count: `assert_frame!` holds
/// those.
///
/// ```no_run
/// # use primeval::prelude::*;
/// # fn check(driver: Driver<impl Game>) {
/// primeval::testing::assert_text!("inventory", driver.text_screen());
/// # }
/// ```
#[macro_export]
#[doc(hidden)]
macro_rules! __assert_text {
    ($name:expr, $screen:expr $(,)?) => {{
        let text = $crate::testing::__private::text(&$screen);
        $crate::testing::__private::insta::assert_snapshot!($name, text, "text screen");
    }};
}

/// What the snapshot of a text screen holds. The first line keeps insta from trimming the top row.
#[track_caller]
pub fn text(screen: &TextScreen) -> String {
    assert!(screen.height() > 0, "the screen has no cells: is the card in a text mode?");
    let cursor = screen.cursor().map_or("no cursor".into(), |(x, y)| format!("cursor at {x},{y}"));
    format!("{}x{}, {cursor}\n{screen}", screen.width(), screen.height())
}

/// insta takes all after the first dot for the extension.
pub fn file_name(name: &str) -> String {
    name.replace('.', "_") + ".png"
}

/// What the snapshot of a frame holds.
pub fn frame(frame: &Frame) -> Result<Picture> {
    frame_picture(frame)
}

/// What the snapshot of an image holds. Its color key would hide pixels from whoever opens it.
pub fn image(image: &Image, palette: &Palette) -> Result<Picture> {
    let mut image = image.clone();
    image.set_key(None);
    Ok(Picture::indexed(image, palette.clone()))
}

/// Runs an assertion on the picture as a PNG, with insta comparing pixels instead of bytes.
#[track_caller]
pub fn with_png(picture: Result<Picture>, assert: impl FnOnce(Vec<u8>)) {
    let png = picture.and_then(|picture| picture.to_bytes(ImageFormat::Png));
    let png = png.expect("a snapshot must be a picture");
    let mut settings = Settings::clone_current();
    settings.set_comparator(Box::new(ByPixels));
    settings.bind(|| assert(png));
}

struct ByPixels;

impl Comparator for ByPixels {
    fn matches(&self, reference: &Snapshot, test: &Snapshot) -> bool {
        let (Some(expected), Some(actual)) = (decode(reference), decode(test)) else {
            eprintln!("the snapshot's PNG is missing or damaged");
            return false;
        };
        let name = test.snapshot_name().unwrap_or("frame").replace(['/', '\\'], "__");
        let path = diff_folder().join(format!("{}__{name}.png", test.module_name()));
        let Some(mismatch) = Mismatch::between(&expected, &actual) else {
            // One left by an earlier failure would mislead.
            _ = std::fs::remove_file(path);
            return true;
        };
        let save = || -> Result<()> {
            std::fs::create_dir_all(diff_folder())?;
            mismatch.picture()?.save(&path)
        };
        match save() {
            Ok(()) => eprintln!("{mismatch}\nexpected, actual and difference: {}", path.display()),
            Err(error) => eprintln!("{mismatch}\ncannot leave a picture of it: {error}"),
        }
        false
    }

    fn dyn_clone(&self) -> Box<dyn Comparator> {
        Box::new(Self)
    }
}

fn decode(snapshot: &Snapshot) -> Option<Shot> {
    let SnapshotContents::Binary(Some(png)) = snapshot.contents() else { return None };
    Picture::from_bytes(png).ok().map(Shot::new)
}

/// Cargo puts a test's program in `target/PROFILE/deps`.
fn diff_folder() -> PathBuf {
    let program = std::env::current_exe().ok();
    let profile = program.as_deref().and_then(|program| program.ancestors().nth(2));
    profile.map_or_else(std::env::temp_dir, PathBuf::from).join("frame-diffs")
}
