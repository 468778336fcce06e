//! What the benchmarks share: workloads, the historical span routines, and other libraries.

pub mod crowd;
pub mod ladder;
pub mod peers;
pub mod world;

use std::time::Duration;

use criterion::Criterion;
use primeval::bench::{Shape, Workload};
use primeval::draw::Image;
use primeval::math::Rng;

/// The width of every frame.
pub const WIDTH: i32 = 320;
/// The height of every frame.
pub const HEIGHT: i32 = 200;

/// Criterion with short runs, which its command line can lengthen.
pub fn quick() -> Criterion {
    Criterion::default()
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1))
        .sample_size(20)
        .nresamples(10_000)
}

/// A blank frame.
pub fn screen() -> Image {
    Image::new(WIDTH, HEIGHT).expect("the size is allowed")
}

/// The five polygon workloads.
pub fn polygons() -> Vec<Workload> {
    Workload::standard(1)
}

/// The same shapes, with each corner moved by a fraction of a pixel.
pub fn off_the_grid(shapes: &[Shape]) -> Vec<Shape> {
    let (mut rng, mut shapes) = (Rng::new(2), shapes.to_vec());
    for corner in shapes.iter_mut().flat_map(|shape| &mut shape.ring) {
        *corner += (rng.fixed(-0.5, 0.5), rng.fixed(-0.5, 0.5));
    }
    shapes
}
