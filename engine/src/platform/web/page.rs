//! What the page's script provides. `primeval web` writes that script beside the game.
//!
//! Bytes go out as a pointer and a length. They come back in two steps: a call stages them and returns
//! their length, or -1 for none, and `take` copies them into memory that we have by then made ready.

use crate::app::Display;
use crate::app::shell::{Layout, Size};

mod raw {
    #[link(wasm_import_module = "primeval_1")]
    unsafe extern "C" {
        pub fn take(to: *mut u8);
        pub fn exchange(
            service: *const u8,
            service_len: usize,
            text: *const u8,
            text_len: usize,
            bytes: *const u8,
            bytes_len: usize,
        ) -> i32;
        pub fn sizes(to: *mut [i32; 4]);
        pub fn set_mask(pixels: *const [u8; 4], len: usize, width: i32);
        pub fn present(pixels: *const [u8; 4], len: usize, geometry: *const [i32; 7], crt: bool);
        pub fn queue_sound(samples: *const i16, len: usize);
        pub safe fn queued_sound() -> i32;
        pub safe fn configure(fullscreen: bool, hide_pointer: bool, relative_mouse: bool);
        pub safe fn now() -> f64;
        pub safe fn start(game: usize);
    }
}

pub(super) use raw::{now, queued_sound, start};

/// Calls one of the script's `services` with a text and some bytes, and returns its answer, if any.
pub(crate) fn ask(service: &str, text: &str, bytes: &[u8]) -> Option<Vec<u8>> {
    // SAFETY: the script only reads the three slices, during the call.
    let length = unsafe {
        raw::exchange(
            service.as_ptr(),
            service.len(),
            text.as_ptr(),
            text.len(),
            bytes.as_ptr(),
            bytes.len(),
        )
    };
    let mut answer = vec![0; usize::try_from(length).ok()?];
    // SAFETY: the script writes the `length` bytes that it has just staged.
    unsafe { raw::take(answer.as_mut_ptr()) };
    Some(answer)
}

/// Calls a service that takes nothing and answers with text.
pub(super) fn ask_text(service: &str) -> String {
    String::from_utf8_lossy(&ask(service, "", &[]).unwrap_or_default()).into_owned()
}

pub(super) fn sizes() -> (Size, Size) {
    let mut sizes = [0; 4];
    // SAFETY: the script writes four numbers.
    unsafe { raw::sizes(&mut sizes) };
    ((sizes[0], sizes[1]), (sizes[2], sizes[3]))
}

pub(super) fn configure(display: Display) {
    raw::configure(display.fullscreen, display.hide_pointer, display.relative_mouse);
}

pub(super) fn set_mask(pixels: &[[u8; 4]], width: i32) {
    // SAFETY: the script only reads the slice, during the call.
    unsafe { raw::set_mask(pixels.as_ptr(), pixels.len(), width) }
}

pub(super) fn present(pixels: &[[u8; 4]], layout: &Layout, crt: bool) {
    let ((across, down), to) = (layout.enlarged(), layout.picture);
    let geometry = [layout.frame.0, across, down, to.x, to.y, to.width, to.height];
    // SAFETY: the script only reads the slice and the seven numbers, during the call.
    unsafe { raw::present(pixels.as_ptr(), pixels.len(), &geometry, crt) }
}

pub(super) fn queue_sound(samples: &[i16]) {
    // SAFETY: the script only reads the slice, during the call.
    unsafe { raw::queue_sound(samples.as_ptr(), samples.len()) }
}
