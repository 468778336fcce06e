//! The ways that spans were filled through the years, to show what each step gains.

use primeval::draw::Paint;

/// Sets every pixel of a span to a color.
pub type Routine = fn(&mut [u8], u8);

/// The routines, oldest first.
pub const RUNGS: &[(&str, Routine)] = &[
    ("a pixel at a time", pixel_by_pixel),
    #[cfg(target_arch = "x86_64")]
    ("rep stosb", rep_stosb),
    ("word stores", word_stores),
    ("memset", <[u8]>::fill),
];

/// A routine and a color as a paint: one call for each span, as in the old engines.
pub struct Rung(pub Routine, pub u8);

impl Paint for Rung {
    fn shade(&self, _: i32, _: i32, pixels: &mut [u8]) {
        self.0(pixels, self.1);
    }
}

/// Stores that the compiler may not merge into a `memset`.
fn store_each<T: Copy>(places: &mut [T], value: T) {
    // SAFETY: a mutable reference is valid for a write.
    places.iter_mut().for_each(|place| unsafe { std::ptr::write_volatile(place, value) });
}

fn pixel_by_pixel(pixels: &mut [u8], color: u8) {
    store_each(pixels, color);
}

/// One instruction for the whole span, and the fastest way on an 8088. Its twin is [`pixel_by_pixel`].
#[cfg(target_arch = "x86_64")]
fn rep_stosb(pixels: &mut [u8], color: u8) {
    // SAFETY: it writes exactly the slice, upward, since Rust keeps the direction flag clear.
    unsafe {
        std::arch::asm!(
            "rep stosb",
            inout("rdi") pixels.as_mut_ptr() => _,
            inout("rcx") pixels.len() => _,
            in("al") color,
            options(nostack, preserves_flags),
        );
    }
}

/// Bytes up to a boundary, aligned 32-bit words, then bytes: the way of the 386.
fn word_stores(pixels: &mut [u8], color: u8) {
    // SAFETY: any four bytes are a `u32`.
    let (head, words, tail) = unsafe { pixels.align_to_mut::<u32>() };
    store_each(head, color);
    store_each(words, u32::from_ne_bytes([color; 4]));
    store_each(tail, color);
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_rung_fills_exactly_its_span() {
        for (name, routine) in super::RUNGS {
            for (start, length) in (0..8 * 20).map(|case| (case % 8, case / 8)) {
                let (mut row, mut expected) = ([1; 32], [1; 32]);
                routine(&mut row[start..][..length], 7);
                expected[start..][..length].fill(7);
                assert_eq!(row, expected, "{name}");
            }
        }
    }
}
