//! Each span routine by length and alignment: one span on every row of the screen.

use std::hint::black_box;
use std::time::Duration;

use criterion::Throughput;
use primeval::kernel::Kernel;
use primeval::math::Rect;
use primeval_benches::ladder::{RUNGS, Rung};
use primeval_benches::{HEIGHT, screen};

fn main() {
    let mut criterion = primeval_benches::quick()
        .warm_up_time(Duration::from_millis(50))
        .measurement_time(Duration::from_millis(300))
        .configure_from_args();
    let mut screen = screen();
    // Rows are five cache lines long, so this column starts a line on all of them.
    let aligned = screen.pixels().as_ptr().align_offset(64) as i32;
    for length in [1, 4, 8, 16, 32, 64, 128, 192] {
        for past_the_line in [0, 1, 61] {
            let mut group =
                criterion.benchmark_group(format!("span/{length} pixels at +{past_the_line}"));
            group.throughput(Throughput::Bytes((length * HEIGHT) as u64));
            let spans = Rect::new(aligned + past_the_line, 0, length, HEIGHT);
            let mut canvas = screen.canvas();
            for &(name, routine) in RUNGS {
                group.bench_function(name, |bencher| {
                    bencher.iter(|| canvas.rect(black_box(spans), Rung(routine, 7)))
                });
            }
            for kernel in Kernel::available() {
                canvas.set_kernel(kernel);
                group.bench_function(kernel.name(), |bencher| {
                    bencher.iter(|| canvas.rect(black_box(spans), 7))
                });
            }
        }
    }
    criterion.final_summary();
}
