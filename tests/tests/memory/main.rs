//! Proof that drawing touches no byte outside its buffers, and allocates nothing once warm.
//!
//! Every buffer here lies against a page that can be neither read nor written, so a stray access,
//! even from assembly, ends the test with a fault.
#![cfg(unix)]

mod allocator;

use allocator::{Fence, allocations_during, fenced};
use primeval::draw::{Canvas, Image, Xor};
use primeval::kernel::Kernel;
use primeval::math::{Point, Rng};
use primeval::raster::FillRule;

#[global_allocator]
static ALLOCATOR: allocator::Fencing = allocator::Fencing;

/// Runs a test on every kernel, with the fence before each buffer and then after it.
fn against_both_fences(test: impl Fn(Kernel)) {
    for kernel in Kernel::available() {
        for fence in [Fence::Before, Fence::After] {
            fenced(fence, || test(kernel));
        }
    }
}

/// Shapes of every filler, crowded around the first and the last pixel.
fn scribble(canvas: &mut Canvas, seed: u64) {
    let mut rng = Rng::new(seed);
    for round in 0..120 {
        let center = if rng.one_in(3) {
            Point::ZERO
        } else {
            Point::new(canvas.width() - 5, canvas.height() - 4)
        };
        let reach = *rng.pick(&[3, 7, 30, 200]).unwrap();
        let corners = [0; 7].map(|_| center + (rng.fixed(-reach, reach), rng.fixed(-reach, reach)));
        canvas.set_fill_rule(if round % 2 == 0 { FillRule::EvenOdd } else { FillRule::NonZero });
        for count in [3, 4, 7] {
            canvas.polygon(&corners[..count], 5);
            canvas.polygon(&corners[..count], Xor(9));
            canvas.convex(&corners[..count], Xor(3));
        }
    }
}

#[test]
fn spans_of_every_length_and_alignment_stay_inside() {
    against_both_fences(|kernel| {
        for width in 1..=200 {
            let mut image = Image::new(width, 1).unwrap();
            let mut canvas = image.canvas();
            canvas.set_kernel(kernel);
            for length in 0..=width {
                for left in [0, width - length] {
                    canvas.rect((left, 0, length, 1), 6);
                    canvas.rect((left, 0, length, 1), Xor(1));
                }
            }
            assert!(image.pixels().iter().all(|&pixel| pixel == 7));
        }
    });
}

#[test]
fn polygons_stay_inside() {
    against_both_fences(|kernel| {
        for (width, height) in (1..=70).zip((1..=19).cycle()) {
            let mut images = [kernel, Kernel::PORTABLE]
                .map(|kernel| (kernel, Image::new(width, height).unwrap()));
            for (kernel, image) in &mut images {
                let mut canvas = image.canvas();
                canvas.set_kernel(*kernel);
                scribble(&mut canvas, width as u64);
            }
            assert_eq!(images[0].1, images[1].1);
        }
    });
}

#[test]
fn drawing_allocates_nothing_once_warm() {
    let mut image = Image::new(320, 200).unwrap();
    assert!(allocations_during(|| scribble(&mut image.canvas(), 1)) > 0);
    assert_eq!(allocations_during(|| scribble(&mut image.canvas(), 1)), 0);
}

#[test]
fn the_fences_are_real() {
    for (fence, outside) in [(Fence::Before, -1), (Fence::After, 100)] {
        let buffer = fenced(fence, || vec![1u8; 100]);
        assert!(allocator::is_readable(buffer.as_ptr()) && allocator::is_readable(&buffer[99]));
        assert!(!allocator::is_readable(buffer.as_ptr().wrapping_offset(outside)));
    }
}
