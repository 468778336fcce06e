//! Other libraries, each drawing the same shapes in the way that its documentation advises.
//!
//! Each gets its shapes in its own types before the clock starts. The work is not quite the same:
//! tiny-skia writes 32-bit pixels, and each library has a fill rule of its own.

#[cfg(feature = "allegro")]
pub mod allegro;
#[cfg(feature = "cairo")]
pub mod cairo;
mod embedded;
mod skia;

use primeval::bench::Shape;

/// Draws one frame.
pub type Frame = Box<dyn FnMut()>;
/// Gets ready to draw these shapes, unless the library cannot.
pub type Prepare = fn(&[Shape]) -> Option<Frame>;

/// The libraries that fill polygons.
pub const POLYGON_FILLERS: &[(&str, Prepare)] = &[
    #[cfg(feature = "allegro")]
    ("Allegro polygon3d", allegro::convex_polygons),
    #[cfg(feature = "allegro")]
    ("Allegro polygon", allegro::any_polygons),
    #[cfg(feature = "cairo")]
    ("cairo", |shapes| Some(cairo::polygons(shapes, false))),
    ("tiny-skia", skia::polygons),
    ("embedded-graphics", embedded::polygons),
];
