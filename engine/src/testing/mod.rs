//! Tests for games: play one with a [`Driver`](crate::app::Driver), then hold its frame against a snapshot or against a
//! picture drawn in text.
//!
//! `assert_frame!` and `assert_text!` need the `testing` feature, which belongs under `[dev-dependencies]`.

#[cfg(feature = "testing")]
mod mismatch;
#[cfg(feature = "testing")]
mod snapshot;
mod text;

pub use text::{assert_pixels, text_picture};

#[cfg(feature = "testing")]
#[doc(inline)]
pub use crate::{__assert_frame as assert_frame, __assert_text as assert_text};

/// What those macros expand to.
#[cfg(feature = "testing")]
#[doc(hidden)]
pub mod __private {
    pub use insta;

    pub use super::snapshot::{file_name, frame, image, text, with_png};
}
