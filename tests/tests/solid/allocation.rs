//! Drawing allocates nothing once warm.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use primeval::math::{Rng, Vec3};
use primeval::solid::{Camera, Mesh};

use crate::kernels::{any_material, renderers};
use crate::support::*;

thread_local!(static ALLOCATIONS: Cell<usize> = const { Cell::new(0) });

struct Counter;

// SAFETY: the system's allocator does the work.
unsafe impl GlobalAlloc for Counter {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's promise.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller's promise.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static COUNTER: Counter = Counter;

#[test]
fn a_warm_renderer_allocates_nothing() {
    let (rng, mut image) = (&mut Rng::new(13), screen());
    let meshes: Vec<_> = (0..12).map(|_| Mesh::torus(1, 0.6, 8, any_material(rng))).collect();
    for renderer in renderers() {
        let counts = [(); 3].map(|()| {
            let before = ALLOCATIONS.get();
            let mut canvas = image.canvas();
            let mut pass = renderer.begin(&mut canvas, &Camera::default());
            for (z, mesh) in (0..).zip(&meshes) {
                pass.mesh(mesh, (0, 0.5, -z));
                pass.billboard((0, 0, -z), (1, 1), mesh.materials()[0].clone());
                pass.line(Vec3::ZERO, (1, 0, -z), 3);
            }
            drop(pass);
            ALLOCATIONS.get() - before
        });
        assert!(counts[0] > 0 && counts[2] == 0, "{counts:?}");
    }
}
