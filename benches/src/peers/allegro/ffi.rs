//! The part of Allegro 4's C interface that the benchmarks use.

use std::ffi::{c_int, c_void};
use std::sync::Once;
use std::sync::atomic::AtomicI32;

use primeval::draw::Image;

/// A bitmap, depth buffer or sprite. The benchmarks never free one.
pub type Handle = *mut c_void;

/// `V3D` with 16.16 numbers, and `V3D_f` with floats.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct Vertex<T> {
    pub x: T,
    pub y: T,
    pub z: T,
    pub u: T,
    pub v: T,
    pub color: c_int,
}

pub const FLAT: c_int = 0;
pub const PERSPECTIVE_TEXTURE: c_int = 4;
pub const DEPTH_TESTED: c_int = 16;
const SYSTEM_NONE: c_int = c_int::from_be_bytes(*b"NONE");

type Fixed = *const Vertex<i32>;
type Float = *mut Vertex<f32>;

#[link(name = "alleg")]
unsafe extern "C" {
    fn install_allegro(system: c_int, errno: *mut c_int, at_exit: *const c_void) -> c_int;
    fn create_bitmap_ex(depth: c_int, width: c_int, height: c_int) -> Handle;
    fn putpixel(bitmap: Handle, x: c_int, y: c_int, color: c_int);
    pub fn clear_bitmap(bitmap: Handle);
    pub fn polygon(bitmap: Handle, count: c_int, coordinates: *const c_int, color: c_int);
    pub fn triangle3d(bitmap: Handle, kind: c_int, texture: Handle, a: Fixed, b: Fixed, c: Fixed);
    pub fn polygon3d(
        bitmap: Handle,
        kind: c_int,
        texture: Handle,
        count: c_int,
        ring: *const Fixed,
    );
    pub fn polygon3d_f(
        bitmap: Handle,
        kind: c_int,
        texture: Handle,
        count: c_int,
        ring: *const Float,
    );
    pub fn clip3d_f(
        kind: c_int,
        near: f32,
        far: f32,
        count: c_int,
        ring: *const Float,
        clipped: *mut Float,
        spare: *mut Float,
        codes: *mut c_int,
    ) -> c_int;
    pub fn create_zbuffer(bitmap: Handle) -> Handle;
    pub fn set_zbuffer(depth: Handle);
    pub fn clear_zbuffer(depth: Handle, value: f32);
    pub fn draw_sprite(bitmap: Handle, sprite: Handle, x: c_int, y: c_int);
    pub fn get_rle_sprite(bitmap: Handle) -> Handle;
    pub fn draw_rle_sprite(bitmap: Handle, sprite: Handle, x: c_int, y: c_int);
}

/// An 8-bit bitmap with the pixels of an image.
pub fn bitmap(image: &Image) -> Handle {
    static INSTALL: Once = Once::new();
    static ERRNO: AtomicI32 = AtomicI32::new(0);
    // SAFETY: the error number lives for good, Allegro takes null for "no `atexit`", and `putpixel` clips.
    unsafe {
        INSTALL.call_once(|| {
            assert_eq!(install_allegro(SYSTEM_NONE, ERRNO.as_ptr(), std::ptr::null()), 0)
        });
        let bitmap = create_bitmap_ex(8, image.width(), image.height());
        assert!(!bitmap.is_null());
        for (index, &pixel) in (0..).zip(image.pixels()) {
            putpixel(bitmap, index % image.width(), index / image.width(), pixel.into());
        }
        bitmap
    }
}
