//! The five polygon workloads: each kernel, each algorithm, the historical ladder and the peers.

#[path = "../../engine/examples/mode_x/ports.rs"]
mod ports;

use std::hint::black_box;

use criterion::BenchmarkGroup;
use criterion::measurement::WallTime;
use primeval::bench::Shape;
use primeval::draw::{Canvas, Xor};
use primeval::kernel::Kernel;
use primeval::raster::{EdgeTable, FillRule, SpanList, View};
use primeval::vga::{Mode, Vga};
use primeval_benches::ladder::{RUNGS, Rung};
use primeval_benches::{off_the_grid, peers, polygons, screen};

type Group<'a> = BenchmarkGroup<'a, WallTime>;

/// Times a frame in which `draw` is called for each item.
fn frame<T>(group: &mut Group, name: &str, items: &[T], mut draw: impl FnMut(&mut Canvas, &T)) {
    let mut screen = screen();
    let mut canvas = screen.canvas();
    group.bench_function(name, |bencher| {
        bencher.iter(|| black_box(items).iter().for_each(|item| draw(&mut canvas, item)))
    });
}

fn kernels(group: &mut Group, shapes: &[Shape]) {
    for kernel in Kernel::available() {
        frame(group, &format!("kernel/{kernel}"), shapes, |canvas, shape| {
            canvas.set_kernel(kernel);
            shape.fill(canvas, shape.color);
        });
    }
    frame(group, "xor", shapes, |canvas, shape| shape.fill(canvas, Xor(shape.color)));
    frame(group, "fractional", &off_the_grid(shapes), |canvas, shape| {
        shape.fill(canvas, shape.color)
    });
    frame(group, "non-zero", shapes, |canvas, shape| {
        canvas.set_fill_rule(FillRule::NonZero);
        shape.fill(canvas, shape.color);
    });
}

fn algorithms(group: &mut Group, shapes: &[Shape]) {
    frame(group, "algorithm/automatic", shapes, |canvas, shape| {
        canvas.polygon(&shape.ring, shape.color)
    });
    let mut table = EdgeTable::default();
    frame(group, "algorithm/edge table", shapes, |canvas, shape| {
        table.scan(&shape.ring, FillRule::EvenOdd, View::new(canvas.clip()), |span| {
            canvas.span(span, shape.color)
        });
    });
    if shapes.iter().all(|shape| shape.is_convex) {
        frame(group, "algorithm/edge equations", shapes, |canvas, shape| {
            canvas.convex_by_equations(&shape.ring, shape.color)
        });
    }
    let list = |shape: &Shape| {
        (SpanList::new(&shape.ring, FillRule::EvenOdd).expect("the shape is small"), shape.color)
    };
    let lists: Vec<_> = shapes.iter().map(list).collect();
    frame(group, "algorithm/ready-made spans", &lists, |canvas, (list, color)| {
        canvas.spans(list, (0, 0), *color)
    });
}

fn ladder(group: &mut Group, shapes: &[Shape]) {
    for &(name, routine) in RUNGS {
        frame(group, &format!("ladder/{name}"), shapes, |canvas, shape| {
            shape.fill(canvas, Rung(routine, shape.color))
        });
    }
    if shapes.iter().all(|shape| shape.is_convex) {
        let mut vga = Vga::new();
        vga.set_mode(Mode::Y);
        frame(group, "ladder/Mode X through the ports", shapes, |_, shape| {
            ports::fill_convex(&mut vga, 0, &shape.ring, shape.color)
        });
    }
}

fn main() {
    let mut criterion = primeval_benches::quick().configure_from_args();
    for workload in polygons() {
        let (mut group, shapes) = (criterion.benchmark_group(workload.name()), workload.shapes());
        group.sampling_mode(criterion::SamplingMode::Flat);
        kernels(&mut group, shapes);
        algorithms(&mut group, shapes);
        ladder(&mut group, shapes);
        for (name, prepare) in peers::POLYGON_FILLERS {
            if let Some(mut draw) = prepare(shapes) {
                group.bench_function(format!("peer/{name}"), |bencher| bencher.iter(&mut draw));
            }
        }
    }
    criterion.final_summary();
}
